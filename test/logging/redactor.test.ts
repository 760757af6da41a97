import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRedactor } from '../../src/logging/index.js';

const { redact } = createRedactor();
const email = 'ines@example.com';
const EMAIL = '[EMAIL_ADDRESS_REDACTED]';
const shown = (value) => inspect(value, { depth: null, showHidden: true, maxStringLength: null, maxArrayLength: null });

describe('values', () => {
  test('are redacted in objects, arrays, keys, numbers, Map and Set, and the original stays', () => {
    const make = () => ({
      list: [{ to: email }, 3],
      [email]: 1,
      'omar@example.com': 2,
      card: 4111111111111111,
      big: [4111111111111111110n, 7n],
      map: new Map([[email, new Set([email])]]),
    });
    const value = make();
    expect(redact(value)).toEqual({
      list: [{ to: EMAIL }, 3],
      [EMAIL]: 1,
      [`${EMAIL} (2)`]: 2,
      card: '[CREDIT_CARD_REDACTED]',
      big: ['[CREDIT_CARD_REDACTED]', 7n],
      map: new Map([[EMAIL, new Set([EMAIL])]]),
    });
    expect(value).toEqual(make());
  });

  test.each([
    'password',
    'PASSWORD',
    'db_password',
    'Authorization',
    'cookie',
    'set-cookie',
    'firstName',
    'FIRST_NAME',
    'last-name',
  ])('are redacted under the name %s, whatever they look like', (name) => {
    for (const value of [{ [name]: 'quillow' }, { [name]: ['quillow'] }, new Map([[name, 'quillow']])]) {
      expect(shown(redact(value))).not.toContain('quillow');
    }
    expect(redact(JSON.stringify({ [name]: ['quillow'] }))).not.toContain('quillow');
  });

  test("are redacted under their parent's name too", () => {
    const value = { cookies: { visit: 'quillow' }, password: { value: 'quillow2' }, ssn: { number: 536418027 } };
    expect(shown(redact(value)) + redact(JSON.stringify(value))).not.toMatch(/quillow|536418027/);
  });

  test('keep an error an error, with its stack positions, cause and members', () => {
    const error = Object.assign(new TypeError(`No user ${email}`, { cause: new AggregateError([new Error(email)]) }), {
      code: 'E1',
      to: email,
    });
    const copy = redact(error);
    expect(copy).toBeInstanceOf(Error);
    expect(copy).toMatchObject({ name: 'TypeError', message: `No user ${EMAIL}`, code: 'E1', to: EMAIL });
    expect(copy.stack.match(/:\d+:\d+/g)).toEqual(error.stack.match(/:\d+:\d+/g));
    expect(copy.cause.errors[0].message).toBe(EMAIL);
    expect(shown(copy)).not.toContain(email);
  });

  test('never throw and never pass, however odd', () => {
    const cycle = { email };
    cycle.self = cycle;
    const revoked = Proxy.revocable({}, {});
    revoked.revoke();
    let deep = { email };
    let wide = [email];
    for (let level = 0; level < 100; level++) [deep, wide] = [{ deep }, [wide, wide]];
    const fail = () => {
      throw new Error(email);
    };
    const odd = [
      cycle,
      revoked.proxy,
      deep,
      wide,
      Object.assign(new Array(2 ** 31), { 0: email }),
      Buffer.from(email),
      new TextEncoder().encode(email).buffer,
      Object.defineProperty({}, 'bad', { get: fail, enumerable: true }),
      { toJSON: fail },
      Object(email),
      Symbol(email),
      Object.assign(() => {}, { email }),
      new URL(`https://shop.example/?to=${email}`),
      new Headers({ from: email }),
      JSON.parse(`{"__proto__": {"to": "${email}"}}`),
      `${'lorem ipsum '.repeat(100_000)}${email}`,
    ];
    for (const value of odd) expect(shown(redact(value))).not.toMatch(/ines|69 6e 65 73/);
    expect(redact(cycle)).toEqual({ email: EMAIL, self: '[Circular]' });
  });
});

describe('lines', () => {
  test('stay valid JSON, and so does JSON inside them', () => {
    const line = JSON.stringify({
      card: 4111111111111111,
      body: JSON.stringify({ ssn: [536418027], password: 'a"b\\' }),
    });
    const { card, body } = JSON.parse(redact(line));
    expect(card).toBe('[CREDIT_CARD_REDACTED]');
    expect(JSON.parse(body)).toEqual({ ssn: ['[US_SSN_REDACTED]'], password: '[SECRET_REDACTED]' });
  });

  test('stay valid JSON whatever stands around a value', () => {
    const part = fc.constantFrom(
      email,
      'password=',
      '\\',
      '"',
      '\n',
      '\f',
      '\b',
      '\u0001',
      'é',
      '{',
      'Priya Nair',
      ' ',
      '4111111111111111',
    );
    const text = fc.array(part, { maxLength: 8 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, text, fc.constantFrom('msg', 'password', 'lastName'), (value, key, name) => {
        expect(Object.keys(JSON.parse(redact(JSON.stringify({ [name]: value, [`k${key}`]: 1 }))))).toHaveLength(2);
      }),
      { seed: 4, numRuns: 500 },
    );
  });

  test.each([
    '{"level":30,"time":1766291234567,"pid":4155550,"hostname":"api-7d9f8c6b5-x2k4j","reqId":"req-1a","msg":"request completed"}',
    '{"trace_id":"4bf92f3577b34da6a3ce929d0e0e4736","span_id":"4111111111111111","version":"4.12.10.1","id":"123e4567-e89b-12d3-a456-426614174000"}',
    '2026-03-01T10:15:00.123+05:30 INFO [main] pid=48213 started v2.14.1 in 1532.25 ms',
    '    at Server.emit (node:events:519:28)\n    at parserOnIncoming (/app/src/http/server.js:1140:12)',
  ])('keep their bookkeeping: %s', (line) => {
    expect(redact(line)).toBe(line);
  });

  test.each([
    `{"msg":"cut short ${email}`,
    `[2026-03-01 10:15:00] ${email}`,
    `{'to': '${email}'}`,
    `{"a":1} then ${email}`,
    '[4111 1111 1111 1111]',
  ])('are redacted when they only begin like JSON: %s', (line) => {
    expect(redact(line)).not.toMatch(/ines|1111/);
  });
});

describe('styles', () => {
  test('show the last four characters, but not of a secret', () => {
    expect(createRedactor({ style: 'last4' }).redact('4111 1111 1111 1111 password=quillow-9182')).toBe(
      '[CREDIT_CARD_REDACTED:1111] password=[SECRET_REDACTED]',
    );
  });

  test('give one person one pseudonym, which depends on the key', () => {
    const under = (pseudonymKey) => createRedactor({ style: 'pseudonym', pseudonymKey }).redact;
    const first = under('first-key-0123456789');
    expect(first(email)).toMatch(/^\[EMAIL_ADDRESS#[\da-f]{12}\]$/);
    expect(first('Ines%40Example.com')).toBe(first(email));
    expect(first(first(email))).toBe(first(email));
    expect(first('omar@example.com')).not.toBe(first(email));
    expect(under('second-key-0123456789')(email)).not.toBe(first(email));
    expect(() => createRedactor({ style: 'pseudonym' })).toThrow(/pseudonymKey/);
  });

  test("follow the operator's actions, and never refuse a line", () => {
    const redactor = createRedactor({ actions: { IP_ADDRESS: 'keep', EMAIL_ADDRESS: 'refuse' } });
    expect(redactor.redact(`91.203.64.118 ${email}`)).toBe(`91.203.64.118 ${EMAIL}`);
  });
});

test.each([
  { password: { old: 'quillow' } },
  { smtp: { pass: 'quillow' } },
  { rawHeaders: ['Accept', 'cookie', 'Cookie', 'sid=quillow', 'Host', 'shop'] },
  { headers: [['authorization', 'quillow']] },
  { fields: [{ name: 'password', value: 'quillow' }] },
])('a value is redacted by the name beside it: %j', (value) => {
  for (const redacted of [JSON.stringify(redact(value)), redact(JSON.stringify(value))]) {
    expect(redacted).toBe(JSON.stringify(value).replace(/(?:sid=)?quillow/, '[SECRET_REDACTED]'));
  }
});
