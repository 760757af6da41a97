import type { Span } from '../text/span.js';

/** A span of personal data. It never carries the value. */
export interface Entity extends Span {
  type: string;
  /** From 0 to 1. */
  score: number;
  /** The recognizer that found it. */
  recognizer: string;
}

/** What happens to a type, from the mildest to the strictest. */
export const ACTIONS = ['keep', 'mask', 'last4', 'redact', 'refuse'] as const;
export type Action = (typeof ACTIONS)[number];
