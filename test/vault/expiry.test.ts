import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { SessionCache } from '../../src/vault/session-cache.js';
import { lmdbTables } from '../../src/vault/stores/lmdb.js';
import { LocalStore } from '../../src/vault/stores/local.js';
import { memoryTables } from '../../src/vault/stores/memory.js';
import { names } from './masking.js';
import { closedAfterTest, DAY_MS, tempDir } from './support.js';

const bytes = Buffer.from('sealed bytes, longer than a tag');
const write = { expected: { floor: undefined }, wrappedKey: bytes, head: bytes, record: bytes, floor: bytes };

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] }));
afterEach(() => void vi.useRealTimers());

describe.each([
  ['memory', memoryTables],
  ['LMDB', () => lmdbTables(join(tempDir(), 'vault.mdb'))],
])('the sweep of the %s store', (_, createTables) => {
  function setUp() {
    const tables = createTables();
    const { sessions, records, floors } = tables;
    const held = (key) => tables.reading(() => [sessions.get(key), records.get(key, 1), floors.get(key)].map(Boolean));
    return { held, store: closedAfterTest(new LocalStore(tables, () => {})) };
  }

  it('runs by itself, and spares what was renewed or never expires', async () => {
    const { store, held } = setUp();
    await store.write('expired', { ...write, ttlMs: 40_000 });
    await store.write('renewed', { ...write, ttlMs: 40_000 });
    await store.write('lasting', { ...write, ttlMs: 0 });
    vi.advanceTimersByTime(30_000);
    await store.read('renewed', 0, true);
    vi.advanceTimersByTime(30_000);
    await vi.waitFor(async () => expect(await held('expired')).toEqual([false, false, true]), 5000);
    for (const key of ['renewed', 'lasting']) expect(await held(key)).toEqual([true, true, true]);
  });

  it('removes more than a batch, and the floors after 30 days', async () => {
    const { store, held } = setUp();
    const keys = names(2500);
    await Promise.all(keys.map((key) => store.write(key, { ...write, ttlMs: 1000 })));
    vi.setSystemTime(Date.now() + 30 * DAY_MS + 1000);
    await store.sweep();
    expect((await Promise.all(keys.map(held))).flat()).not.toContain(true);
  });
});

describe('the session cache', () => {
  it('evicts by what a session has grown to', () => {
    const cache = new SessionCache(100);
    const growing = { bytes: 10 };
    cache.set('small', { bytes: 10 });
    cache.set('growing', growing);
    growing.bytes = 95;
    cache.set('growing', growing);
    expect([cache.get('small'), cache.get('growing')]).toEqual([undefined, growing]);
    growing.bytes = 101;
    cache.set('growing', growing);
    expect(cache.get('growing')).toBeUndefined();
  });
});
