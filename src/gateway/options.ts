import { z } from 'zod';
import { MEDIA } from './slots.js';

export const httpUrlSchema = z
  .url({ protocol: /^https?$/, error: 'expected a URL that begins with http:// or https://' })
  .refine((url) => !/^\w+:\/\/[^/]*@/.test(url), 'must hold no user or password');
export const headerValueSchema = z.string().regex(/^[!-~]+$/, 'must be printable ASCII without spaces');

export const gatewayOptionsSchema = z.strictObject({
  openaiUrl: httpUrlSchema.optional(),
  openaiApiKey: headerValueSchema.optional(),
  anthropicUrl: httpUrlSchema.optional(),
  anthropicApiKey: headerValueSchema.optional(),
  gatewayAllowUnmasked: z.array(z.enum(MEDIA)).default([]),
  gatewayInstruction: z.boolean().default(true),
});

export type GatewayOptions = z.output<typeof gatewayOptionsSchema>;
