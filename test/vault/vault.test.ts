import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { add, adding, lookUp, names } from './masking.js';
import { failsWith, masterKey, ref, STORAGES, vaultOn } from './support.js';

const minutesLeft = ({ expiresAt }) => expiresAt && Math.round((expiresAt - Date.now()) / 60_000);
const target = { ...ref('chat'), defaultTtlSeconds: 3600 };

for (const { name, skip, create } of STORAGES) {
  describe.skipIf(skip)(`a vault on ${name}`, () => {
    async function setUp() {
      const storage = await create();
      return { storage, vault: await vaultOn(storage), other: await vaultOn(storage) };
    }

    it('issues a session that another process can read and add to', async () => {
      const { vault, other } = await setUp();
      const { sessionId, created } = await add(vault, undefined, ['Priya']);
      expect([sessionId, created]).toEqual([expect.stringMatching(/^cs_[0-9a-f]{32}$/), true]);
      expect(await add(other, sessionId, ['Omar', 'Priya'])).toMatchObject({
        created: false,
        result: ['PERSON_2', 'PERSON_1'],
      });
      expect(await lookUp(vault, sessionId, 'PERSON_2')).toBe('Omar');
    });

    it('keeps lone surrogates, NUL and emoji, in values and in ids', async () => {
      const { vault, other } = await setUp();
      const ids = ['\ud800', '\ud801', '\ufffd', '\0', '\ufeff🧥'];
      for (const id of ids) expect((await add(vault, id, [`${id}!`])).created).toBe(true);
      for (const id of ids) expect(await lookUp(other, id, 'PERSON_1')).toBe(`${id}!`);
    });

    it('keeps tenants apart, however the names are split', async () => {
      const { vault } = await setUp();
      await add(vault, 'b:c', ['Priya'], { tenant: 'a' });
      for (const foreign of [ref('b:c', 'z'), ref('c', 'a:b')]) {
        await expect(vault.read(foreign, { renew: true })).rejects.toEqual(failsWith('SESSION_NOT_FOUND'));
        await vault.erase(foreign);
      }
      expect((await vault.read(ref('b:c', 'a'), { renew: false })).mapping.size).toBe(1);
    });

    it('stores a record that has only fields this release does not know', async () => {
      const { vault, other } = await setUp();
      const { mapping } = await add(other, 'chat', []);
      const apply = vi.spyOn(mapping, 'apply');
      const additions = { entries: [], reserved: [], later: ['note'] };
      await vault.update(target, () => ({ additions, result: null }));
      await other.read(ref('chat'), { renew: false });
      expect(apply.mock.calls).toEqual([[additions]]);
    });

    it('creates a session from empty additions, and writes no record for them', async () => {
      const { vault, other } = await setUp();
      const empty = await add(vault, 'chat', []);
      expect(empty.created).toBe(true);
      expect(await add(other, 'chat', [])).toMatchObject({ created: false, revision: empty.revision });
    });

    it('never creates an issued id again', async () => {
      const { vault, other } = await setUp();
      const { sessionId } = await add(vault, undefined, ['Priya']);
      await other.erase(ref(sessionId));
      for (const id of [sessionId, 'cs_made-up']) {
        await expect(add(vault, id, ['Omar'])).rejects.toEqual(failsWith('SESSION_NOT_FOUND'));
      }
    });

    it('changes and creates nothing when the updater throws, and serves the next call', async () => {
      const { vault } = await setUp();
      const refuse = () => {
        throw new Error('refused');
      };
      await expect(vault.update(target, refuse)).rejects.toThrow('refused');
      const [created, refused, last] = await Promise.allSettled([
        add(vault, 'chat', ['Priya']),
        vault.update({ ...target, ttlSeconds: 60 }, refuse),
        vault.read(ref('chat'), { renew: false }),
      ]);
      expect([created.value.created, refused.status, minutesLeft(last.value)]).toEqual([true, 'rejected', 60]);
    });

    it('remembers a lifetime until another is given', async () => {
      const { vault, other } = await setUp();
      expect(minutesLeft(await add(vault, 'chat', ['Priya']))).toBe(60);
      expect(minutesLeft(await add(vault, 'chat', [], { ttlSeconds: 600 }))).toBe(10);
      expect(minutesLeft(await add(other, 'chat', ['Omar']))).toBe(10);
      expect(minutesLeft(await add(other, 'chat', [], { ttlSeconds: Number.POSITIVE_INFINITY }))).toBeNull();
      expect(minutesLeft(await vault.read(ref('chat'), { renew: true }))).toBeNull();
      expect(minutesLeft(await add(vault, 'chat', [], { ttlSeconds: 120 }))).toBe(2);
    });

    it('renews a session on an update that adds nothing, and on a read', async () => {
      const { vault, other } = await setUp();
      const expiry = async () => +(await other.read(ref('chat'), { renew: false })).expiresAt;
      await add(vault, 'chat', ['Priya']);
      for (const use of [() => add(vault, 'chat', ['Priya']), () => vault.read(ref('chat'), { renew: true })]) {
        const before = await expiry();
        await sleep(300);
        await use();
        expect(await expiry()).toBeGreaterThan(before + 100);
      }
    });

    it.each([0, -1, Number.NaN, 1e300])('refuses a lifetime of %d seconds', async (ttlSeconds) => {
      const { vault } = await setUp();
      await expect(add(vault, 'chat', [], { ttlSeconds })).rejects.toEqual(failsWith('INVALID_REQUEST'));
    });

    it('counts on after expiry, erasure and an empty successor', async () => {
      const { vault, other } = await setUp();
      await add(vault, 'chat', ['Priya', 'Omar'], { ttlSeconds: 0.01 });
      await sleep(30);
      await expect(lookUp(vault, 'chat', 'PERSON_1')).rejects.toEqual(failsWith('SESSION_NOT_FOUND'));
      expect(await add(vault, 'chat', ['Lena'])).toMatchObject({ created: true, result: ['PERSON_3'] });
      await other.erase(ref('chat'));
      await add(other, 'chat', []);
      await other.erase(ref('chat'));
      await add(other, 'chat', []);
      expect((await add(vault, 'chat', ['Lena'])).result).toEqual(['PERSON_4']);
      expect(await lookUp(vault, 'chat', 'PERSON_3')).toBeUndefined();
    });

    it('counts on from a session that came and went while it was being created', async () => {
      const { vault, other } = await setUp();
      const write = vault.store.write.bind(vault.store);
      vi.spyOn(vault.store, 'write').mockImplementationOnce(async (...args) => {
        await add(other, 'chat', ['Priya']);
        await other.erase(ref('chat'));
        return write(...args);
      });
      expect((await add(vault, 'chat', ['Omar'])).result).toEqual(['PERSON_2']);
    });

    it('drops a cached session that another process erased and made anew', async () => {
      const { vault, other } = await setUp();
      await add(vault, 'chat', ['Priya']);
      await other.erase(ref('chat'));
      await add(other, 'chat', ['Omar']);
      expect(await lookUp(vault, 'chat', 'PERSON_1')).toBeUndefined();
      expect(await lookUp(vault, 'chat', 'PERSON_2')).toBe('Omar');
    });

    it('honours earlier revisions, and none from an earlier session of the name', async () => {
      const { vault, other } = await setUp();
      const fill = async () => [await add(vault, 'chat', []), await add(vault, 'chat', ['Priya'])];
      const old = (await fill()).map(({ revision }) => revision);
      await add(vault, 'chat', ['Omar']);
      for (const revision of old) expect(await lookUp(other, 'chat', 'PERSON_1', { revision })).toBe('Priya');
      await vault.erase(ref('chat'));
      await fill();
      for (const revision of [...old, '', 'x', '9.undefined', 'NaN.undefined']) {
        await expect(lookUp(other, 'chat', 'PERSON_1', { revision })).rejects.toEqual(failsWith('REVISION_NOT_FOUND'));
      }
    });

    it('gives 200 racing updates one number per value and one value per number', async () => {
      const { vault, other } = await setUp();
      const values = [...names(150), ...names(51).slice(1).reverse()];
      const updates = await Promise.all(values.map((value, i) => add(i % 2 ? vault : other, 'chat', [value])));
      const { mapping } = await vault.read(ref('chat'), { renew: false });
      expect(updates.map(({ result }) => mapping.entryNamed(result[0]).value)).toEqual(values);
      expect([mapping.size, mapping.highestNumber]).toEqual([150, 150]);
      expect(updates.filter(({ created }) => created)).toHaveLength(1);
    });

    it('lets a slower writer in while another keeps the session busy', async () => {
      const { vault, other } = await setUp();
      await add(other, 'chat', []);
      const write = other.store.write.bind(other.store);
      vi.spyOn(other.store, 'write').mockImplementation((...args) => sleep(0).then(() => write(...args)));
      const values = names(2000);
      // Several callers, so that the session's queue is never empty.
      const busy = names(10).map(async () => {
        while (values.length > 0) await add(vault, 'chat', [values.pop()]);
      });
      const { result } = await add(other, 'chat', ['Priya']);
      values.length = 0;
      await Promise.all(busy);
      expect(result).not.toEqual(['PERSON_2001']);
    });

    it('holds 100,000 values, refuses one more, and is not stuck on a full session that is gone', async () => {
      const { vault, other } = await setUp();
      await add(vault, 'chat', names(99_999));
      await expect(add(vault, 'chat', ['Priya', 'Omar'])).rejects.toEqual(failsWith('SESSION_FULL'));
      expect((await add(other, 'chat', ['Omar'])).result).toEqual(['PERSON_100000']);
      expect((await add(vault, 'chat', ['Omar'])).result).toEqual(['PERSON_100000']);
      await other.erase(ref('chat'));
      expect((await add(vault, 'chat', ['Priya'])).created).toBe(true);
    });

    it('opens a session of several pages', async () => {
      // Written in memory and copied, because 2,100 durable writes in a row take seconds.
      const source = await vaultOn(await STORAGES[0].create());
      const spy = vi.spyOn(source.store, 'write');
      for (const value of names(2100)) await add(source, 'chat', [value]);
      const [[key, first], writes] = [spy.mock.calls[0], spy.mock.calls.map(([, write]) => write)];

      const storage = await create();
      const store = await storage.connect();
      await store.claimIndexKey(await source.store.readIndexKey());
      await store.write(key, { ...first, head: writes.at(-1).head });
      await storage.setRecords(
        key,
        writes.map(({ record }) => record),
      );
      expect(await lookUp(await vaultOn(storage), 'chat', 'PERSON_2100')).toBe('name 2099');
    });

    it('makes one store call, which reads no record, for a new issued session or a cached one', async () => {
      const { vault } = await setUp();
      const [read, write] = [vi.spyOn(vault.store, 'read'), vi.spyOn(vault.store, 'write')];
      const { sessionId } = await add(vault, undefined, names(1000));
      const updater = vi.fn(adding(['Priya']));
      await vault.update({ ...target, sessionId }, updater);
      expect([read, write, updater].map((spy) => spy.mock.calls.length)).toEqual([0, 2, 1]);
      await lookUp(vault, sessionId, 'PERSON_1');
      expect(read.mock.settledResults.map(({ value }) => value.page.records)).toEqual([[]]);
    });

    it('opens with any listed master key, seals with the first, and names the one it lacks', async () => {
      const { storage, vault } = await setUp();
      await add(vault, 'old', ['Priya']);
      const rotated = await vaultOn(storage, `${masterKey('k2', 2)},${masterKey('k1', 1)}`);
      expect(await lookUp(rotated, 'old', 'PERSON_1')).toBe('Priya');
      await add(rotated, 'new', ['Omar']);
      const error = await add(vault, 'new', ['Lena']).catch((thrown) => thrown);
      expect([error.code, error.message]).toEqual(['WRONG_MASTER_KEY', expect.stringContaining('"k2"')]);
    });

    it('finishes the calls in flight when closed, and refuses later ones', async () => {
      const { vault, other } = await setUp();
      const calls = Promise.all(names(5).map((value) => add(vault, 'chat', [value])));
      await Promise.all([vault.close(), calls]);
      expect(await lookUp(other, 'chat', 'PERSON_5')).toBe('name 4');
      await expect(add(vault, 'chat', [])).rejects.toEqual(failsWith('VAULT_UNAVAILABLE'));
      await expect(vault.check()).rejects.toEqual(failsWith('VAULT_UNAVAILABLE'));
    });
  });
}
