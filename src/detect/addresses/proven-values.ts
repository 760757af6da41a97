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
  function isCaption({ recognizer, start, end }: Entity): boolean {
    const value = recognizer === MODEL ? proven[firstEndingAfter(proven, start)] : undefined;
    if (!value || value.start >= end) return false;
    return !/[\d,\n]/.test(text.slice(start, value.start) + text.slice(value.end, end));
  }
  for (const entity of found.splice(0)) if (!isCaption(entity)) found.push(entity);
}
