import { z } from 'zod';

const MAX_TTL_SECONDS = 10 * 365 * 24 * 3600;

export const sessionIdSchema = z.string().min(1).max(256);
export const ttlSecondsSchema = z.int().min(1).max(MAX_TTL_SECONDS);

export const httpUrlSchema = z
  .url({ protocol: /^https?$/, error: 'expected a URL that begins with http:// or https://' })
  .refine((url) => !/^\w+:\/\/[^/]*@/.test(url), 'must hold no user or password');
export const headerValueSchema = z.string().regex(/^[!-~]+$/, 'must be printable ASCII without spaces');
