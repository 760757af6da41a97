import { CloakroomError } from '../support/errors.js';

const SETTINGS = {
  dataDir: 'CLOAKROOM_DATA_DIR',
  masterKeys: 'CLOAKROOM_MASTER_KEYS',
  redisUrl: 'CLOAKROOM_REDIS_URL',
  redisReplicas: 'CLOAKROOM_REDIS_REPLICAS',
  redisTlsCa: 'CLOAKROOM_REDIS_TLS_CA',
  redisTlsCert: 'CLOAKROOM_REDIS_TLS_CERT',
  redisTlsKey: 'CLOAKROOM_REDIS_TLS_KEY',
} as const;

/** Both spellings, because the vault cannot know whether the library or the service opened it. */
export const settingName = (option: keyof typeof SETTINGS): string => `${SETTINGS[option]} (${option})`;

export const invalidSetting = (option: keyof typeof SETTINGS, fault: string): CloakroomError =>
  new CloakroomError('INVALID_SETTINGS', `${settingName(option)}: ${fault}`);

export const corrupt = (fault: string): CloakroomError =>
  new CloakroomError('VAULT_CORRUPT', `The stored session is damaged or was altered: ${fault}`);

export const unavailable = (reason: string): CloakroomError =>
  new CloakroomError('VAULT_UNAVAILABLE', `The vault is unavailable: ${reason}`);

/** VAULT_UNAVAILABLE after a wait. `affects` says which queued calls would time out too, and so can fail at once. */
export class Timeout extends CloakroomError {
  readonly affectsReads: boolean;

  constructor(reason: string, affects: 'all' | 'changes') {
    super('VAULT_UNAVAILABLE', unavailable(reason).message);
    this.affectsReads = affects === 'all';
  }
}

export const hasCode = (error: unknown, code: string): boolean =>
  error instanceof Error && 'code' in error && error.code === code;

/** `ECONNREFUSED`, `OOM` and the like. The rest of a driver's message can quote a command and its arguments. */
export function codeOf(error: unknown): string {
  if (!(error instanceof Error)) return 'unknown error';
  const code = 'code' in error ? error.code : undefined;
  if (typeof code === 'string') return code;
  return /^[A-Z_]{3,}\b/.exec(error.message)?.[0] ?? String(code ?? error.name);
}
