import type { Span } from '../entity.js';
import { type Piece, Scan } from './scan.js';
import { stringTracker } from './view.js';

/** In characters: a few milliseconds of reading. */
export const SECTION_LENGTH = 1 << 15;
/** In tokens. More than the longest term in an index, and than the view looks ahead. */
const MARGIN = 128;
/** In characters. A section this long that still has few tokens is cut anywhere, with a quarter of it as each margin. */
const SPARSE_LENGTH = 1 << 17;
const MAX_BACKSLASHES = 64;

/** A stretch of a long piece, with a margin on each side that the neighbouring sections answer for. */
export interface Section {
  scan: Scan;
  /** Add this to an offset into the section's original text to get one into the piece's. */
  shift: number;
  /** The part of the piece that it answers for. */
  own: Span;
}

/** Cuts a long piece for a search for known values, which needs only a few tokens of context. `longest` is of those values. */
export function* sectionsOf(piece: Piece, longest: number): Generator<Section> {
  const { text } = piece;
  const isInString = stringTracker(text);
  let [start, from, length] = [0, 0, SECTION_LENGTH];
  for (;;) {
    // The view reads an escape differently inside quotes.
    const opening = !piece.isEscaped && isInString(start) ? '"' : '';
    const scan = new Scan({ ...piece, text: opening + text.slice(start, start + length) });
    const shift = start - opening.length;
    if (start + length >= text.length) return yield { scan, shift, own: { start: from, end: text.length } };
    const { tokens, view } = scan;
    const isSparse = tokens.count < 4 * MARGIN;
    if (isSparse && length < Math.max(SPARSE_LENGTH, 32 * longest)) {
      length *= 4;
      continue;
    }
    const offsetOf = (token: number): number =>
      shift + view.toOriginal({ start: tokens.start(token), end: tokens.end(token) }).start;
    const marginsFromEnd = (count: number): number =>
      isSparse ? start + length - (count * length) / 4 : offsetOf(tokens.count - count * MARGIN);
    const own = { start: from, end: Math.max(from, marginsFromEnd(1)) };
    yield { scan, shift, own };
    [start, from, length] = [marginsFromEnd(2), own.end, SECTION_LENGTH];
    for (let steps = 0; steps < MAX_BACKSLASHES && text[start - 1] === '\\'; steps++) start--;
  }
}
