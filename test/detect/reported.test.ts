import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createCloakroom } from '../../src/index.js';

// Inputs of the kinds that users of other tools report. Model-written and model-labelled; every detail is invented.
const cases = readFileSync('test/fixtures/reported.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const cloakroom = await createCloakroom();

async function holds({ text, hide, keep }) {
  const { text: masked, sessionId } = await cloakroom.mask({ text });
  for (const part of hide) expect(masked).not.toContain(part);
  for (const part of keep) expect(masked).toContain(part);
  expect((await cloakroom.unmask({ sessionId, text: masked })).text).toBe(text);
}

// The model takes the Pell Grant and the Roth IRA for people.
const isKnownFault = ({ text }) => text.includes('Pell Grant');

test.each(cases.filter((one) => !isKnownFault(one)))('$kind', holds);
test.fails.each(cases.filter(isKnownFault))('$kind', holds);
