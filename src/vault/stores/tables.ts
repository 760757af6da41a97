import { z } from 'zod';
import type { Counters } from './rate-limits.js';

/** Milliseconds since 1970, or null for never. */
const expiresAt = z.number().nullable();
export type Expiring = { expiresAt: z.output<typeof expiresAt> };

// Rows are JSON, with bytes in base64.
export const sessionRow = z.object({
  key: z.string(),
  head: z.string(),
  ttlMs: z.number(),
  count: z.int().min(0),
  expiresAt,
});
export const floorRow = z.object({ floor: z.string(), expiresAt });
export const bindingRow = z.object({ binding: z.string(), expiresAt });
export type SessionRow = z.output<typeof sessionRow>;
export type FloorRow = z.output<typeof floorRow>;

export interface Table<Row extends Expiring> {
  /** Expired rows too. Throws VAULT_CORRUPT if the row cannot be read. */
  get(key: string): Row | undefined;
  put(key: string, row: Row): void;
  remove(key: string): void;
  /** The keys that start with `prefix`, in batches. Each step may be taken in another transaction. */
  keys(prefix: string): Iterator<string[], void>;
  /** Removes up to `limit` rows that have expired, and returns their keys. */
  removeExpired(now: number, limit: number): string[];
}

/** The storage under a LocalStore. Except for the counters, use it only inside `reading` or `writing`. */
export interface Tables {
  sessions: Table<SessionRow>;
  floors: Table<FloorRow>;
  bindings: Table<z.output<typeof bindingRow>>;
  records: {
    get(key: string, position: number): Buffer | undefined;
    put(key: string, position: number, record: Buffer): void;
    removeAll(key: string): void;
  };
  indexKey: { get(): Buffer | undefined; put(wrapped: Buffer): void };
  counters: Counters;
  reading<T>(action: () => T): Promise<T>;
  /** Runs alone, and resolves when its changes are durable. */
  writing<T>(action: () => T): Promise<T>;
  close(): Promise<void>;
}

export const hasExpired = ({ expiresAt }: Expiring, now: number): boolean => expiresAt !== null && expiresAt <= now;
