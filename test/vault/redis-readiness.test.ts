import { expect, it } from 'vitest';
import { hasRedis, startRedis } from '../support/redis-server.js';
import { ask, eventually, startCluster, startReplicated } from '../support/redis-topologies.js';
import { serviceForTest } from '../support/service.js';
import { add } from './masking.js';
import { describeConcurrently, MASTER_KEYS, open, redisForTest, stoppedAfterTest } from './support.js';

const connect = (redisUrl, options = {}) => open({ redisUrl, masterKeys: MASTER_KEYS, ...options });

describeConcurrently('readiness on a Redis that answers', () => {
  it('passes while a required replica is away, since unmasking still works', async () => {
    const { primary, replica } = stoppedAfterTest(await startReplicated());
    const vault = await connect(primary.url, { redisReplicas: 1 });
    replica.pause();
    await expect(add(vault, undefined, ['Priya'])).rejects.toThrow('0 of the 1 required');
    await expect(vault.check()).resolves.toBeUndefined();
    replica.resume();
  });

  it.each(['maxmemory', 'min-replicas-to-write'])('passes while Redis is short of its %s', async (setting) => {
    const { server, client } = await redisForTest();
    const vault = await connect(server.url);
    await client.config('SET', setting, 1);
    await expect(add(vault, undefined, ['Priya'])).rejects.toThrow('unavailable');
    await expect(vault.check()).resolves.toBeUndefined();
  });

  it.each([
    ['ACL SETUSER default -@write', 'ACL SETUSER default +@all'],
    ['ACL SETUSER default -@scripting', 'ACL SETUSER default +@all'],
    ['ACL SETUSER default -hlen', 'ACL SETUSER default +@all'],
  ])('fails as a mask does after %s, recovers, and leaves no key', async (fault, remedy) => {
    const { server, client } = await redisForTest();
    const vault = await connect(server.url);
    await client.call(...fault.split(' '));
    await expect(add(vault, undefined, ['Priya'])).rejects.toThrow('unavailable');
    await expect(vault.check()).rejects.toThrow('unavailable');
    await client.call(...remedy.split(' '));
    await vault.check();
    expect(await client.keys('*probe*')).toEqual([]);
  });

  it('fails on a Cluster for a plain URL, and for any one primary that refuses writes', async () => {
    const { url, nodes } = stoppedAfterTest(await startCluster());
    const vault = await connect(url);
    for (const node of nodes) {
      await expect((await connect(node.url)).check()).rejects.toThrow('redis+cluster://');
      await ask(node, 'ACL', 'SETUSER', 'default', '-hlen');
      await expect(vault.check()).rejects.toThrow('unavailable');
      await ask(node, 'ACL', 'SETUSER', 'default', '+hlen');
      await vault.check();
    }
  });

  it('passes for a plain URL to a Cluster of one shard, which can serve every key', async () => {
    const node = stoppedAfterTest(await startRedis({ cluster: true }));
    await ask(node, 'CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
    const vault = await connect(node.url);
    await eventually(() => vault.check());
    expect((await add(vault, 'chat', ['Priya'])).created).toBe(true);
  });
});

it.skipIf(!hasRedis)('readiness is 503 on a replica, even one that takes writes, until it is promoted', async () => {
  const { primary, replica } = stoppedAfterTest(await startReplicated());
  await connect(primary.url, { redisReplicas: 1 });
  const { call } = await serviceForTest({ redisUrl: replica.url, masterKeys: MASTER_KEYS, dataDir: undefined });
  for (const isReadOnly of ['yes', 'no']) {
    await ask(replica, 'CONFIG', 'SET', 'replica-read-only', isReadOnly);
    expect(await call('/readyz')).toMatchObject({ status: 503, text: expect.stringContaining('is a replica') });
  }
  await ask(replica, 'REPLICAOF', 'NO', 'ONE');
  expect((await call('/readyz')).status).toBe(200);
});
