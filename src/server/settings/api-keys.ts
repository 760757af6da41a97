import { hash } from 'node:crypto';
import { z } from 'zod';
import { DEFAULT_TENANT } from '../../core/core.js';
import { entityTypeSchema } from '../../detect/recognizers/schema.js';
import { nameSchema } from '../../guards/define-guard.js';

export const SCOPES = ['mask', 'unmask', 'erase', 'guard', 'gateway', 'metrics', 'admin'] as const;
export type Scope = (typeof SCOPES)[number];

/** Keys are 256 random bits, so a fast hash is enough. */
export const hashOfKey = (key: string): string => `sha256:${hash('sha256', key)}`;

export const apiKeySchema = z.strictObject({
  /** What logs and audit events call the key. */
  name: nameSchema,
  hash: z.string().regex(/^sha256:[\da-f]{64}$/, 'expected the hash that `cloakroom keys create` prints, not the key'),
  tenant: nameSchema.default(DEFAULT_TENANT),
  scopes: z.array(z.enum(SCOPES)).min(1),
  /** The only types that are restored for this key. */
  reveal: z.array(entityTypeSchema).optional(),
  requestsPerMinute: z.int().min(1).optional(),
  policy: nameSchema.optional(),
});

export type ApiKey = z.output<typeof apiKeySchema>;

const isUnique = (values: string[]): boolean => new Set(values).size === values.length;

export const apiKeysSchema = z
  .array(apiKeySchema)
  .refine(
    (keys) => isUnique(keys.map(({ name }) => name)) && isUnique(keys.map(({ hash: digest }) => digest)),
    'two keys have the same name or hash',
  );
