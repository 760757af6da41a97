import * as characters from './characters.js';

/** Token flags beyond the character classes. */
export const CAPITALISED = 1 << 8;
/** A capital follows a small letter, as in `firstName` or `McDonald`. */
export const CAMEL = 1 << 9;
export const AFTER_SPACE = 1 << 10;
/** First on its line. */
export const LINE_START = 1 << 11;

const DIGIT_COUNT_SHIFT = 16;
const FIELDS = 4;

// V8 folds a module's own constants into a loop, but reads an imported one again on every use.
const { classOf, DIGIT, EMPTY_HASH, LOWER, mix, SPACE, UPPER, WORD } = characters;

/** Making a typed array costs more than reading a short text, so short texts take their rows from a common slab. */
const SLAB_LENGTH = 1 << 14;
const MAX_SLAB_TEXT = SLAB_LENGTH / FIELDS / 2;
let slab = new Int32Array(SLAB_LENGTH);
let slabUsed = 0;

function doubled(rows: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * rows.length);
  larger.set(rows);
  return larger;
}

/**
 * A text cut into words (runs of letters and digits) and single other characters; white space is left out.
 * Tokens are rows of one typed array, so reading a text makes no strings.
 */
export class Tokens {
  readonly text: string;
  readonly count: number;
  readonly #rows: Int32Array;
  readonly #firstRow: number;

  constructor(text: string) {
    const { length } = text;
    const isShort = length <= MAX_SLAB_TEXT;
    if (isShort && slabUsed + FIELDS * length > SLAB_LENGTH) [slab, slabUsed] = [new Int32Array(SLAB_LENGTH), 0];
    let rows = isShort ? slab : new Int32Array(FIELDS * (length >> 2));
    const firstRow = isShort ? slabUsed : 0;
    let row = firstRow;
    let gap = LINE_START;
    for (let offset = 0; offset < length; ) {
      let code = text.charCodeAt(offset);
      let kind = classOf(code);
      if (kind === SPACE) {
        gap |= code === 10 || code === 13 ? AFTER_SPACE | LINE_START : AFTER_SPACE;
        offset++;
        continue;
      }
      const start = offset++;
      let flags = gap | kind | (kind === UPPER ? CAPITALISED : 0);
      let hash = mix(EMPTY_HASH, code);
      let digits = kind === DIGIT ? 1 : 0;
      if (kind & WORD) {
        for (; offset < length; offset++) {
          code = text.charCodeAt(offset);
          const next = classOf(code);
          if (!(next & WORD)) break;
          if (next === DIGIT) digits++;
          else if (next === UPPER && kind === LOWER) flags |= CAMEL;
          kind = next;
          flags |= next;
          hash = mix(hash, code);
        }
      } else if (code >= 0xd800 && (text.codePointAt(start) as number) > 0xffff) {
        hash = Math.imul(hash, 31) ^ text.charCodeAt(offset++);
      }
      if (row === rows.length) rows = doubled(rows);
      rows[row++] = start;
      rows[row++] = offset;
      rows[row++] = hash;
      rows[row++] = flags | (Math.min(digits, 255) << DIGIT_COUNT_SHIFT);
      gap = 0;
    }
    if (isShort) slabUsed = row;
    this.text = text;
    this.count = (row - firstRow) / FIELDS;
    this.#rows = rows;
    this.#firstRow = firstRow;
  }

  /** Zero for a token that the text does not have, since the rows around are another text's. */
  #field(index: number, field: number): number {
    return index >= 0 && index < this.count ? (this.#rows[this.#firstRow + index * FIELDS + field] as number) : 0;
  }

  start(index: number): number {
    return this.#field(index, 0);
  }

  end(index: number): number {
    return this.#field(index, 1);
  }

  /** Equal for tokens that differ only in case or accents; see `hashOf`. */
  hash(index: number): number {
    return this.#field(index, 2);
  }

  /** Character classes and token flags. */
  flags(index: number): number {
    return this.#field(index, 3);
  }

  digitCount(index: number): number {
    return this.flags(index) >> DIGIT_COUNT_SHIFT;
  }

  word(index: number): string {
    return this.text.slice(this.start(index), this.end(index));
  }
}
