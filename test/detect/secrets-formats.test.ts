import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/detect/engine.js';
import { DEFAULT_THRESHOLD } from '../../src/detect/recognizers/run.js';
import { createDetector } from '../../src/index.js';
import { branchesOf, samplesOf } from '../support/regex-samples.js';

const SAMPLES = 100;
const detector = createDetector({ ner: 'off' });

/** What a pattern's look-behind asks for, which a drawn value therefore lacks. */
const LEADS = ['', 'app', 'CREATE USER app ', 'WIFI:S:Cafe;', '\n'];

const hides = (text: string, start: number, end: number): boolean =>
  detector.detect(text).some((entity) => entity.start <= start && end <= entity.end);

const recognizers = new Engine({}).recognizers.filter(({ type, patterns }) => type === 'SECRET' && patterns.length);

describe.each(recognizers.map((recognizer) => [recognizer.name, recognizer]))('%s', (_name, recognizer) => {
  const { definition, patterns } = recognizer;
  const branches = patterns.flatMap(({ pattern, score }, index) =>
    branchesOf(definition.patterns[index].regex).map((branch, place) => ({ pattern, score, branch, index, place })),
  );

  test.each(branches)('finds what branch $place of pattern $index matches', ({ pattern, score, branch }) => {
    const label = definition.labels?.find((words) => /(?:code|phrase|login)$/.test(words));
    const leads = score < DEFAULT_THRESHOLD ? [`${label}: `] : LEADS;
    const drawn = samplesOf(branch, SAMPLES).flatMap((written) => {
      const sample = written.trim();
      for (const lead of leads) {
        const text = `It failed. ${lead}${sample}\nagain`;
        const match = pattern.matchAt(text, text.length - '\nagain'.length - sample.length);
        // An escape is decoded before the patterns read the text, which makes another value of it.
        if (match && !/[\\%]|&#/.test(sample)) return [{ text, ...match }];
      }
      return [];
    });
    expect(drawn.length).toBeGreaterThan(0);
    expect(drawn.filter(({ text, start, end }) => !hides(text, start, end)).map(({ text }) => text)).toEqual([]);
  });
});

test.each([
  ['letters and digits', 'zq_[A-Za-z\\d]{32}'],
  ['Base64 for URLs', 'acme-live-[\\w-]{43}'],
  ['small letters and digits', 'zq_[a-z\\d]{40}'],
])('finds at least 97 in 100 keys of an unknown issuer that are made of %s', (_alphabet, pattern) => {
  const keys = branchesOf(pattern).flatMap((branch) => samplesOf(branch, 1000));
  expect(keys.filter((key) => hides(`See ${key} here`, 4, 4 + key.length)).length).toBeGreaterThanOrEqual(970);
});
