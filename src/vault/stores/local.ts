import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { unlessThrown } from '../../support/unless-thrown.js';
import { codeOf, hasCode } from '../errors.js';
import { tagOf } from '../seal.js';
import {
  type BindingOutcome,
  FLOOR_LIFETIME_MS,
  PAGE_BYTES,
  PAGE_RECORDS,
  type Snapshot,
  type Store,
  type Write,
  type WriteOutcome,
} from './store.js';
import { type Expiring, type FloorRow, hasExpired, type SessionRow, type Table, type Tables } from './tables.js';

const SWEEP_EVERY_MS = 60_000;
const SWEEP_BATCH = 1000;
const EMPTY = Buffer.alloc(0);

const bytes = (base64: string): Buffer => Buffer.from(base64, 'base64');
const dateOf = ({ expiresAt }: Expiring): Date | null => (expiresAt === null ? null : new Date(expiresAt));

function live<Row extends Expiring>(table: Table<Row>, key: string): Row | undefined {
  const row = table.get(key);
  return row && !hasExpired(row, Date.now()) ? row : undefined;
}

/** A store in memory or in an LMDB file. Both have transactions but no expiry of its own. */
export class LocalStore implements Store {
  readonly keepsOrder = true;
  readonly #tables: Tables;
  readonly #timer: NodeJS.Timeout;
  #closed = false;

  constructor(tables: Tables, warn: (message: string) => void) {
    this.#tables = tables;
    this.#timer = setInterval(() => {
      this.sweep().catch((error) => warn(`Expired sessions could not be removed (${codeOf(error)})`));
    }, SWEEP_EVERY_MS).unref();
  }

  readIndexKey(): Promise<Buffer | undefined> {
    return this.#tables.reading(() => this.#tables.indexKey.get());
  }

  claimIndexKey(wrapped: Buffer): Promise<Buffer> {
    return this.#tables.writing(() => {
      const stored = this.#tables.indexKey.get();
      if (!stored) this.#tables.indexKey.put(wrapped);
      return stored ?? wrapped;
    });
  }

  replaceIndexKey(seen: Buffer, next: Buffer): Promise<boolean> {
    return this.#tables.writing(() => {
      if (!this.#tables.indexKey.get()?.equals(seen)) return false;
      this.#tables.indexKey.put(next);
      return true;
    });
  }

  async read(key: string, after: number, renew: boolean): Promise<Snapshot> {
    if (!renew) return this.#tables.reading(() => this.#snapshot(key, after));
    try {
      return await this.#tables.writing(() => {
        const row = live(this.#tables.sessions, key);
        if (row && row.expiresAt !== null && Date.now() + row.ttlMs > row.expiresAt) this.#putRenewed(key, row);
        return this.#snapshot(key, after);
      });
    } catch (error) {
      if (!hasCode(error, 'VAULT_UNAVAILABLE')) throw error;
      // A full disk has no room for the renewal, and reading needs none.
      return this.read(key, after, false);
    }
  }

  write(key: string, write: Write): Promise<WriteOutcome> {
    return this.#tables.writing(() => {
      const { expected, record } = write;
      const row = live(this.#tables.sessions, key);
      if (!this.#matches(key, row, expected)) {
        return { written: false, found: this.#snapshot(key, expected.head ? expected.count : 0) };
      }
      const next = {
        key: write.wrappedKey?.toString('base64') ?? row?.key ?? '',
        head: write.head?.toString('base64') ?? row?.head ?? '',
        ttlMs: write.ttlMs,
        count: (row?.count ?? 0) + (record ? 1 : 0),
      };
      // An expired session of the same name may not have been swept yet.
      if (!row) this.#tables.records.removeAll(key);
      if (record) this.#tables.records.put(key, next.count, record);
      return { written: true, expiresAt: dateOf(this.#putRenewed(key, next, write.floor)) };
    });
  }

  erase(key: string): Promise<boolean> {
    return this.#tables.writing(() => {
      // A damaged session counts too.
      const existed = unlessThrown(() => live(this.#tables.sessions, key) !== undefined) ?? true;
      this.#tables.sessions.remove(key);
      this.#tables.records.removeAll(key);
      const floor = this.#readableFloor(key);
      const expiresAt = Date.now() + FLOOR_LIFETIME_MS;
      if (floor && !hasExpired(floor, expiresAt)) this.#tables.floors.put(key, { ...floor, expiresAt });
      return existed;
    });
  }

  replaceFloor(key: string, seen: Buffer | undefined, next: Buffer): Promise<boolean> {
    return this.#tables.writing(() => {
      if (!this.#matches(key, live(this.#tables.sessions, key), { floor: seen })) return false;
      this.#tables.floors.put(key, { floor: next.toString('base64'), expiresAt: Date.now() + FLOOR_LIFETIME_MS });
      return true;
    });
  }

  async *list(prefix: string): AsyncIterable<string[]> {
    const batches = this.#tables.sessions.keys(prefix);
    for (;;) {
      const { value } = await this.#tables.reading(() => batches.next());
      if (!value) return;
      yield value;
      await yieldToOthers();
    }
  }

  async readKey(key: string): Promise<Buffer | undefined> {
    const row = await this.#tables.reading(() => live(this.#tables.sessions, key));
    return row && bytes(row.key);
  }

  replaceKey(key: string, seen: Buffer, next: Buffer): Promise<boolean> {
    return this.#tables.writing(() => {
      const row = live(this.#tables.sessions, key);
      if (!row || !bytes(row.key).equals(seen)) return false;
      this.#tables.sessions.put(key, { ...row, key: next.toString('base64') });
      return true;
    });
  }

  async readBinding(key: string): Promise<Buffer | undefined> {
    const row = await this.#tables.reading(() => live(this.#tables.bindings, key));
    return row && bytes(row.binding);
  }

  replaceBinding(key: string, seen: Buffer | undefined, next: Buffer, ttlMs: number): Promise<BindingOutcome> {
    return this.#tables.writing(() => {
      const row = live(this.#tables.bindings, key);
      const found = row && bytes(row.binding);
      if (found && seen ? !found.equals(seen) : found !== seen) return { written: false, found };
      const expiresAt = ttlMs === 0 ? null : Date.now() + ttlMs;
      this.#tables.bindings.put(key, { binding: next.toString('base64'), expiresAt });
      return { written: true };
    });
  }

  spend(name: string, limit: number, windowMs: number): Promise<number> {
    return this.#tables.counters.spend(name, limit, windowMs);
  }

  /** Removes what has expired, in batches. Calls never see such rows; this frees their space. */
  async sweep(): Promise<void> {
    const { sessions, floors, bindings, records, counters } = this.#tables;
    await counters.removeEnded();
    while (!this.#closed) {
      const removed = await this.#tables.writing(() => {
        const keys = sessions.removeExpired(Date.now(), SWEEP_BATCH);
        for (const key of keys) records.removeAll(key);
        const others = [floors, bindings].flatMap((table) => table.removeExpired(Date.now(), SWEEP_BATCH));
        return keys.length + others.length;
      });
      if (removed < SWEEP_BATCH) return;
      await yieldToOthers();
    }
  }

  close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#timer);
    return this.#tables.close();
  }

  #matches(key: string, row: SessionRow | undefined, expected: Write['expected']): boolean {
    if (!expected.head) return !row && live(this.#tables.floors, key)?.floor === expected.floor?.toString('base64');
    return (
      row?.count === expected.count &&
      bytes(row.head).equals(expected.head) &&
      this.#tagAt(key, row.count).equals(expected.tag)
    );
  }

  #putRenewed(key: string, row: Omit<SessionRow, 'expiresAt'>, newFloor?: Buffer): Expiring {
    const expiresAt = row.ttlMs === 0 ? null : Date.now() + row.ttlMs;
    const floor = newFloor?.toString('base64') ?? this.#readableFloor(key)?.floor;
    this.#tables.sessions.put(key, { ...row, expiresAt });
    if (floor !== undefined) {
      this.#tables.floors.put(key, { floor, expiresAt: expiresAt === null ? null : expiresAt + FLOOR_LIFETIME_MS });
    }
    return { expiresAt };
  }

  /** A damaged floor must not stop a renewal or an erasure. It is reported when a new session needs it. */
  #readableFloor(key: string): FloorRow | undefined {
    return unlessThrown(() => live(this.#tables.floors, key));
  }

  #tagAt(key: string, position: number): Buffer {
    return position === 0 ? EMPTY : tagOf(this.#tables.records.get(key, position) ?? EMPTY);
  }

  #snapshot(key: string, after: number): Snapshot {
    const row = live(this.#tables.sessions, key);
    if (!row) {
      const left = live(this.#tables.floors, key);
      return { floor: left && bytes(left.floor) };
    }
    const records: Buffer[] = [];
    const last = Math.min(row.count, after + PAGE_RECORDS);
    for (let position = after + 1, size = 0; position <= last && size < PAGE_BYTES; position++) {
      const record = this.#tables.records.get(key, position) ?? EMPTY;
      records.push(record);
      size += record.length;
    }
    const { ttlMs, count } = row;
    const tag = this.#tagAt(key, after);
    return {
      page: { wrappedKey: bytes(row.key), head: bytes(row.head), ttlMs, expiresAt: dateOf(row), count, tag, records },
    };
  }
}
