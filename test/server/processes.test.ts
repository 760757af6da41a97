import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { tempDir } from '../support/folders.js';
import { hasRedis } from '../support/redis-server.js';
import { MASTER_KEYS, runCli, serviceForTest, spawnService } from '../support/service.js';
import { redisForTest } from '../vault/support.js';

const address = (index) => `guest${index}@example.com`;
const onRedis = ({ url }) => ({ CLOAKROOM_REDIS_URL: url, CLOAKROOM_MASTER_KEYS: MASTER_KEYS });
const serviceOnRedis = ({ url }) => serviceForTest({ redisUrl: url, masterKeys: MASTER_KEYS });
const filesIn = (dir) => readdirSync(dir).map((name) => readFileSync(join(dir, name), 'latin1'));

async function expectNoValueIn(env, stored) {
  const service = await spawnService({ ...env, CLOAKROOM_LOG_LEVEL: 'trace' });
  const [sessionId, text] = ['ticket-of-okafor', 'I am Chidi Okafor, okafor@example.com, SSN 536-41-8027'];
  const { body: masked } = await service.call('/mask', { sessionId, text });
  expect(masked.entities).toHaveLength(3);
  await service.call('/unmask', { sessionId, text: masked.text });
  for (const path of [`/sessions/${sessionId}`, '/okafor?okafor']) await service.call(path);
  for (const body of [`{"text": ${text}`, { text, okafor: 1 }]) await service.call('/mask', body);
  await service.kill('SIGTERM');

  const everything = [...(await stored()), service.stdout(), service.stderr()].join('\n');
  expect(service.stderr()).toContain('/unmask');
  expect(everything).not.toMatch(/okafor|chidi|536-41-8027|b2thZm9y/i);
}

describe('on the embedded vault', () => {
  test('prints a curl line that works, keeps its key private, and stops on SIGTERM', async () => {
    const cwd = tempDir();
    const service = await spawnService({}, cwd);
    const [curl] = /curl .*/.exec(service.stdout());
    expect(JSON.parse(execSync(`${curl} -s --noproxy '*'`).toString()).text).toBe('I am [PERSON_1], [EMAIL_ADDRESS_1]');
    expect(statSync(join(cwd, '.cloakroom/master.key')).mode & 0o777).toBe(0o600);
    expect(await service.kill('SIGTERM')).toBe(0);
  });

  test('leaves no value in the folder or the log', () => {
    const dir = tempDir();
    return expectNoValueIn({ CLOAKROOM_DATA_DIR: dir }, () => filesIn(dir));
  });

  test('refuses to start with another master key', async () => {
    const cwd = tempDir();
    await (await serviceForTest({ dataDir: join(cwd, '.cloakroom') })).close();
    const { code, stderr } = await runCli(['serve', '--port', '0'], {
      cwd,
      env: { CLOAKROOM_MASTER_KEYS: MASTER_KEYS },
    });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: The master key is not/)]);
  });

  test('names a port that is taken', async () => {
    const { url } = await serviceForTest();
    const { code, stderr } = await runCli(['serve', '--port', new URL(url).port]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('already in use')]);
  });
});

describe.skipIf(!hasRedis)('on Redis', () => {
  test('gives 200 concurrent masks over two processes one placeholder for each value', async () => {
    const { server } = await redisForTest();
    const services = await Promise.all([spawnService(onRedis(server)), serviceOnRedis(server)]);
    const values = Array.from({ length: 200 }, (_, index) => address(index % 75));
    const answers = await Promise.all(
      values.map((text, index) => services[index % 2].call('/mask', { sessionId: 'shared', text })),
    );
    expect(answers.filter(({ status }) => status !== 200)).toEqual([]);
    const placeholders = answers.map(({ body }) => body.text);
    expect(new Set(placeholders).size).toBe(75);
    for (const { call } of services) {
      expect((await call('/unmask', { sessionId: 'shared', json: placeholders })).body.json).toEqual(values);
    }
  });

  test('leaves no value in a dump or the log', async () => {
    const { server, client } = await redisForTest({ args: ['--rdbcompression', 'no'] });
    await expectNoValueIn(onRedis(server), async () => {
      await client.save();
      expect(filesIn(server.dir).join()).toContain('cloakroom:session');
      return filesIn(server.dir);
    });
  });

  test.each([
    ['down', 'stop', 'restart'],
    ['hung', 'pause', 'resume'],
  ])('answers 503 while Redis is %s, and recovers', async (_, fail, mend) => {
    const { server } = await redisForTest({ appendOnly: true });
    const { call } = await serviceOnRedis(server);
    await call('/mask', { sessionId: 'a', text: address(1) });
    await server[fail]();
    const refused = await call('/mask', { sessionId: 'a', text: address(2) });
    expect([refused.status, refused.body.error.code]).toEqual([503, 'VAULT_UNAVAILABLE']);
    expect([(await call('/readyz')).status, (await call('/healthz')).status]).toEqual([503, 200]);
    await server[mend]();
    await vi.waitFor(async () => expect((await call('/readyz')).status).toBe(200), 10_000);
    expect((await call('/unmask', { sessionId: 'a', text: '[EMAIL_ADDRESS_1]' })).body.text).toBe(address(1));
  });
});
