import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { tempDir } from '../support/folders.js';

it('lets one process open the folder just as the only other one closes it', async () => {
  const dataDir = tempDir();
  const run = (step) =>
    promisify(execFile)(process.execPath, ['--import', 'tsx', 'test/vault/open-and-close.ts', dataDir, step]);
  expect(await Promise.all([run('2'), run('3')])).toMatchObject([{ stderr: '' }, { stderr: '' }]);
});
