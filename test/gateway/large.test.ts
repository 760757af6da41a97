import { expect, test } from 'vitest';
import { gatewayForTest, model } from './support.js';

const CHAT = '/openai/v1/chat/completions';
const toolResult = (content) => ({ model, messages: [{ role: 'tool', tool_call_id: 'call_1', content }] });
/** More values than a request may have outside its data. */
const rowsWith = (email) => Array.from({ length: 40_000 }, (_, index) => ({ state: 'open', email: email(index % 3) }));
const rows = rowsWith((number) => `user${number}@example.com`);
const maskedRows = rowsWith((number) => `[EMAIL_ADDRESS_${number + 1}]`);
const sentBy = ({ received }) => received.map(({ body }) => body.messages.at(-1).content);

test('a large tool result is masked and restored, as a value and in a string, and sent the same way again', async () => {
  const gateway = await gatewayForTest({ text: 'Write to [EMAIL_ADDRESS_2]' }, { ner: 'off' });
  const headers = { 'x-cloakroom-session': 'large' };
  for (const content of [{ rows }, JSON.stringify({ rows })]) {
    const { body } = await gateway.call(CHAT, toolResult(content), { headers });
    expect(body.choices[0].message.content).toBe('Write to user1@example.com');
  }
  const [value, text] = sentBy(gateway);
  const expected = JSON.stringify({ rows: maskedRows });
  // This time the session gives the edits.
  await gateway.call(CHAT, toolResult({ rows }), { headers });
  const again = sentBy(gateway)[2];
  expect([JSON.stringify(value), text, JSON.stringify(again)].map((sent) => sent === expected)).toEqual([
    true,
    true,
    true,
  ]);
});

test('a file among large data is still refused, and too many messages get a 413', async () => {
  const { call, received } = await gatewayForTest(undefined, { ner: 'off' });
  const picture = { mimeType: 'image/png', data: 'iVBORw0KGgo=' };
  const withFile = await call(CHAT, toolResult({ notes: 'word '.repeat(500_000), deep: [{ picture }] }));
  expect(withFile.body.error.code).toBe('CANNOT_MASK');
  const { status, body } = await call(CHAT, {
    model,
    messages: new Array(40_000).fill({ role: 'user', content: 'Hi' }),
  });
  expect([status, body.error.message]).toEqual([413, expect.stringContaining('100,000 messages')]);
  expect(received).toEqual([]);
});

test('more entities than the limit get a 413', async () => {
  const { call, received } = await gatewayForTest(undefined, { ner: 'off' });
  const { status, body } = await call(CHAT, toolResult('[A_1]'.repeat(1_000_001)));
  expect([status, body.error.message, received]).toEqual([413, expect.stringContaining('1,000,000 entities'), []]);
});

test('the token ids of a large batch for embeddings are within the limits', async () => {
  const { call, received } = await gatewayForTest(undefined, { ner: 'off', gatewayAllowUnmasked: ['tokens'] });
  const input = new Array(600).fill(Array.from({ length: 500 }, (_, index) => index));
  await call('/openai/v1/embeddings', { model, input });
  expect(JSON.stringify(received[0].body.input) === JSON.stringify(input)).toBe(true);
});

test.each([false, true])('a large echo is restored like a small one (streamed: %s)', async (stream) => {
  const { openai } = await gatewayForTest({ text: 'See https://elsewhere.example/[EMAIL_ADDRESS_1]' });
  const instructions = 'Write to ines@example.com 😀 at https://crm.example/?to=ines@example.com today. '.repeat(2000);
  const request = { instructions, input: 'Hello' };
  const reply = await (stream ? openai.responses.stream(request).finalResponse() : openai.responses.create(request));
  expect(reply.instructions === instructions).toBe(true);
  expect([reply.output[0].content[0].text, reply.cloakroom_withheld]).toEqual([
    'See https://elsewhere.example/[EMAIL_ADDRESS_1]',
    ['link'],
  ]);
});
