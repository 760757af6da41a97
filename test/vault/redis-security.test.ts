import { expect, it } from 'vitest';
import { startRedis } from '../support/redis-server.js';
import { testCertificates } from '../support/redis-tls.js';
import {
  ask,
  DOCUMENTED_ACL,
  eventually,
  PRIMARY_NAME,
  startCluster,
  startSentinel,
} from '../support/redis-topologies.js';
import { add, lookUp } from './masking.js';
import { describeConcurrently, MASTER_KEYS, masterKey, open, ref, stoppedAfterTest } from './support.js';

const tls = testCertificates();
const secured = { tls, password: 'admin', args: `--${DOCUMENTED_ACL.node}`.split(' ') };
const client = { masterKeys: MASTER_KEYS, redisTlsCa: tls.ca, redisTlsCert: tls.cert, redisTlsKey: tls.key };

const TOPOLOGIES = {
  async 'one node'() {
    const node = stoppedAfterTest(await startRedis(secured));
    return { redisUrl: `rediss://cloakroom:password@127.0.0.1:${node.port}/2` };
  },
  async Sentinel() {
    const config = [`sentinel auth-pass ${PRIMARY_NAME} admin`, DOCUMENTED_ACL.sentinel.replace('>password', '>other')];
    const { hosts, sentinels } = stoppedAfterTest(await startSentinel(secured, { config }));
    const login = 'sentinelUsername=cloakroom&sentinelPassword=other';
    return {
      redisUrl: `rediss+sentinel://cloakroom:password@${hosts}/${PRIMARY_NAME}?${login}`,
      redisReplicas: 1,
      listensForFailover: async () =>
        expect(await ask(sentinels[0], 'CLIENT', 'LIST')).toMatch(/ sub=1 .*user=cloakroom/),
    };
  },
  async Cluster() {
    return { redisUrl: `rediss+cluster://cloakroom:password@${stoppedAfterTest(await startCluster(secured)).hosts}` };
  },
};

describeConcurrently('Redis with mutual TLS and the documented ACL user', () => {
  it.each(Object.keys(TOPOLOGIES))('serves every kind of call on %s, and none without trust', async (topology) => {
    const { listensForFailover, ...place } = await TOPOLOGIES[topology]();
    const vault = await open({ ...client, ...place });
    await eventually(() => add(vault, 'chat', ['Priya']));
    await add(vault, 'lasting', ['Omar'], { ttlSeconds: Number.POSITIVE_INFINITY });
    expect(await lookUp(vault, 'chat', 'PERSON_1', { renew: true })).toBe('Priya');
    await vault.check();
    await vault.updateBinding('acme', 'reply', 60, () => 'chat');
    expect(await vault.spend('support', 1, 1000)).toBe(0);
    const promoted = await open({ ...client, ...place, masterKeys: `${masterKey('k2', 2)},${MASTER_KEYS}` });
    expect(await promoted.rewrap(() => {})).toEqual({ rewrapped: 3, current: 0, failed: 0 });
    await promoted.erase(ref('missing'));
    expect(await promoted.eraseTenant('acme')).toBe(2);
    if (listensForFailover) await eventually(listensForFailover);

    const faults = [
      { redisTlsCa: undefined },
      { redisTlsCert: undefined, redisTlsKey: undefined },
      { redisUrl: place.redisUrl.replace(':password@', ':hunter2@') },
    ];
    const refusals = await Promise.all(
      faults.map(async (fault) => (await open({ ...client, ...place, ...fault })).check().catch((error) => error)),
    );
    expect(refusals.map((error) => error?.code)).toEqual(Array(3).fill('VAULT_UNAVAILABLE'));
    expect(refusals[2].message).toContain('WRONGPASS');
  });

  it('refuses a certificate for another host', async () => {
    const { port } = stoppedAfterTest(await startRedis({ tls }));
    const vault = await open({ ...client, redisUrl: `rediss://localhost:${port}?family=4` });
    await expect(vault.check()).rejects.toThrow('ERR_TLS_CERT_ALTNAME_INVALID');
  });

  it("refuses a key that is not the certificate's", async () => {
    const options = { ...client, redisUrl: 'rediss://127.0.0.1:1', redisTlsCert: tls.ca };
    await expect(open(options)).rejects.toThrow('CLOAKROOM_REDIS_TLS_KEY');
  });
});

describeConcurrently('the warning at start', () => {
  const durable = '--appendonly yes';
  const without = (command) => `--user default on nopass ~* +@all -${command}`;

  it.each([
    [durable, []],
    [`${durable} --maxmemory 1gb`, []],
    [`${durable} --maxmemory 1gb --maxmemory-policy volatile-lru`, ['may evict sessions when']],
    [`${durable} --maxmemory 1gb --maxmemory-policy allkeys-lru`, ['restored to the wrong person']],
    ['--appendonly no', ['nothing on disk']],
    ['--save 60 1', ['no append-only file']],
    [without('config'), ['no append-only file']],
    [without('info'), ['Could not check']],
  ])('for redis-server %s is %j', async (args, expected) => {
    const { url } = stoppedAfterTest(await startRedis({ args: args.split(' ') }));
    const warnings = [];
    const vault = await open({ redisUrl: url, masterKeys: MASTER_KEYS, onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual(expected.map((part) => expect.stringContaining(part)));
    expect((await add(vault, 'chat', ['Priya'])).created).toBe(true);
  });
});
