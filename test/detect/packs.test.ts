import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/detect/engine.js';
import { failedExamples } from '../../src/detect/recognizers/examples.js';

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

test("the build's snapshot holds exactly the packs", () => {
  const { definitions } = JSON.parse(readFileSync('dist/detect/recognizers/built-in.json', 'utf8'));
  expect(definitions).toEqual(recognizers.map(({ definition }) => definition));
});
