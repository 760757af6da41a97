import { AsyncLocalStorage } from 'node:async_hooks';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Cluster, Redis } from 'ioredis';
import { afterAll, aroundEach, beforeAll, describe, expect, onTestFinished, type TestContext } from 'vitest';
import { MasterKeys } from '../../src/vault/master-keys.js';
import { openVault, type VaultOptions } from '../../src/vault/open.js';
import { lmdbTables } from '../../src/vault/stores/lmdb.js';
import { LocalStore } from '../../src/vault/stores/local.js';
import { memoryTables } from '../../src/vault/stores/memory.js';
import { openRedisStore } from '../../src/vault/stores/redis.js';
import type { Store } from '../../src/vault/stores/store.js';
import type { Tables } from '../../src/vault/stores/tables.js';
import { Vault } from '../../src/vault/vault.js';
import { tempDir } from '../support/folders.js';
import { hasRedis, type RedisServerOptions, startRedis } from '../support/redis-server.js';
import { ask, startCluster, startSentinel } from '../support/redis-topologies.js';

export const DAY_MS = 24 * 3600 * 1000;
export const masterKey = (id, fill) => `${id}:${Buffer.alloc(32, fill).toString('base64')}`;
export const MASTER_KEYS = masterKey('k1', 1);
export const ref = (sessionId, tenant = 'acme') => ({ tenant, sessionId });
export const failsWith = (code) => expect.objectContaining({ code });

export { tempDir };

const concurrentTest = new AsyncLocalStorage<TestContext>();
const afterTest = (cleanUp) => (concurrentTest.getStore()?.onTestFinished ?? onTestFinished)(cleanUp);

/**
 * Runs Redis tests at the same time, since they mostly wait for real deadlines. Each must start its own servers.
 * The global `onTestFinished` cannot tell such tests apart, so they clean up only through this file's helpers.
 */
export function describeConcurrently(name: string, tests: () => void) {
  describe.skipIf(!hasRedis).concurrent(name, () => {
    aroundEach((runTest, context) => concurrentTest.run(context, runTest));
    tests();
  });
}

export function closedAfterTest<T extends { close(): Promise<void> }>(resource: T) {
  afterTest(() => resource.close());
  return resource;
}

export function stoppedAfterTest<T extends { stop(): Promise<void> }>(servers: T) {
  afterTest(() => servers.stop());
  return servers;
}

export const open = async (options: VaultOptions) => closedAfterTest(await openVault(options));

export async function redisForTest(options?: RedisServerOptions) {
  const server = await startRedis(options);
  const client = new Redis(server.url, { retryStrategy: () => 20, maxRetriesPerRequest: null }).on('error', () => {});
  afterTest(() => {
    client.disconnect();
    return server.stop();
  });
  return { server, client };
}

/** One storage, as seen by any number of stores, and a way to damage it behind their backs. */
export interface Storage {
  connect(): Promise<Store>;
  /** `part` is `key`, `head`, `floor` or a record's position. */
  get(key: string, part: string | number): Promise<Buffer>;
  set(key: string, part: string | number, bytes: Buffer): Promise<unknown>;
  setTtl(key: string, ttlMs: number): Promise<unknown>;
  /** Leaves exactly these records. */
  setRecords(key: string, records: Buffer[]): Promise<unknown>;
  /** Milliseconds until the floor ends, or null for never. */
  floorLifetime(key: string): Promise<number | null>;
}

function localStorage(tables: Tables): Storage {
  const { sessions, floors, records } = closedAfterTest(tables);
  const edit = (table, key, changes) => table.put(key, { ...table.get(key), ...changes });
  const tableOf = (part) => (part === 'floor' ? floors : sessions);
  return {
    connect: async () => closedAfterTest(new LocalStore({ ...tables, close: async () => {} }, () => {})),
    get: (key, part) =>
      tables.reading(() =>
        typeof part === 'number' ? records.get(key, part) : Buffer.from(tableOf(part).get(key)[part], 'base64'),
      ),
    set: (key, part, bytes) =>
      tables.writing(() => {
        if (typeof part === 'number') records.put(key, part, bytes);
        else edit(tableOf(part), key, { [part]: bytes.toString('base64') });
      }),
    setTtl: (key, ttlMs) => tables.writing(() => edit(sessions, key, { ttlMs })),
    setRecords: (key, kept) =>
      tables.writing(() => {
        records.removeAll(key);
        for (const [index, record] of kept.entries()) records.put(key, index + 1, record);
        edit(sessions, key, { count: kept.length });
      }),
    floorLifetime: (key) =>
      tables.reading(() => {
        const { expiresAt } = floors.get(key);
        return expiresAt && expiresAt - Date.now();
      }),
  };
}

function redisStorage(url: string, client: Redis | Cluster, settings = {}): Storage {
  const session = (key) => `cloakroom:session:{${key}}`;
  const floor = (key) => `cloakroom:floor:{${key}}`;
  return {
    connect: async () => closedAfterTest(await openRedisStore(url, () => {}, settings)),
    get: (key, part) => (part === 'floor' ? client.getBuffer(floor(key)) : client.hgetBuffer(session(key), `${part}`)),
    set: (key, part, bytes) =>
      part === 'floor' ? client.set(floor(key), bytes, 'KEEPTTL') : client.hset(session(key), part, bytes),
    setTtl: (key, ttlMs) => client.hset(session(key), 'ttl', ttlMs),
    async setRecords(key, kept) {
      const positions = (await client.hkeys(session(key))).filter((field) => /^\d+$/.test(field));
      await client.hdel(session(key), ...positions);
      await Promise.all(kept.map((record, index) => client.hset(session(key), index + 1, record)));
    },
    async floorLifetime(key) {
      const end = await client.get(`${floor(key)}:end`);
      // With an expiry, Redis could evict them.
      expect([await client.pttl(floor(key)), await client.pttl(`${floor(key)}:end`)]).toEqual([-1, end ? -1 : -2]);
      return end && Number(end) - Date.now();
    },
  };
}

export const STORAGES = [
  { name: 'memory', skip: false, create: async () => localStorage(memoryTables()) },
  { name: 'LMDB', skip: false, create: async () => localStorage(lmdbTables(join(tempDir(), 'vault.mdb'))) },
  {
    name: 'Redis',
    skip: !hasRedis,
    create: () => redisForTest().then(({ server, client }) => redisStorage(server.url, client)),
  },
];

/** STORAGES, a Cluster, and Sentinel with a replica to wait for. A file's tests share the servers, emptied for each. */
export function everyStorage() {
  let starting = [];
  // Not awaited, so that the servers start while the tests of the local stores run.
  beforeAll(() => {
    if (hasRedis) starting = [startCluster(), startSentinel()];
  });
  afterAll(() => Promise.all(starting.map(async (servers) => (await servers).stop())));
  async function emptied(primaries, url, client, settings?) {
    afterTest(() => client.disconnect());
    for (const primary of primaries) await ask(primary, 'FLUSHALL');
    return redisStorage(url, client, settings);
  }
  async function onCluster() {
    const cluster = await starting[0];
    return emptied(cluster.nodes, cluster.url, new Cluster([cluster.nodes[0].login], { lazyConnect: true }));
  }
  async function onSentinel() {
    const sentinel = await starting[1];
    return emptied([sentinel.primary], sentinel.url, new Redis(sentinel.primary.url), { redisReplicas: 1 });
  }
  return [
    ...STORAGES,
    { name: 'Redis Cluster', skip: !hasRedis, create: onCluster },
    { name: 'Redis Sentinel', skip: !hasRedis, create: onSentinel },
  ];
}

/** A vault with its own cache, queue and connection, as another process would have. */
export async function vaultOn(storage: Storage, masterKeys = MASTER_KEYS) {
  const store = await storage.connect();
  const vault = closedAfterTest(new Vault(store, new MasterKeys(masterKeys)));
  await vault.check();
  return Object.assign(vault, { store });
}

/** Runs worker.ts, which adds the values all at once and prints `[value, placeholder]` as each is acknowledged. */
export async function startWorker(options: VaultOptions, sessionId: string, values: string[]) {
  const script = fileURLToPath(new URL('./worker.ts', import.meta.url));
  const child = spawn(process.execPath, ['--import', 'tsx', script], { stdio: ['pipe', 'pipe', 'inherit'] });
  afterTest(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  const lines = createInterface(child.stdout);
  await once(lines, 'line');
  return async function run(killAfter = Number.POSITIVE_INFINITY) {
    const acknowledged: [string, string][] = [];
    lines.on('line', (line) => {
      if (acknowledged.push(JSON.parse(line)) === killAfter) child.kill('SIGKILL');
    });
    child.stdin.end(JSON.stringify({ options, sessionId, values }));
    const [exitCode] = await closed;
    return { acknowledged, exitCode };
  };
}
