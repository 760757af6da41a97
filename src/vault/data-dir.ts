import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, open, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CloakroomError } from '../support/errors.js';
import { hasCode, settingName } from './errors.js';
import { generateMasterKey, MasterKeys } from './master-keys.js';

const KEY_FILE = 'master.key';

export const vaultFileIn = (dataDir: string): string => join(dataDir, 'vault.mdb');

/** Makes the folder's list of files survive a power cut. Windows has no such call, and needs none. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

/** The folder's own master key, generated if the folder has no vault yet. */
export async function masterKeysIn(dataDir: string): Promise<MasterKeys> {
  const path = join(dataDir, KEY_FILE);
  // Another process may be creating both. It writes the key first, so a vault that is seen here has its key by now.
  const hasVault = existsSync(vaultFileIn(dataDir));
  if (!existsSync(path)) {
    if (hasVault) {
      const remedy = `Put it back, or set ${settingName('masterKeys')}`;
      throw new CloakroomError('WRONG_MASTER_KEY', `The data folder holds a vault but no ${KEY_FILE}. ${remedy}`);
    }
    await createOnce(path, `${generateMasterKey()}\n`);
  }
  return new MasterKeys(await readFile(path, 'utf8'), `${KEY_FILE} in ${settingName('dataDir')}`);
}

/** The file appears complete or not at all, and the first of several processes wins: a link never overwrites. */
async function createOnce(path: string, content: string): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  const file = await open(draft, 'wx', 0o600);
  try {
    await file.writeFile(content);
    await file.sync();
    await link(draft, path);
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw error;
  } finally {
    await file.close();
    await rm(draft);
  }
  await syncFolder(dirname(path));
}
