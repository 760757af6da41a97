import { dirname } from 'node:path';
import type { Database, RootDatabase } from 'lmdb';
import type { z } from 'zod';
import { unlessThrown } from '../../support/unless-thrown.js';
import { corrupt } from '../errors.js';
import { oneAtATime, openFile, orUnavailable } from './lmdb-file.js';
import { lmdbCounters } from './lmdb-rate-limits.js';
import { LocalStore } from './local.js';
import { LIST_BATCH } from './store.js';
import { bindingRow, type Expiring, floorRow, hasExpired, sessionRow, type Table, type Tables } from './tables.js';

const EMPTY = Buffer.alloc(0);
const INDEX_KEY = 'index';

/** Rows, and a list of them by expiry, so that a sweep reads only what it removes. */
function expiringTable<Row extends Expiring>(root: RootDatabase, name: string, schema: z.ZodType<Row>): Table<Row> {
  const rows = root.openDB<string, string>(name, { encoding: 'string' });
  const byExpiry = root.openDB<Buffer, [number, string]>(`${name}-by-expiry`, { encoding: 'binary' });

  function parse(json: string | undefined): Row | undefined {
    return json === undefined ? undefined : unlessThrown(() => schema.parse(JSON.parse(json)));
  }

  function unlist(key: string): void {
    const listedAt = parse(rows.get(key))?.expiresAt;
    if (typeof listedAt === 'number') byExpiry.removeSync([listedAt, key]);
  }

  return {
    get(key) {
      const json = rows.get(key);
      const row = parse(json);
      if (json !== undefined && !row) throw corrupt('its row cannot be read');
      return row;
    },
    put(key, row) {
      unlist(key);
      rows.putSync(key, JSON.stringify(row));
      if (row.expiresAt !== null) byExpiry.putSync([row.expiresAt, key], EMPTY);
    },
    remove(key) {
      unlist(key);
      rows.removeSync(key);
    },
    *keys(prefix) {
      for (let last: string | undefined; ; ) {
        const range = { start: last ?? prefix, exclusiveStart: last !== undefined, limit: LIST_BATCH };
        const batch = [...rows.getKeys(range)].filter((key) => key.startsWith(prefix));
        if (batch.length === 0) return;
        last = batch.at(-1);
        yield batch;
      }
    },
    removeExpired(now, limit) {
      const removed: string[] = [];
      for (const [listedAt, key] of [...byExpiry.getKeys({ end: [now + 1], limit })]) {
        byExpiry.removeSync([listedAt, key]);
        // A damaged row leaves its expiry entry behind, so this entry may be older than the row that now has its key.
        const row = parse(rows.get(key));
        if (row && !hasExpired(row, now)) continue;
        rows.removeSync(key);
        removed.push(key);
      }
      return removed;
    },
  };
}

function recordTable(records: Database<Buffer, [string, number]>): Tables['records'] {
  return {
    get: (key, position) => records.getBinary([key, position]),
    put: (key, position, record) => records.putSync([key, position], record),
    removeAll(key) {
      const range = { start: [key, 0], end: [key, Number.MAX_SAFE_INTEGER] };
      for (const id of [...records.getKeys(range)]) records.removeSync(id);
    },
  };
}

export function lmdbTables(path: string, warn: (message: string) => void = () => {}): Tables {
  const root = openFile(path);
  const keys = root.openDB<Buffer, string>('keys', { encoding: 'binary' });
  const counters = lmdbCounters(dirname(path), warn);
  return {
    counters,
    sessions: expiringTable(root, 'sessions', sessionRow),
    floors: expiringTable(root, 'floors', floorRow),
    bindings: expiringTable(root, 'bindings', bindingRow),
    records: recordTable(root.openDB('records', { encoding: 'binary' })),
    indexKey: { get: () => keys.getBinary(INDEX_KEY), put: (wrapped) => keys.putSync(INDEX_KEY, wrapped) },
    reading: (action) =>
      orUnavailable(() => {
        // The library reuses a snapshot for a while, which would hide another process's latest commit.
        root.resetReadTxn();
        return action();
      }),
    writing: (action) => orUnavailable(() => root.transaction(action)),
    close: () => oneAtATime(path, () => counters.close().finally(() => root.close())),
  };
}

/** A store in one file, which the processes of one machine can share. */
export const openLmdbStore = (path: string, warn: (message: string) => void): Promise<LocalStore> =>
  oneAtATime(path, () => new LocalStore(lmdbTables(path, warn), warn));
