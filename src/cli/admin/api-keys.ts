import { randomBytes } from 'node:crypto';
import { stringify } from 'yaml';
import { apiKeySchema, hashOfKey } from '../../server/settings/api-keys.js';
import { validate } from '../../support/validate.js';

type KeyFlags = Partial<Record<'name' | 'tenant' | 'scopes' | 'reveal' | 'requestsPerMinute' | 'policy', string>>;

const list = (text: string | undefined): string[] | undefined => text?.split(',').map((item) => item.trim());

/** The key goes to standard error and its entry to standard output, so that the entry can be appended to a file. */
export function createKey({ scopes = 'mask,unmask', reveal, requestsPerMinute, ...names }: KeyFlags): void {
  const key = `crk_${randomBytes(32).toString('base64url')}`;
  const entry = validate(apiKeySchema, {
    ...names,
    hash: hashOfKey(key),
    scopes: list(scopes),
    reveal: list(reveal),
    requestsPerMinute: requestsPerMinute && Number(requestsPerMinute),
  });
  process.stderr.write(
    `The key, which is stored nowhere and shown only now:\n\n  ${key}\n\nAdd this to cloakroom.yaml, and restart:\n\n`,
  );
  process.stdout.write(stringify({ keys: [entry] }));
}
