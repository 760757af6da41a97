import { createHmac } from 'node:crypto';
import { z } from 'zod';
import type { Action } from '../detect/entity.js';
import { detectOptionsSchema, detectorOptionsSchema } from '../detect/options.js';
import { lastFour, redacted } from '../mask/redact.js';
import { fold } from '../text/characters.js';
import { NormalizedText } from '../text/normalized-text.js';

const STYLES = ['type', 'last4', 'pseudonym'] as const;

export const redactorOptionsSchema = z
  .strictObject({
    ...detectorOptionsSchema.shape,
    allow: detectOptionsSchema.shape.allow,
    /** `[EMAIL_ADDRESS_REDACTED]`, `[CREDIT_CARD_REDACTED:1111]` or `[EMAIL_ADDRESS#9f2c41d07ab3]`. */
    style: z.enum(STYLES).optional(),
    /** The secret that pseudonyms are made with. Whoever has it can test a guess. */
    pseudonymKey: z.string().min(16).optional(),
  })
  .refine(({ style, pseudonymKey }) => style !== 'pseudonym' || pseudonymKey !== undefined, {
    path: ['pseudonymKey'],
    message: 'pseudonyms need a secret key of 16 characters or more',
  });

export type RedactorOptions = z.input<typeof redactorOptionsSchema>;

/** What stands for a value in a log. */
export type Style = (type: string, value: string, action: Action) => string;

/** Any style's output. Text may pass twice, as when the console calls its own methods. */
export const ALREADY_REDACTED = /\[[A-Z][A-Z\d_]{0,60}(?:_REDACTED(?::[\p{L}\p{N}]{4})?|#[\da-f]{12})\]/gu;

function pseudonym(key: string, type: string, value: string): string {
  // One person is `Ines@Example.com` here and `ines%40example.com` there, and writes a number with or without spaces.
  const plain = fold(new NormalizedText(value).text);
  const canonical = /^[\d\s().+-]+$/.test(plain) && type !== 'IP_ADDRESS' ? plain.replace(/\D/g, '') : plain;
  return `[${type}#${createHmac('sha256', key).update(`${type} ${canonical}`).digest('hex').slice(0, 12)}]`;
}

export function createStyle({ style, pseudonymKey = '' }: Pick<RedactorOptions, 'style' | 'pseudonymKey'>): Style {
  return (type, value, action) => {
    if (action === 'last4') return lastFour(type, value);
    // A log line cannot be refused. The end of a secret or of a birth date tells too much.
    if (action === 'redact' || action === 'refuse' || type === 'SECRET') return redacted(type);
    if (style === 'pseudonym') return pseudonym(pseudonymKey, type, value);
    return style === 'last4' && type !== 'DATE_OF_BIRTH' && type !== 'PERSON' ? lastFour(type, value) : redacted(type);
  };
}
