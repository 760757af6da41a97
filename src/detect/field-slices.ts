import type { Field } from '../formats/field.js';
import { stringTracker } from '../text/normalized-text.js';
import type { Span } from '../text/span.js';
import { TokenizedField } from './tokenized-field.js';

/** In characters: a few milliseconds of reading. */
export const SLICE_LENGTH = 1 << 15;
/** In tokens. More than the longest term in an index, and than the normalized text looks ahead. */
const MARGIN = 128;
/** In characters. A slice this long that still has few tokens is cut anywhere, with a quarter of it as each margin. */
const SPARSE_LENGTH = 1 << 17;
const MAX_BACKSLASHES = 64;

/** A slice of a long field, with a margin on each side that the neighbouring slices answer for. */
export interface FieldSlice {
  tokenized: TokenizedField;
  /** Add this to an offset into the slice's original text to get one into the field's. */
  shift: number;
  /** The part of the field that it answers for. */
  own: Span;
}

/** Cuts a long field for a search for known values, which needs only a few tokens of context. `longest` is of those values. */
export function* slicesOf(field: Field, longest: number): Generator<FieldSlice> {
  const { text } = field;
  const isInString = stringTracker(text);
  let [start, from, length] = [0, 0, SLICE_LENGTH];
  for (;;) {
    // The normalized text reads an escape differently inside quotes.
    const opening = isInString(start) ? '"' : '';
    const tokenized = new TokenizedField({ ...field, text: opening + text.slice(start, start + length) });
    const shift = start - opening.length;
    if (start + length >= text.length) return yield { tokenized, shift, own: { start: from, end: text.length } };
    const { tokens, normalized } = tokenized;
    const isSparse = tokens.count < 4 * MARGIN;
    if (isSparse && length < Math.max(SPARSE_LENGTH, 32 * longest)) {
      length *= 4;
      continue;
    }
    const offsetOf = (token: number): number =>
      shift + normalized.toOriginal({ start: tokens.start(token), end: tokens.end(token) }).start;
    const marginsFromEnd = (count: number): number =>
      isSparse ? start + length - (count * length) / 4 : offsetOf(tokens.count - count * MARGIN);
    const own = { start: from, end: Math.max(from, marginsFromEnd(1)) };
    yield { tokenized, shift, own };
    [start, from, length] = [marginsFromEnd(2), own.end, SLICE_LENGTH];
    for (let steps = 0; steps < MAX_BACKSLASHES && text[start - 1] === '\\'; steps++) start--;
  }
}
