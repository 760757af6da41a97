import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { hasRedis } from '../support/redis-server.js';
import { names } from './masking.js';
import { MASTER_KEYS, open, redisForTest, ref, startWorker, tempDir } from './support.js';

const PLACES = [
  { name: 'a data folder', skip: false, create: async () => ({ dataDir: join(tempDir(), 'new') }) },
  {
    name: 'Redis',
    skip: !hasRedis,
    create: async () => ({ redisUrl: (await redisForTest()).server.url, masterKeys: MASTER_KEYS }),
  },
];

async function expectStored(options, acknowledged) {
  const { mapping } = await (await open(options)).read(ref('chat'), { renew: false });
  expect(acknowledged.map(([, name]) => [mapping.entryNamed(name)?.value, name])).toEqual(acknowledged);
  return mapping;
}

for (const { name, skip, create } of PLACES) {
  describe.skipIf(skip)(`processes that share ${name}`, () => {
    it('start together on an empty one, and agree on 200 concurrent updates of a session', async () => {
      const options = await create();
      const lists = ['left', 'right'].map((side) => names(50, side).flatMap((own, i) => [own, `shared ${i}`]));
      const workers = await Promise.all(lists.map((values) => startWorker(options, 'chat', values)));
      const runs = await Promise.all(workers.map((run) => run()));

      expect(runs.map(({ exitCode, acknowledged }) => [exitCode, acknowledged.length])).toEqual([
        [0, 100],
        [0, 100],
      ]);
      const acknowledged = runs.flatMap((run) => run.acknowledged);
      expect((await expectStored(options, acknowledged)).size).toBe(150);
      if (options.dataDir) expect(readdirSync(options.dataDir)).toEqual(['master.key', 'vault.mdb', 'vault.mdb-lock']);
    });

    it('share a rate limit exactly', async () => {
      const program = `
        import { openVault } from '${new URL('../../dist/vault/open.js', import.meta.url)}';
        const vault = await openVault(${JSON.stringify(await create())});
        let allowed = 0;
        for (let call = 0; call < 200; call++) if ((await vault.spend('support', 300, 3600000)) === 0) allowed++;
        console.log(String(allowed));
        await vault.close();`;
      const run = () => promisify(execFile)(process.execPath, ['--input-type=module', '--eval', program]);
      const [left, right] = await Promise.all([run(), run()]);
      expect(Number(left.stdout) + Number(right.stdout)).toBe(300);
    });

    it('lose no acknowledged value to kill -9', async () => {
      const options = await create();
      const run = await startWorker(options, 'chat', names(20_000));
      const { acknowledged, exitCode } = await run(100);
      expect(exitCode).toBeNull();
      await expectStored(options, acknowledged);
    });
  });
}
