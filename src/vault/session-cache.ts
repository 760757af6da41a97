import { LRUCache } from 'lru-cache';
import type { Session } from './session.js';

/** Room for a full session of ordinary values, and more. */
const MAX_BYTES = 128 * 1024 * 1024;
const IDLE_MS = 5 * 60_000;
const PURGE_EVERY_MS = 30_000;

/** Decrypted sessions, limited by size and idle time. An entry may be out of date, so each use checks the store. */
export class SessionCache {
  readonly #sessions: LRUCache<string, Session>;
  readonly #purge: NodeJS.Timeout;

  constructor(maxBytes = MAX_BYTES) {
    this.#sessions = new LRUCache({ maxSize: maxBytes, sizeCalculation: (session) => session.bytes, ttl: IDLE_MS });
    this.#purge = setInterval(() => this.#sessions.purgeStale(), PURGE_EVERY_MS).unref();
  }

  get(name: string): Session | undefined {
    return this.#sessions.get(name);
  }

  set(name: string, session: Session): void {
    // Setting the same object again would keep its old size.
    this.#sessions.delete(name);
    // Personal data should not stay in memory after its session has expired.
    const left = session.expiresAt ? session.expiresAt.getTime() - Date.now() : IDLE_MS;
    this.#sessions.set(name, session, { ttl: Math.max(1, Math.min(left, IDLE_MS)) });
  }

  delete(name: string): void {
    this.#sessions.delete(name);
  }

  deleteWhere(matches: (session: Session) => boolean): void {
    for (const [name, session] of [...this.#sessions.entries()]) if (matches(session)) this.#sessions.delete(name);
  }

  close(): void {
    clearInterval(this.#purge);
    this.#sessions.clear();
  }
}
