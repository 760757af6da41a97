import { LocalStore } from './local.js';
import { memoryCounters } from './rate-limits.js';
import { LIST_BATCH } from './store.js';
import { type Expiring, hasExpired, type Table, type Tables } from './tables.js';

function memoryTable<Row extends Expiring>(): Table<Row> {
  const rows = new Map<string, Row>();
  return {
    get: (key) => rows.get(key),
    put: (key, row) => void rows.set(key, row),
    remove: (key) => void rows.delete(key),
    *keys(prefix) {
      const keys = [...rows.keys()].filter((key) => key.startsWith(prefix));
      for (let start = 0; start < keys.length; start += LIST_BATCH) yield keys.slice(start, start + LIST_BATCH);
    },
    removeExpired(now, limit) {
      const keys: string[] = [];
      for (const [key, row] of rows) {
        if (hasExpired(row, now) && keys.push(key) === limit) break;
      }
      for (const key of keys) rows.delete(key);
      return keys;
    },
  };
}

export function memoryTables(): Tables {
  // Strings, because a small Buffer keeps the whole of Node's shared allocation in memory.
  const logs = new Map<string, string[]>();
  let indexKey: Buffer | undefined;
  return {
    counters: memoryCounters(),
    sessions: memoryTable(),
    floors: memoryTable(),
    bindings: memoryTable(),
    records: {
      get(key, position) {
        const record = logs.get(key)?.[position - 1];
        return record === undefined ? undefined : Buffer.from(record, 'latin1');
      },
      put(key, position, record) {
        const log = logs.get(key) ?? [];
        log[position - 1] = record.toString('latin1');
        logs.set(key, log);
      },
      removeAll: (key) => void logs.delete(key),
    },
    indexKey: {
      get: () => indexKey,
      put(wrapped) {
        indexKey = wrapped;
      },
    },
    reading: async (action) => action(),
    writing: async (action) => action(),
    close: async () => {},
  };
}

/** A store that ends with the process. */
export const createMemoryStore = (warn: (message: string) => void): LocalStore => new LocalStore(memoryTables(), warn);
