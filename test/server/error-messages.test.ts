import { expect, test } from 'vitest';
import { gatewayForTest, model } from '../gateway/support.js';

const recognizer = {
  type: 'X',
  patterns: [{ regex: 'x' }],
  validator: 'luhn',
  examples: { match: [{ text: 'x', values: ['x'] }] },
};
const messages = [{ role: 'user', content: [{ type: 'text', text: 'a' }] }];
const BODIES = {
  '/mask': { text: 'a', entities: ['X'], known: [{ value: 'a', type: 'X' }], recognizers: [recognizer] },
  '/unmask': { sessionId: 'a', text: 'a', revision: 'a' },
  '/guard': { stage: 'output', text: 'a', policy: 'a', context: ['a'], schema: { type: 'object' } },
  '/presidio/analyze': {
    text: 'a',
    language: 'en',
    ad_hoc_recognizers: [{ name: 'a', supported_entity: 'X', patterns: [{ name: 'a', regex: 'a', score: 1 }] }],
  },
  '/presidio/anonymize': {
    text: 'a',
    anonymizers: { X: { type: 'hash', hash_type: 'sha256' } },
    analyzer_results: [{ start: 0, end: 1, entity_type: 'X', score: 1 }],
  },
  '/openai/v1/chat/completions': { model, messages },
  '/anthropic/v1/messages': { model, messages },
};

/** Copies of a value with a name in one place, as a value or as a key. */
function* withName(value) {
  yield* ['Priya', { Priya: 1 }];
  if (typeof value !== 'object') return;
  if (!Array.isArray(value)) yield { ...value, Priya: 1 };
  for (const [key, member] of Object.entries(value)) {
    for (const changed of withName(member)) yield Object.assign(structuredClone(value), { [key]: changed });
  }
}

test('no error repeats a key or a value that the caller wrote', async () => {
  const { call } = await gatewayForTest({ text: 'Done.' }, { ner: 'off' });
  const errors = [];
  for (const [path, body] of Object.entries(BODIES)) {
    for (const changed of withName(body)) {
      const { status, text } = await call(path, JSON.stringify(changed));
      if (status >= 400) errors.push(`${path} ${text}`);
    }
  }
  expect(errors.length).toBeGreaterThan(100);
  expect(errors.filter((error) => /priya/i.test(error))).toEqual([]);
});

test('an unknown field is placed by the names that are ours', async () => {
  const { call } = await gatewayForTest(undefined, { ner: 'off' });
  const messageFor = async (more) => (await call('/mask', { text: 'a', ...more })).body.error.message;
  expect(await messageFor({ sessionID: 'a' })).toBe('request: unknown field; did you mean "sessionId"?');
  expect(await messageFor({ known: [{ value: 'a', type: 'X', Priya: 1 }] })).toBe(
    'known[0]: unknown field; the fields are value, type',
  );
});
