import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { lmdbTables } from '../../src/vault/stores/lmdb.js';
import { LocalStore } from '../../src/vault/stores/local.js';
import { closedAfterTest, failsWith, MASTER_KEYS, masterKey, STORAGES, tempDir, vaultOn } from './support.js';

const put = (vault, name, text, tenant = 'acme') => vault.updateBinding(tenant, name, 3600, () => text);

for (const { name, skip, create } of STORAGES) {
  describe.skipIf(skip)(`bindings on ${name}`, () => {
    async function setUp() {
      const storage = await create();
      return { storage, vault: await vaultOn(storage), other: await vaultOn(storage) };
    }

    it('are shared by processes, and kept apart by tenant and name', async () => {
      const { vault, other } = await setUp();
      await Promise.all([put(vault, 'a', 'één'), put(vault, 'b', ''), put(vault, 'a', 'theirs', 'globex')]);
      const read = ['a', 'b', 'c'].map((each) => other.readBinding('acme', each));
      expect(await Promise.all(read)).toEqual(['één', '', undefined]);
      expect(await other.readBinding('globex', 'a')).toBe('theirs');
    });

    it('lose none of many racing changes', async () => {
      const { vault, other } = await setUp();
      const count = (each) => each.updateBinding('acme', 'n', Infinity, (text = '0') => `${Number(text) + 1}`);
      await Promise.all(Array.from({ length: 40 }, (_, index) => count(index % 2 ? vault : other)));
      expect(await vault.readBinding('acme', 'n')).toBe('40');
    });

    it('leave the last word to the run of a change that saw the stored text', async () => {
      const { vault } = await setUp();
      const refuse = () => {
        throw new RangeError('missing');
      };
      await expect(vault.updateBinding('acme', 'a', 60, refuse)).rejects.toThrow('missing');
      await put(vault, 'a', '1');
      await vault.updateBinding('acme', 'a', 60, (text) => text && `${text}2`);
      await vault.updateBinding('acme', 'a', 60, (text) => (text ? `${text}3` : refuse()));
      await vault.updateBinding('acme', 'a', 60, (text) => (text ? undefined : 'new'));
      expect(await vault.readBinding('acme', 'a')).toBe('123');
    });

    it('outlast a key rotation and the erasure of their tenant', async () => {
      const { storage, vault } = await setUp();
      await put(vault, 'a', 'kept');
      await vault.eraseTenant('acme');
      await (await vaultOn(storage, `${masterKey('k2', 2)},${MASTER_KEYS}`)).rewrap(() => {});
      expect(await (await vaultOn(storage, masterKey('k2', 2))).readBinding('acme', 'a')).toBe('kept');
    });

    it('are corrupt once they are altered, emptied or moved', async () => {
      const { vault } = await setUp();
      const writes = vi.spyOn(vault.store, 'replaceBinding');
      await put(vault, 'a', 'first');
      await put(vault, 'b', 'second');
      const [[key, , box], [, , moved]] = writes.mock.calls;
      for (const damaged of [Buffer.from(box.map((byte, at) => (at === 14 ? ~byte : byte))), moved, Buffer.alloc(0)]) {
        await vault.store.replaceBinding(key, await vault.store.readBinding(key), damaged, 0);
        await expect(vault.readBinding('acme', 'a')).rejects.toEqual(failsWith('VAULT_CORRUPT'));
        await expect(put(vault, 'a', 'again')).rejects.toEqual(failsWith('VAULT_CORRUPT'));
      }
    });

    it('are written before the vault closes, and refused afterwards', async () => {
      const { vault, other } = await setUp();
      await Promise.all([put(vault, 'a', 'last'), vault.close()]);
      expect(await other.readBinding('acme', 'a')).toBe('last');
      await expect(vault.readBinding('acme', 'a')).rejects.toEqual(failsWith('VAULT_UNAVAILABLE'));
    });
  });
}

it('sweeps expired bindings out of LMDB', async () => {
  const tables = lmdbTables(join(tempDir(), 'vault.mdb'));
  const store = closedAfterTest(new LocalStore(tables, () => {}));
  await store.replaceBinding('brief', undefined, Buffer.from('1'), 1000);
  await store.replaceBinding('lasting', undefined, Buffer.from('2'), 0);
  vi.setSystemTime(Date.now() + 2000);
  onTestFinished(() => void vi.useRealTimers());
  await store.sweep();
  expect(await tables.reading(() => [...tables.bindings.keys('')])).toEqual([['lasting']]);
});
