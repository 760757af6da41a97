import { expect, it, vi } from 'vitest';
import { parseRedisUrl } from '../../src/vault/stores/redis-address.js';
import { startRedis } from '../support/redis-server.js';
import {
  ask,
  eventually,
  replicated,
  startCluster,
  startReplicated,
  startSentinel,
} from '../support/redis-topologies.js';
import { add, lookUp, names } from './masking.js';
import { describeConcurrently, failsWith, MASTER_KEYS, open, ref, stoppedAfterTest } from './support.js';

const UNAVAILABLE = failsWith('VAULT_UNAVAILABLE');
const IDS = names(30, 'chat');
const connect = (redisUrl, options = {}) => open({ redisUrl, masterKeys: MASTER_KEYS, ...options });
const fill = (vault) => Promise.all(IDS.map((id) => add(vault, id, [id])));
const readBack = (vault) => Promise.all(IDS.map((id) => lookUp(vault, id, 'PERSON_1')));

async function expectQuickFailure(calls: Promise<unknown>[]) {
  const started = performance.now();
  expect((await Promise.allSettled(calls)).map(({ reason }) => reason)).toEqual(calls.map(() => UNAVAILABLE));
  expect(performance.now() - started).toBeLessThan(2000);
}

it('reads hosts, default ports, escapes and both logins from a URL', () => {
  expect(parseRedisUrl('rediss+sentinel://app:p%40:s@one,[::1]:7/my%20vault/3?sentinelPassword=a+b=')).toEqual({
    kind: 'sentinel',
    endpoints: [
      { host: 'one', port: 26_379 },
      { host: '::1', port: 7 },
    ],
    isSecure: true,
    login: { username: 'app', password: 'p@:s', db: 3, family: 0 },
    sentinel: { name: 'my vault', sentinelPassword: 'a+b=' },
  });
});

describeConcurrently('waiting for a replica', () => {
  it('fails every change, repeated or not, until the replica acknowledges, and goes on reading', async () => {
    const { primary, replica } = stoppedAfterTest(await startReplicated());
    const vault = await connect(primary.url, { redisReplicas: 1 });
    await fill(vault);
    replica.pause();

    for (const ttlSeconds of [60, Number.POSITIVE_INFINITY]) {
      const mask = () => add(vault, `lasting ${ttlSeconds}`, ['Omar'], { ttlSeconds });
      await expect(mask()).rejects.toThrow('0 of the 1 required Redis replicas');
      await expect(mask()).rejects.toEqual(UNAVAILABLE);
    }
    for (let tries = 0; tries < 2; tries++) await expect(vault.erase(ref('lasting 60'))).rejects.toEqual(UNAVAILABLE);

    const failures = expectQuickFailure(IDS.slice(1).map((id) => add(vault, id, ['Omar'])));
    await vi.waitFor(async () => expect(await ask(primary, 'INFO')).toContain('blocked_clients:1'), { interval: 5 });
    expect(await Promise.race([lookUp(vault, IDS[0], 'PERSON_1', { renew: true }), failures])).toBe(IDS[0]);
    await failures;

    replica.resume();
    await replicated(primary);
    expect((await add(vault, IDS[1], ['Omar'])).result).toEqual(['PERSON_2']);
  });

  it('serves the reads that wait behind a failing change, and fails the changes at once', async () => {
    const { primary, replica } = stoppedAfterTest(await startReplicated());
    const vault = await connect(primary.url, { redisReplicas: 1 });
    await add(vault, 'chat', ['Priya']);
    replica.pause();
    const calls = names(20).map((value) => [add(vault, 'chat', [value]), lookUp(vault, 'chat', 'PERSON_1')]);
    await expectQuickFailure(calls.map(([change]) => change));
    expect(await Promise.all(calls.map(([, read]) => read))).toEqual(Array(20).fill('Priya'));

    // The second call finds the binding that the first one left on the primary alone.
    const bind = () => vault.updateBinding('acme', 'reply', 60, (text) => (text ? undefined : 'chat'));
    for (let tries = 0; tries < 2; tries++) await expect(bind()).rejects.toEqual(UNAVAILABLE);
    expect(await vault.readBinding('acme', 'reply')).toBe('chat');
  });

  it('reads a session that has lost records while the replica is away, and skips their numbers', async () => {
    const { primary, replica } = stoppedAfterTest(await startReplicated());
    const vault = await connect(primary.url, { redisReplicas: 1 });
    await add(vault, 'chat', ['Priya']);
    const [key] = await ask(primary, 'KEYS', 'cloakroom:session:*');
    await ask(primary, 'COPY', key, 'backup');
    await add(vault, 'chat', ['Omar']);
    await ask(primary, 'RENAME', 'backup', key);
    replica.pause();
    expect(await lookUp(vault, 'chat', 'PERSON_1')).toBe('Priya');
    expect((await add(await connect(primary.url), 'chat', ['Lena'])).result).toEqual(['PERSON_3']);
  });
});

describeConcurrently('a vault behind Sentinel', () => {
  it('fails quickly while the primary hangs, and follows the failover', async () => {
    const sentinel = stoppedAfterTest(await startSentinel());
    const vault = await connect(sentinel.url);
    await fill(vault);
    await replicated(sentinel.primary);
    sentinel.primary.pause();
    for (let wave = 0; wave < 2; wave++) await expectQuickFailure([add(vault, IDS[0], ['Omar']), vault.check()]);
    await sentinel.failOver(() => {});
    expect(await eventually(() => readBack(vault))).toEqual(IDS);
    expect((await add(vault, IDS[0], ['Lena'])).result).toEqual(['PERSON_2']);
  });

  it('opens while no Sentinel answers, and becomes ready when one does', async () => {
    const { sentinels, url } = stoppedAfterTest(await startSentinel());
    sentinels[0].pause();
    const vault = await connect(url);
    await expect(vault.check()).rejects.toThrow('no Sentinel names a primary');
    sentinels[0].resume();
    await eventually(() => vault.check());
  });
});

describeConcurrently('a vault on a Cluster', () => {
  it('fails quickly for a shard that hangs, and follows its failover', async () => {
    const cluster = stoppedAfterTest(await startCluster({}, { replicas: true }));
    const vault = await connect(cluster.url, { redisReplicas: 1 });
    await fill(vault);
    const hung = await cluster.ownerOf('cloakroom:index');
    hung.pause();
    for (let wave = 0; wave < 2; wave++) await expectQuickFailure([add(vault, undefined, ['Omar']), vault.check()]);
    await expect(vault.countByMasterKey()).rejects.toEqual(UNAVAILABLE);

    await ask(cluster.replicas[cluster.nodes.indexOf(hung)], 'CLUSTER', 'FAILOVER', 'TAKEOVER');
    expect(await eventually(() => readBack(vault))).toEqual(IDS);
    expect(await eventually(() => vault.countByMasterKey())).toHaveProperty('k1');
  });

  it('follows a session to another node, and creates none in its place on the way', async () => {
    const { url, nodes, moveSlotOf } = stoppedAfterTest(await startCluster());
    const vault = await connect(url);
    await add(vault, 'chat', ['Priya']);
    const keys = (await Promise.all(nodes.map((node) => ask(node, 'KEYS', '*{*')))).flat();
    await moveSlotOf(keys[0], () => expect(add(vault, 'chat', ['Omar'])).rejects.toEqual(UNAVAILABLE));
    expect((await add(vault, 'chat', ['Omar', 'Priya'])).result).toEqual(['PERSON_2', 'PERSON_1']);
  });

  it('opens while the Cluster hangs, and agrees with a later process on a new index key', async () => {
    const { url, nodes } = stoppedAfterTest(await startCluster());
    for (const node of nodes) node.pause();
    const vault = await connect(url);
    await expectQuickFailure([vault.check()]);
    for (const node of nodes) node.resume();
    await eventually(() => vault.check());

    for (const node of nodes) await ask(node, 'FLUSHALL');
    const newcomer = await connect(url);
    await fill(vault);
    expect(await readBack(newcomer)).toEqual(IDS);
  });

  it('serves and scans a Cluster whose nodes announce no host', async () => {
    const args = ['--cluster-preferred-endpoint-type', 'unknown-endpoint'];
    const { url, moveSlotOf } = stoppedAfterTest(await startCluster({ args }));
    const vault = await connect(url);
    await fill(vault);
    await moveSlotOf('cloakroom:index');
    await vault.checkKeys();
    expect(await readBack(await connect(url))).toEqual(IDS);
    expect(await vault.eraseTenant('acme')).toBe(IDS.length);
  });

  it('says so when the server is not a Cluster', async () => {
    const { port } = stoppedAfterTest(await startRedis());
    await expect((await connect(`redis+cluster://127.0.0.1:${port}`)).check()).rejects.toThrow('not a Cluster');
  });
});
