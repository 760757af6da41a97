import { hasCode } from './errors.js';
import { INDEX_OWNER } from './index-key.js';
import { type MasterKeys, masterKeyIdOf } from './master-keys.js';
import type { Store } from './stores/store.js';

/** No master key can have this id. */
const DAMAGED = '(damaged)';
const EMPTY = Buffer.alloc(0);

/** Wrapped keys: one for each session, and the index key. */
export interface RewrapCounts {
  rewrapped: number;
  /** Already under the first master key. */
  current: number;
  /** Damaged, or under a master key that is not listed. They are left as they are. */
  failed: number;
}

/** Access to one wrapped key in the store. */
interface StoredKey {
  owner: string;
  /** Nothing if the session is gone. */
  read(): Promise<Buffer | undefined>;
  replace(seen: Buffer, next: Buffer): Promise<boolean>;
}

async function* storedKeysOf(store: Store): AsyncIterable<StoredKey[]> {
  yield [{ owner: INDEX_OWNER, read: () => store.readIndexKey(), replace: store.replaceIndexKey.bind(store) }];
  for await (const keys of store.list('')) {
    yield keys.map((key) => ({
      owner: key,
      read: () =>
        store.readKey(key).catch((error) => (hasCode(error, 'VAULT_CORRUPT') ? EMPTY : Promise.reject(error))),
      replace: (seen, next) => store.replaceKey(key, seen, next),
    }));
  }
}

function tryUnwrap(masterKeys: MasterKeys, owner: string, wrapped: Buffer): Buffer | undefined {
  try {
    return masterKeys.unwrap(owner, wrapped);
  } catch (error) {
    if (hasCode(error, 'WRONG_MASTER_KEY')) return undefined;
    throw error;
  }
}

async function rewrapOne(stored: StoredKey, masterKeys: MasterKeys): Promise<keyof RewrapCounts | undefined> {
  for (let wrapped = await stored.read(); wrapped; wrapped = await stored.read()) {
    const key = tryUnwrap(masterKeys, stored.owner, wrapped);
    if (!key) return 'failed';
    if (masterKeyIdOf(wrapped) === masterKeys.firstId) return 'current';
    if (await stored.replace(wrapped, masterKeys.wrap(stored.owner, key))) return 'rewrapped';
  }
  return undefined;
}

export async function rewrapAll(
  store: Store,
  masterKeys: MasterKeys,
  onProgress: (done: number) => void,
): Promise<RewrapCounts> {
  const counts = { rewrapped: 0, current: 0, failed: 0 };
  for await (const batch of storedKeysOf(store)) {
    for (const outcome of await Promise.all(batch.map((stored) => rewrapOne(stored, masterKeys)))) {
      if (outcome) counts[outcome]++;
    }
    onProgress(counts.rewrapped + counts.current + counts.failed);
  }
  return counts;
}

export async function countWrappedKeys(store: Store): Promise<Record<string, number>> {
  const counts = new Map<string, number>();
  for await (const batch of storedKeysOf(store)) {
    for (const wrapped of await Promise.all(batch.map((stored) => stored.read()))) {
      if (!wrapped) continue;
      const id = masterKeyIdOf(wrapped) ?? DAMAGED;
      counts.set(id, (counts.get(id) ?? 0) + 1);
    }
  }
  return Object.fromEntries(counts);
}
