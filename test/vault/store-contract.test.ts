import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { PAGE_BYTES, PAGE_RECORDS } from '../../src/vault/stores/store.js';
import { DAY_MS, everyStorage } from './support.js';

const HOUR_MS = 3600_000;
const bytes = (text) => Buffer.from(`\0\xff${text}`, 'latin1');
const record = (n, size = 40) => Buffer.alloc(size, `\0record ${n}\xff`, 'latin1');
const after = (n, size?) => ({ head: bytes(`head ${n}`), count: n, tag: record(n, size).subarray(-16) });
const first = {
  expected: { floor: undefined },
  ttlMs: HOUR_MS,
  wrappedKey: bytes('key'),
  head: bytes('head 1'),
  record: record(1),
};
const next = (n) => ({ expected: after(n - 1), ttlMs: HOUR_MS, head: bytes(`head ${n}`), record: record(n) });
const days = (ms) => Math.round(ms / DAY_MS);

for (const { name, skip, create } of everyStorage()) {
  describe.skipIf(skip)(`the ${name} store`, () => {
    async function setUp() {
      const storage = await create();
      return { storage, store: await storage.connect(), other: await storage.connect() };
    }

    it('keeps the first index key that is claimed', async () => {
      const { store, other } = await setUp();
      expect(await store.readIndexKey()).toBeUndefined();
      const [a, b] = await Promise.all([store.claimIndexKey(bytes('a')), other.claimIndexKey(bytes('b'))]);
      expect([bytes('a'), bytes('b')]).toContainEqual(a);
      expect(b).toEqual(a);
      expect(await other.readIndexKey()).toEqual(a);
    });

    it('finds nothing under an unused key, and a renewal creates nothing', async () => {
      const { store } = await setUp();
      expect(await store.read('t:a', 0, true)).toEqual({ floor: undefined });
      expect(await store.read('t:a', 0, false)).toEqual({ floor: undefined });
    });

    it('returns the bytes that were written, from any position', async () => {
      const { store, other } = await setUp();
      for (const write of [first, next(2), next(3)]) await store.write('t:a', write);
      expect((await other.read('t:a', 0, false)).page).toEqual({
        wrappedKey: bytes('key'),
        head: bytes('head 3'),
        ttlMs: HOUR_MS,
        expiresAt: expect.any(Date),
        count: 3,
        tag: Buffer.alloc(0),
        records: [record(1), record(2), record(3)],
      });
      expect((await other.read('t:a', 2, false)).page).toMatchObject({ tag: after(2).tag, records: [record(3)] });
      expect((await other.read('t:a', 9, false)).page).toMatchObject({ count: 3, tag: Buffer.alloc(0), records: [] });
    });

    it('lets one of many racing writers through, and shows the others what it wrote', async () => {
      const { store, other } = await setUp();
      for (const [index, write] of [first, next(2)].entries()) {
        const outcomes = await Promise.all([store, other, store, other].map((each) => each.write('t:a', write)));
        const losers = outcomes.filter(({ written }) => !written);
        expect(losers.map(({ found }) => found.page.records)).toEqual(Array(3).fill([record(index + 1)]));
      }
    });

    it.each([
      ['head', { head: bytes('another') }],
      ['last tag', { tag: Buffer.alloc(16) }],
      ['count', { count: 2 }],
    ])('changes nothing for a writer that saw another %s', async (_, difference) => {
      const { store } = await setUp();
      await store.write('t:a', first);
      const write = { ...next(2), expected: { ...after(1), ...difference }, ttlMs: 0 };
      expect((await store.write('t:a', write)).written).toBe(false);
      expect((await store.read('t:a', 0, false)).page).toMatchObject({ count: 1, expiresAt: expect.any(Date) });
    });

    it('does not append to a session that was erased', async () => {
      const { store, other } = await setUp();
      await store.write('t:a', first);
      await other.erase('t:a');
      expect(await store.write('t:a', next(2))).toEqual({ written: false, found: { floor: undefined } });
    });

    it('erases one session and not its neighbours', async () => {
      const { store } = await setUp();
      for (const key of ['t:a', 't:ab']) await store.write(key, first);
      await store.erase('t:a');
      await store.erase('t:a');
      expect((await store.read('t:a', 0, false)).page).toBeUndefined();
      expect((await store.read('t:ab', 0, false)).page.records).toEqual([record(1)]);
    });

    it('creates a session only for a writer that saw the present floor', async () => {
      const { store } = await setUp();
      await store.write('t:a', { ...first, floor: bytes('7') });
      await store.erase('t:a');
      for (const floor of [undefined, bytes('6')]) {
        const outcome = await store.write('t:a', { ...first, expected: { floor } });
        expect(outcome).toEqual({ written: false, found: { floor: bytes('7') } });
      }
      expect((await store.write('t:a', { ...first, expected: { floor: bytes('7') } })).written).toBe(true);
    });

    it('expires a session, keeps its floor, and starts the next one empty', async () => {
      const { store } = await setUp();
      await store.write('t:a', { ...first, floor: bytes('7') });
      await store.write('t:a', { ...next(2), ttlMs: 10 });
      await sleep(30);
      expect(await store.read('t:a', 0, true)).toEqual({ floor: bytes('7') });
      await store.write('t:a', { ...first, expected: { floor: bytes('7') }, record: undefined });
      expect((await store.read('t:a', 0, false)).page).toMatchObject({ count: 0, records: [] });
    });

    it("keeps a floor for 30 days beyond the session's end, wherever that moves", async () => {
      const { storage, store } = await setUp();
      await store.write('t:a', { ...first, ttlMs: 10 * DAY_MS, floor: bytes('7') });
      expect(days(await storage.floorLifetime('t:a'))).toBe(40);
      await store.write('t:a', { ...next(2), ttlMs: 0 });
      expect(await storage.floorLifetime('t:a')).toBeNull();
      await store.erase('t:a');
      expect(days(await storage.floorLifetime('t:a'))).toBe(30);
      await store.write('t:a', { ...first, expected: { floor: bytes('7') }, record: undefined, ttlMs: 60 * DAY_MS });
      expect(days(await storage.floorLifetime('t:a'))).toBe(90);
      await store.erase('t:a');
      expect(days(await storage.floorLifetime('t:a'))).toBe(30);
    });

    it('renews on a read only when asked to, and never shortens a life', async () => {
      const { storage, store } = await setUp();
      const daysLeft = async (renew) => days((await store.read('t:a', 0, renew)).page.expiresAt - Date.now());
      await store.write('t:a', { ...first, ttlMs: DAY_MS, floor: bytes('7') });
      await storage.setTtl('t:a', 5 * DAY_MS);
      expect(await daysLeft(false)).toBe(1);
      expect(await daysLeft(true)).toBe(5);
      expect(days(await storage.floorLifetime('t:a'))).toBe(35);
      await storage.setTtl('t:a', 1);
      expect(await daysLeft(true)).toBe(5);
    });

    it('replaces a floor only where there is no session, and only the one that was seen', async () => {
      const { storage, store } = await setUp();
      await store.write('t:a', { ...first, floor: bytes('7') });
      expect(await store.replaceFloor('t:a', bytes('7'), bytes('9'))).toBe(false);
      await store.erase('t:a');
      expect(await store.replaceFloor('t:a', undefined, bytes('9'))).toBe(false);
      expect(await store.replaceFloor('t:a', bytes('7'), bytes('8'))).toBe(true);
      expect(await store.read('t:a', 0, false)).toEqual({ floor: bytes('8') });
      expect(days(await storage.floorLifetime('t:a'))).toBe(30);
    });

    it('replaces a binding only for a writer that saw it, and shows the others what is there', async () => {
      const { store, other } = await setUp();
      expect(await store.readBinding('b')).toBeUndefined();
      expect(await store.replaceBinding('b', bytes('0'), bytes('1'), 0)).toEqual({ written: false, found: undefined });
      for (const [seen, text] of [
        [undefined, bytes('1')],
        [bytes('1'), bytes('2')],
      ]) {
        const racing = [store, other, store].map((each) => each.replaceBinding('b', seen, text, HOUR_MS));
        const losers = (await Promise.all(racing)).filter(({ written }) => !written);
        expect(losers).toEqual(Array(2).fill({ written: false, found: text }));
        expect(await other.readBinding('b')).toEqual(text);
      }
    });

    it("sets a binding's lifetime anew with each write, and with nothing else", async () => {
      const { store } = await setUp();
      await store.replaceBinding('lasting', undefined, bytes('1'), 200);
      await store.replaceBinding('lasting', bytes('1'), bytes('2'), 0);
      await store.replaceBinding('brief', undefined, bytes('1'), 0);
      await store.replaceBinding('brief', bytes('1'), bytes('2'), 200);
      await store.replaceBinding('brief', bytes('1'), bytes('3'), 0);
      await sleep(220);
      expect([await store.readBinding('lasting'), await store.readBinding('brief')]).toEqual([bytes('2'), undefined]);
      expect(await store.replaceBinding('brief', undefined, bytes('4'), 0)).toEqual({ written: true });
    });

    it('bounds a page by records and by bytes', async () => {
      const { storage, store } = await setUp();
      await store.write('t:a', first);
      await storage.setRecords('t:a', Array(PAGE_RECORDS + 5).fill(record(1)));
      expect((await store.read('t:a', 0, false)).page.records).toHaveLength(PAGE_RECORDS);
      expect((await store.read('t:a', PAGE_RECORDS, false)).page.records).toHaveLength(5);
      await storage.setRecords('t:a', Array(3).fill(record(1, 2 * PAGE_BYTES)));
      expect((await store.read('t:a', 0, false)).page.records.length).toBe(1);
    });
  });
}
