import { setImmediate as endOfTick } from 'node:timers/promises';
import type { VaultSettings } from '../options.js';
import { parseRedisUrl, type RedisAddress, tlsOptionsOf } from './redis-address.js';
import { RedisCluster } from './redis-cluster.js';
import { type ClientOptions, ErrorReply, optionsAt } from './redis-connection.js';
import { startFloorSweep } from './redis-floor-sweep.js';
import { bindingKeyOf, INDEX_KEY, keysOf, limitKeyOf, sessionKeyOf, storeKeyIn } from './redis-keys.js';
import { type NodeOptions, type Primaries, RedisNode } from './redis-node.js';
import { runScript, SCRIPTS, type Script, type ScriptArguments } from './redis-scripts.js';
import type { BindingOutcome, Snapshot, Store, Write, WriteOutcome } from './store.js';

/** Redis is out of memory, has too few replicas, or cannot save. */
const SHORTAGES = new Set(['OOM', 'NOREPLICAS', 'MISCONF']);

type SnapshotReply =
  | [floor: Buffer | null]
  | [wrappedKey: Buffer, head: Buffer, ttl: Buffer, leftMs: number, count: number, tag: Buffer, records: Buffer[]];

function toSnapshot(reply: SnapshotReply): Snapshot {
  if (reply.length === 1) return { floor: reply[0] ?? undefined };
  const [wrappedKey, head, ttl, leftMs, count, tag, records] = reply;
  const ttlMs = ttl.length > 0 ? Number(ttl.toString()) : Number.NaN;
  const expiresAt = leftMs < 0 ? null : new Date(Date.now() + leftMs);
  return { page: { wrappedKey, head, ttlMs, expiresAt, count, tag, records } };
}

class RedisStore implements Store {
  readonly keepsOrder: boolean;
  readonly #primaries: Primaries;
  readonly #stopSweep: () => void;
  #nextIndexRead: Promise<Buffer | undefined> | undefined;
  #probing: Promise<void> | undefined;

  constructor(primaries: Primaries, keepsOrder: boolean, warn: (message: string) => void) {
    this.#primaries = primaries;
    this.keepsOrder = keepsOrder;
    this.#stopSweep = startFloorSweep(primaries, warn);
  }

  /** All callers in one turn of the event loop share one GET, which is sent after their own commands. */
  readIndexKey(): Promise<Buffer | undefined> {
    this.#nextIndexRead ??= endOfTick().then(async () => {
      this.#nextIndexRead = undefined;
      return (await this.#primaries.call(INDEX_KEY, (redis) => redis.getBuffer(INDEX_KEY))) ?? undefined;
    });
    return this.#nextIndexRead;
  }

  claimIndexKey(wrapped: Buffer): Promise<Buffer> {
    return this.#run('claimKey', INDEX_KEY, wrapped);
  }

  async replaceIndexKey(seen: Buffer, next: Buffer): Promise<boolean> {
    return (await this.#run('replaceIndexKey', INDEX_KEY, seen, next)) === 1;
  }

  async read(key: string, after: number, renew: boolean): Promise<Snapshot> {
    return toSnapshot(await this.#run('readSession', ...keysOf(key), Date.now(), after, renew ? 1 : 0));
  }

  async write(key: string, { expected, ttlMs, wrappedKey, head, record, floor }: Write): Promise<WriteOutcome> {
    const seen = expected.head ? [expected.head, expected.count, expected.tag, ''] : ['', 0, '', expected.floor ?? ''];
    const changes = [ttlMs, wrappedKey ?? '', head ?? '', record ?? '', floor ?? ''];
    const reply = await this.#run<1 | SnapshotReply>('writeSession', ...keysOf(key), Date.now(), ...seen, ...changes);
    if (reply !== 1) return { written: false, found: toSnapshot(reply) };
    return { written: true, expiresAt: ttlMs === 0 ? null : new Date(Date.now() + ttlMs) };
  }

  async erase(key: string): Promise<boolean> {
    return (await this.#run('eraseSession', ...keysOf(key), Date.now())) === 1;
  }

  async replaceFloor(key: string, seen: Buffer | undefined, next: Buffer): Promise<boolean> {
    return (await this.#run('replaceFloor', ...keysOf(key), Date.now(), seen ?? '', next)) === 1;
  }

  async *list(prefix: string): AsyncIterable<string[]> {
    for await (const names of this.#primaries.scan(sessionKeyOf(`${prefix}*`))) {
      yield names.map(storeKeyIn);
    }
  }

  async readKey(key: string): Promise<Buffer | undefined> {
    const name = sessionKeyOf(key);
    return (await this.#primaries.call(name, (redis) => redis.hgetBuffer(name, 'key'))) ?? undefined;
  }

  async replaceKey(key: string, seen: Buffer, next: Buffer): Promise<boolean> {
    return (await this.#run('replaceKey', sessionKeyOf(key), seen, next)) === 1;
  }

  async readBinding(key: string): Promise<Buffer | undefined> {
    const name = bindingKeyOf(key);
    return (await this.#primaries.call(name, (redis) => redis.getBuffer(name))) ?? undefined;
  }

  async replaceBinding(key: string, seen: Buffer | undefined, next: Buffer, ttlMs: number): Promise<BindingOutcome> {
    const reply = await this.#run<1 | [Buffer | null]>('replaceBinding', bindingKeyOf(key), seen ?? '', next, ttlMs);
    return reply === 1 ? { written: true } : { written: false, found: reply[0] ?? undefined };
  }

  spend(name: string, limit: number, windowMs: number): Promise<number> {
    return this.#run('spend', limitKeyOf(name), limit, windowMs);
  }

  /** Callers share a probe that is under way, since anyone may ask whether the service is ready. */
  checkWritable(): Promise<void> {
    this.#probing ??= this.#probe().finally(() => {
      this.#probing = undefined;
    });
    return this.#probing;
  }

  async close(): Promise<void> {
    this.#stopSweep();
    this.#primaries.close();
  }

  #run<T>(script: Script, ...args: ScriptArguments): Promise<T> {
    return runScript(this.#primaries, script, args);
  }

  async #probe(): Promise<void> {
    const keys = await this.#primaries.probeKeys();
    await Promise.all(keys.map((key) => this.#run('probe', key).catch(unlessShortage)));
  }
}

/** A shortage would take every process out of service at once, though they can still unmask. So it is ignored. */
function unlessShortage(error: unknown): void {
  if (!(error instanceof ErrorReply && error.words.some((word) => SHORTAGES.has(word)))) throw error;
}

function primariesAt(address: RedisAddress, redis: ClientOptions, options: NodeOptions): Primaries {
  const { kind, endpoints, sentinel } = address;
  if (kind === 'node') return new RedisNode(optionsAt(endpoints[0], redis), options);
  if (kind === 'cluster') return new RedisCluster(endpoints, redis, options);
  const viaSentinels: ClientOptions = {
    ...sentinel,
    sentinels: endpoints,
    sentinelTLS: redis.tls,
    enableTLSForSentinelMode: address.isSecure,
    sentinelCommandTimeout: 1000,
    sentinelRetryStrategy: () => 250,
    sentinelReconnectStrategy: () => 1000,
    // Leave the old primary as soon as another is named, and check that the one named has taken on the role.
    failoverDetector: true,
    enableReadyCheck: true,
  };
  return new RedisNode({ ...redis, ...viaSentinels }, options);
}

/** Resolves even if Redis is down. Throws INVALID_SETTINGS for a bad URL or certificate. */
export async function openRedisStore(
  url: string,
  warn: (message: string) => void,
  settings: VaultSettings = {},
): Promise<Store> {
  const address = parseRedisUrl(url);
  const replicas = settings.redisReplicas ?? 0;
  const advised = new Set<string>();
  const advise = (message: string): void => {
    if (!advised.has(message)) warn(message);
    advised.add(message);
  };
  const redis = { ...address.login, tls: tlsOptionsOf(address, settings), scripts: SCRIPTS };
  const primaries = primariesAt(address, redis, { replicas, warn, advise });
  await primaries.start();
  // Order is kept on one connection only. A Cluster has several, and so has a node whose changes wait.
  return new RedisStore(primaries, address.kind !== 'cluster' && replicas === 0, warn);
}
