import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DEFINITIONS } from '#generated/packs.js';
import { readLocales, withWords } from '../../scripts/locales.js';
import { Engine } from '../../src/detect/engine.js';
import { failedExamples } from '../../src/detect/recognizers/examples.js';
import { loadDefinitions } from '../../src/detect/recognizers/load.js';

const { recognizers } = new Engine({});

test('gives every built-in recognizer its own name', () => {
  const names = recognizers.map(({ name }) => name);
  expect(names).toEqual([...new Set(names)]);
});

describe.each(recognizers.map((recognizer) => [recognizer.name, recognizer]))('%s', (_name, recognizer) => {
  test('has a description, and examples to match and to ignore', () => {
    const { description, examples } = recognizer.definition;
    expect(description).toBeTruthy();
    expect(examples.match.length).toBeGreaterThan(0);
    expect(examples.ignore.length).toBeGreaterThan(0);
  });

  test('holds its examples', async () => {
    expect(await failedExamples(recognizer)).toEqual([]);
  });
});

test('the generated module holds exactly the packs', () => {
  const packs = readdirSync('recognizers').filter((name) => !['locales', 'entities.model'].includes(name));
  const parsed = loadDefinitions(packs.sort().map((name) => `recognizers/${name}`));
  const words = readLocales('recognizers/locales');
  expect(DEFINITIONS).toEqual(parsed.map((source) => withWords(source, words)));
});
