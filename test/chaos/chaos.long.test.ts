import { describe, expect, it, onTestFinished } from 'vitest';
import { openVault } from '../../src/vault/open.js';
import { INDEX_KEY } from '../../src/vault/stores/redis-keys.js';
import { hasRedis, startRedis } from '../support/redis-server.js';
import { ask, eventually, replicated, startCluster, startSentinel } from '../support/redis-topologies.js';
import { spawnService } from '../support/service.js';
import { masterKey, stoppedAfterTest } from '../vault/support.js';
import { Checker } from './checker.js';

/** Each test repeats its faults for this long, and at least once. */
const SECONDS = Number(process.env.CHAOS_SECONDS ?? 0);
const TIMEOUT_MS = (SECONDS + 180) * 1000;
const MASKS_BETWEEN_FAULTS = SECONDS > 0 ? 400 : 50;

const keyNumber = (n) => masterKey(`k${n}`, n);

/** The keys of the two sessions on each primary that were renewed last. */
async function lastUsedSessions(nodes) {
  const script = `
    local keys, left = redis.call('KEYS', 'cloakroom:session:*'), {}
    for _, key in ipairs(keys) do left[key] = redis.call('PTTL', key) end
    table.sort(keys, function(a, b) return left[a] > left[b] end)
    return {keys[1], keys[2]}`;
  return (await Promise.all(nodes.map((node) => ask(node, 'EVAL', script, 0)))).flat();
}

/** Two `cloakroom serve` processes under load. */
async function startFleet(settings) {
  let masterKeys = keyNumber(1);
  const start = () =>
    spawnService({ CLOAKROOM_NER: 'off', CLOAKROOM_LOG_LEVEL: 'warn', CLOAKROOM_MASTER_KEYS: masterKeys, ...settings });
  const services = await Promise.all([start(), start()]);
  const checker = new Checker(() => services);
  onTestFinished(() => checker.stop());

  async function until(count: 'masks' | 'refused', more: number) {
    const goal = checker.counts[count] + more;
    await eventually(async () => expect(checker.counts[count]).toBeGreaterThanOrEqual(goal));
  }

  async function recovered() {
    for (const { call } of services) {
      await eventually(async () => expect((await call('/readyz')).status).toBe(200));
    }
    await until('masks', MASKS_BETWEEN_FAULTS);
  }

  return {
    recovered,
    refusing: () => until('refused', 4),
    async killOne() {
      await services[0].kill();
      services[0] = await start();
      services.reverse();
    },
    async rollOut(keys: string) {
      masterKeys = keys;
      for (const [index, next] of (await Promise.all(services.map(start))).entries()) {
        const [old] = services.splice(index, 1, next);
        await until('masks', MASKS_BETWEEN_FAULTS);
        await old.kill('SIGTERM');
      }
    },
    async endure(faults: (round: number) => Promise<void>) {
      const end = Date.now() + SECONDS * 1000;
      let rounds = 0;
      await recovered();
      do await faults(++rounds);
      while (Date.now() < end);
      await checker.stop();
      // A new process has no cache to answer from.
      await checker.verifyAll(await start());
      if (SECONDS > 0) console.log({ rounds, ...checker.counts });
      expect(checker.faults).toEqual({ lost: [], wrong: [], raw: [], unexpected: [] });
    },
  };
}

describe.skipIf(!hasRedis)('under load, no acknowledged value is lost, wrong or raw', { timeout: TIMEOUT_MS }, () => {
  it('when a service is killed, Redis is killed, Redis hangs, and the master key is rotated', async () => {
    const redis = stoppedAfterTest(await startRedis({ appendOnly: true }));
    const fleet = await startFleet({ CLOAKROOM_REDIS_URL: redis.url });
    await fleet.endure(async (round) => {
      await fleet.killOne();
      await fleet.recovered();

      for (const [fault, remedy] of [
        [redis.stop, redis.restart],
        [redis.pause, redis.resume],
      ]) {
        await fault();
        await fleet.refusing();
        await remedy();
        await fleet.recovered();
      }

      const [old, next] = [keyNumber(round), keyNumber(round + 1)];
      await fleet.rollOut(`${old},${next}`);
      await fleet.rollOut(`${next},${old}`);
      const vault = await openVault({ redisUrl: redis.url, masterKeys: `${next},${old}` });
      onTestFinished(() => vault.close());
      expect(await vault.rewrap(() => {})).toMatchObject({ failed: 0 });
      expect(Object.keys(await vault.countByMasterKey())).toEqual([`k${round + 1}`]);
      await vault.close();
      await fleet.rollOut(next);
    });
  });

  it('when Sentinel fails over to a replica that had fallen behind', async () => {
    const sentinel = stoppedAfterTest(await startSentinel({ appendOnly: true }, { count: 3 }));
    const fleet = await startFleet({ CLOAKROOM_REDIS_URL: sentinel.url, CLOAKROOM_REDIS_REPLICAS: '1' });
    await fleet.endure(async () => {
      const { primary, replica } = sentinel;
      await sentinel.failOver(async () => {
        // Cut off, the replica misses what the primary takes in from here on.
        replica.pause();
        await ask(primary, 'CLIENT', 'KILL', 'TYPE', 'replica');
        await fleet.refusing();
        await primary.stop();
        replica.resume();
      });
      await primary.restart();
      // The Sentinels would do this too, some ten seconds later.
      await ask(primary, 'REPLICAOF', '127.0.0.1', replica.port);
      await replicated(replica);
      await fleet.recovered();
    });
  });

  it('when a Cluster moves slots in use, loses a primary whose replica had fallen behind, and one hangs', async () => {
    const args = ['--cluster-replica-validity-factor', '0'];
    const cluster = stoppedAfterTest(await startCluster({ appendOnly: true, args }, { replicas: true }));
    const fleet = await startFleet({ CLOAKROOM_REDIS_URL: cluster.url, CLOAKROOM_REDIS_REPLICAS: '1' });
    // The shard of the index key matters to every new session, so it has its turn at each fault.
    const keysFor = (round) => (round % 2 ? [INDEX_KEY, `any ${round}`] : [`any ${round}`, INDEX_KEY]);

    await fleet.endure(async (round) => {
      for (const key of [INDEX_KEY, ...(await lastUsedSessions(cluster.nodes))]) await cluster.moveSlotOf(key);
      await fleet.killOne();
      await fleet.recovered();

      const [killed, frozen] = keysFor(round);
      const first = await cluster.failOver(killed, async (primary, replica) => {
        replica.pause();
        await ask(primary, 'CLIENT', 'KILL', 'TYPE', 'replica');
        await fleet.refusing();
        await primary.stop();
        replica.resume();
      });
      await first.demoted.restart();
      await replicated(first.promoted);
      await fleet.recovered();

      // It wakes up believing that it is still the primary.
      const second = await cluster.failOver(frozen, (primary) => primary.pause());
      second.demoted.resume();
      await replicated(second.promoted);
      await fleet.recovered();
    });
  });
});
