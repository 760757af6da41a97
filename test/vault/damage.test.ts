import { describe, expect, it, vi } from 'vitest';
import { add, lookUp } from './masking.js';
import { failsWith, ref, STORAGES, vaultOn } from './support.js';

function flipped(bytes, at) {
  const copy = Buffer.from(bytes);
  copy[at] ^= 1;
  return copy;
}

const keep =
  (...positions) =>
  ({ storage, key, records }) =>
    storage.setRecords(
      key,
      positions.map((position) => records[position - 1]),
    );
const flip =
  (part, at) =>
  async ({ storage, key }) =>
    storage.set(key, part, flipped(await storage.get(key, part), at));
const borrow =
  (...parts) =>
  async ({ storage, key, neighbour }) => {
    for (const part of parts) await storage.set(key, part, await storage.get(neighbour, part));
  };

// The last column: whether a process that has the session cached, and so reads no old record, notices too.
const DAMAGE = [
  ['the last record is removed', keep(1, 2), true],
  ['a middle record is removed', keep(1, 3), true],
  ['every record is removed', keep(), true],
  ['a record is repeated', keep(1, 2, 3, 3), true],
  ['the last two records are swapped', keep(1, 3, 2), true],
  ['two earlier records are swapped', keep(2, 1, 3), false],
  ['a record is altered', flip(2, 20), false],
  ["a record's version is altered", flip(1, 0), false],
  ['a record is emptied', ({ storage, key }) => storage.set(key, 3, Buffer.alloc(0)), true],
  ['a record comes from another session', borrow(3), true],
  ['the head is altered', flip('head', 20), true],
  ['the head is emptied', ({ storage, key }) => storage.set(key, 'head', Buffer.alloc(0)), true],
  ['an earlier head is put back', ({ storage, key, heads }) => storage.set(key, 'head', heads[1]), true],
  ['the wrapped key is altered', flip('key', 20), false],
  ['the lifetime is altered', ({ storage, key }) => storage.setTtl(key, 1), true],
  ["another tenant's whole session is copied over it", borrow('key', 'head', 1, 2, 3), true],
];

for (const { name, skip, create } of STORAGES) {
  describe.skipIf(skip)(`a damaged session on ${name}`, () => {
    async function setUp() {
      const storage = await create();
      const writer = await vaultOn(storage);
      const write = vi.spyOn(writer.store, 'write');
      const revisions = [];
      for (const value of ['Priya', 'Omar', 'Lena']) revisions.push((await add(writer, 'chat', [value])).revision);
      for (const value of ['Ana', 'Bo', 'Cy']) await add(writer, 'chat', [value], { tenant: 'rival' });
      const writes = write.mock.calls.slice(0, 3).map(([, each]) => each);
      return {
        storage,
        writer,
        revisions,
        fresh: await vaultOn(storage),
        key: write.mock.calls[0][0],
        neighbour: write.mock.calls[3][0],
        records: writes.map(({ record }) => record),
        heads: writes.map(({ head }) => head),
      };
    }

    it.each(DAMAGE)('is refused, and can be erased, when %s', async (_, damage, cacheNotices) => {
      const scene = await setUp();
      const { fresh, writer } = scene;
      await damage(scene);

      await expect(fresh.read(ref('chat'), { renew: true })).rejects.toEqual(failsWith('VAULT_CORRUPT'));
      await expect(add(fresh, 'chat', ['Noor'])).rejects.toEqual(failsWith('VAULT_CORRUPT'));
      const fromCache = await lookUp(writer, 'chat', 'PERSON_2').catch(({ code }) => code);
      expect(fromCache).toBe(cacheNotices ? 'VAULT_CORRUPT' : 'Omar');

      await fresh.erase(ref('chat'));
      expect(await add(writer, 'chat', ['Noor'])).toMatchObject({ created: true, result: ['PERSON_4'] });
    });

    it('takes no append from a cached writer once it is cut short', async () => {
      const scene = await setUp();
      await keep(1, 2)(scene);
      await expect(add(scene.writer, 'chat', ['Noor'])).rejects.toEqual(failsWith('VAULT_CORRUPT'));
    });

    it('does not count from 1 again when the floor is altered', async () => {
      const scene = await setUp();
      await scene.writer.erase(ref('chat'));
      await flip('floor', 13)(scene);
      await expect(add(scene.fresh, 'chat', ['Noor'])).rejects.toEqual(failsWith('VAULT_CORRUPT'));
    });

    it('fails a revision that a restore lost, even after another record took its place', async () => {
      const scene = await setUp();
      const { storage, key, writer, fresh, revisions } = scene;
      await keep(1, 2)(scene);
      await storage.set(key, 'head', scene.heads[1]);
      await add(fresh, 'chat', ['Noor']);

      const lost = lookUp(writer, 'chat', 'PERSON_3', { revision: revisions[2] });
      await expect(lost).rejects.toEqual(failsWith('REVISION_NOT_FOUND'));
      expect(await lookUp(writer, 'chat', 'PERSON_2', { revision: revisions[1] })).toBe('Omar');
      expect((await add(writer, 'chat', ['Lena'])).result).toEqual(['PERSON_4']);
    });
  });
}
