import { DEFAULT_TENANT } from '../core.js';
import type { Flags } from '../settings/load.js';
import { withCore } from './open-core.js';

export async function erase(sessionId: string, flags: Flags & { tenant?: string }): Promise<void> {
  await withCore({ ...flags, ner: 'off' }, async (core, location) => {
    await core.deleteSession(sessionId, { tenant: flags.tenant ?? DEFAULT_TENANT });
    console.log(`The session is not in ${location} any more`);
  });
}
