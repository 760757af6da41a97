import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { expect, vi } from 'vitest';
import { type RedisServer, type RedisServerOptions, startRedis } from './redis-server.js';

const SLOTS = 16_384;
const NODE_TIMEOUT = 'cluster-node-timeout';
export const PRIMARY_NAME = 'vault';

const [node, sentinel] = readFileSync('docs/redis.md', 'utf8').match(/^user cloakroom .*/gm);
export const DOCUMENTED_ACL = { node, sentinel };

export const eventually = <T>(check: () => Promise<T>) => vi.waitFor(check, { timeout: 40_000, interval: 50 });

/** One command, on a connection of its own. */
export async function ask(server: RedisServer, command: string, ...args) {
  const client = new Redis({ ...server.login, retryStrategy: null, protocol: 2, commandTimeout: 5000 });
  return client
    .on('error', () => {})
    .call(command, ...args)
    .finally(() => client.disconnect()) as Promise<never>;
}

const hostsOf = (servers) => servers.map(({ port }) => `127.0.0.1:${port}`).join(',');
const stopAll = (servers) => async () => void (await Promise.all(servers.map((server) => server.stop())));
const several = (count, options) => Promise.all(Array.from({ length: count }, () => startRedis(options)));

/** Resolves once a change on the primary reaches this many replicas. */
export async function replicated(primary: RedisServer, count = 1) {
  const client = new Redis({ ...primary.login, protocol: 2 });
  await eventually(async () => {
    await client.publish('probe', '');
    expect(await client.wait(count, 200)).toBe(count);
  }).finally(() => client.disconnect());
}

export async function startReplicated(options: RedisServerOptions = {}) {
  const primary = await startRedis(options);
  const replica = await startRedis({
    ...options,
    args: [...(options.args ?? []), '--replicaof', '127.0.0.1', `${primary.port}`],
  });
  await replicated(primary);
  return { primary, replica, stop: stopAll([primary, replica]) };
}

/** A primary, a replica, and Sentinels that watch them. `config` holds more lines for the Sentinels. */
export async function startSentinel(options: RedisServerOptions = {}, { count = 1, config = [] as string[] } = {}) {
  let { primary, replica } = await startReplicated(options);
  const sentinel = [
    `sentinel monitor ${PRIMARY_NAME} 127.0.0.1 ${primary.port} ${Math.floor(count / 2) + 1}`,
    // Long enough that a busy machine starts no failover. A test that wants one shortens it.
    `sentinel down-after-milliseconds ${PRIMARY_NAME} 30000`,
    `sentinel failover-timeout ${PRIMARY_NAME} 3000`,
    ...config,
  ];
  const sentinels = await several(count, { tls: options.tls, password: options.password, sentinel });
  for (const each of sentinels) {
    await eventually(async () => {
      expect(String(await ask(each, 'SENTINEL', 'REPLICAS', PRIMARY_NAME))).toContain('master-link-status,ok');
      expect(await ask(each, 'SENTINEL', 'SENTINELS', PRIMARY_NAME)).toHaveLength(count - 1);
    });
  }
  const hosts = hostsOf(sentinels);
  return {
    get primary() {
      return primary;
    },
    get replica() {
      return replica;
    },
    sentinels,
    hosts,
    url: `redis+sentinel://${hosts}/${PRIMARY_NAME}`,
    /** Does `fault` to the primary, and resolves when the Sentinels name the replica instead. The two swap names. */
    async failOver(fault: () => unknown = primary.stop) {
      await fault();
      for (const each of sentinels) await ask(each, 'SENTINEL', 'SET', PRIMARY_NAME, 'down-after-milliseconds', 1500);
      for (const each of sentinels) {
        await eventually(async () => {
          const [, port] = await ask(each, 'SENTINEL', 'GET-MASTER-ADDR-BY-NAME', PRIMARY_NAME);
          expect(Number(port)).toBe(replica.port);
        });
      }
      [primary, replica] = [replica, primary];
      for (const each of sentinels) await ask(each, 'SENTINEL', 'SET', PRIMARY_NAME, 'down-after-milliseconds', 30_000);
    },
    stop: stopAll([...sentinels, primary, replica]),
  };
}

/** Three primaries. With `replicas`, each has one, at the same place in that list. */
export async function startCluster(options: RedisServerOptions = {}, { replicas: hasReplicas = false } = {}) {
  const servers = await several(hasReplicas ? 6 : 3, { ...options, cluster: true });
  const [nodes, replicas] = [servers.slice(0, 3), servers.slice(3)];
  const edge = (index) => Math.floor((index * SLOTS) / nodes.length);
  for (const [index, node] of nodes.entries()) {
    await ask(node, 'CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
    await ask(node, 'CLUSTER', 'ADDSLOTSRANGE', edge(index), edge(index + 1) - 1);
  }
  // A first meeting does not pass on a node's slots or role, and gossip takes seconds to. A second meeting does.
  const meetUntil = (isKnown: (nodeList: string) => boolean) =>
    eventually(async () => {
      const lists = await Promise.all(servers.map((server) => ask(server, 'CLUSTER', 'NODES')));
      const behind = servers.filter((_, index) => !isKnown(lists[index]));
      for (const { port, busPort } of behind) {
        const others = servers.filter((server) => server.port !== port);
        await Promise.all(others.map((other) => ask(other, 'CLUSTER', 'MEET', '127.0.0.1', port, busPort)));
      }
      expect(behind).toHaveLength(0);
    });
  await meetUntil((list) => list.match(/ \d+-\d+$/gm)?.length === nodes.length);
  for (const [index, replica] of replicas.entries()) {
    await eventually(async () => ask(replica, 'CLUSTER', 'REPLICATE', await ask(nodes[index], 'CLUSTER', 'MYID')));
  }
  if (hasReplicas) await meetUntil((list) => list.match(/slave/g)?.length === replicas.length);
  // Redis keeps a new primary out of service for its first two seconds.
  for (const server of servers) {
    await eventually(async () => expect(await ask(server, 'CLUSTER', 'INFO')).toContain('cluster_state:ok'));
  }
  if (hasReplicas) await Promise.all(nodes.map((node) => replicated(node)));

  async function ownerOf(key: string) {
    const slot = await ask(nodes[0], 'CLUSTER', 'KEYSLOT', key);
    const ranges = await ask(nodes[0], 'CLUSTER', 'SLOTS');
    const [, , [, port]] = ranges.find(([from, to]) => from <= slot && slot <= to);
    return servers.find((server) => server.port === port);
  }

  const hosts = hostsOf(nodes);
  return {
    nodes,
    replicas,
    hosts,
    url: `redis+cluster://${hosts}`,
    ownerOf,
    /** Moves a key's slot to the next primary, one key at a time, and calls `between` after each. */
    async moveSlotOf(key: string, between: () => unknown = () => {}) {
      const from = await ownerOf(key);
      const to = nodes[(nodes.indexOf(from) + 1) % nodes.length];
      const slot = await ask(from, 'CLUSTER', 'KEYSLOT', key);
      const [fromId, toId] = await Promise.all([from, to].map((node) => ask(node, 'CLUSTER', 'MYID')));
      await ask(to, 'CLUSTER', 'SETSLOT', slot, 'IMPORTING', fromId);
      await ask(from, 'CLUSTER', 'SETSLOT', slot, 'MIGRATING', toId);
      for (const name of await ask(from, 'CLUSTER', 'GETKEYSINSLOT', slot, 1000)) {
        await ask(from, 'MIGRATE', '127.0.0.1', to.port, name, 0, 5000);
        await between();
      }
      for (const node of new Set([to, from, ...nodes])) await ask(node, 'CLUSTER', 'SETSLOT', slot, 'NODE', toId);
    },
    /** Does `fault` to the key's primary, and resolves when its replica is elected. The two swap places in the lists. */
    async failOver(key: string, fault: (primary: RedisServer, replica: RedisServer) => unknown) {
      const shard = nodes.indexOf(await ownerOf(key));
      const [primary, replica] = [nodes[shard], replicas[shard]];
      const others = servers.filter((server) => server !== primary);
      // Short only now, so that a busy machine starts no failover at other times.
      const setNodeTimeout = (ms) => Promise.all(others.map((each) => ask(each, 'CONFIG', 'SET', NODE_TIMEOUT, ms)));
      await fault(primary, replica);
      await setNodeTimeout(1000);
      await eventually(async () => expect((await ask(replica, 'ROLE'))[0]).toBe('master'));
      await setNodeTimeout(15_000);
      [nodes[shard], replicas[shard]] = [replica, primary];
      return { demoted: primary, promoted: replica };
    },
    stop: stopAll(servers),
  };
}
