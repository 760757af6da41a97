import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { hasRedis } from '../support/redis-server.js';
import { add, lookUp, names } from './masking.js';
import { describeConcurrently, failsWith, MASTER_KEYS, masterKey, open, redisForTest, ref } from './support.js';

const whenReady = (vault) => vi.waitFor(() => vault.check(), { timeout: 20_000 });
const failureCodes = async (calls) => new Set((await Promise.allSettled(calls)).map(({ reason }) => reason?.code));

async function setUp(options?) {
  const { server, client } = await redisForTest(options);
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const start = (overrides?) => open({ redisUrl: server.url, masterKeys: MASTER_KEYS, onWarning, ...overrides });
  return { server, client, warnings, start, vault: await start() };
}

describeConcurrently('a vault on a faulty Redis', () => {
  it.each(['pause', 'stop'])('fails every caller within 2 seconds of a %s, and recovers', async (fault) => {
    const { server, vault, warnings } = await setUp({ appendOnly: true });
    await add(vault, 'chat', ['Priya']);
    await server[fault]();

    for (let wave = 0; wave < 2; wave++) {
      const started = performance.now();
      const calls = [
        ...names(50).map(() => add(vault, 'chat', ['Priya'])),
        add(vault, undefined, ['Omar']),
        lookUp(vault, 'other', 'PERSON_1'),
        vault.erase(ref('third')),
        vault.check(),
      ];
      expect(await failureCodes(calls)).toEqual(new Set(['VAULT_UNAVAILABLE']));
      expect(performance.now() - started).toBeLessThan(2000);
    }

    await (fault === 'pause' ? server.resume() : server.restart());
    await whenReady(vault);
    expect(await lookUp(vault, 'chat', 'PERSON_1')).toBe('Priya');
    expect(warnings).toEqual([expect.stringContaining('cannot be reached'), 'Redis is reachable again']);
  });

  it('builds on an append that timed out but landed', async () => {
    const { server, vault, start } = await setUp();
    await add(vault, 'chat', ['Priya']);
    server.pause();
    await expect(add(vault, 'chat', ['Omar'])).rejects.toEqual(failsWith('VAULT_UNAVAILABLE'));
    server.resume();
    await whenReady(vault);
    expect(await lookUp(await start(), 'chat', 'PERSON_2')).toBe('Omar');
    expect((await add(vault, 'chat', ['Lena', 'Omar'])).result).toEqual(['PERSON_3', 'PERSON_2']);
  });

  it('replays no command, whether it was in flight or refused', async () => {
    const { server, vault } = await setUp({ appendOnly: true });
    await add(vault, 'chat', ['Priya']);
    server.pause();
    const inFlight = failureCodes([vault.erase(ref('chat'))]);
    await server.stop();
    expect(await inFlight).toEqual(new Set(['VAULT_UNAVAILABLE']));
    await expect(vault.erase(ref('chat'))).rejects.toEqual(failsWith('VAULT_UNAVAILABLE'));
    await server.restart();
    await whenReady(vault);
    expect(await lookUp(vault, 'chat', 'PERSON_1')).toBe('Priya');
  });

  it.each(['pause', 'stop'])('opens after a %s, and becomes ready when Redis does', async (fault) => {
    const { server, start } = await setUp({ appendOnly: true });
    await server[fault]();
    const [vault, wrong] = await Promise.all([start(), start({ masterKeys: masterKey('k1', 9) })]);
    await expect(vault.check()).rejects.toEqual(failsWith('VAULT_UNAVAILABLE'));
    await (fault === 'pause' ? server.resume() : server.restart());
    await whenReady(vault);
    expect((await add(vault, 'chat', ['Priya'])).created).toBe(true);
    await vi.waitFor(() => expect(add(wrong, 'chat', [])).rejects.toEqual(failsWith('WRONG_MASTER_KEY')), 20_000);
  });

  it.each([
    ['a cached session', 'chat'],
    ['a new named session', 'next'],
    ['an issued session', undefined],
  ])('shares %s with a process that started after Redis was emptied', async (_, id) => {
    for (const whoFirst of ['old', 'new']) {
      const { client, vault, start, warnings } = await setUp({ appendOnly: true });
      await add(vault, 'chat', ['Priya']);
      await client.flushall();
      const early = whoFirst === 'new' ? await start() : undefined;
      const { sessionId, created } = await add(vault, id, ['Omar']);
      const newcomer = early ?? (await start());

      expect(created).toBe(true);
      // Priya's number is not issued again.
      const [omar, lena] = id === 'chat' ? ['PERSON_2', 'PERSON_3'] : ['PERSON_1', 'PERSON_2'];
      expect((await add(newcomer, sessionId, ['Lena', 'Omar'])).result).toEqual([lena, omar]);
      expect(await lookUp(vault, sessionId, lena)).toBe('Lena');
      expect(await client.keys('cloakroom:session:*')).toHaveLength(1);
      expect(warnings.filter((warning) => warning.includes('gone'))).toHaveLength(1);
    }
  });

  it('erases a session that a newer process made after Redis restarted empty', async () => {
    const { server, vault, start } = await setUp();
    await server.restart();
    const newcomer = await start();
    await add(newcomer, 'chat', ['Priya']);
    await vi.waitFor(() => vault.erase(ref('chat')), 20_000);
    await expect(lookUp(newcomer, 'chat', 'PERSON_1')).rejects.toEqual(failsWith('SESSION_NOT_FOUND'));
  });

  it('refuses to open with the wrong master key', async () => {
    const { start } = await setUp();
    for (const masterKeys of [masterKey('k1', 9), masterKey('k2', 1)]) {
      await expect(start({ masterKeys })).rejects.toEqual(failsWith('WRONG_MASTER_KEY'));
    }
  });

  it('says that a password was refused, without quoting it', async () => {
    const { server, start, warnings } = await setUp({ password: 'right p@ss/word' });
    const vault = await start({ redisUrl: `redis://:hunter2@127.0.0.1:${server.port}` });
    const { message } = await vault.check().catch((error) => error);
    expect(message).toContain('WRONGPASS');
    expect(`${message} ${warnings}`).not.toContain('hunter2');
  });

  it('does not fall back to database 0 when the one it was given is missing', async () => {
    const { server, start } = await setUp();
    const vault = await start({ redisUrl: `${server.url}/99` });
    await expect(vault.check()).rejects.toThrow('no such database');
  });

  it('fails a new value, and no call that waits behind it, when Redis is out of memory', async () => {
    const { client, vault } = await setUp();
    await add(vault, 'chat', ['Priya']);
    await client.config('SET', 'maxmemory', 1);
    const [refused, known, read] = await Promise.allSettled([
      add(vault, 'chat', ['Omar']),
      add(vault, 'chat', ['Priya']),
      lookUp(vault, 'chat', 'PERSON_1', { renew: true }),
    ]);
    expect(refused.reason.message).toContain('(OOM)');
    expect([known.value.result, read.value]).toEqual([['PERSON_1'], 'Priya']);
    expect(await vault.eraseTenant('acme')).toBe(1);
  });

  it('reports a session key of the wrong type as corrupt, and erases it', async () => {
    const { client, vault } = await setUp();
    await add(vault, 'chat', ['Priya']);
    await client.set((await client.keys('cloakroom:session:*'))[0], 'junk');
    await expect(add(vault, 'chat', ['Omar'])).rejects.toEqual(failsWith('VAULT_CORRUPT'));
    await vault.erase(ref('chat'));
    expect((await add(vault, 'chat', ['Omar'])).result).toEqual(['PERSON_2']);
  });

  it('sends Redis no value, type, tenant or session id, and keeps a session in one hash slot', async () => {
    const { server, client, vault } = await setUp({ appendOnly: true });
    await add(vault, 'ticket-4821', ['Priya Nair']);
    const folder = join(server.dir, 'appendonlydir');
    const dump = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'latin1'));
    expect(dump.join()).toContain('cloakroom:session:');
    expect(dump.join()).not.toMatch(/Priya|PERSON|acme|ticket-4821/);
    const slots = (await client.keys('*{*')).map((key) => /{.+}/.exec(key)[0]);
    expect(slots).toEqual(Array(3).fill(slots[0]));
  });
});

// Alone, because it stalls every test in this process.
it.skipIf(!hasRedis)('does not blame Redis for a long stall of its own process', async () => {
  const { vault, client } = await setUp();
  await client.client('PAUSE', 300);
  const call = add(vault, undefined, ['Priya']);
  await new Promise(setImmediate);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100);
  expect((await call).created).toBe(true);
});
