import { randomBytes } from 'node:crypto';
import { CloakroomError } from '../support/errors.js';
import { memoized } from '../support/memoized.js';
import { corrupt, settingName } from './errors.js';
import type { MasterKeys } from './master-keys.js';
import { derive, KEY_BYTES, seal, unseal } from './seal.js';
import type { Store } from './stores/store.js';

export const INDEX_OWNER = 'index';
const MAX_CACHED_TENANTS = 1000;

/** The vault-wide secret that turns names into store keys, and encrypts floors, which outlive a session's key. */
export class IndexKey {
  readonly secret: Buffer;
  /** What the store keys of all the tenant's sessions start with. */
  readonly prefixOf = memoized(
    (tenant: string) => `${derive(this.secret, ['tenant', tenant]).toString('base64url', 0, 12)}:`,
    MAX_CACHED_TENANTS,
  );

  constructor(secret: Buffer) {
    this.secret = secret;
  }

  storeKeyOf(tenant: string, sessionId: string): string {
    return this.prefixOf(tenant) + derive(this.secret, ['session', tenant, sessionId]).toString('base64url', 0, 18);
  }

  sealFloor(storeKey: string, floor: number): Buffer {
    return seal(derive(this.secret, ['floor-key', storeKey]), ['floor', storeKey], String(floor));
  }

  openFloor(storeKey: string, box: Buffer): number {
    const digits = unseal(derive(this.secret, ['floor-key', storeKey]), ['floor', storeKey], box);
    if (!digits) throw corrupt('the count left by an earlier session of this name does not open');
    return Number(digits.toString());
  }
}

/** Keeps this process on the index key that the store holds, even if the store is emptied under it. */
export class IndexKeyTracker {
  readonly #store: Store;
  readonly #masterKeys: MasterKeys;
  readonly #warn: (message: string) => void;
  #held: { key: IndexKey; wrapped: Buffer } | undefined;

  constructor(store: Store, masterKeys: MasterKeys, warn: (message: string) => void) {
    this.#store = store;
    this.#masterKeys = masterKeys;
    this.#warn = warn;
  }

  /** The key that the store held when it was last asked. */
  get last(): IndexKey | undefined {
    return this.#held?.key;
  }

  /**
   * Runs a store call with the index key, then checks that the store still has that key. If it has another one, the
   * call used the wrong store keys, and runs again.
   */
  async confirmed<T>(call: (key: IndexKey) => Promise<T>): Promise<T> {
    let key = this.last ?? (await this.fetch());
    for (;;) {
      const [result, stored] = await this.fetchAfter(call(key));
      if (stored === key) return result;
      key = stored;
    }
  }

  /** A store call's result, and the index key as read after it. A store that keeps order needs one round trip. */
  async fetchAfter<T>(call: Promise<T>): Promise<[T, IndexKey]> {
    return this.#store.keepsOrder ? Promise.all([call, this.fetch()]) : [await call, await this.fetch()];
  }

  /** The store's key, as the same object while it does not change. A store that has none is given one. */
  async fetch(): Promise<IndexKey> {
    const wrapped = (await this.#store.readIndexKey()) ?? (await this.#offer());
    if (this.#held?.wrapped.equals(wrapped)) return this.#held.key;

    const secret = this.#masterKeys.unwrap(INDEX_OWNER, wrapped);
    if (!secret) {
      const message = 'The master key is not the one that this vault was sealed with';
      throw new CloakroomError('WRONG_MASTER_KEY', `${message}: check ${settingName('masterKeys')}`);
    }
    const last = this.last;
    const key = last?.secret.equals(secret) ? last : new IndexKey(secret);
    this.#held = { key, wrapped };
    if (last && key !== last) this.#warn('The store holds a new vault: the sessions of the earlier one are gone');
    return key;
  }

  async #offer(): Promise<Buffer> {
    const last = this.last;
    const offered = this.#masterKeys.wrap(INDEX_OWNER, last?.secret ?? randomBytes(KEY_BYTES));
    const stored = await this.#store.claimIndexKey(offered);
    if (last && stored.equals(offered)) this.#warn('The store was emptied: the sessions that it held are gone');
    return stored;
  }
}
