/**
 * A floor is the highest placeholder number that a named session has issued. It is kept for this long after the
 * session ends, so that a new session of that name does not issue the same numbers.
 */
export const FLOOR_LIFETIME_MS = 30 * 24 * 3600 * 1000;

/** A page ends with the record that reaches either bound, so that no single store call is long. */
export const PAGE_RECORDS = 1000;
export const PAGE_BYTES = 1024 * 1024;

export const LIST_BATCH = 250;

/** A stored session, with the records that follow a position. A part that is missing comes back as empty bytes. */
export interface Page {
  wrappedKey: Buffer;
  head: Buffer;
  /** The lifetime that a renewal grants; 0 means until erased. */
  ttlMs: number;
  expiresAt: Date | null;
  /** How many records the store holds. */
  count: number;
  /** The tag of the record at the position asked for; empty at position 0. */
  tag: Buffer;
  records: Buffer[];
}

/** What a store key holds: a session, or at most the floor that an earlier one left. */
export type Snapshot = { page: Page } | { page?: undefined; floor: Buffer | undefined };

export interface Write {
  /** The session as the writer saw it (`tag` is its last record's), or the floor it saw where there was no session. */
  expected: { head: Buffer; count: number; tag: Buffer } | { head?: undefined; floor: Buffer | undefined };
  ttlMs: number;
  /** Given when the session is created. */
  wrappedKey?: Buffer;
  /** Given with every change. Without it, the write only renews. */
  head?: Buffer;
  record?: Buffer;
  floor?: Buffer;
}

export type WriteOutcome = { written: true; expiresAt: Date | null } | { written: false; found: Snapshot };

export type BindingOutcome = { written: true } | { written: false; found: Buffer | undefined };

/**
 * Keeps opaque bytes under opaque keys. Each call is atomic, sees all calls that finished before it in any process,
 * and resolves only once its change is stored. A call that throws VAULT_UNAVAILABLE may still have taken effect.
 * A floor is kept until FLOOR_LIFETIME_MS after the latest session under its key expires or is erased.
 */
export interface Store {
  /** Whether `readIndexKey` always runs after the calls that were started before it, even if they are not awaited. */
  readonly keepsOrder: boolean;
  readIndexKey(): Promise<Buffer | undefined>;
  /** Stores the key unless there is one, and resolves to whichever is stored. */
  claimIndexKey(wrapped: Buffer): Promise<Buffer>;
  /** Resolves to false, and changes nothing, unless the stored key is `seen`. */
  replaceIndexKey(seen: Buffer, next: Buffer): Promise<boolean>;
  /** Records count from 1, and the page starts after record `after`. Renewing never shortens a session's life. */
  read(key: string, after: number, renew: boolean): Promise<Snapshot>;
  /** Writes and renews if the key is as expected. Otherwise changes nothing, and returns the newer records. */
  write(key: string, write: Write): Promise<WriteOutcome>;
  /** Removes the session, in whatever state it is, and leaves the floor. Resolves to whether there was one. */
  erase(key: string): Promise<boolean>;
  /** Resolves to false, and changes nothing, unless the key has no session and its floor is `seen`. */
  replaceFloor(key: string, seen: Buffer | undefined, next: Buffer): Promise<boolean>;
  /** The keys that start with `prefix`, in batches: every session that exists throughout. A key may repeat. */
  list(prefix: string): AsyncIterable<string[]>;
  /** A session's wrapped key. */
  readKey(key: string): Promise<Buffer | undefined>;
  /** Resolves to false, and changes nothing, unless the session's wrapped key is `seen`. Never renews. */
  replaceKey(key: string, seen: Buffer, next: Buffer): Promise<boolean>;
  readBinding(key: string): Promise<Buffer | undefined>;
  /** Writes, with a new lifetime (0 means for ever), if the binding is `seen`. Otherwise changes nothing. */
  replaceBinding(key: string, seen: Buffer | undefined, next: Buffer, ttlMs: number): Promise<BindingOutcome>;
  /** Counts a call. Resolves to 0, or to the milliseconds left of a window that has had `limit` calls. Not durable. */
  spend(name: string, limit: number, windowMs: number): Promise<number>;
  /** For a store on a server: throws VAULT_UNAVAILABLE if the server is not the primary, or forbids writes. */
  checkWritable?(): Promise<void>;
  close(): Promise<void>;
}
