import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { open as openLmdb } from 'lmdb';
import { describe, expect, it } from 'vitest';
import { openVault } from '../../src/vault/open.js';
import { add, lookUp } from './masking.js';
import { closedAfterTest, failsWith, MASTER_KEYS, masterKey, open, ref, tempDir } from './support.js';

async function filledFolder(options = {}) {
  const dataDir = join(tempDir(), 'data.d');
  const vault = await openVault({ dataDir, ...options });
  await add(vault, 'ticket-4821', ['Priya Nair']);
  await vault.close();
  return dataDir;
}

describe('openVault', () => {
  it('gives each vault in memory its own sessions', async () => {
    await add(await open({}), 'chat', ['Priya']);
    expect((await add(await open({}), 'chat', ['Omar'])).result).toEqual(['PERSON_1']);
  });

  it('reopens a data folder with the key it generated, which only its owner can read', async () => {
    const dataDir = await filledFolder();
    expect(await lookUp(await open({ dataDir }), 'ticket-4821', 'PERSON_1')).toBe('Priya Nair');
    const modes = ['.', 'master.key', 'vault.mdb'].map((file) => statSync(join(dataDir, file)).mode & 0o777);
    expect(modes).toEqual([0o700, 0o600, 0o600]);
  });

  it('writes no value, type, tenant or session id to the folder', async () => {
    const stored = readFileSync(join(await filledFolder(), 'vault.mdb'), 'latin1');
    expect(stored).toContain('expiresAt');
    expect(stored).not.toMatch(/Priya|PERSON|acme|ticket-4821/);
  });

  it('generates no key beside an existing vault, and takes the moved key as a setting', async () => {
    const dataDir = await filledFolder();
    const keyFile = join(dataDir, 'master.key');
    const masterKeys = readFileSync(keyFile, 'utf8');
    rmSync(keyFile);
    await expect(openVault({ dataDir })).rejects.toEqual(failsWith('WRONG_MASTER_KEY'));
    expect(await lookUp(await open({ dataDir, masterKeys }), 'ticket-4821', 'PERSON_1')).toBe('Priya Nair');
    expect(existsSync(keyFile)).toBe(false);
  });

  it('refuses a data folder that was sealed with another master key', async () => {
    const dataDir = await filledFolder({ masterKeys: MASTER_KEYS });
    await expect(openVault({ dataDir, masterKeys: masterKey('k1', 9) })).rejects.toEqual(failsWith('WRONG_MASTER_KEY'));
  });

  it('reports an unreadable row as corrupt, and erases it', async () => {
    const dataDir = await filledFolder();
    const vault = await open({ dataDir });
    const root = closedAfterTest(openLmdb({ path: join(dataDir, 'vault.mdb'), overlappingSync: false }));
    const rows = root.openDB('sessions', { encoding: 'string' });
    await rows.put([...rows.getKeys()][0], '{"count":');
    await expect(add(vault, 'ticket-4821', ['Omar'])).rejects.toEqual(failsWith('VAULT_CORRUPT'));
    await vault.erase(ref('ticket-4821'));
    expect((await add(vault, 'ticket-4821', ['Omar'])).result).toEqual(['PERSON_2']);
  });

  it('names the data folder setting when the path cannot be a folder', async () => {
    const dataDir = join(tempDir(), 'file');
    writeFileSync(dataDir, '');
    await expect(openVault({ dataDir })).rejects.toThrow('CLOAKROOM_DATA_DIR');
  });

  const secret = Buffer.alloc(32, 'hunter2').toString('base64');
  const withUrl = (redisUrl) => ({ redisUrl, masterKeys: MASTER_KEYS });

  it.each([
    ['no key', { masterKeys: '' }, 'MASTER_KEYS'],
    ['a key without an id', { masterKeys: secret }, 'MASTER_KEYS'],
    ['a key before its id', { masterKeys: `${secret}:k1` }, 'MASTER_KEYS'],
    ['a short key', { masterKeys: 'k1:hunter2' }, 'MASTER_KEYS'],
    ['a repeated id', { masterKeys: `k1:${secret},k1:${secret}` }, 'MASTER_KEYS'],
    ['Redis without keys', { redisUrl: 'redis://:hunter2@127.0.0.1:1' }, 'MASTER_KEYS'],
    ['an empty URL', withUrl(''), 'REDIS_URL'],
    ['another scheme', withUrl('http://:hunter2@127.0.0.1:1'), 'REDIS_URL'],
    ['a database that is no number', withUrl('redis://127.0.0.1:1/hunter2'), 'REDIS_URL'],
    ['a broken escape', withUrl('redis://:hunter2%@127.0.0.1:1'), 'REDIS_URL'],
    ['several hosts for one node', withUrl('redis://:hunter2@127.0.0.1:1,127.0.0.1:2'), 'REDIS_URL'],
    ['an empty host', withUrl('redis+cluster://:hunter2@127.0.0.1:1,'), 'REDIS_URL'],
    ['a port that is no number', withUrl('redis+cluster://127.0.0.1:hunter2'), 'REDIS_URL'],
    ['a database in a Cluster', withUrl('redis+cluster://:hunter2@127.0.0.1:1/2'), 'REDIS_URL'],
    ["Sentinel without the primary's name", withUrl('redis+sentinel://:hunter2@127.0.0.1:1'), 'REDIS_URL'],
    ["a Sentinel's password for a node", withUrl('redis://127.0.0.1:1?sentinelPassword=hunter2'), 'REDIS_URL'],
    ['a certificate without TLS', { ...withUrl('redis://127.0.0.1:1'), redisTlsCa: 'hunter2' }, 'REDIS_URL'],
    ['a path for a certificate', { ...withUrl('rediss://127.0.0.1:1'), redisTlsCa: '/hunter2.pem' }, 'REDIS_TLS_CA'],
    ['a key without a certificate', { ...withUrl('rediss://127.0.0.1:1'), redisTlsKey: 'hunter2' }, 'REDIS_TLS_CERT'],
    ['replicas without Redis', { redisReplicas: 1 }, 'REDIS_REPLICAS'],
    ['a driver option', withUrl('redis://:hunter2@127.0.0.1:1?enableOfflineQueue=1'), 'REDIS_URL'],
  ])('refuses %s, naming the setting and no secret', async (_, options, setting) => {
    const { code, message } = await openVault(options).catch((error) => error);
    expect([code, message]).toEqual(['INVALID_SETTINGS', expect.stringContaining(`CLOAKROOM_${setting}`)]);
    expect(message).not.toContain('hunter2');
    expect(message).not.toContain(secret.slice(0, 8));
  });
});
