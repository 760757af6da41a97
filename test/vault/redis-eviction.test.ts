import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasRedis } from '../support/redis-server.js';
import { ask, eventually, startCluster } from '../support/redis-topologies.js';
import { add, names } from './masking.js';
import { DAY_MS, MASTER_KEYS, open, redisForTest, ref, stoppedAfterTest } from './support.js';

const connect = (redisUrl) => open({ redisUrl, masterKeys: MASTER_KEYS });

function passDays(days: number) {
  vi.setSystemTime(Date.now() + days * DAY_MS);
  onTestFinished(() => void vi.useRealTimers());
}

/** Waits until a pass over the floors has ended today. */
const swept = (server) =>
  eventually(async () => {
    const { endedAt } = JSON.parse(await ask(server, 'GET', 'cloakroom:sweep'));
    expect(Math.abs(Date.now() - endedAt)).toBeLessThan(DAY_MS);
  });

/** Another program's keys fill the memory, until Redis has evicted every key that it may. */
async function exhaustMemory(client) {
  await expect(async () => {
    for (const key of names(200)) await client.set(key, Buffer.alloc(100_000));
  }).rejects.toThrow('OOM');
  await client.del(names(200));
}

describe.skipIf(!hasRedis)('a Redis that evicts', () => {
  const evicting = (policy) => redisForTest({ args: ['--maxmemory', '4mb', '--maxmemory-policy', policy] });

  it.each(['volatile-lru', 'volatile-lfu', 'volatile-ttl', 'volatile-random'])(
    'loses sessions under %s, but no number is issued again by a new process',
    async (policy) => {
      const { server, client } = await evicting(policy);
      const before = await connect(server.url);
      for (const id of ['evicted', 'erased']) await add(before, id, ['Priya', 'Omar']);
      await before.erase(ref('erased'));
      await before.updateBinding('acme', 'brief', 3600, () => 'text');
      await before.updateBinding('acme', 'lasting', Number.POSITIVE_INFINITY, () => 'text');
      await before.close();
      await exhaustMemory(client);

      const after = await connect(server.url);
      for (const id of ['evicted', 'erased']) {
        expect(await add(after, id, ['Lena'])).toMatchObject({ created: true, result: ['PERSON_3'] });
      }
      expect(await after.readBinding('acme', 'brief')).toBeUndefined();
      expect(await after.readBinding('acme', 'lasting')).toBe('text');
    },
  );

  it('keeps a floor that release 0.1.0 gave an expiry, until the same time', async () => {
    const { server, client } = await evicting('volatile-lru');
    const before = await connect(server.url);
    await add(before, 'chat', ['Priya']);
    await swept(server);
    await before.close();
    const [floor] = await client.keys('cloakroom:floor:*}');
    await client.del(`${floor}:end`, 'cloakroom:sweep');
    await client.pexpire(floor, 12 * DAY_MS);

    const after = await connect(server.url);
    await swept(server);
    await exhaustMemory(client);
    expect(((await client.get(`${floor}:end`)) - Date.now()) / DAY_MS).toBeCloseTo(12);
    expect(await add(after, 'chat', ['Lena'])).toMatchObject({ created: true, result: ['PERSON_2'] });
  });
});

describe.skipIf(!hasRedis)('the sweep of floors in Redis', () => {
  it('removes them from every primary 30 days after their sessions were due to end, though memory is full', async () => {
    const { url, nodes, ownerOf } = stoppedAfterTest(await startCluster());
    const keys = async (pattern) => (await Promise.all(nodes.map((node) => ask(node, 'KEYS', pattern)))).flat();
    const vault = await connect(url);
    await Promise.all(names(900).map((id) => add(vault, id, ['Priya'], { ttlSeconds: 0.001 })));
    await add(vault, 'evicted early', ['Priya'], { ttlSeconds: (10 * DAY_MS) / 1000 });
    for (const key of await keys('cloakroom:session:*')) await ask(await ownerOf(key), 'DEL', key);
    await add(vault, 'lasting', ['Priya'], { ttlSeconds: Number.POSITIVE_INFINITY });
    for (const node of nodes) await ask(node, 'CONFIG', 'SET', 'maxmemory', 1);

    const left = [];
    for (const days of [29, 2, 10]) {
      passDays(days);
      await Promise.all([connect(url), connect(url)]);
      await swept(await ownerOf('cloakroom:sweep'));
      left.push((await keys('cloakroom:floor:*')).length);
    }
    // Each floor has a second key for its end, unless it has none.
    expect(left).toEqual([2 * 901 + 1, 2 + 1, 1]);
  });

  it('is finished by processes that each end before it does', async () => {
    const { server, client } = await redisForTest();
    const vault = await connect(server.url);
    await Promise.all(names(1000).map((id) => add(vault, id, ['Priya'], { ttlSeconds: 0.001 })));
    passDays(31);
    // Too many to scan in one process's life, and none of them is ever removed.
    await client.mset(names(3000).flatMap((key) => [key, '']));
    for (let processes = 0; (await client.keys('cloakroom:floor:*')).length > 0; processes++) {
      expect(processes).toBeLessThan(30);
      const seen = await client.get('cloakroom:sweep');
      const brief = await connect(server.url);
      await vi.waitFor(async () => expect(await client.get('cloakroom:sweep')).not.toBe(seen), { interval: 1 });
      await brief.close();
    }
  });
});
