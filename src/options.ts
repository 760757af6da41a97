import { z } from 'zod';
import { detectorOptionsSchema } from './detect/options.js';
import { ttlSecondsSchema } from './schemas.js';
import { pick } from './validate.js';

const pem = z.string().min(1).optional();

const redisSettingsSchema = z.object({
  /** How many Redis replicas must acknowledge a change before the call answers. */
  redisReplicas: z.int().min(0).optional(),
  /** The authority that signed Redis's certificate, as PEM text, in place of the public ones. */
  redisTlsCa: pem,
  /** A client certificate to show Redis, as PEM text. */
  redisTlsCert: pem,
  /** That certificate's key, as PEM text. */
  redisTlsKey: pem,
});

export type RedisSettings = z.output<typeof redisSettingsSchema>;

export const vaultOptionsSchema = z.object({
  /** Keep the vault in this folder. */
  dataDir: z.string().min(1).optional(),
  /** Keep the vault in Redis. Needs `masterKeys`. */
  redisUrl: z.string().min(1).optional(),
  ...redisSettingsSchema.shape,
  /** `id:base64,id:base64`, 32 bytes each. The first seals; all open. */
  masterKeys: z.string().min(1).optional(),
});

export const cloakroomOptionsSchema = z.strictObject({
  ...vaultOptionsSchema.shape,
  /** How long a session lives after each use, unless the call says. */
  ttlSeconds: ttlSecondsSchema.optional(),
  ...detectorOptionsSchema.shape,
});

export type CloakroomOptions = z.input<typeof cloakroomOptionsSchema>;

/** The library's own options out of the service's settings. */
export const pickCloakroomOptions = (settings: CloakroomOptions): CloakroomOptions =>
  pick(cloakroomOptionsSchema, settings);
