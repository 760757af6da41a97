import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { scripted } from '../support/provider.js';
import { EVERY_WAY, gatewayForTest, model } from './support.js';

const STREAM = { 'content-type': 'text/event-stream' };
const messages = [{ role: 'user', content: 'ines@example.com' }];
const answering = (status, headers, body) => (_, response) => void response.writeHead(status, headers).end(body);

test("passes on the provider's status, body and retry headers, and does not retry", async () => {
  const error = { message: 'Slow down', type: 'rate_limit_error' };
  const headers = {
    'content-type': 'application/json',
    'retry-after': '7',
    'x-ratelimit-remaining-tokens': '0',
    'x-should-retry': 'false',
  };
  const { openai, received } = await gatewayForTest(answering(429, headers, JSON.stringify({ error })));
  const failure = await openai.chat.completions.create({ model, messages }).catch((thrown) => thrown);
  expect([failure.status, failure.error, received.length]).toEqual([429, error, 1]);
  expect(Object.fromEntries(failure.headers)).toMatchObject(headers);
});

test.each([
  ['redirects', answering(307, { location: '/v1/elsewhere' }), /redirect/],
  ['answers with a web page', answering(200, { 'content-type': 'text/html' }, '<p>'), /did not answer in JSON/],
  ['hangs up', (_, response) => void response.destroy(), /cannot be reached/],
])('answers 502 if the provider %s', async (_, answer, message) => {
  const { anthropic, received } = await gatewayForTest(answer);
  const failure = await anthropic.messages.create({ model, max_tokens: 1, messages }).catch((thrown) => thrown);
  expect([failure.status, failure.error.error, received.length]).toEqual([
    502,
    expect.objectContaining({ type: 'api_error', message: expect.stringMatching(message) }),
    1,
  ]);
});

test('reads a reply that is compressed although it asked for none', async () => {
  const body = gzipSync(JSON.stringify(scripted('chat/completions', { text: '[EMAIL_ADDRESS_1]' }).whole));
  const { openai } = await gatewayForTest(
    answering(200, { 'content-type': 'application/json', 'content-encoding': 'gzip' }, body),
  );
  expect((await openai.chat.completions.create({ model, messages })).choices[0].message.content).toBe(
    'ines@example.com',
  );
});

describe.each(EVERY_WAY.filter(([name]) => name.endsWith('streamed')))('%s', (_name, ask) => {
  test.each(['end', 'destroy'])('raises an error if the stream is cut short by %s', async (stop) => {
    const gateway = await gatewayForTest((body, response, route) => {
      const { frames } = scripted(route, { text: 'A reply that is never finished' }, body);
      response
        .writeHead(200, STREAM)
        .write(frames.slice(0, 6).join('') + frames[6].slice(0, -9), () => response[stop]());
    });
    await expect(ask(gateway, 'Hello')).rejects.toThrow(/The provider (ended|broke off) its stream/);
  });
});

test.each([false, true])('cancels the call upstream when the client leaves (streaming: %s)', async (stream) => {
  const leave = new AbortController();
  let closed;
  const { openai } = await gatewayForTest((_, response) => {
    closed = once(response, 'close');
    if (stream) response.writeHead(200, STREAM).write(scripted('chat/completions', {}).frames[0]);
    else leave.abort();
  });
  await openai.chat.completions.create({ model, messages, stream }, { signal: leave.signal }).catch(() => {});
  leave.abort();
  await expect(closed).resolves.toEqual([]);
});

test('reads from the provider no faster than the client does', async () => {
  const [, frame] = scripted('chat/completions', { text: 'a b '.repeat(16_000), step: 64_000 }).frames;
  const total = 2000;
  let written = 0;
  const { url } = await gatewayForTest(async (_, response) => {
    response.writeHead(200, STREAM);
    for (; written < total; written++) if (!response.write(frame)) await once(response, 'drain');
  });
  const call = request(`${url}/openai/v1/chat/completions`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
  });
  await once(call.end(JSON.stringify({ model, messages, stream: true })), 'response');
  await vi.waitFor(async () => {
    const before = written;
    expect(await sleep(300).then(() => written)).toBe(before);
  }, 30_000);
  expect(written).toBeLessThan(total / 2);
  call.destroy();
});

test('sends nothing if masking fails', async () => {
  const broken = { type: 'BROKEN', findAsync: () => Promise.reject(new Error('down')) };
  const { openai, received } = await gatewayForTest(undefined, { recognizers: [broken] });
  await expect(openai.chat.completions.create({ model, messages })).rejects.toMatchObject({
    status: 500,
    code: 'RECOGNIZER_FAILED',
  });
  expect(received).toEqual([]);
});

test('names the setting when the gateway is off', async () => {
  const { openai } = await gatewayForTest(undefined, { openaiUrl: undefined });
  await expect(openai.models.list()).rejects.toThrow(/CLOAKROOM_OPENAI_URL/);
});
