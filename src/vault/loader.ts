import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { SessionCache } from './cache.js';
import { Timeout } from './errors.js';
import { HighWater } from './high-water.js';
import type { IndexKeeper } from './index-key.js';
import type { MasterKeys } from './master-keys.js';
import { type Address, Session } from './session.js';
import type { Snapshot, Store } from './stores/store.js';

export const ISSUED_PREFIX = 'cs_';

const WENT_BACK =
  'The store has lost records of a session, as after a failover or a restore. Their numbers are skipped from now on';

export interface SessionRef {
  tenant: string;
  sessionId: string;
}

/** A name with no session, and the floor that an earlier one left. */
export interface Vacancy {
  address: Address;
  floor: Buffer | undefined;
}

export const nameOf = ({ tenant, sessionId }: SessionRef): string => JSON.stringify([tenant, sessionId]);

export const isNamed = ({ sessionId }: SessionRef): boolean => !sessionId.startsWith(ISSUED_PREFIX);

/**
 * A change that only the replicas lack is stored, so a read can go on. Any later change waits for the replicas itself,
 * which covers this one too.
 */
function unlessUnacknowledged(error: unknown): undefined {
  if (!(error instanceof Timeout) || error.affectsReads) throw error;
}

/** Opens sessions and keeps them level with the store. Call it for one session at a time. */
export class SessionLoader {
  readonly cache = new SessionCache();
  readonly #highWater = new HighWater();
  readonly #store: Store;
  readonly #masterKeys: MasterKeys;
  readonly #index: IndexKeeper;
  readonly #warn: (message: string) => void;

  constructor(store: Store, masterKeys: MasterKeys, index: IndexKeeper, warn: (message: string) => void) {
    this.#store = store;
    this.#masterKeys = masterKeys;
    this.#index = index;
    this.#warn = warn;
  }

  /** Opens the session from its first record. If the store has gone back, it first makes it skip the lost numbers. */
  async load(ref: SessionRef, renew: boolean): Promise<Session | Vacancy> {
    for (;;) {
      const { address, found } = await this.#index.confirmed(async (index) => {
        const key = index.storeKeyOf(ref.tenant, ref.sessionId);
        return { address: { index, key }, found: await this.#store.read(key, 0, renew) };
      });
      if (!found.page) {
        const vacancy = { address, floor: found.floor };
        if (await this.#secureVacancy(ref, vacancy)) return vacancy;
        continue;
      }
      const session = Session.open(address, this.#masterKeys, found.page);
      if ((await this.#catchUp(session, found)) && (await this.#secureSession(ref, session))) {
        return this.keep(ref, session);
      }
    }
  }

  /** Brings an opened session up to date, starting with what the store `found` behind its last record. */
  async refresh(ref: SessionRef, session: Session, found: Snapshot, renew: boolean): Promise<Session | Vacancy> {
    if (await this.#catchUp(session, found)) return this.keep(ref, session);
    this.cache.delete(nameOf(ref));
    return this.load(ref, renew);
  }

  keep(ref: SessionRef, session: Session): Session {
    const name = nameOf(ref);
    this.cache.set(name, session);
    this.#highWater.note(name, session);
    return session;
  }

  /** Resolves to false if the store holds some other log, or none. */
  async #catchUp(session: Session, found: Snapshot): Promise<boolean> {
    let progress = found.page && session.absorb(found.page);
    while (progress === 'partial') {
      await yieldToOthers();
      const { page } = await this.#store.read(session.address.key, session.count, false);
      progress = page && session.absorb(page);
    }
    return progress === 'complete';
  }

  /** Resolves to false if the session must be read again. */
  async #secureSession(ref: SessionRef, session: Session): Promise<boolean> {
    const floor = this.#highWater.missingFloor(nameOf(ref), session.mapping.floor, session);
    if (floor === undefined) return true;
    const options = { ttlMs: undefined, keepsFloor: isNamed(ref) };
    const { write, commit } = session.change({ entries: [], reserved: [], floor }, options);
    const outcome = await this.#store.write(session.address.key, write).catch(unlessUnacknowledged);
    if (outcome?.written === false) return false;
    this.#warn(WENT_BACK);
    if (outcome) commit(outcome.expiresAt);
    return outcome !== undefined;
  }

  /** Resolves to false if the name must be read again. An issued id needs no floor: it is never used twice. */
  async #secureVacancy(ref: SessionRef, { address: { index, key }, floor: sealed }: Vacancy): Promise<boolean> {
    const name = nameOf(ref);
    if (!isNamed(ref) || !this.#highWater.has(name)) return true;
    const floor = this.#highWater.missingFloor(name, sealed ? index.openFloor(key, sealed) : 0);
    if (floor === undefined) return true;
    const replacing = this.#store.replaceFloor(key, sealed, index.sealFloor(key, floor));
    if ((await replacing.catch(unlessUnacknowledged)) !== false) this.#warn(WENT_BACK);
    return false;
  }
}
