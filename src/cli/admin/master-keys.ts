import { randomBytes } from 'node:crypto';
import type { Flags } from '../../server/settings/load.js';
import { CloakroomError } from '../../support/errors.js';
import { MasterKeys } from '../../vault/master-keys.js';
import { KEY_BYTES } from '../../vault/seal.js';
import { withCore } from '../open-core.js';
import { formatTable } from '../table.js';

const PROGRESS_EVERY_MS = 1000;

export function createMasterKey(id: string): void {
  const key = `${id}:${randomBytes(KEY_BYTES).toString('base64')}`;
  // Throws if the service would refuse this id.
  new MasterKeys(key, 'id');
  console.log(key);
}

export const rewrap = (flags: Flags): Promise<void> =>
  withCore(flags, async ({ vault }, location) => {
    let due = 0;
    const { rewrapped, current, failed } = await vault.rewrap((done) => {
      if (performance.now() < due) return;
      due = performance.now() + PROGRESS_EVERY_MS;
      process.stderr.write(`${done} keys done${process.stderr.isTTY ? '\r' : '\n'}`);
    });
    console.log(`${location}: ${rewrapped} keys rewrapped, ${current} under the first master key already`);
    if (failed === 0) return;
    const advice = 'They are damaged, or under a master key that is not listed: see `cloakroom keys status`';
    throw new CloakroomError('WRONG_MASTER_KEY', `${failed} keys did not open. ${advice}`);
  });

export const status = (flags: Flags): Promise<void> =>
  withCore(flags, async ({ vault }) => {
    console.log(formatTable([['Master key', 'Stored keys'], ...Object.entries(await vault.countByMasterKey())]));
  });
