import { expect, test } from 'vitest';
import { tempDir } from '../support/folders.js';
import { hasRedis } from '../support/redis-server.js';
import { MASTER_KEYS, serviceForTest, spawnService } from '../support/service.js';
import { redisForTest } from '../vault/support.js';

const address = (index) => `guest${index}@example.com`;

async function expectToSurviveKill(env, settings, afterKill = async () => {}) {
  const first = await spawnService(env);
  const acknowledged = [];
  const writers = Array.from({ length: 8 }, async (_, writer) => {
    for (let index = writer; ; index += 8) {
      const { body } = await first.call('/mask', { sessionId: `s${index % 3}`, text: address(index) });
      if (acknowledged.push({ ...body, value: address(index) }) === 100) first.kill();
    }
  });
  await Promise.allSettled(writers);
  await afterKill();

  const second = await serviceForTest(settings);
  expect(acknowledged.length).toBeGreaterThanOrEqual(100);
  for (const { sessionId, revision, text, value } of acknowledged) {
    expect((await second.call('/unmask', { sessionId, revision, text })).body.text).toBe(value);
  }
}

test('unmasks every acknowledged value after kill -9', () => {
  const dataDir = tempDir();
  return expectToSurviveKill({ CLOAKROOM_DATA_DIR: dataDir }, { dataDir });
});

test.skipIf(!hasRedis)('unmasks every acknowledged value after kill -9 of the service and of Redis', async () => {
  const { server } = await redisForTest({ appendOnly: true });
  await expectToSurviveKill(
    { CLOAKROOM_REDIS_URL: server.url, CLOAKROOM_MASTER_KEYS: MASTER_KEYS },
    { redisUrl: server.url, masterKeys: MASTER_KEYS },
    server.restart,
  );
});
