import { Writable } from 'node:stream';
import { inspect } from 'node:util';
import { multistream, pino } from 'pino';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import { pinoRedaction, winstonRedaction } from '../../src/logging/index.js';

const email = 'ines@example.com';
const EMAIL = '[EMAIL_ADDRESS_REDACTED]';
const everythingIn = (value) =>
  inspect(value, { depth: null, showHidden: true, breakLength: Number.POSITIVE_INFINITY });
/** The values whole, and a character or a byte at a time. */
const RAW = /ines|hunter2|4821|quillow|105,\s*110|69 6e|\W1\W+(?:110|[nu])\W/;

describe('pino', () => {
  /** Remembers all that is ever assigned to it. */
  function destination() {
    const [assigned, calls] = [[], []];
    const target = {
      [Symbol.for('pino.metadata')]: true,
      write(line) {
        calls.push({ line, ...target, bindings: target.lastLogger.bindings() });
      },
    };
    const set = (_, key, value) => (key === 'lastLogger' || assigned.push(value)) && Reflect.set(target, key, value);
    return { stream: new Proxy(target, { set }), assigned, calls };
  }

  test.each([
    ['alone', (stream) => stream, {}],
    ['in a multistream', (stream) => multistream([{ stream }]), {}],
    ['with other keys', (stream) => stream, { messageKey: 'text', nestedKey: 'payload' }],
  ])('gives redacted metadata to a destination %s', (_, wrap, options) => {
    const { stream, assigned, calls } = destination();
    const log = pino({ ...pinoRedaction(), ...options, mixin: () => ({ by: email }) }, wrap(stream));
    log.child({ lastName: 'quillow' }).info({ to: email, [Symbol('to')]: email, id: 7 }, 'password: %s', 'hunter2');
    log.error(new Error(`No user ${email}`));
    expect(calls[0]).toMatchObject({
      lastLevel: 30,
      lastMsg: 'password: [SECRET_REDACTED]',
      lastObj: { by: EMAIL, to: EMAIL, id: 7 },
      bindings: { lastName: '[PERSON_REDACTED]' },
    });
    expect(calls[1].lastObj.err).toBeInstanceOf(Error);
    expect(calls[1].lastObj.err.message).toBe(`No user ${EMAIL}`);
    expect(everythingIn([assigned, calls.map(({ line }) => line)])).not.toMatch(RAW);
  });

  test("gives the user's own code the very values that were logged", () => {
    const { stream, calls } = destination();
    const logged = { headers: new Map([['to', email]]), body: Buffer.from('abc'), kept: { tags: new Set([email]) } };
    const seen = [];
    const log = pino(
      {
        ...pinoRedaction(),
        mixin: (object, _level, logger) => seen.push(object, logger) && {},
        mixinMergeStrategy: (object) => object,
        formatters: { log: (object) => seen.push(object) && object },
        serializers: { headers: (headers) => headers.get('to'), body: (body) => body.toString('hex') },
      },
      stream,
    );
    log.info(logged);
    for (const [index, value] of [logged, log, logged].entries()) expect(seen[index]).toBe(value);
    expect(JSON.parse(calls[0].line)).toMatchObject({ headers: EMAIL, body: '616263', kept: { tags: [EMAIL] } });
    expect(log[pino.symbols.streamSym]).toBe(stream);
  });

  test('writes no bytes, wherever they stand, and lets a serializer log', () => {
    const { stream, calls } = destination();
    const bytes = Buffer.from(email);
    class Upload {
      bytes = bytes;
      view = new Uint8Array(bytes);
    }
    const serializers = { inner: (value) => log.info({ value }) ?? value };
    const log = pino({ ...pinoRedaction(), serializers, redact: ['hidden.key'] }, stream);
    log.info(bytes, 'Received');
    log.info('%s, %o', bytes, new Upload());
    log.info({ upload: new Upload(), hidden: { key: 1, bytes }, inner: email }, bytes);
    expect(calls.map(({ line }) => JSON.parse(line))).toMatchObject([
      { msg: 'Received' },
      {},
      { value: EMAIL },
      { inner: EMAIL },
    ]);
    expect(everythingIn(calls.map(({ line, lastObj, lastMsg }) => [line, lastObj, lastMsg]))).not.toMatch(RAW);
  });
});

describe('winston', () => {
  const { combine, json, metadata, prettyPrint, simple, splat } = winston.format;
  const ours = winstonRedaction();
  const SPLAT = Symbol.for('splat');

  function logger(...formats) {
    const infos = [];
    const write = (info, _encoding, done) => infos.push(info) && done();
    const transports = [new winston.transports.Stream({ stream: new Writable({ objectMode: true, write }) })];
    return { log: winston.createLogger({ format: combine(...formats), transports }), infos };
  }

  test.each([
    ['alone', [ours]],
    ['first', [ours, splat(), metadata(), json()]],
    ['after splat', [splat(), ours, json()]],
    ['after json', [splat(), json(), ours]],
    ['after simple', [splat(), simple(), ours]],
    ['after prettyPrint', [splat(), prettyPrint(), ours]],
  ])('gives a transport no raw value with the format %s', (_, formats) => {
    const { log, infos } = logger(...formats);
    log.info('password:', 'hunter2');
    log.info('Login', 'password', 'hunter2');
    log.info('password: %s', 'hunter2');
    log.info('cvv: %d', 4821);
    log.info('Sent to', email);
    log.info('Received', Buffer.from(email));
    log.info('Received', { id: 7 }, Buffer.from(email));
    log.info('Received', { body: Buffer.from(email) });
    log.info({ message: 'password: %s', splat: ['hunter2'] });
    log.child({ [Symbol.for('user')]: { lastName: 'quillow' } }).info('Seen');
    expect(infos).toHaveLength(10);
    expect(infos.map(everythingIn).filter((info) => RAW.test(info))).toEqual([]);
  });

  test('keeps what is not personal for later formats', () => {
    const { log, infos } = logger(ours);
    const trace = Symbol('trace');
    log.info('Retrying', 3, 'soon');
    log.info('Grades', ['a', 'b']);
    log.info({ message: 'Seen', [trace]: { id: 7, by: email } });
    expect([infos[0][SPLAT], infos[1][1], infos[2][trace]]).toEqual([[3, 'soon'], 'b', { id: 7, by: EMAIL }]);
  });
});
