/** Every error code, with the HTTP status that carries it. */
export const ERROR_STATUS = {
  INVALID_JSON: 400,
  INVALID_REQUEST: 400,
  UNKNOWN_ENTITY_TYPE: 400,
  INVALID_RECOGNIZER: 400,
  CANNOT_MASK: 400,
  SESSION_REQUIRED: 400,
  SESSION_MISMATCH: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  ROUTE_NOT_FOUND: 404,
  SESSION_NOT_FOUND: 404,
  REVISION_NOT_FOUND: 404,
  BODY_TOO_LARGE: 413,
  JSON_TOO_DEEP: 413,
  SESSION_FULL: 413,
  UNSUPPORTED_MEDIA_TYPE: 415,
  ENTITY_REFUSED: 422,
  GUARD_BLOCKED: 422,
  INVALID_ANONYMIZATION: 422,
  RATE_LIMITED: 429,
  INVALID_SETTINGS: 500,
  RECOGNIZER_FAILED: 500,
  VAULT_CORRUPT: 500,
  INTERNAL_ERROR: 500,
  UPSTREAM_FAILED: 502,
  OVERLOADED: 503,
  WRONG_MASTER_KEY: 503,
  VAULT_UNAVAILABLE: 503,
  SERVICE_UNREACHABLE: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

/**
 * The one error that Cloakroom throws. Branch on `code`. The message names a field or a setting, never a value, so it
 * is safe to log.
 *
 * @example
 * if (error instanceof CloakroomError && error.code === 'SESSION_NOT_FOUND') startOver();
 */
export class CloakroomError extends Error {
  override readonly name = 'CloakroomError';
  readonly code: ErrorCode;
  readonly status: number;
  /** With GUARD_BLOCKED: which rule of the policy applied. */
  declare readonly reason?: string;
  /** With RATE_LIMITED and OVERLOADED. */
  declare readonly retryAfterSeconds?: number;

  constructor(code: ErrorCode, message: string, details?: Pick<CloakroomError, 'reason' | 'retryAfterSeconds'>) {
    super(message);
    Object.assign(this, details);
    this.code = code;
    this.status = ERROR_STATUS[code];
  }
}
