import type { Additions, Mapping } from '../mask/mapping.js';
import { CloakroomError } from '../support/errors.js';
import { type BindingChange, Bindings } from './bindings.js';
import { hasCode, unavailable } from './errors.js';
import { IndexKeyTracker } from './index-key.js';
import { countWrappedKeys, type RewrapCounts, rewrapAll } from './key-rotation.js';
import type { MasterKeys } from './master-keys.js';
import { derive, publicRandomBytes } from './seal.js';
import { Session } from './session.js';
import { ISSUED_PREFIX, isNamed, type NoSession, nameOf, SessionLoader, type SessionRef } from './session-loader.js';
import { type Access, SessionQueue } from './session-queue.js';
import type { Store } from './stores/store.js';
import { runUpdater, toTtlMs, type Updater, type UpdateTarget } from './updater.js';

export type { SessionRef, Updater, UpdateTarget };

export interface OpenedSession {
  sessionId: string;
  /** Shared with later calls, which may add to it. Never change it. */
  mapping: Mapping;
  expiresAt: Date | null;
  revision: string;
}

export type Updated<T> = OpenedSession & { created: boolean; result: T };

const notFound = (): CloakroomError =>
  new CloakroomError('SESSION_NOT_FOUND', 'sessionId: no such session. It may have expired or been erased');

const toOpenedSession = ({ sessionId }: SessionRef, { mapping, expiresAt, revision }: Session): OpenedSession => ({
  sessionId,
  mapping,
  expiresAt,
  revision,
});

/** Sessions, sealed in a store that other processes may share. */
export class Vault {
  readonly #store: Store;
  readonly #masterKeys: MasterKeys;
  readonly #index: IndexKeyTracker;
  readonly #queue = new SessionQueue();
  readonly #loader: SessionLoader;
  readonly #bindings: Bindings;
  #closing: Promise<void> | undefined;

  constructor(store: Store, masterKeys: MasterKeys, warn: (message: string) => void = () => {}) {
    this.#store = store;
    this.#masterKeys = masterKeys;
    this.#index = new IndexKeyTracker(store, masterKeys, warn);
    this.#loader = new SessionLoader(store, masterKeys, this.#index, warn);
    this.#bindings = new Bindings(store, this.#index);
  }

  /**
   * Adds what `updater` decides, creating or renewing the session, and resolves once the store has acknowledged it.
   * If `updater` throws or the session would pass 100,000 values (SESSION_FULL), nothing is changed or created.
   * An issued id that is gone is SESSION_NOT_FOUND.
   */
  async update<T>(target: UpdateTarget, updater: Updater<T>): Promise<Updated<T>> {
    const ttlMs = target.ttlSeconds === undefined ? undefined : toTtlMs(target.ttlSeconds);
    const firstTtlMs = ttlMs ?? toTtlMs(target.defaultTtlSeconds);
    const issuing = target.sessionId === undefined;
    const sessionId = target.sessionId ?? ISSUED_PREFIX + publicRandomBytes(16).toString('hex');
    const ref = { tenant: target.tenant, sessionId };
    const keepsFloor = isNamed(ref);

    return this.#queuedForSession(ref, 'change', async (cached) => {
      let state = cached ?? (issuing ? await this.#newlyIssued(ref) : await this.#loader.load(ref, false));
      // Tries need no limit: this write fails only when another one has succeeded.
      for (let isFresh = !cached; ; isFresh = true) {
        if (!(state instanceof Session)) {
          if (!keepsFloor && !issuing) throw notFound();
          const created = await this.#create(ref, state, updater, { ttlMs: firstTtlMs, keepsFloor });
          if (created) return created;
          state = await this.#loader.load(ref, false);
          continue;
        }

        let update: { additions?: Additions; result: T };
        try {
          update = await runUpdater(updater, state.mapping);
        } catch (error) {
          // The updater may have refused only because the cached session is out of date.
          if (isFresh) throw error;
          state = await this.#loader.refresh(ref, state, false);
          continue;
        }

        const { write, commit } = state.change(update.additions, { ttlMs, keepsFloor });
        const outcome = await this.#store.write(state.address.key, write);
        if (outcome.written) {
          commit(outcome.expiresAt);
          return { ...toOpenedSession(ref, this.#loader.keep(ref, state)), created: false, result: update.result };
        }
        state = await this.#loader.refresh(ref, state, false, outcome.found);
      }
    });
  }

  /** Throws SESSION_NOT_FOUND, or REVISION_NOT_FOUND if the session no longer has the records of `revision`. */
  read(ref: SessionRef, { renew, revision }: { renew: boolean; revision?: string }): Promise<OpenedSession> {
    return this.#queuedForSession(ref, 'read', async (cached) => {
      const state = cached ? await this.#loader.refresh(ref, cached, renew) : await this.#loader.load(ref, renew);
      if (!(state instanceof Session)) throw notFound();
      if (revision !== undefined && !state.holds(revision)) {
        throw new CloakroomError('REVISION_NOT_FOUND', 'revision: the session does not hold the records of that call');
      }
      return toOpenedSession(ref, state);
    });
  }

  /** Succeeds whether the session is there, missing or corrupt. */
  erase(ref: SessionRef): Promise<void> {
    return this.#queuedForSession(ref, 'change', async () => {
      this.#loader.cache.delete(nameOf(ref));
      await this.#index.confirmed((index) => this.#store.erase(index.storeKeyOf(ref.tenant, ref.sessionId)));
    });
  }

  /** Erases every session that the tenant had when the call began, but no floor or binding. Resolves to how many. */
  async eraseTenant(tenant: string): Promise<number> {
    await this.checkKeys();
    return this.#index.confirmed(async (index) => {
      const prefix = index.prefixOf(tenant);
      let erased = 0;
      for await (const keys of this.#store.list(prefix)) {
        erased += (await Promise.all(keys.map((key) => this.#store.erase(key)))).filter(Boolean).length;
      }
      this.#loader.cache.deleteWhere(({ address }) => address.key.startsWith(prefix));
      return erased;
    });
  }

  /** The text kept under this name, apart from any session. Throws VAULT_CORRUPT if it was altered. */
  readBinding(tenant: string, name: string): Promise<string | undefined> {
    return this.#queued(Symbol(), 'read', () => this.#bindings.read(tenant, name));
  }

  /**
   * Replaces the text with what `change` makes of it, atomically across processes. `change` may first be run as if
   * there were no text. Each write restarts the lifetime; Infinity means for ever.
   */
  updateBinding(tenant: string, name: string, ttlSeconds: number, change: BindingChange): Promise<void> {
    return this.#queued(JSON.stringify(['binding', tenant, name]), 'change', async () =>
      this.#bindings.update(tenant, name, toTtlMs(ttlSeconds), change),
    );
  }

  /** Wraps the index key and every session's key under the first master key. To resume it, run it again. */
  async rewrap(onProgress: (done: number) => void): Promise<RewrapCounts> {
    await this.checkKeys();
    return rewrapAll(this.#store, this.#masterKeys, onProgress);
  }

  /** How many wrapped keys, the index key among them, name each master key. Malformed ones count as `(damaged)`. */
  async countByMasterKey(): Promise<Record<string, number>> {
    await this.checkKeys();
    return countWrappedKeys(this.#store);
  }

  /**
   * Counts a call against a limit that all processes on the store share. A window opens with its first call.
   * Resolves to 0 if the call is allowed, or else to the milliseconds until it would be.
   */
  async spend(name: string, limit: number, windowMs: number): Promise<number> {
    if (this.#closing) throw unavailable('it is closed');
    const { secret } = this.#index.last ?? (await this.#index.fetch());
    return this.#store.spend(derive(secret, ['limit', name]).toString('base64url', 0, 18), limit, Math.ceil(windowMs));
  }

  /** A keyed digest that every process of this vault agrees on, and that survives key rotation. */
  async pseudonym(kind: string, tenant: string, text: string): Promise<string> {
    const { secret } = this.#index.last ?? (await this.#index.fetch());
    return derive(secret, ['pseudonym', kind, tenant, text]).toString('hex', 0, 16);
  }

  /** Throws VAULT_UNAVAILABLE or WRONG_MASTER_KEY unless the vault can serve, and its store takes writes. */
  async check(): Promise<void> {
    if (!this.#closing) await this.#store.checkWritable?.();
    await this.checkKeys();
  }

  /** Throws as `check` does, but asks only that the store answers and that a master key opens it. */
  async checkKeys(): Promise<void> {
    if (this.#closing) throw unavailable('it is closed');
    await this.#index.fetch();
  }

  /** Lets the calls already made finish, and refuses new ones. */
  close(): Promise<void> {
    this.#closing ??= this.#queue.drain().then(() => {
      this.#loader.cache.close();
      return this.#store.close();
    });
    return this.#closing;
  }

  #queued<T>(name: string | symbol, access: Access, task: () => Promise<T>): Promise<T> {
    return this.#closing ? Promise.reject(unavailable('it is closed')) : this.#queue.run(name, access, task);
  }

  #queuedForSession<T>(ref: SessionRef, access: Access, task: (cached: Session | undefined) => Promise<T>): Promise<T> {
    const name = nameOf(ref);
    return this.#queued(name, access, async () => {
      const cached = this.#loader.cache.get(name);
      try {
        return await task(cached?.address.index === this.#index.last ? cached : undefined);
      } catch (error) {
        if (hasCode(error, 'VAULT_CORRUPT')) this.#loader.cache.delete(name);
        throw error;
      }
    });
  }

  /** A freshly issued id needs no lookup. */
  async #newlyIssued({ tenant, sessionId }: SessionRef): Promise<NoSession> {
    const index = this.#index.last ?? (await this.#index.fetch());
    return { address: { index, key: index.storeKeyOf(tenant, sessionId) }, floor: undefined };
  }

  /** Resolves to nothing if another writer has created the session or changed its floor meanwhile. */
  async #create<T>(
    ref: SessionRef,
    { address, floor }: NoSession,
    updater: Updater<T>,
    options: { ttlMs: number; keepsFloor: boolean },
  ): Promise<Updated<T> | undefined> {
    const session = Session.draft(address, floor ? address.index.openFloor(address.key, floor) : 0, options.ttlMs);
    const { additions, result } = await runUpdater(updater, session.mapping);
    const { write, commit } = session.change(additions, options);
    const [outcome, index] = await this.#index.fetchAfter(
      this.#store.write(address.key, { ...write, expected: { floor }, wrappedKey: session.wrapKey(this.#masterKeys) }),
    );
    if (!outcome.written) return undefined;
    if (index !== address.index) {
      // The store was emptied and given another index key, so no other process would find this session.
      await this.#store.erase(address.key);
      return undefined;
    }
    commit(outcome.expiresAt);
    return { ...toOpenedSession(ref, this.#loader.keep(ref, session)), created: true, result };
  }
}
