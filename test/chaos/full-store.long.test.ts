import { execFileSync, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasRedis } from '../support/redis-server.js';
import { spawnService } from '../support/service.js';
import { names } from '../vault/masking.js';
import { MASTER_KEYS, open, redisForTest, tempDir } from '../vault/support.js';

const serve = (settings) => spawnService({ CLOAKROOM_NER: 'off', CLOAKROOM_MASTER_KEYS: MASTER_KEYS, ...settings });
const canLimitFiles = spawnSync('prlimit', ['--version']).status === 0;
const limitFiles = ({ child }, bytes) => execFileSync('prlimit', ['--pid', String(child.pid), `--fsize=${bytes}:`]);

// Each gives a service with little room, a way to start another, and a way to make room. Or nothing, if it cannot here.
const STORES = {
  async 'Redis is out of memory'() {
    if (!hasRedis) return;
    const { server, client } = await redisForTest();
    const start = () => serve({ CLOAKROOM_REDIS_URL: server.url });
    return {
      start,
      service: await start(),
      options: { redisUrl: server.url },
      reason: 'out of memory',
      // Far below what is in use, so that no closed connection or erasure frees enough.
      squeeze: () => client.config('SET', 'maxmemory', 1),
      makeRoom: () => client.config('SET', 'maxmemory', 0),
    };
  },
  async 'the disk is full'() {
    const dataDir = tempDir();
    if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=512k', 'tmpfs', dataDir]).status !== 0) return;
    onTestFinished(() => void execFileSync('umount', ['--lazy', dataDir]));
    const start = () => serve({ CLOAKROOM_DATA_DIR: dataDir });
    return {
      start,
      service: await start(),
      options: { dataDir },
      reason: 'disk full',
      squeeze() {},
      makeRoom: () => execFileSync('mount', ['-o', 'remount,size=16m', dataDir]),
    };
  },
  async 'the file may not grow'() {
    if (!canLimitFiles) return;
    const dataDir = tempDir();
    const start = () => serve({ CLOAKROOM_DATA_DIR: dataDir });
    const service = await start();
    return {
      start,
      service,
      options: { dataDir },
      reason: 'disk full',
      squeeze: () => limitFiles(service, statSync(join(dataDir, 'vault.mdb')).size + 256 * 1024),
      makeRoom: () => limitFiles(service, 'unlimited'),
    };
  },
};

describe('a store without room', () => {
  it.for(Object.keys(STORES))('refuses new values and serves the old ones when %s', async (name, { skip }) => {
    const { service, start, options, reason, squeeze, makeRoom } = (await STORES[name]()) ?? skip();
    const stored = [];
    async function mask(sessionId: string, count: number) {
      const original = names(count, `guest${stored.length}`)
        .map((each) => `${each.replace(' ', '.')}@example.com`)
        .join(' ');
      const response = await service.call('/mask', { sessionId, text: original });
      if (response.status === 200) stored.push({ sessionId, text: response.body.text, original });
      return response;
    }
    async function expectStored({ call }) {
      for (const { original, ...request } of stored) expect((await call('/unmask', request)).body.text).toBe(original);
    }

    await service.call('/mask', { sessionId: 'doomed', text: 'lena@example.com' });
    expect((await mask('first', 5)).status).toBe(200);
    await squeeze();
    // Large records first, then small ones, until not even those fit.
    for (const count of [300, 15, 1]) {
      let refused = [];
      while (refused.length === 0 && stored.length < 2000) {
        // Several at once, so that one failed commit holds more than one call.
        const responses = await Promise.all(
          names(6, `${stored.length}-${count}`).map((id) => mask(id.replace(' ', '-'), count)),
        );
        refused = responses.filter(({ status }) => status !== 200);
      }
      expect(new Set(refused.map(({ status }) => status))).toEqual(new Set([503]));
      expect(refused[0].text).toContain(reason);
      expect(refused[0].text).not.toContain('@');
    }

    await expectStored(service);
    const newcomer = await start();
    await expectStored(newcomer);
    expect(await newcomer.kill('SIGTERM')).toBe(0);
    const vault = await open({ ...options, masterKeys: MASTER_KEYS });
    expect([await vault.spend('support', 1, 60_000), await vault.spend('support', 1, 60_000)].map(Boolean)).toEqual([
      false,
      true,
    ]);
    const erased = await service.call('/sessions/doomed', undefined, { method: 'DELETE' });
    expect(erased.status).toBe(204);
    expect((await service.call('/sessions/doomed')).status).toBe(404);

    await makeRoom();
    expect((await mask('last', 300)).status).toBe(200);
    await expectStored(service);
  });

  // Each gives a service, and a switch that makes its store refuse every write.
  it.for([
    async function disk() {
      const service = canLimitFiles && (await serve({ CLOAKROOM_DATA_DIR: tempDir() }));
      return service && { service, refuse: (isOn) => limitFiles(service, isOn ? 1 : 'unlimited') };
    },
    async function redis() {
      if (!hasRedis) return;
      const { server, client } = await redisForTest();
      const service = await serve({ CLOAKROOM_REDIS_URL: server.url });
      return { service, refuse: (isOn) => client.config('SET', 'min-replicas-to-write', Number(isOn)) };
    },
  ])(
    'unmasks without renewing, and admits that it cannot erase, when nothing can be written: %o',
    async (setUp, { skip }) => {
      const { service, refuse } = (await setUp()) || skip();
      const erase = async () => (await service.call('/sessions/chat', undefined, { method: 'DELETE' })).status;
      const { body: masked } = await service.call('/mask', { sessionId: 'chat', text: 'lena@example.com' });
      await refuse(true);
      expect(await erase()).toBe(503);
      const unmasked = await Promise.all(
        names(5).map(() => service.call('/unmask', { sessionId: 'chat', text: masked.text })),
      );
      expect(unmasked.map(({ body }) => body.text)).toEqual(Array(5).fill('lena@example.com'));
      await refuse(false);
      expect(await erase()).toBe(204);
    },
  );
});
