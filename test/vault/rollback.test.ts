import { describe, expect, it, vi } from 'vitest';
import { unavailable } from '../../src/vault/errors.js';
import { hasRedis } from '../support/redis-server.js';
import { add, lookUp } from './masking.js';
import { failsWith, MASTER_KEYS, open, redisForTest, ref, STORAGES, vaultOn } from './support.js';

const email = (mapping) => {
  const number = mapping.lastNumberOf('EMAIL') + 1;
  return {
    additions: { entries: [{ type: 'EMAIL', number, value: `${number}@example.com` }], reserved: [] },
    result: number,
  };
};

for (const { name, skip, create } of STORAGES) {
  describe.skipIf(skip)(`a session on ${name} that goes back to its first record`, () => {
    async function setUp(lostPlan?) {
      const storage = await create();
      const [witness, stranger] = [await vaultOn(storage), await vaultOn(storage)];
      const write = vi.spyOn(witness.store, 'write');
      await add(witness, 'chat', ['Priya']);
      const [key, { record, head, floor }] = write.mock.calls[0];
      const lost = await (lostPlan
        ? witness.update({ ...ref('chat'), defaultTtlSeconds: 60 }, lostPlan)
        : add(witness, 'chat', ['Omar', 'Lena']));
      await storage.setRecords(key, [record]);
      await storage.set(key, 'head', head);
      await storage.set(key, 'floor', floor);
      return { witness, stranger, write, lost };
    }

    it('gets no lost number again from the process that saw them', async () => {
      const { witness, lost } = await setUp();
      expect((await add(witness, 'chat', ['Noor', 'Priya'])).result).toEqual(['PERSON_4', 'PERSON_1']);
      expect(await lookUp(witness, 'chat', 'PERSON_2')).toBeUndefined();
      const { revision } = lost;
      await expect(lookUp(witness, 'chat', 'PERSON_2', { revision })).rejects.toEqual(failsWith('REVISION_NOT_FOUND'));
    });

    it('gets none from any process once that one has read it, even after an erasure', async () => {
      const { witness, stranger } = await setUp();
      await lookUp(witness, 'chat', 'PERSON_1');
      await stranger.erase(ref('chat'));
      expect((await add(stranger, 'chat', ['Noor'])).result).toEqual(['PERSON_4']);
    });

    it('skips a lost number that is no higher than those of another type', async () => {
      const { witness, stranger, lost } = await setUp(email);
      await lookUp(witness, 'chat', 'PERSON_1');
      const next = await stranger.update({ ...ref('chat'), defaultTtlSeconds: 60 }, email);
      expect([lost.result, next.result]).toEqual([1, 2]);
    });

    it.each([[[]], [['Bo']]])('skips them in a successor that another process began with %j', async (values) => {
      const { witness, stranger } = await setUp();
      await stranger.erase(ref('chat'));
      if (values.length > 0) await add(stranger, 'chat', values);
      expect((await add(witness, 'chat', ['Noor'])).result).toEqual(['PERSON_4']);
    });

    it('skips them though the first attempt to say so fails', async () => {
      const { witness, write } = await setUp();
      write.mockRejectedValueOnce(unavailable('a test says so'));
      await expect(lookUp(witness, 'chat', 'PERSON_1')).rejects.toEqual(failsWith('VAULT_UNAVAILABLE'));
      expect((await add(witness, 'chat', ['Noor'])).result).toEqual(['PERSON_4']);
    });
  });
}

it.skipIf(!hasRedis)(
  'leaves a floor for a session that Redis lost whole, and warns of that but not of an erasure',
  async () => {
    const { server, client } = await redisForTest({ appendOnly: true });
    const warnings = [];
    const start = () =>
      open({ redisUrl: server.url, masterKeys: MASTER_KEYS, onWarning: (text) => warnings.push(text) });
    const [witness, stranger] = [await start(), await start()];
    await add(witness, 'chat', ['Priya']);
    await stranger.erase(ref('chat'));
    await add(witness, 'chat', ['Omar']);
    expect(warnings).toEqual([]);

    await client.del(await client.keys('*{*'));
    await expect(lookUp(witness, 'chat', 'PERSON_2')).rejects.toEqual(failsWith('SESSION_NOT_FOUND'));
    expect((await add(stranger, 'chat', ['Noor'])).result).toEqual(['PERSON_3']);
    expect(warnings).toEqual([expect.stringContaining('has lost records')]);
  },
);
