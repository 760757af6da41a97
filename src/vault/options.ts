import { z } from 'zod';

const pem = z.string().min(1).optional();

export const vaultOptionsSchema = z.object({
  /** Keep the vault in this folder. */
  dataDir: z.string().min(1).optional(),
  /** Keep the vault in Redis. Needs `masterKeys`. */
  redisUrl: z.string().min(1).optional(),
  /** How many Redis replicas must acknowledge a change before the call answers. */
  redisReplicas: z.int().min(0).optional(),
  /** The authority that signed Redis's certificate, as PEM text, in place of the public ones. */
  redisTlsCa: pem,
  /** A client certificate to show Redis, as PEM text. */
  redisTlsCert: pem,
  /** That certificate's key, as PEM text. */
  redisTlsKey: pem,
  /** `id:base64,id:base64`, 32 bytes each. New sessions are encrypted with the first key. Any listed key can decrypt. */
  masterKeys: z.string().min(1).optional(),
});

export type VaultSettings = z.output<typeof vaultOptionsSchema>;
