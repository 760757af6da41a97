import { z } from 'zod';
import { detectorOptionsSchema } from '../detect/options.js';
import { ttlSecondsSchema } from '../support/common-schemas.js';
import { pick } from '../support/validate.js';
import { vaultOptionsSchema } from '../vault/options.js';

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
