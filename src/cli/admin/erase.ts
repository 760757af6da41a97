import { DEFAULT_TENANT } from '../../core/core.js';
import type { Flags } from '../../server/settings/load.js';
import { CloakroomError } from '../../support/errors.js';
import { withCore } from '../open-core.js';

export async function erase(
  sessionId: string | undefined,
  flags: Flags & { tenant?: string; all?: boolean },
): Promise<void> {
  if (flags.all ? sessionId !== undefined || flags.tenant === undefined : sessionId === undefined) {
    throw new CloakroomError('INVALID_REQUEST', 'Give a session id, or --all with --tenant');
  }
  const caller = { tenant: flags.tenant ?? DEFAULT_TENANT };
  await withCore(flags, async (core, location) => {
    if (flags.all) console.log(`Sessions erased from ${location}: ${await core.eraseTenant(caller)}`);
    else {
      await core.deleteSession(sessionId, caller);
      console.log(`The session is not in ${location} any more`);
    }
  });
}
