import { z } from 'zod';
import { detectorOptionsSchema } from './detect/options.js';
import { ttlSecondsSchema } from './schemas.js';
import { pick } from './validate.js';

export const cloakroomOptionsSchema = z.strictObject({
  /** Keep the vault in this folder. */
  dataDir: z.string().min(1).optional(),
  /** Keep the vault in Redis. Needs `masterKeys`. */
  redisUrl: z.string().min(1).optional(),
  /** `id:base64,id:base64`, 32 bytes each. The first seals; all open. */
  masterKeys: z.string().min(1).optional(),
  /** How long a session lives after each use, unless the call says. */
  ttlSeconds: ttlSecondsSchema.optional(),
  ...detectorOptionsSchema.shape,
});

export type CloakroomOptions = z.input<typeof cloakroomOptionsSchema>;

/** The library's own options out of the service's settings. */
export const pickCloakroomOptions = (settings: CloakroomOptions): CloakroomOptions =>
  pick(cloakroomOptionsSchema, settings);
