import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { LIST_BATCH } from '../../src/vault/stores/store.js';
import { add, lookUp, names } from './masking.js';
import { everyStorage, failsWith, masterKey, ref, vaultOn } from './support.js';

const [OLD, NEW] = [masterKey('k1', 1), masterKey('k2', 2)];
const [ADDED, PROMOTED] = [`${OLD},${NEW}`, `${NEW},${OLD}`];
const HOUR_MS = 3600_000;
const quietly = () => {};
const fill = (vault, ids, options?) => Promise.all(ids.map((id) => add(vault, id, [`owner of ${id}`], options)));

async function storeKeys({ store }) {
  const keys = [];
  for await (const batch of store.list('')) keys.push(...batch);
  return keys;
}

for (const { name, skip, create } of everyStorage()) {
  async function setUp(...steps: string[]) {
    const storage = await create();
    const vaults = [];
    for (const masterKeys of steps) vaults.push(await vaultOn(storage, masterKeys));
    return { storage, vaults };
  }

  describe.skipIf(skip)(`key rotation on ${name}`, () => {
    it('serves every session at each step, beside a process one step behind', async () => {
      const { storage, vaults } = await setUp(OLD, ADDED, PROMOTED);
      const [old, added, promoted] = vaults;
      async function sideBySide(step, ...pair) {
        for (const [side, vault] of pair.entries()) {
          await add(vault, `${step} ${side}`, ['Priya']);
          expect((await add(pair[1 - side], `${step} ${side}`, ['Omar', 'Priya'])).result).toEqual([
            'PERSON_2',
            'PERSON_1',
          ]);
        }
      }
      await sideBySide('add', old, added);
      await sideBySide('promote', added, promoted);
      expect(await promoted.countByMasterKey()).toEqual({ k1: 4, k2: 1 });
      await expect(vaultOn(storage, NEW)).rejects.toEqual(failsWith('WRONG_MASTER_KEY'));

      expect(await promoted.rewrap(quietly)).toEqual({ rewrapped: 4, current: 1, failed: 0 });
      expect(await added.countByMasterKey()).toEqual({ k2: 5 });
      const retired = await vaultOn(storage, NEW);
      await sideBySide('retire', promoted, retired);
      for (const id of ['add 0', 'add 1', 'promote 0', 'promote 1'])
        expect(await lookUp(retired, id, 'PERSON_2')).toBe('Omar');
      await expect(old.check()).rejects.toEqual(failsWith('WRONG_MASTER_KEY'));
    });

    it('resumes after an interruption, beside another rewrap and live writes', async () => {
      const { storage, vaults } = await setUp(ADDED, PROMOTED, PROMOTED);
      const [added, ...promoted] = vaults;
      const ids = names(2 * LIST_BATCH + 7);
      await fill(added, ids);
      let done = 0;
      const interrupted = promoted[0].rewrap((count) => {
        done = count;
        if (count > 1) throw new Error('interrupted');
      });
      await expect(interrupted).rejects.toThrow('interrupted');
      expect(await added.countByMasterKey()).toEqual({ k1: ids.length + 1 - done, k2: done });

      const writes = Promise.all(ids.map((id) => add(added, id, ['Omar'])));
      const [first, second] = await Promise.all([...promoted.map((vault) => vault.rewrap(quietly)), writes]);
      expect(first.rewrapped + second.rewrapped).toBe(ids.length + 1 - done);
      const retired = await vaultOn(storage, NEW);
      expect(new Set(await Promise.all(ids.map((id) => lookUp(retired, id, 'PERSON_2'))))).toEqual(new Set(['Omar']));
    });

    it('changes no record, head or expiry', async () => {
      const { storage, vaults } = await setUp(OLD, PROMOTED);
      await add(vaults[0], 'chat', ['Priya']);
      const [key] = await storeKeys(vaults[0]);
      await storage.setTtl(key, 5 * HOUR_MS);
      const { page: before } = await vaults[0].store.read(key, 0, false);
      await vaults[1].rewrap(quietly);
      const { page: after } = await vaults[0].store.read(key, 0, false);
      expect(after).toMatchObject({ head: before.head, records: before.records });
      expect(Math.round((after.expiresAt - Date.now()) / HOUR_MS)).toBe(1);
    });

    it.each(['erased', 'replaced'])('leaves alone a session that is %s under it', async (fate) => {
      const { storage, vaults } = await setUp(ADDED, PROMOTED);
      const [added, promoted] = vaults;
      await add(added, 'chat', ['Priya']);
      const replaceKey = promoted.store.replaceKey.bind(promoted.store);
      vi.spyOn(promoted.store, 'replaceKey').mockImplementationOnce(async (...args) => {
        await added.erase(ref('chat'));
        if (fate === 'replaced') await add(added, 'chat', ['Omar']);
        return replaceKey(...args);
      });
      await promoted.rewrap(quietly);
      const found = await lookUp(await vaultOn(storage, NEW), 'chat', 'PERSON_2').catch(({ code }) => code);
      expect(found).toBe(fate === 'erased' ? 'SESSION_NOT_FOUND' : 'Omar');
    });

    it('counts the keys that it cannot open, and goes on', async () => {
      const { storage, vaults } = await setUp(OLD, `${masterKey('k0', 3)},${OLD}`, PROMOTED);
      await add(vaults[0], 'damaged', ['Lena']);
      await storage.set((await storeKeys(vaults[0]))[0], 'key', Buffer.from('junk'));
      await add(vaults[1], 'foreign', ['Omar']);
      await add(vaults[0], 'chat', ['Priya']);
      expect(await vaults[2].rewrap(quietly)).toEqual({ rewrapped: 2, current: 0, failed: 2 });
      expect(await vaults[2].countByMasterKey()).toEqual({ k0: 1, k2: 2, '(damaged)': 1 });
    });
  });

  describe.skipIf(skip)(`erasing a tenant on ${name}`, () => {
    it("removes all its sessions for every process, and neither their floors nor another tenant's", async () => {
      const [vault, other] = (await setUp(OLD, OLD)).vaults;
      const ids = names(LIST_BATCH + 7);
      await fill(other, ids);
      for (const tenant of ['acme2', 'acm', 'rival']) await fill(other, ['kept'], { tenant });
      expect([await vault.eraseTenant('acme'), await vault.eraseTenant('acme')]).toEqual([ids.length, 0]);
      expect(await storeKeys(vault)).toHaveLength(3);
      await expect(lookUp(other, ids[0], 'PERSON_1')).rejects.toEqual(failsWith('SESSION_NOT_FOUND'));
      expect((await add(vault, ids[1], ['Omar'])).result).toEqual(['PERSON_2']);
    });
  });

  describe.skipIf(skip)(`a rate limit on ${name}`, () => {
    it('lets exactly the limit through racing processes, and says how long to wait', async () => {
      const { vaults } = await setUp(OLD, ADDED);
      const waits = await Promise.all(names(40).map((_, i) => vaults[i % 2].spend('support', 25, HOUR_MS)));
      expect(waits.filter((ms) => ms === 0)).toHaveLength(25);
      expect(waits.filter((ms) => ms > HOUR_MS - 60_000 && ms <= HOUR_MS)).toHaveLength(15);
      expect(await vaults[0].spend('billing', 25, HOUR_MS)).toBe(0);
    });

    it('allows a call again once that wait is over', async () => {
      const [vault] = (await setUp(OLD)).vaults;
      let waitMs = 0;
      while (waitMs === 0) waitMs = await vault.spend('support', 1, 100);
      await sleep(waitMs + 5);
      expect(await vault.spend('support', 1, 100)).toBe(0);
    });
  });
}
