import type * as api from '../core/api.js';
import type { GuardRequest, GuardResponse } from '../guards/options.js';

/** The calls that the library and the HTTP client share. Each rejects with a `CloakroomError`. */
export interface CloakroomApi {
  /** Replaces personal data with placeholders. Resolves once the vault holds the values. */
  mask<Request extends api.MaskRequest>(request: Request): Promise<api.MaskResponse<Request>>;
  /** Puts the values back. A placeholder that the session does not hold is left alone and listed. */
  unmask<Request extends api.UnmaskRequest>(request: Request): Promise<api.UnmaskResponse<Request>>;
  /** Removes personal data for good. Stores nothing. */
  redact<Request extends api.DetectRequest>(request: Request): Promise<api.RedactResponse<Request>>;
  /** Says where personal data is. Stores nothing. */
  detect(request: api.DetectRequest): Promise<api.DetectResponse>;
  /** Runs a policy's guards on a text. A block is an answer, not an error. */
  guard(request: GuardRequest): Promise<GuardResponse>;
  /** Counts by type and expiry, never values. Does not renew the session. */
  getSession(sessionId: string): Promise<api.SessionResponse>;
  /** Erases a session. Erasing one that does not exist is no error. */
  deleteSession(sessionId: string): Promise<void>;
  listRecognizers(): Promise<api.RecognizersResponse>;
}
