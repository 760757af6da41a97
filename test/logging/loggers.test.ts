import { Console } from 'node:console';
import { once } from 'node:events';
import { Writable } from 'node:stream';
import { pino } from 'pino';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import {
  createRedactingStream,
  pinoRedaction,
  redactConsole,
  redactFunction,
  winstonRedaction,
} from '../../src/logging/index.js';

const email = 'ines@example.com';
const EMAIL = '[EMAIL_ADDRESS_REDACTED]';

function sink() {
  const lines = [];
  const write = (chunk, _encoding, done) => {
    lines.push(String(chunk));
    done();
  };
  return Object.assign(new Writable({ write }), { lines, records: () => lines.map((line) => JSON.parse(line)) });
}

function awkward() {
  const value = {
    bytes: Buffer.from(email),
    map: new Map([['to', email]]),
    set: new Set([email]),
    big: 4111111111111111110n,
  };
  value.self = value;
  return value;
}
const throwing = () => ({
  get bad() {
    throw new Error(email);
  },
});

describe('pino', () => {
  test('writes redacted messages, arguments, bindings, mixins and errors', () => {
    const out = sink();
    const log = pino({ ...pinoRedaction(), mixin: () => ({ by: email }) }, out).child({
      user: { firstName: 'quillow' },
      raw: Buffer.from(email),
    });
    log.info({ card: 4111111111111111 }, 'password: %s for %o', 'hunter2', { email });
    log.error(new Error(`No user ${email}`, { cause: new Error('SSN 536-41-8027') }));
    const [first, second] = out.records();
    expect(first).toMatchObject({
      level: 30,
      pid: process.pid,
      time: expect.any(Number),
      by: EMAIL,
      card: '[CREDIT_CARD_REDACTED]',
    });
    expect(second.err).toMatchObject({ type: 'Error', stack: expect.stringMatching(/loggers.test.ts:\d+:\d+/) });
    expect(out.lines.join()).not.toMatch(/ines|quillow|hunter2|536-41|105,110,101/);
  });

  test('takes awkward values, and leaves instances to serializers', () => {
    const out = sink();
    class Account {
      #owner = email;
      owner = () => this.#owner;
    }
    const log = pino({ ...pinoRedaction(), serializers: { account: (account) => account.owner() } }, out);
    log.info({ value: awkward(), account: new Account() });
    log.info(throwing());
    expect(out.records()).toMatchObject([
      {
        account: EMAIL,
        value: {
          map: { to: EMAIL },
          set: [EMAIL],
          big: '[CREDIT_CARD_REDACTED]',
          self: '[Circular]',
          bytes: '[Binary data, 16 bytes]',
        },
      },
      { bad: '[Unreadable]' },
    ]);
  });

  test('refuses a pino that would ignore its hook', () => {
    const log = pino(pinoRedaction(), sink());
    Object.defineProperty(log, 'version', { value: '9.5.0' });
    expect(() => log.info(email)).toThrow(/pino 9.6/);
  });
});

describe('winston', () => {
  const { combine, errors, json, splat, timestamp } = winston.format;

  test.each([
    ['first', () => combine(winstonRedaction(), errors({ stack: true }), splat(), timestamp(), json())],
    ['last', () => combine(errors({ stack: true }), splat(), timestamp(), json(), winstonRedaction())],
  ])('writes redacted lines with the format %s', (_, format) => {
    const stream = sink();
    const log = winston.createLogger({
      format: format(),
      defaultMeta: { by: email },
      transports: [new winston.transports.Stream({ stream })],
    });
    const meta = { user: { lastName: 'quillow' } };
    log.child({ ssn: 536418027 }).info(`Sent to ${email}`, meta);
    log.warn('password: %s', 'hunter2');
    log.error(new Error(`No user ${email}`));
    log.debug(email);
    expect(stream.records()).toMatchObject([
      { level: 'info', message: `Sent to ${EMAIL}`, by: EMAIL, timestamp: expect.stringMatching(/^20.*Z$/) },
      { level: 'warn', message: 'password: [SECRET_REDACTED]' },
      { level: 'error', message: `No user ${EMAIL}`, stack: expect.stringContaining('loggers.test.ts') },
    ]);
    expect(stream.lines.join()).not.toMatch(/ines|quillow|hunter2|536418027/);
    expect(meta).toEqual({ user: { lastName: 'quillow' } });
  });

  test('takes no percent-encoding for a format token', () => {
    const info = { level: 'info', message: 'GET /caf%c3%a9', [Symbol.for('splat')]: [{ id: 1 }] };
    expect(winstonRedaction().transform(info).message).toBe(info.message);
  });

  test('takes awkward values', () => {
    const stream = sink();
    const log = winston.createLogger({
      format: combine(winstonRedaction(), json()),
      transports: [new winston.transports.Stream({ stream })],
    });
    log.info('odd', { value: awkward(), other: throwing() });
    expect(stream.records()).toMatchObject([
      { value: { bytes: '[Binary data, 16 bytes]' }, other: { bad: '[Unreadable]' } },
    ]);
    expect(stream.lines.join()).not.toContain('ines');
  });
});

test('the console prints redacted text until it is restored', () => {
  const out = sink();
  const console = new Console(out);
  const restore = redactConsole({ console });
  console.log('password:', 'hunter2', awkward());
  console.error('ssn %d of %o', 536418027, { email });
  console.table([{ firstName: 'quillow' }]);
  console.dir({ email }, { depth: 1 });
  console.assert(false, 'token=%s', 'hunter2x9');
  console.trace(new Error(email));
  expect(out.lines).toHaveLength(6);
  expect(out.lines.join()).not.toMatch(/ines|quillow|hunter2|536418027|69 6e/);
  restore();
  console.log(email);
  expect(out.lines.at(-1)).toBe(`${email}\n`);
});

test('a wrapped function keeps its `this` and its result', () => {
  const logger = {
    prefix: 'app',
    log: redactFunction(function (...args) {
      return [this.prefix, ...args];
    }),
  };
  expect(logger.log(`To ${email}`, { email }, 7)).toEqual(['app', `To ${EMAIL}`, { email: EMAIL }, 7]);
});

describe('the stream', () => {
  async function through(chunks) {
    const out = sink();
    const stream = createRedactingStream();
    stream.pipe(out);
    for (const chunk of chunks) stream.write(chunk);
    stream.end();
    await once(out, 'finish');
    return out.lines;
  }

  test('gives out whole lines, however its bytes are cut', async () => {
    const bytes = [...Buffer.from(`é ${email}\r\n{"card":4111111111111111}\nend ${email}`)];
    expect(await through(bytes.map((byte) => Buffer.of(byte)))).toEqual([
      `é ${EMAIL}\r\n`,
      '{"card":"[CREDIT_CARD_REDACTED]"}\n',
      `end ${EMAIL}`,
    ]);
  });

  test('follows a private key from line to line, behind a prefix', async () => {
    const mark = (word) => `-----${word} RSA PRIVATE KEY-----`;
    const lines = [mark('BEGIN'), 'Qk9HVVM'.repeat(9), 'Qk9HVVM=', mark('END'), 'ready'];
    const output = await through(lines.map((line) => `web-1 | ${line}\n`));
    expect(output.join('')).not.toContain('Qk9H');
    expect(output.at(-1)).toBe('web-1 | ready\n');
  });
});
