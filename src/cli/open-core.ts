import { resolve } from 'node:path';
import { type Core, openCore } from '../core/core.js';
import { pickCloakroomOptions } from '../core/options.js';
import { type Flags, loadSettings } from '../server/settings/load.js';

/** Without the user, the password or anything after the hosts. */
const hostsIn = (url: string): string => url.replace(/^[^/]*\/\/(?:.*@)?|[/?][^@]*$/g, '');

/** Runs a command on the vault that the service would use with the same settings. */
export async function withCore(flags: Flags, work: (core: Core, location: string) => Promise<void>): Promise<void> {
  const settings = loadSettings(flags);
  const core = await openCore(pickCloakroomOptions(settings));
  const location = settings.redisUrl ? `Redis at ${hostsIn(settings.redisUrl)}` : resolve(settings.dataDir);
  await work(core, location).finally(() => core.close());
}
