import type { RedactorOptions } from './style.js';
import { TextRedactor } from './text-redactor.js';
import { redactValues } from './values.js';

export interface Redactor {
  /** JSON in the text stays valid. */
  redact(text: string): string;
  /** A redacted copy of any value. A number that is redacted becomes a string, and an instance a plain object. */
  redact(value: unknown): unknown;
}

/**
 * Creates a synchronous, irreversible redactor. It needs no vault or server.
 *
 * @example
 * createRedactor().redact('Mail sent to ines@example.com'); // 'Mail sent to [EMAIL_ADDRESS_REDACTED]'
 */
export function createRedactor(options?: RedactorOptions): Redactor {
  const redactor = new TextRedactor(options);
  const redact = (value: unknown): unknown =>
    typeof value === 'string' ? redactor.text(value) : redactValues(redactor, [value])[0];
  return { redact: redact as Redactor['redact'] };
}
