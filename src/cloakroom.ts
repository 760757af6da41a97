import type { CloakroomApi, UnmaskStreamRequest } from './api.js';
import { DEFAULT_TENANT, openCore } from './core.js';
import type { CloakroomOptions } from './options.js';

export interface Cloakroom extends CloakroomApi {
  /**
   * A stream that unmasks a reply as it arrives, holding back only what could still become a placeholder.
   *
   * @example
   * tokens.pipeThrough(await cloakroom.unmaskStream({ sessionId }));
   */
  unmaskStream(request: UnmaskStreamRequest): Promise<TransformStream<string, string>>;
  /** Releases the vault's files or connections. */
  close(): Promise<void>;
}

/**
 * Opens a vault and loads the recognizers. The vault is in memory unless `dataDir` or `redisUrl` is given.
 *
 * @example
 * const cloakroom = await createCloakroom();
 * const { text, sessionId } = await cloakroom.mask({ text: prompt });
 * const { text: reply } = await cloakroom.unmask({ sessionId, text: await askModel(text) });
 */
export async function createCloakroom(options: CloakroomOptions = {}): Promise<Cloakroom> {
  const core = await openCore(options);
  const caller = { tenant: DEFAULT_TENANT };
  // The casts say what the core guarantees: an answer has `text` exactly when the request does.
  return {
    mask: ((request) => core.mask(request, caller)) as Cloakroom['mask'],
    unmask: ((request) => core.unmask(request, caller)) as Cloakroom['unmask'],
    redact: ((request) => core.redact(request, caller)) as Cloakroom['redact'],
    unmaskStream: (request) => core.unmaskStream(request, caller),
    detect: (request) => core.detect(request, caller),
    getSession: (sessionId) => core.getSession(sessionId, caller),
    deleteSession: (sessionId) => core.deleteSession(sessionId, caller),
    listRecognizers: () => core.listRecognizers(),
    close: () => core.close(),
  };
}
