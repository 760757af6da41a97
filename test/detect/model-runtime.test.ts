import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Lexicon, lexiconIndex } from '../../src/detect/model/lexicon.js';
import { parseModel, shippedModel } from '../../src/detect/model/model-file.js';
import { Network } from '../../src/detect/model/network.js';
import { Tokens } from '../../src/text/tokens.js';

const MODEL = 'recognizers/entities.model';
// Training writes this file, with the outputs that PyTorch gives.
const VECTORS = readFileSync('test/fixtures/model-vectors.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const ALL_GATES = 7;
const range = (length) => [...Array(length).keys()];
const largestGap = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));

const network = new Network(shippedModel());

test.each(VECTORS)('WebAssembly gives what PyTorch gives for $text', ({ text, gate, passed, tagger }) => {
  const tokens = new Tokens(text);
  const count = network.run(tokens, 0, tokens.count, ALL_GATES, -3);
  expect([...network.passed.subarray(0, count)]).toEqual(passed);
  const gateLogits = range(tokens.count).flatMap((position) =>
    range(3).map((output) => network.gateLogit(position, output)),
  );
  expect(largestGap(gateLogits, gate)).toBeLessThan(0.1);
  const logits = passed.flatMap((position) => range(6).map((output) => network.logit(position, output)));
  expect(largestGap(logits, tagger)).toBeLessThan(0.1);
});

test('the lexicon leads from each hash to its profile, and from no other', () => {
  const hashes = Int32Array.from(range(50_000), (index) => Math.imul(index + 1, 0x9e3779b1));
  const profiles = Int32Array.from(hashes, (_, index) => 1 + index * 20);
  const lexicon = new Lexicon({ ...lexiconIndex(hashes, profiles), traits: new Uint8Array(1 << 20) });
  for (const _pass of ['first', 'again']) expect(hashes.map((hash) => lexicon.profileOf(hash))).toEqual(profiles);
  expect(range(1000).filter((hash) => lexicon.profileOf(hash))).toEqual([]);
});

test('ships a model of at most 20 MB', () => {
  expect(statSync(MODEL).size).toBeLessThanOrEqual(20_000_000);
});

test.each([0, 3, 1000, 100_000, -1])('refuses a model file that is cut off at byte %i', (end) => {
  expect(() => parseModel(readFileSync(MODEL).subarray(0, end))).toThrow(/entities.model is damaged/);
});
