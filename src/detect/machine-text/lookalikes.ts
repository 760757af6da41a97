import type { Span } from '../../text/span.js';
import type { TokenizedField } from '../tokenized-field.js';
import { isOtherAtSign, lacksDomainAndName } from './at-signs.js';
import { isBeingChecked, isInRowOfNumbers, isMeasure, isProgramId, isSeveralFields } from './bare-numbers.js';
import { isCaption } from './captions.js';
import { isInGeometry } from './geometry.js';
import { outsidePrefix } from './log-prefix.js';
import { isVersion } from './versions.js';

/** What speaks for a candidate: a label before it, a context word near it, or only its own form. */
export type Evidence = 'label' | 'context' | 'form';

/** A program writes these on purpose, so they are no less real in its output. */
const UNSCREENED = new Set(['SECRET', 'URL', 'MAC_ADDRESS', 'DATE_TIME', 'DATE_OF_BIRTH', 'GEO_COORDINATES']);
const NUMBER = /^[+(]?\d[\d ()./-]*$/;
/** What must be left of a candidate that reached into a line's prefix. */
const NAME_LEFT = /^\p{Lu}\p{L}|\p{L} \p{L}/u;
const ADDRESS_LEFT = /\d.* \p{L}|\p{L} \d/u;
const NUMBER_LEFT = /(?:\d\D{0,2}){7}/;

function isOtherNumber(field: TokenizedField, span: Span, type: string, evidence: Evidence, isLog: boolean): boolean {
  if (isMeasure(field, span, isLog) || isInGeometry(field, span)) return true;
  // The other types have a layout or a context word that an id does not fit by chance.
  if (type === 'CREDIT_CARD') return isProgramId(field, span, isLog);
  if (type !== 'PHONE_NUMBER') return false;
  if (isProgramId(field, span, isLog) || (isLog && isSeveralFields(field.text, span))) return true;
  return evidence === 'form' && isInRowOfNumbers(field.text, span, isLog);
}

/**
 * Screens a candidate of a built-in recognizer for what logs, code and configuration hold in the same form. Returns the
 * part that may still be personal data, if any is. Each check reads a bounded stretch around the candidate.
 */
export function withoutLookalike(
  field: TokenizedField,
  span: Span,
  type: string,
  evidence: Evidence,
): Span | undefined {
  if (UNSCREENED.has(type)) return span;
  const { text } = field;
  const value = text.slice(span.start, span.end);
  if (type === 'EMAIL_ADDRESS') {
    return isOtherAtSign(text, span) || (evidence === 'form' && lacksDomainAndName(value)) ? undefined : span;
  }
  if (type === 'IP_ADDRESS') {
    return NUMBER.test(value) && (isVersion(text, span) || isInGeometry(field, span)) ? undefined : span;
  }
  const prefix = field.logLines.prefixAt(span.start);
  const rest = prefix ? outsidePrefix(text, span, prefix) : span;
  if (rest !== span) {
    const enough = type === 'PERSON' ? NAME_LEFT : type === 'STREET_ADDRESS' ? ADDRESS_LEFT : NUMBER_LEFT;
    return enough.test(text.slice(rest.start, rest.end)) ? rest : undefined;
  }
  if (type === 'BANK_ACCOUNT' && isBeingChecked(text, span, prefix !== undefined)) return undefined;
  if (!NUMBER.test(value)) return isCaption(field, span, type) ? undefined : span;
  return evidence !== 'label' && isOtherNumber(field, span, type, evidence, prefix !== undefined) ? undefined : span;
}
