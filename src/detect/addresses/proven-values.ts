import { firstEndingAfter } from '../../text/span.js';
import type { Entity } from '../entity.js';
import { resolveOverlaps } from '../resolve.js';

/** The recognizer of recognizers/addresses.yaml that reports the model's addresses. */
const MODEL = 'street_address';
/** What a label or a checksum gives. */
const PROVEN_SCORE = 0.9;

const isProven = ({ type, score }: Entity): boolean =>
  score >= PROVEN_SCORE && type !== 'STREET_ADDRESS' && type !== 'PERSON';

/**
 * To the model, a caption and its number can look like a street and a house number. So this removes each of its addresses
 * that is no more than a few words beside a value that a label or a checksum has proven to be something else.
 */
export function dropCaptionedValues(text: string, found: Entity[]): void {
  if (!found.some(({ recognizer }) => recognizer === MODEL)) return;
  const proven = resolveOverlaps(found.filter(isProven), () => 0);
  let kept = 0;
  for (const entity of found) {
    const value = entity.recognizer === MODEL ? proven[firstEndingAfter(proven, entity.start)] : undefined;
    const rest =
      value && value.start < entity.end && text.slice(entity.start, value.start) + text.slice(value.end, entity.end);
    if (typeof rest !== 'string' || /[\d,\n]/.test(rest)) found[kept++] = entity;
  }
  found.length = kept;
}
