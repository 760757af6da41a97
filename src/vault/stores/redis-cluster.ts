import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis, Command as RedisCommand } from 'ioredis';
import { codeOf, Timeout, unavailable } from '../errors.js';
import type { Endpoint } from './redis-address.js';
import { type ClientOptions, type Command, ErrorReply, optionsAt } from './redis-connection.js';
import { probeKeyOf } from './redis-keys.js';
import { type NodeOptions, type Primaries, RedisNode } from './redis-node.js';

const HASH_SLOTS = 16_384;
const CHECK_EVERY_MS = 250;
const DISCOVERY_MS = 1000;
const NODES_ASKED = 3;
const MAX_TRIES = 6;
const MIGRATION_PAUSE_MS = 50;

interface Shard {
  from: number;
  to: number;
  /** The primary comes first. */
  endpoints: [Endpoint, ...Endpoint[]];
}

type SlotsReply = [from: number, to: number, ...nodes: [host: string | null, port: number][]][];

const nameOf = ({ host, port }: Endpoint): string => `${host}:${port}`;
const hashSlotOf = (key: string): number => new RedisCommand('get', [key]).getSlot() as number;

async function askForShards(endpoint: Endpoint, options: ClientOptions): Promise<Shard[]> {
  const once = { retryStrategy: null, enableReadyCheck: false, commandTimeout: DISCOVERY_MS, disconnectTimeout: 0 };
  const redis = new Redis({ ...optionsAt(endpoint, options), ...once, protocol: 2, maintNotifications: 'disabled' });
  let cause: unknown;
  redis.on('error', (error) => {
    cause ??= error;
  });
  try {
    const shards = ((await redis.call('CLUSTER', 'SLOTS')) as SlotsReply).map(([from, to, ...nodes]) => {
      // A node that announces no host is reached through the host of the node that was asked.
      const endpoints = nodes.map(([host, port]) => ({ host: host || endpoint.host, port }));
      return { from, to, endpoints } as Shard;
    });
    if (shards.length === 0) throw new Error('CLUSTERDOWN');
    return shards;
  } catch (error) {
    throw cause ?? error;
  } finally {
    redis.disconnect();
  }
}

/**
 * Sends each command to the primary of its hash slot, and repeats it only if Redis says that it did not run it.
 * ioredis's own Cluster client cannot do this job safely: docs/redis.md gives the reasons.
 */
export class RedisCluster implements Primaries {
  readonly #seeds: Endpoint[];
  readonly #redis: ClientOptions;
  readonly #options: NodeOptions;
  readonly #nodes = new Map<string, RedisNode>();
  #shards: Shard[] = [];
  #isStale = true;
  #discovery: Promise<void> | undefined;
  #trouble: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(seeds: Endpoint[], redis: ClientOptions, options: NodeOptions) {
    this.#seeds = seeds;
    this.#redis = redis;
    this.#options = options;
  }

  get nodes(): RedisNode[] {
    if (this.#shards.length === 0) throw this.#unreachable();
    return [...this.#nodes.keys()].sort().map((name) => this.#nodes.get(name) as RedisNode);
  }

  async start(): Promise<void> {
    this.#timer = setInterval(() => {
      if (this.#isStale || [...this.#nodes.values()].some((node) => !node.isReady)) void this.#discover();
    }, CHECK_EVERY_MS).unref();
    await this.#discover();
    await Promise.all([...this.#nodes.values()].map((node) => node.start()));
  }

  call<T>(key: string, command: Command<T>): Promise<T> {
    return this.#route(key, (node) => node.call(key, command));
  }

  change<T>(key: string, command: Command<T>): Promise<T> {
    return this.#route(key, (node) => node.change(key, command));
  }

  /** Fails rather than leave keys out: when a slot has no owner, or gets another one during the scan. */
  async *scan(pattern: string): AsyncIterable<string[]> {
    const layout = await this.#wholeLayout();
    for (const node of [...this.#nodes.values()]) yield* node.scan(pattern);
    if ((await this.#wholeLayout()) !== layout) throw unavailable('the Redis Cluster changed during the call');
  }

  async probeKeys(): Promise<string[]> {
    if (!this.#coversAllSlots()) {
      this.#isStale = true;
      throw this.#unreachable();
    }
    const unprobed = new Set(this.#shards.map(({ endpoints }) => nameOf(endpoints[0])));
    const keys: string[] = [];
    for (let number = 0; unprobed.size > 0; number++) {
      const key = probeKeyOf(number);
      if (unprobed.delete(nameOf(this.#primaryOf(hashSlotOf(key)) as Endpoint))) keys.push(key);
    }
    return keys;
  }

  close(): void {
    this.#isClosed = true;
    this.#shards = [];
    clearInterval(this.#timer);
    for (const node of this.#nodes.values()) node.close();
  }

  async #route<T>(key: string, send: (node: RedisNode) => Promise<T>): Promise<T> {
    const slot = hashSlotOf(key);
    let movedTo: Endpoint | undefined;
    for (let tries = 1; ; tries++) {
      const primary = movedTo ?? this.#primaryOf(slot);
      if (!primary || this.#isClosed) {
        this.#isStale = true;
        throw this.#unreachable();
      }
      try {
        return await send(this.#nodeAt(primary));
      } catch (error) {
        if (!(error instanceof ErrorReply)) throw error;
        const [kind, , target = ''] = error.words;
        this.#isStale ||= kind === 'MOVED' || kind === 'CLUSTERDOWN';
        if (kind !== 'MOVED' && kind !== 'ASK' && kind !== 'TRYAGAIN') throw error;
        if (tries === MAX_TRIES) throw new Timeout(`a slot of the Redis Cluster is being moved (${kind})`, 'all');
        if (kind === 'MOVED') {
          const colon = target.lastIndexOf(':');
          movedTo = { host: target.slice(0, colon) || primary.host, port: Number(target.slice(colon + 1)) };
        } else {
          // Until the slot has finished moving, a session and its floor may be on different nodes.
          await sleep(MIGRATION_PAUSE_MS);
        }
      }
    }
  }

  #primaryOf(slot: number): Endpoint | undefined {
    return this.#shards.find(({ from, to }) => from <= slot && slot <= to)?.endpoints[0];
  }

  #coversAllSlots(): boolean {
    return this.#shards.reduce((sum, { from, to }) => sum + to - from + 1, 0) === HASH_SLOTS;
  }

  #nodeAt(endpoint: Endpoint): RedisNode {
    const name = nameOf(endpoint);
    let node = this.#nodes.get(name);
    if (!node) {
      const warn = (message: string): void => this.#options.warn(`Cluster node ${name}: ${message}`);
      node = new RedisNode(optionsAt(endpoint, this.#redis), { ...this.#options, warn });
      this.#nodes.set(name, node);
      void node.start();
    }
    return node;
  }

  async #wholeLayout(): Promise<string> {
    await this.#discover();
    if (this.#trouble !== undefined || !this.#coversAllSlots()) throw this.#unreachable();
    return String(this.#shards.map(({ from, to, endpoints }) => `${from}-${to} ${nameOf(endpoints[0])}`).sort());
  }

  #discover(): Promise<void> {
    this.#discovery ??= this.#askSomeNodes().finally(() => {
      this.#discovery = undefined;
    });
    return this.#discovery;
  }

  async #askSomeNodes(): Promise<void> {
    const known = [...this.#seeds, ...this.#shards.flatMap(({ endpoints }) => endpoints)];
    const left = [...new Map(known.map((endpoint) => [nameOf(endpoint), endpoint])).values()];
    const asked = Array.from({ length: NODES_ASKED }).flatMap(() => left.splice(randomInt(left.length || 1), 1));
    const wasTroubled = this.#trouble !== undefined;
    try {
      const shards = await Promise.any(asked.map((endpoint) => askForShards(endpoint, this.#redis)));
      if (this.#isClosed) return;
      this.#adopt(shards);
      this.#trouble = undefined;
      if (wasTroubled) this.#options.warn('The Redis Cluster is reachable again');
    } catch (error) {
      const code = codeOf((error as AggregateError).errors?.[0]);
      this.#trouble = { ERR: 'it is not a Cluster', Error: 'no answer' }[code] ?? code;
      if (!wasTroubled && !this.#isClosed) this.#options.warn(`The Redis Cluster cannot be reached (${this.#trouble})`);
    }
  }

  #adopt(shards: Shard[]): void {
    this.#shards = shards;
    this.#isStale = false;
    const primaries = new Set(shards.map(({ endpoints }) => this.#nodeAt(endpoints[0])));
    for (const [name, node] of this.#nodes) {
      if (primaries.has(node)) continue;
      node.close();
      this.#nodes.delete(name);
    }
  }

  #unreachable(): Error {
    return unavailable(`the Redis Cluster cannot be reached (${this.#trouble ?? 'a slot has no owner'})`);
  }
}
