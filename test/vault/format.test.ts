import { readFileSync } from 'node:fs';
import forge from 'node-forge';
import { describe, expect, it } from 'vitest';
import { MasterKeys } from '../../src/vault/master-keys.js';
import { Vault } from '../../src/vault/vault.js';
import { add } from './masking.js';
import { closedAfterTest, ref, STORAGES } from './support.js';

// Written once by format version 1. If these stop opening, so do users' vaults: never regenerate them.
const vector = JSON.parse(readFileSync(new URL('../fixtures/vault/format-1.json', import.meta.url), 'utf8'));
const { stored, tenant, sessionId } = vector;
const bytes = (hex) => Buffer.from(hex, 'hex');

for (const { name, skip, create } of STORAGES) {
  describe.skipIf(skip)(`the version 1 vectors on ${name}`, () => {
    it('open, and leave their floor to a successor', async () => {
      const storage = await create();
      const store = await storage.connect();
      await store.claimIndexKey(bytes(stored.indexKey));
      await store.write(vector.storeKey, {
        expected: { floor: undefined },
        ttlMs: vector.head.ttlMs,
        wrappedKey: bytes(stored.key),
        head: bytes(stored.head),
        floor: bytes(stored.floor),
        record: bytes(stored.records[0]),
      });
      await storage.setRecords(vector.storeKey, stored.records.map(bytes));
      const vault = closedAfterTest(new Vault(store, new MasterKeys(vector.masterKeys)));

      const { mapping, revision } = await vault.read(ref(sessionId, tenant), { renew: false });
      const entries = vector.records.flatMap((record) => record.entries);
      expect(entries.map(({ type, number }) => mapping.entryNamed(`${type}_${number}`))).toEqual(entries);
      expect([mapping.isReserved('UTF_8'), revision]).toEqual([true, vector.revision]);
      await vault.erase(ref(sessionId, tenant));
      expect((await add(vault, sessionId, ['Lena'], { tenant })).result).toEqual(['PERSON_3']);
    });
  });
}

// docs/vault-format.md, followed with node-forge and none of Cloakroom's code. Forge takes bytes as latin1 strings.
describe('a second implementation', () => {
  const { hexToBytes, encodeUtf8, decodeUtf8, encode64, decode64 } = forge.util;
  const context = (...parts) => encodeUtf8(JSON.stringify(['cloakroom', 1, ...parts]));
  const base64url = (raw) => encode64(raw).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

  function derive(key, ...parts) {
    const hmac = forge.hmac.create();
    hmac.start('sha256', key);
    hmac.update(context(...parts));
    return hmac.digest().getBytes();
  }

  function unseal(key, box, ...parts) {
    expect(box[0]).toBe('\x01');
    const decipher = forge.cipher.createDecipher('AES-GCM', key);
    decipher.start({ iv: box.slice(1, 13), additionalData: context(...parts), tag: box.slice(-16) });
    decipher.update(forge.util.createBuffer(box.slice(13, -16)));
    expect(decipher.finish()).toBe(true);
    return decipher.output.getBytes();
  }

  function unwrap(owner, wrapped) {
    const [id, master] = vector.masterKeys.split(':');
    expect(wrapped.slice(0, 2 + id.length)).toBe(`\x01${String.fromCharCode(id.length)}${id}`);
    return unseal(derive(decode64(master), 'wrapping-key', owner), wrapped.slice(2 + id.length), 'key', owner, id);
  }

  it('finds and opens the session from the master key alone', () => {
    const indexKey = unwrap('index', hexToBytes(stored.indexKey));
    const prefix = base64url(derive(indexKey, 'tenant', tenant).slice(0, 12));
    const storeKey = `${prefix}:${base64url(derive(indexKey, 'session', tenant, sessionId).slice(0, 18))}`;
    expect(storeKey).toBe(vector.storeKey);

    const dataKey = unwrap(storeKey, hexToBytes(stored.key));
    const head = JSON.parse(unseal(dataKey, hexToBytes(stored.head), 'head', storeKey));
    expect(head).toEqual(vector.head);

    let tag = head.origin;
    const records = stored.records.map(hexToBytes).map((box, index) => {
      const json = unseal(dataKey, box, 'record', storeKey, index + 1, tag);
      tag = base64url(box.slice(-16));
      return JSON.parse(decodeUtf8(json));
    });
    expect(records).toEqual(vector.records);
    expect([tag, `${head.count}.${tag}`]).toEqual([head.tag, vector.revision]);
    expect(unseal(derive(indexKey, 'floor-key', storeKey), hexToBytes(stored.floor), 'floor', storeKey)).toBe('2');
  });
});
