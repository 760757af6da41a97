import { describe, expect, test } from 'vitest';
import { createCloakroom } from '../../src/index.js';
import { ROUTES } from '../../src/server/routes.js';
import { serviceForTest } from '../support/service.js';

const text = 'I am Priya Nair, priya@example.com';

describe('routes', () => {
  test('masks, unmasks, counts and erases a session', async () => {
    const { call } = await serviceForTest();
    const { body: masked } = await call('/mask', { text });
    expect(masked).toMatchObject({
      sessionId: expect.stringMatching(/^cs_/),
      created: true,
      text: 'I am [PERSON_1], [EMAIL_ADDRESS_1]',
      entities: [{ type: 'PERSON', start: 5, end: 15, placeholder: '[PERSON_1]' }, { type: 'EMAIL_ADDRESS' }],
    });
    const { sessionId, revision } = masked;
    expect((await call('/unmask', { sessionId, revision, text: 'Hello [PERSON_1] and [PERSON_9]' })).body).toEqual({
      text: 'Hello Priya Nair and [PERSON_9]',
      unresolved: ['[PERSON_9]'],
    });
    expect((await call(`/sessions/${sessionId}`)).body.counts).toEqual({ PERSON: 1, EMAIL_ADDRESS: 1 });
    expect((await call(`/sessions/${sessionId}`, undefined, { method: 'DELETE' })).status).toBe(204);
    for (const path of ['/mask', '/unmask']) {
      expect((await call(path, { sessionId, text })).body.error.code).toBe('SESSION_NOT_FOUND');
    }
  });

  test('redacts and detects without giving a value back', async () => {
    const { call } = await serviceForTest();
    expect((await call('/redact', { text })).body.text).toBe('I am [PERSON_REDACTED], [EMAIL_ADDRESS_REDACTED]');
    const detected = await call('/detect', { text });
    expect(detected.body.entities.map(({ start, end }) => text.slice(start, end))).toEqual([
      'Priya Nair',
      'priya@example.com',
    ]);
    expect(detected.text).not.toMatch(/priya/i);
  });

  test('keeps every digit of JSON numbers, and returns a masked number as a number', async () => {
    const { call } = await serviceForTest();
    const json = '{"card":4111111111111111110,"price":1.50,"id":123456789012345678901234567890}';
    const masked = await call('/mask', `{"sessionId":"a","json":${json}}`);
    const [maskedJson] = /\{"card".*?\}/.exec(masked.text);
    expect(maskedJson).toBe(json.replace('4111111111111111110', '"[CREDIT_CARD_1]"'));
    expect((await call('/unmask', `{"sessionId":"a","json":${maskedJson}}`)).text).toContain(json);
  });

  test('reaches a session whose name needs encoding', async () => {
    const { call } = await serviceForTest();
    const sessionId = 'team/42?x=ü#1';
    await call('/mask', { sessionId, text });
    expect((await call(`/sessions/${encodeURIComponent(sessionId)}`)).body.sessionId).toBe(sessionId);
  });

  test.each([
    '',
    '\ufeffpriya@example.com',
    'a\ud800 priya@example.com \udc00',
    '\0priya@example.com\0',
    '👩🏽‍⚕️priya@example.com',
  ])('round-trips %j', async (input) => {
    const { call } = await serviceForTest();
    const { body: masked } = await call('/mask', { text: input });
    expect(masked.text).not.toMatch(/priya/i);
    expect((await call('/unmask', { sessionId: masked.sessionId, text: masked.text })).body.text).toBe(input);
  });

  test('describes every route in OpenAPI, and its examples work', async () => {
    const { call } = await serviceForTest();
    const { paths } = (await call('/openapi.json')).body;
    for (const { method, path, example, response } of ROUTES) {
      expect(paths[path.replace(/:(\w+)/, '{$1}')]).toHaveProperty(method.toLowerCase());
      if (example) expect(response.safeParse((await call(path, example)).body).error).toBeUndefined();
    }
    expect((await call('/docs')).text).toContain('POST /unmask');
    expect((await call('/recognizers')).body.recognizers).toContainEqual(expect.objectContaining({ type: 'IN_PAN' }));
  });
});

describe('bad input', () => {
  const value = 'priya@example.com';
  const nested = (depth) => `{"sessionId":"a","json":${'['.repeat(depth)}"${value}"${']'.repeat(depth)}}`;
  const addresses = Array.from({ length: 100_001 }, (_, index) => `u${index}@example.com`).join(' ');

  test.each([
    ['malformed JSON', `{"sessionId":"a","text": ${value}}`, 400, 'INVALID_JSON', /Malformed JSON/],
    ['an empty body', '', 400, 'INVALID_JSON', /empty/],
    ['bytes that are not UTF-8', Buffer.from('{"text":"\xe9"}', 'latin1'), 400, 'INVALID_JSON', /UTF-8/],
    ['a wrong type', { sessionId: 'a', text: [value] }, 400, 'INVALID_REQUEST', /^text: expected string/],
    ['an unknown field', { sessionID: 'a', text: value }, 400, 'INVALID_REQUEST', /did you mean "sessionId"/],
    ['a value as a field', { sessionId: 'a', text: '', [value]: 1 }, 400, 'INVALID_REQUEST', /unknown field/],
    ['text and json', { sessionId: 'a', text: value, json: 1 }, 400, 'INVALID_REQUEST', /either/],
    ['an unknown type', { sessionId: 'a', text: value, entities: ['EMAIL'] }, 400, 'UNKNOWN_ENTITY_TYPE', /EMAIL_ADD/],
    ['a body over 4 MiB', { sessionId: 'a', text: value.repeat(250_000) }, 413, 'BODY_TOO_LARGE', /4 MiB/],
    ['JSON deeper than 128', nested(129), 413, 'JSON_TOO_DEEP', /128/],
    ['100,001 values', { sessionId: 'a', text: addresses }, 413, 'SESSION_FULL', /100,000/],
  ])('refuses %s, echoes nothing and stores nothing', async (_, body, status, code, message) => {
    const { call, logged } = await serviceForTest({ ner: 'off' });
    const answer = await call('/mask', body);
    expect([answer.status, answer.body.error]).toEqual([status, { code, message: expect.stringMatching(message) }]);
    expect(answer.text + JSON.stringify(logged)).not.toContain('example.com');
    expect((await call('/sessions/a')).status).toBe(404);
  });

  test('takes JSON of exactly 128 levels', async () => {
    const { call } = await serviceForTest();
    expect((await call('/mask', nested(128))).text).toContain('[["[EMAIL_ADDRESS_1]"]]');
  });

  test('says what to send instead of a form, a wrong method or a wrong route', async () => {
    const { call } = await serviceForTest();
    const form = await call('/mask', 'text=a', { headers: { 'content-type': 'application/x-www-form-urlencoded' } });
    expect([form.status, form.body.error.message]).toEqual([415, expect.stringContaining('application/json')]);
    expect((await call('/mask')).body.error.message).toContain('POST /mask');
    expect((await call(`/${value}`)).text).not.toContain(value);
    expect((await call('/sessions/%ff')).body.error.code).toBe('INVALID_REQUEST');
  });
});

test('a large input, which goes to another thread, is masked as a small one is', async () => {
  const { call } = await serviceForTest();
  const library = await createCloakroom();
  const first = { sessionId: 'a', text: 'password=qx7-velvet' };
  const recognizers = [{ type: 'LOCKER', patterns: [{ regex: 'LK-[0-9]+' }] }];
  const second = {
    sessionId: 'a',
    recognizers,
    allow: ['b@example.com'],
    text: `${text}, qx7-velvet, LK-12, b@example.com, a%40example.com. `.repeat(1000),
  };
  for (const request of [first, second])
    expect((await call('/mask', request)).body.text).toBe((await library.mask(request)).text);
  expect((await call('/detect', { text: second.text, entities: ['US_SSN'] })).body.entities).toEqual([]);
});

test('a large answer, which is written in slices, keeps characters that span two', async () => {
  const { call } = await serviceForTest({ ner: 'off' });
  const large = `"${'😀'.repeat(300_000)} priya@example.com`;
  const { sessionId, text: masked } = (await call('/mask', { text: large })).body;
  expect([masked.slice(-17), (await call('/unmask', { sessionId, text: masked })).body.text === large]).toEqual([
    '[EMAIL_ADDRESS_1]',
    true,
  ]);
});
