import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Cluster } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasRedis, startRedis } from '../support/redis-server.js';
import { ask, DOCUMENTED_ACL, startCluster } from '../support/redis-topologies.js';

// Why src/vault/stores/redis-cluster.ts exists. When one of these fails, ioredis can take over that job.
describe.skipIf(!hasRedis)("ioredis's Cluster client", () => {
  let cluster;
  beforeAll(async () => {
    cluster = await startCluster({ args: `--${DOCUMENTED_ACL.node}`.split(' ') }, { replicas: true });
  });
  afterAll(() => cluster.stop());

  async function connect(seed = cluster.nodes[0]) {
    const client = new Cluster([seed.login], { lazyConnect: true, enableReadyCheck: false });
    onTestFinished(() => client.disconnect());
    await client.on('error', () => {}).connect();
    return client;
  }

  it('reports a redirected write as replicated although its only replica is cut off', async () => {
    const client = await connect();
    await cluster.moveSlotOf('moved');
    const replica = cluster.replicas[cluster.nodes.indexOf(await cluster.ownerOf('moved'))];
    replica.pause();
    onTestFinished(() => replica.resume());
    const write = async (waitMs) =>
      (await client.pipeline().set('moved', '').wait(1, waitMs).exec()).map(([, reply]) => reply);
    expect(await write(10_000)).toEqual(['OK', 1]);
    // Without a redirect, the same call tells the truth.
    expect(await write(50)).toEqual(['OK', 0]);
  });

  it('ends the process of the documented ACL user when a key has left a slot that is being moved', async () => {
    const program = `
      import { Cluster } from 'ioredis';
      const redisOptions = { username: 'cloakroom', password: 'password' };
      const client = new Cluster(['${cluster.nodes[0].url}'], { enableReadyCheck: false, redisOptions });
      await client.get('cloakroom:key').catch(() => {});
      client.disconnect();`;
    const run = () => promisify(execFile)(process.execPath, ['--input-type=module', '--eval', program]);
    await ask(await cluster.ownerOf('cloakroom:key'), 'SET', 'cloakroom:key', '');
    let outcome;
    await cluster.moveSlotOf('cloakroom:key', async () => {
      outcome = await run().catch((error) => error);
    });
    expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(/NOPERM.*asking/) });
  });

  it('holds up reads while a write waits for replicas', async () => {
    const client = await connect();
    const owner = await cluster.ownerOf('key');
    const answered = [];
    const write = client
      .pipeline()
      .set('key', '')
      .wait(2, 0)
      .exec()
      .then(() => answered.push('write'));
    const blocked = await vi.waitFor(
      async () => /^id=(\d+).* cmd=wait/m.exec(await ask(owner, 'CLIENT', 'LIST'))[1],
      20_000,
    );
    const read = client.get('key').then(() => answered.push('read'));
    await sleep(200);
    expect(answered).toEqual([]);
    await ask(owner, 'CLIENT', 'UNBLOCK', blocked);
    await Promise.all([write, read]);
  });

  it('finds no primary when the nodes announce no host', async () => {
    const announce = (type) => ask(cluster.nodes[0], 'CONFIG', 'SET', 'cluster-preferred-endpoint-type', type);
    expect((await connect()).nodes('master')).toHaveLength(3);
    await announce('unknown-endpoint');
    onTestFinished(() => announce('ip'));
    expect((await connect()).nodes('master')).toEqual([]);
  });

  it('finds no primary in a Cluster of one node', async () => {
    const node = await startRedis({ cluster: true });
    onTestFinished(() => node.stop());
    await ask(node, 'CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
    expect((await connect(node)).nodes('master')).toEqual([]);
  });
});
