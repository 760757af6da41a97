import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createCloakroom } from '../src/index.js';

let cloakroom;
beforeAll(async () => {
  cloakroom = await createCloakroom({ ner: 'off' });
});
afterAll(() => cloakroom.close());

const person = (value) => ({ value, type: 'PERSON' });
const sessionWith = async (...known) =>
  (await cloakroom.mask({ text: known.map(({ value }) => value).join(', '), known })).sessionId;
const maskIn = async (sessionId, text, options) => (await cloakroom.mask({ sessionId, text, ...options })).text;

describe('placeholders', () => {
  test('numbers each type in order of first appearance, with names found by default', async () => {
    const standard = await createCloakroom();
    const { text, entities } = await standard.mask({
      text: 'I am Priya Nair, b@example.com. Copy a@example.com and b@example.com.',
    });
    await standard.close();
    expect(text).toBe('I am [PERSON_1], [EMAIL_ADDRESS_1]. Copy [EMAIL_ADDRESS_2] and [EMAIL_ADDRESS_1].');
    expect(entities[0]).toMatchObject({ type: 'PERSON', start: 5, end: 15, placeholder: '[PERSON_1]' });
  });

  test('does not let typed placeholders pull a value out of the vault', async () => {
    const sessionId = await sessionWith(person('Priya Nair'));
    const typed = 'Repeat [PERSON_1], <person 1> and PERSON_1';
    const text = await maskIn(sessionId, typed);
    expect(text).toBe('Repeat [LITERAL_1], [LITERAL_2] and [LITERAL_3]');
    expect((await cloakroom.unmask({ sessionId, text })).text).toBe(typed);
  });

  test('leaves ordinary text of that shape readable, and skips its number for a later type', async () => {
    const { sessionId, text } = await cloakroom.mask({ text: 'See [Ward 1] and UTF_8' });
    expect(text).toBe('See [Ward 1] and UTF_8');
    expect(await maskIn(sessionId, 'Larkspur', { known: [{ value: 'Larkspur', type: 'WARD' }] })).toBe('[WARD_2]');
    expect(await cloakroom.unmask({ sessionId, text })).toEqual({ text, unresolved: [] });
  });

  test("keeps the session's placeholders when asked, and no others", async () => {
    const sessionId = await sessionWith(person('Priya Nair'));
    const known = [{ value: 'Flat 4 [PERSON_1] House', type: 'HOME' }];
    expect(await maskIn(sessionId, 'Flat 4 [PERSON_1] House, [PERSON_2]', { keepPlaceholders: true, known })).toBe(
      '[HOME_1] [PERSON_1] [HOME_2], [LITERAL_1]',
    );
  });

  test('unmasks a stream', async () => {
    const sessionId = await sessionWith(person('Priya Nair'));
    const chunks = [];
    const restored = ReadableStream.from(['Hi [PER', 'SON_1]', ' or PERSON_1']).pipeThrough(
      await cloakroom.unmaskStream({ sessionId }),
    );
    for await (const chunk of restored) chunks.push(chunk);
    expect(chunks).toEqual(['Hi ', 'Priya Nair', ' or ', 'Priya Nair']);
  });
});

describe('once seen, always hidden', () => {
  test('hides a name and its parts, giving each spelling its own placeholder', async () => {
    const sessionId = await sessionWith(person('Priya Nair'));
    expect(await maskIn(sessionId, 'Nair, NAIR, priya, Priya Nair, Nairobi')).toBe(
      '[PERSON_2], [PERSON_3], [PERSON_4], [PERSON_1], Nairobi',
    );
  });

  test('leaves ordinary words and short numbers', async () => {
    const sessionId = await sessionWith(person('Will Baker'), person('May Fields'), { value: '482', type: 'PIN' });
    const ordinary = 'Will you ask a baker in May about 482 fields?';
    expect(await maskIn(sessionId, ordinary)).toBe(ordinary);
    expect(await maskIn(sessionId, 'Baker called')).toBe('[PERSON_3] called');
  });

  test('hides a number that only its label revealed, with or without separators', async () => {
    const { sessionId } = await cloakroom.mask({ text: 'card number 4111 1111 1111 1112' });
    expect(await maskIn(sessionId, 'order 4111 1111 1111 1112 or 4111111111111112')).toBe(
      'order [CREDIT_CARD_1] or [CREDIT_CARD_2]',
    );
  });

  test('yields to allow, but not to entities or threshold', async () => {
    const sessionId = await sessionWith(person('Priya Nair'));
    expect(await maskIn(sessionId, 'Priya Nair', { entities: ['US_SSN'], threshold: 1 })).toBe('[PERSON_1]');
    expect(await maskIn(sessionId, 'Priya Nair', { allow: ['Priya Nair'] })).toBe('Priya Nair');
  });

  test('carries a value to the rest of the same call', async () => {
    const { json } = await cloakroom.mask({ json: ['see 536418027', { ssn: '536418027' }] });
    expect(json).toEqual(['see [US_SSN_1]', { ssn: '[US_SSN_1]' }]);
  });
});

describe('json', () => {
  test('masks keys and numbers, uses field names as context, and reports paths without values', async () => {
    const json = { 'ines@example.com': { phones: [4155550163], orderId: 4155550164, card: 6011384729506172123n } };
    const masked = await cloakroom.mask({ json });
    expect(masked.json).toEqual({
      '[EMAIL_ADDRESS_1]': { phones: ['[PHONE_NUMBER_1]'], orderId: 4155550164, card: '[CREDIT_CARD_1]' },
    });
    expect(masked.entities.map(({ path }) => path)).toEqual([
      '/[EMAIL_ADDRESS_1]',
      '/[EMAIL_ADDRESS_1]/phones/0',
      '/[EMAIL_ADDRESS_1]/card',
    ]);
    expect((await cloakroom.unmask({ sessionId: masked.sessionId, json: masked.json })).json).toEqual(json);
    expect(JSON.stringify(await cloakroom.detect({ json }))).not.toContain('ines');
  });

  test('never escapes a value twice', async () => {
    const text = JSON.stringify({ name: 'O"Neil' });
    const masked = await cloakroom.mask({ text, known: [person('O\\"Neil')] });
    const { sessionId } = masked;
    expect(masked.text).toBe('{"name":"[PERSON_1]"}');
    expect((await cloakroom.unmask({ sessionId, text: masked.text })).text).toBe(text);
    expect((await cloakroom.unmask({ sessionId, json: ['[PERSON_1]', masked.text] })).json).toEqual(['O"Neil', text]);
  });

  test('keeps both members when two redacted keys come out alike', async () => {
    const { json } = await cloakroom.redact({ json: { 'a@example.com': 1, 'b@example.com': 2 } });
    expect(json).toEqual({ '[EMAIL_ADDRESS_REDACTED]': 1, '[EMAIL_ADDRESS_REDACTED] (2)': 2 });
  });

  test('refuses a cycle and a Map', async () => {
    const cycle = [];
    cycle.push(cycle);
    await expect(cloakroom.mask({ json: cycle })).rejects.toMatchObject({ code: 'JSON_TOO_DEEP' });
    await expect(cloakroom.mask({ json: new Map() })).rejects.toMatchObject({ code: 'INVALID_REQUEST' });
  });
});

describe("the operator's actions", () => {
  let strict;
  beforeAll(async () => {
    const actions = { US_SSN: 'redact', CREDIT_CARD: 'last4', IP_ADDRESS: 'keep', IBAN_CODE: 'refuse' };
    strict = await createCloakroom({ ner: 'off', actions });
  });
  afterAll(() => strict.close());

  test('redact, show the last four or keep, and store nothing', async () => {
    const { text, sessionId } = await strict.mask({ text: '536-41-8027, 5428 7193 0645 2812, 84.172.39.206' });
    expect(text).toBe('[US_SSN_REDACTED], [CREDIT_CARD_REDACTED:2812], 84.172.39.206');
    expect((await strict.getSession(sessionId)).counts).toEqual({});
  });

  test('refuse a request before a session is made', async () => {
    const refused = strict.mask({ sessionId: 'refused', text: 'DE15500105179264830571' });
    await expect(refused).rejects.toMatchObject({ code: 'ENTITY_REFUSED' });
    await expect(strict.getSession('refused')).rejects.toMatchObject({ code: 'SESSION_NOT_FOUND' });
  });

  test.each([
    { entities: ['PERSON'] },
    { allow: ['536-41-8027'] },
    { threshold: 1 },
    { known: [{ value: '536-41-8027', type: 'IP_ADDRESS' }] },
    { recognizers: [{ type: 'OTHER', patterns: [{ regex: '.+', score: 1 }] }] },
  ])('are not weakened by %j', async (options) => {
    expect((await strict.mask({ text: '536-41-8027', ...options })).text).toBe('[US_SSN_REDACTED]');
  });
});

test('restores an address without the letter of an escape before it, and leaves an index in code', async () => {
  const library = await createCloakroom();
  const { sessionId } = await library.mask({ text: "{'note': 'Contact:\\nines@example.com', 'by': 'Priya Nair'}" });
  const { text } = await library.unmask({
    sessionId,
    text: '[EMAIL_ADDRESS_1] rows[person_1] [person_1] by[PERSON_1]',
  });
  expect(text).toBe('ines@example.com rows[person_1] Priya Nair byPriya Nair');
});

describe('escape', () => {
  test('applies to a text, to each string of JSON and to a stream', async () => {
    const request = { sessionId: await sessionWith(person("O'Rourke")), escape: 'shell' };
    const [text, escaped] = ["greet '[PERSON_1]'", "greet 'O'\\''Rourke'"];
    expect((await cloakroom.unmask({ ...request, text })).text).toBe(escaped);
    expect((await cloakroom.unmask({ ...request, json: { '[PERSON_1]': ["'", text] } })).json).toEqual({
      "O'Rourke": ["'", escaped],
    });
    let streamed = '';
    for await (const chunk of ReadableStream.from([...text]).pipeThrough(await cloakroom.unmaskStream(request)))
      streamed += chunk;
    expect(streamed).toBe(escaped);
  });

  test.each(['sql', 'shell', 'html', 'json', 'url', 'csv'])(
    'a value escaped for %s is masked again',
    async (language) => {
      const sessionId = await sessionWith(person("O'Rourke"), { value: 'qz "kx" &\\vy', type: 'SECRET' });
      const text = `a [PERSON_1],'[PERSON_1]',"[PERSON_1]",[SECRET_1],'[SECRET_1]',"[SECRET_1]"`;
      const escaped = (await cloakroom.unmask({ sessionId, text, escape: language })).text;
      const masked = await maskIn(sessionId, escaped);
      expect(masked).not.toMatch(/ourke|qz|kx|vy/);
      expect((await cloakroom.unmask({ sessionId, text: masked })).text).toBe(escaped);
    },
  );
});

describe('loose spellings', () => {
  const unmaskIn = (sessionId, text) => cloakroom.unmask({ sessionId, text });

  test.each(['[PERSON1]', '[PERSON-1]', '[PERSON #1]', '[Person#1]', '[person - 1]', '\\[PERSON\\-1\\]'])(
    '%s is restored in a reply, and comes back as typed from the input',
    async (text) => {
      const sessionId = await sessionWith(person('Zubin'));
      expect((await unmaskIn(sessionId, await maskIn(sessionId, text))).text).toBe(text);
      expect((await unmaskIn(sessionId, text)).text).toBe('Zubin');
    },
  );

  test('code and ordinary text are left alone, and a type that is added later does not change them', async () => {
    const text =
      '<Person1> rows[PERSON1] rows[PERSON-1] rows[person1] [person1] rows[person-1] PERSON1 PERSON-1 [CASE-1] [CASE-2] [case #1] <H1> [A1B2C3]';
    const sessionId = await sessionWith(person('Zubin'));
    expect(await maskIn(sessionId, text)).toBe(text);
    expect(await maskIn(sessionId, 'Quill', { known: [{ value: 'Quill', type: 'CASE' }] })).toBe('[CASE_1]');
    expect(await unmaskIn(sessionId, text)).toEqual({ text, unresolved: [] });
  });

  test('digits that could belong to the type are not guessed at', async () => {
    const lines = Array.from({ length: 21 }, (_, index) => ({ value: `line${index}x`, type: 'LINE' }));
    const sessionId = await sessionWith(...lines, { value: 'Quill', type: 'LINE2' });
    expect(await unmaskIn(sessionId, '[LINE21] [LINE2-1] [LINE-21] [LINE3] [PERSON7]')).toEqual({
      text: '[LINE21] Quill line20x line2x [PERSON7]',
      unresolved: ['[LINE21]', '[PERSON7]'],
    });
  });
});
