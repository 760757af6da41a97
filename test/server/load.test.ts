import { EventEmitter } from 'node:events';
import { request as httpRequest } from 'node:http';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Capacity } from '../../src/server/capacity.js';
import { parseJson, RawJson, stringifyJson } from '../../src/support/json.js';
import { JsonParser } from '../../src/support/json-parser.js';
import { JsonSerializer } from '../../src/support/json-serializer.js';
import { finish, inSlices, isDue } from '../../src/support/work.js';
import { serviceForTest } from '../support/service.js';

const MIB = 2 ** 20;

describe('work in slices', () => {
  function* until(isDone) {
    while (!isDone()) if (isDue()) yield;
    return 'done';
  }

  test('lets the event loop and other work run before it ends', async () => {
    let [hasTimerRun, hasOtherEnded] = [false, false];
    setTimeout(() => (hasTimerRun = true));
    const first = inSlices(until(() => hasOtherEnded));
    await inSlices(until(() => hasTimerRun));
    hasOtherEnded = true;
    expect(await first).toBe('done');
  });

  test('passes on a failure that comes after a pause', async () => {
    function* failing() {
      yield;
      throw new RangeError('late');
    }
    await expect(inSlices(failing())).rejects.toThrow('late');
  });
});

describe('large JSON', () => {
  const outcome = (read) => {
    try {
      return stringifyJson(read());
    } catch (error) {
      return error.code;
    }
  };

  test('is read as small JSON is, valid or not', () => {
    const scraps = [...'{}[]:,"\\ \n\t-.e', '1', '01', '1.50', '9'.repeat(20), 'true', 'nul', '"__proto__"', '\\u00e'];
    const damaged = fc
      .tuple(fc.json({ stringUnit: 'binary' }), fc.nat(), fc.constantFrom('', ...scraps))
      .map(([text, at, scrap]) => text.slice(0, at % text.length) + scrap + text.slice(at % text.length));
    const loose = fc.array(fc.constantFrom(...scraps), { maxLength: 6 }).map((parts) => parts.join(''));
    const long = JSON.stringify({ ['k\n'.repeat(3000)]: ['é😀\\"\u0001'.repeat(3000)] });
    fc.assert(
      fc.property(fc.oneof(damaged, loose), (text) => {
        expect(outcome(() => finish(new JsonParser(text).read()))).toBe(outcome(() => parseJson(text)));
      }),
      { seed: 1, numRuns: 2000, examples: [[long], ['{"__proto__":{"a":1.0}}'], ['['.repeat(129) + ']'.repeat(129)]] },
    );
  });

  test('is written as small JSON is', () => {
    const long = `a${'😀'.repeat(40_000)}"\n`;
    const rows = Array.from({ length: 5000 }, (_, id) => ({ id, price: parseJson('1.50'), big: 10n ** 20n, none: {} }));
    const value = { long, rows, absent: undefined, lists: [[], [long, 1], new RawJson(JSON.stringify([long]))] };
    const written = finish(new JsonSerializer(value).whole());
    expect(written).toBe(stringifyJson(value));
    expect(JSON.parse(written).lists[2]).toEqual([long]);
  });
});

describe('capacity', () => {
  function setUp() {
    const capacity = new Capacity({ maxRequests: 100, maxBufferedMib: 128 }, 460 * MIB);
    return (bytes) => {
      const response = new EventEmitter();
      const share = capacity.admit(response);
      share.hold(bytes);
      const request = { share, response, state: 'started' };
      const waiting = share.start();
      if (waiting) request.state = 'waiting';
      waiting?.then(
        () => (request.state = 'started'),
        ({ code }) => (request.state = code),
      );
      return request;
    };
  }
  const statesOf = async (...requests) => (await Promise.resolve(requests)).map(({ state }) => state);

  test('makes large bodies wait their turn, and lets small ones pass', async () => {
    const arrive = setUp();
    const [first, second, third, fourth, small] = [4 * MIB, 4 * MIB, 4 * MIB, 4 * MIB, 10_000].map(arrive);
    expect(await statesOf(second, third, small)).toEqual(['started', 'waiting', 'started']);
    first.share.release();
    expect(await statesOf(third, fourth)).toEqual(['started', 'waiting']);
    second.share.shrinkTo(MIB);
    expect(await statesOf(fourth)).toEqual(['started']);
  });

  test('turns away a body that has waited too long, and forgets one whose caller has left', async () => {
    vi.useFakeTimers();
    try {
      const arrive = setUp();
      const [first, left, late] = [30 * MIB, 30 * MIB, 30 * MIB].map(arrive);
      left.response.emit('close');
      vi.advanceTimersByTime(30_000);
      first.share.release();
      expect(await statesOf(left, late, arrive(30 * MIB))).toEqual(['OVERLOADED', 'OVERLOADED', 'started']);
    } finally {
      vi.useRealTimers();
    }
  });

  test('refuses a long answer to a short request while the memory is taken', () => {
    const arrive = setUp();
    const [large, first, second] = [30 * MIB, 1000, 1000].map(arrive);
    first.share.growTo(64 * MIB);
    expect(() => second.share.growTo(64 * MIB)).toThrow(expect.objectContaining({ code: 'OVERLOADED' }));
    large.share.release();
    second.share.growTo(64 * MIB);
  });
});

test('a request beyond a limit gets a 413 that names it, and gives its room back', async () => {
  const { call } = await serviceForTest({ ner: 'off', maxBufferedMib: 5 });
  const value = `key-${'x'.repeat(100_000)}`;
  await call('/mask', { sessionId: 's', text: value, known: [{ value, type: 'LONG' }] });
  const spans = Array.from({ length: 400 }, (_, at) => ({
    start: at,
    end: 90_000 + at,
    entity_type: `T${at}`,
    score: 1,
  }));
  for (const [path, body, limit] of [
    ['/mask', `{"json":{${Array.from({ length: 250_001 }, (_, index) => `"${index}":0`)}}}`, '250,000 members'],
    ['/detect', { text: '', allow: new Array(50_001).fill(0) }, '50,000 JSON values'],
    ['/unmask', { sessionId: 's', text: '[LONG_1] '.repeat(400) }, '32,000,000 characters'],
    ['/unmask', { sessionId: 's', json: new Array(400).fill('[LONG_1]') }, '32,000,000 characters'],
    ['/unmask', { sessionId: 's', text: '[LONG_1] '.repeat(400), escape: 'url' }, '32,000,000 characters'],
    [
      '/guard',
      { stage: 'output', sessionId: 's', text: '', context: new Array(400).fill('[LONG_1]') },
      '32,000,000 characters',
    ],
    ['/presidio/anonymize', { text: value, analyzer_results: spans }, '32,000,000 characters'],
  ]) {
    const { status, text } = await call(path, body);
    expect([status, text]).toEqual([413, expect.stringContaining(limit)]);
  }
  expect((await call('/unmask', { sessionId: 's', text: ' '.repeat(4_000_000) })).status).toBe(200);
});

test('in a large input, every value of the session is found, wherever its sections end', async () => {
  // The model could take such a jumble of words and codes for an address.
  const { call } = await serviceForTest({ entities: ['EMAIL_ADDRESS'] });
  const values = ['blue heron nine', Array.from({ length: 400 }, (_, index) => `w${index}`).join(' ')];
  await call('/mask', {
    sessionId: 's',
    text: values.join('; '),
    known: values.map((value) => ({ value, type: 'CODE' })),
  });
  function written(short, long) {
    const line = (_, index) => `${'and '.repeat(index % 7)}${`${short}, `.repeat(9)}${long} "`;
    return `${Array.from({ length: 400 }, line).join('')}${'z'.repeat(600_000)} ${short}`;
  }
  const { body } = await call('/mask', { sessionId: 's', text: written(...values) });
  expect(body.text === written('[CODE_1]', '[CODE_2]')).toBe(true);
});

test('records that repeat their values are masked as each would be alone', async () => {
  const { call } = await serviceForTest({ ner: 'off' });
  const record = (email, password, number, digits) => ({
    email,
    settings: [
      { name: 'colour', value: 'teal' },
      { name: 'password', value: password },
    ],
    phone: [number, digits],
  });
  const json = new Array(2000).fill(record('ines@example.com', 'teal-Otter-91', 4155550134, '4155550134'));
  const { body } = await call('/mask', { json });
  const masked = record('[EMAIL_ADDRESS_1]', '[SECRET_1]', '[PHONE_NUMBER_1]', '[PHONE_NUMBER_2]');
  expect(body.json).toEqual(new Array(2000).fill(masked));
  expect([body.entities.length, body.entities.at(-1).path]).toEqual([8000, '/1999/phone/1']);
  expect((await call('/unmask', { sessionId: body.sessionId, json: body.json })).body.json).toEqual(json);
});

test('callers who leave, while uploading or once their body is sent, give their room back', async () => {
  const { url, call } = await serviceForTest({ ner: 'off', maxBufferedMib: 1 });
  const body = JSON.stringify({ json: new Array(20_000).fill('ines@example.com') });
  for (const sent of [body, body, body.slice(0, 200_000)]) {
    const headers = { 'content-type': 'application/json', 'content-length': body.length };
    const upload = httpRequest(`${url}/mask`, { method: 'POST', headers }).on('error', () => {});
    await new Promise((written) => upload.write(sent, written));
    await call('/healthz');
    upload.destroy();
  }
  // A body above the limit fits only when no other is held.
  const sendAlone = async () => (await call('/detect', { text: ' '.repeat(1_100_000) })).status;
  await expect.poll(sendAlone, { timeout: 20_000 }).toBe(200);
});
