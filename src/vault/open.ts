import { mkdir } from 'node:fs/promises';
import { CloakroomError } from '../support/errors.js';
import libraries from '../support/libraries.cjs';
import { masterKeysIn, syncFolder, vaultFileIn } from './data-dir.js';
import { codeOf, hasCode, invalidSetting, settingName } from './errors.js';
import { generateMasterKey, MasterKeys } from './master-keys.js';
import type { VaultSettings } from './options.js';
import { createMemoryStore } from './stores/memory.js';
import { Vault } from './vault.js';

export interface VaultOptions extends VaultSettings {
  /** Told of trouble that fails no particular call, such as a lost connection. Never given a value or a secret. */
  onWarning?: (message: string) => void;
}

type Warn = (message: string) => void;

/**
 * Opens the vault in Redis if there is a `redisUrl`, else in `dataDir`, else in memory. Throws INVALID_SETTINGS or
 * WRONG_MASTER_KEY. A Redis that is down does not stop the start: the vault becomes ready when Redis does.
 */
export async function openVault(options: VaultOptions): Promise<Vault> {
  const { dataDir, redisUrl, onWarning: warn = () => {} } = options;
  const masterKeys = options.masterKeys === undefined ? undefined : new MasterKeys(options.masterKeys);

  // Most likely the URL was forgotten, and each replica would quietly keep a vault of its own.
  const stray = (['redisReplicas', 'redisTlsCa', 'redisTlsCert', 'redisTlsKey'] as const).find((name) => options[name]);
  if (stray && redisUrl === undefined) throw invalidSetting(stray, `needs ${settingName('redisUrl')}`);

  let vault: Vault;
  if (redisUrl !== undefined) vault = await inRedis(redisUrl, options, masterKeys, warn);
  else if (dataDir !== undefined) vault = await inFolder(dataDir, masterKeys, warn);
  else vault = new Vault(createMemoryStore(warn), masterKeys ?? new MasterKeys(generateMasterKey()), warn);

  try {
    await vault.checkKeys();
  } catch (error) {
    if (redisUrl !== undefined && hasCode(error, 'VAULT_UNAVAILABLE')) return vault;
    await vault.close();
    throw error;
  }
  return vault;
}

async function inRedis(
  url: string,
  settings: VaultSettings,
  masterKeys: MasterKeys | undefined,
  warn: Warn,
): Promise<Vault> {
  if (!masterKeys) {
    const message = `${settingName('redisUrl')} needs ${settingName('masterKeys')}, the same in every process`;
    throw new CloakroomError('INVALID_SETTINGS', `${message}. Make one with: echo "k1:$(openssl rand -base64 32)"`);
  }
  const { openRedisStore } = await import('./stores/redis.js');
  return new Vault(await openRedisStore(url, warn, settings), masterKeys, warn);
}

async function inFolder(dataDir: string, given: MasterKeys | undefined, warn: Warn): Promise<Vault> {
  try {
    libraries.lmdb();
  } catch (error) {
    throw invalidSetting('dataDir', `needs the package lmdb, which does not load (${codeOf(error)}). Install it`);
  }
  const { openLmdbStore } = await import('./stores/lmdb.js');
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    const masterKeys = given ?? (await masterKeysIn(dataDir));
    const store = await openLmdbStore(vaultFileIn(dataDir), warn);
    await syncFolder(dataDir);
    return new Vault(store, masterKeys, warn);
  } catch (error) {
    if (error instanceof CloakroomError) throw error;
    throw invalidSetting('dataDir', `the folder cannot be used (${codeOf(error)})`);
  }
}
