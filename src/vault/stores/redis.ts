import { setImmediate as endOfTick } from 'node:timers/promises';
import { RedisConnection } from './redis-connection.js';
import { SCRIPTS } from './redis-scripts.js';
import { LIST_BATCH, type Snapshot, type Store, type Write, type WriteOutcome } from './store.js';

const INDEX_KEY = 'cloakroom:index';

type Argument = Buffer | string | number;
/** ioredis adds these methods for the scripts that it is given. */
type ScriptCommands = Record<`${keyof typeof SCRIPTS}Buffer`, (...args: Argument[]) => Promise<unknown>>;

type SnapshotReply =
  | [floor: Buffer | null]
  | [wrappedKey: Buffer, head: Buffer, ttl: Buffer, leftMs: number, count: number, tag: Buffer, records: Buffer[]];

const sessionKeyOf = (key: string): string => `cloakroom:session:{${key}}`;
/** The braces put a session and its floor in one hash slot. */
const keysOf = (key: string): string[] => [sessionKeyOf(key), `cloakroom:floor:{${key}}`];

function toSnapshot(reply: SnapshotReply): Snapshot {
  if (reply.length === 1) return { floor: reply[0] ?? undefined };
  const [wrappedKey, head, ttl, leftMs, count, tag, records] = reply;
  const ttlMs = ttl.length > 0 ? Number(ttl.toString()) : Number.NaN;
  const expiresAt = leftMs < 0 ? null : new Date(Date.now() + leftMs);
  return { page: { wrappedKey, head, ttlMs, expiresAt, count, tag, records } };
}

class RedisStore implements Store {
  readonly keepsOrder = true;
  readonly #connection: RedisConnection;
  #nextIndexRead: Promise<Buffer | undefined> | undefined;

  constructor(connection: RedisConnection) {
    this.#connection = connection;
  }

  /** All callers in one turn of the event loop share one GET, which goes out behind their own commands. */
  readIndexKey(): Promise<Buffer | undefined> {
    this.#nextIndexRead ??= endOfTick().then(async () => {
      this.#nextIndexRead = undefined;
      return (await this.#connection.call((redis) => redis.getBuffer(INDEX_KEY))) ?? undefined;
    });
    return this.#nextIndexRead;
  }

  claimIndexKey(wrapped: Buffer): Promise<Buffer> {
    return this.#run('claimKey', [INDEX_KEY, wrapped]);
  }

  async replaceIndexKey(seen: Buffer, next: Buffer): Promise<boolean> {
    return (await this.#run('replaceIndexKey', [INDEX_KEY, seen, next])) === 1;
  }

  async read(key: string, after: number, renew: boolean): Promise<Snapshot> {
    return toSnapshot(await this.#run('readSession', [...keysOf(key), after, renew ? 1 : 0]));
  }

  async write(key: string, { expected, ttlMs, wrappedKey, head, record, floor }: Write): Promise<WriteOutcome> {
    const seen = expected.head ? [expected.head, expected.count, expected.tag, ''] : ['', 0, '', expected.floor ?? ''];
    const changes = [ttlMs, wrappedKey ?? '', head ?? '', record ?? '', floor ?? ''];
    const reply = await this.#run<1 | SnapshotReply>('writeSession', [...keysOf(key), ...seen, ...changes]);
    if (reply !== 1) return { written: false, found: toSnapshot(reply) };
    return { written: true, expiresAt: ttlMs === 0 ? null : new Date(Date.now() + ttlMs) };
  }

  async erase(key: string): Promise<boolean> {
    return (await this.#run('eraseSession', keysOf(key))) === 1;
  }

  async replaceFloor(key: string, seen: Buffer | undefined, next: Buffer): Promise<boolean> {
    return (await this.#run('replaceFloor', [...keysOf(key), seen ?? '', next])) === 1;
  }

  async *list(prefix: string): AsyncIterable<string[]> {
    const pattern = sessionKeyOf(`${prefix}*`);
    let cursor = '0';
    do {
      const [next, names] = await this.#connection.call((redis) =>
        redis.scan(cursor, 'MATCH', pattern, 'COUNT', LIST_BATCH),
      );
      cursor = next;
      if (names.length > 0) yield names.map((name) => name.slice(name.indexOf('{') + 1, -1));
    } while (cursor !== '0');
  }

  async readKey(key: string): Promise<Buffer | undefined> {
    return (await this.#connection.call((redis) => redis.hgetBuffer(sessionKeyOf(key), 'key'))) ?? undefined;
  }

  async replaceKey(key: string, seen: Buffer, next: Buffer): Promise<boolean> {
    return (await this.#run('replaceKey', [sessionKeyOf(key), seen, next])) === 1;
  }

  spend(name: string, limit: number, windowMs: number): Promise<number> {
    return this.#run('spend', [`cloakroom:limit:${name}`, limit, windowMs]);
  }

  async close(): Promise<void> {
    this.#connection.close();
  }

  #run<T>(script: keyof typeof SCRIPTS, args: Argument[]): Promise<T> {
    return this.#connection.call(
      (redis) => (redis as unknown as ScriptCommands)[`${script}Buffer`](...args) as Promise<T>,
    );
  }
}

/** Resolves even if Redis is down. Throws INVALID_SETTINGS for a bad URL. */
export async function openRedisStore(url: string, warn: (message: string) => void): Promise<Store> {
  const connection = new RedisConnection(url, SCRIPTS, warn);
  await connection.start();
  return new RedisStore(connection);
}
