import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { Timeout } from './errors.js';
import { HighWaterMarks } from './high-water-marks.js';
import type { IndexKeyTracker } from './index-key.js';
import type { MasterKeys } from './master-keys.js';
import { type Address, Session } from './session.js';
import { SessionCache } from './session-cache.js';
import type { Snapshot, Store } from './stores/store.js';

export const ISSUED_PREFIX = 'cs_';

const LOST_RECORDS_WARNING =
  'The store has lost records of a session, as after a failover or a restore. Their numbers are skipped from now on';

export interface SessionRef {
  tenant: string;
  sessionId: string;
}

/** Where a session would be stored, and the floor that an earlier session of that id left there. */
export interface NoSession {
  address: Address;
  floor: Buffer | undefined;
}

export const nameOf = ({ tenant, sessionId }: SessionRef): string => JSON.stringify([tenant, sessionId]);

export const isNamed = ({ sessionId }: SessionRef): boolean => !sessionId.startsWith(ISSUED_PREFIX);

/**
 * Ignores a timeout in waiting for replicas. The primary has the change, so a read can go on, and the next change's
 * wait for the replicas covers this one too.
 */
function unlessUnacknowledged(error: unknown): undefined {
  if (!(error instanceof Timeout) || error.affectsReads) throw error;
}

/** Opens sessions and keeps them up to date with the store. Calls for the same session must not overlap. */
export class SessionLoader {
  readonly cache = new SessionCache();
  readonly #highWater = new HighWaterMarks();
  readonly #store: Store;
  readonly #masterKeys: MasterKeys;
  readonly #index: IndexKeyTracker;
  readonly #warn: (message: string) => void;

  constructor(store: Store, masterKeys: MasterKeys, index: IndexKeyTracker, warn: (message: string) => void) {
    this.#store = store;
    this.#masterKeys = masterKeys;
    this.#index = index;
    this.#warn = warn;
  }

  /** Reads the whole session. If the store has lost records, it first records there that their numbers are used. */
  async load(ref: SessionRef, renew: boolean): Promise<Session | NoSession> {
    for (;;) {
      const { address, found } = await this.#index.confirmed(async (index) => {
        const key = index.storeKeyOf(ref.tenant, ref.sessionId);
        return { address: { index, key }, found: await this.#store.read(key, 0, renew) };
      });
      if (!found.page) {
        const absent = { address, floor: found.floor };
        if (await this.#restoreLostFloor(ref, absent)) return absent;
        continue;
      }
      const session = Session.open(address, this.#masterKeys, found.page);
      if ((await this.#catchUp(session, found)) && (await this.#skipLostNumbers(ref, session))) {
        return this.keep(ref, session);
      }
    }
  }

  /** Brings an opened session up to date, from `found` if a refused write has already returned the newer records. */
  async refresh(ref: SessionRef, session: Session, renew: boolean, found?: Snapshot): Promise<Session | NoSession> {
    found ??= await this.#store.read(session.address.key, session.count, renew);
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

  /** Resolves to false if the stored session is gone, or does not continue from the records that are known here. */
  async #catchUp(session: Session, found: Snapshot): Promise<boolean> {
    let progress = found.page && session.applyPage(found.page);
    while (progress === 'partial') {
      await yieldToOthers();
      const { page } = await this.#store.read(session.address.key, session.count, false);
      progress = page && session.applyPage(page);
    }
    return progress === 'complete';
  }

  /** Resolves to false if the session must be read again. */
  async #skipLostNumbers(ref: SessionRef, session: Session): Promise<boolean> {
    const floor = this.#highWater.missingFloor(nameOf(ref), session.mapping.floor, session);
    if (floor === undefined) return true;
    const options = { ttlMs: undefined, keepsFloor: isNamed(ref) };
    const { write, commit } = session.change({ entries: [], reserved: [], floor }, options);
    const outcome = await this.#store.write(session.address.key, write).catch(unlessUnacknowledged);
    if (outcome?.written === false) return false;
    this.#warn(LOST_RECORDS_WARNING);
    if (outcome) commit(outcome.expiresAt);
    return outcome !== undefined;
  }

  /** Resolves to false if the store must be read again. An issued id needs no floor: it is never used twice. */
  async #restoreLostFloor(ref: SessionRef, { address: { index, key }, floor: sealed }: NoSession): Promise<boolean> {
    const name = nameOf(ref);
    if (!isNamed(ref) || !this.#highWater.has(name)) return true;
    const floor = this.#highWater.missingFloor(name, sealed ? index.openFloor(key, sealed) : 0);
    if (floor === undefined) return true;
    const replacing = this.#store.replaceFloor(key, sealed, index.sealFloor(key, floor));
    if ((await replacing.catch(unlessUnacknowledged)) !== false) this.#warn(LOST_RECORDS_WARNING);
    return false;
  }
}
