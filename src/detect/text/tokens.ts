import { classOf, DIGIT, EMPTY_HASH, LOWER, mix, SPACE, UPPER, WORD } from './characters.js';

/** Token flags beyond the character classes. */
export const CAPITALISED = 1 << 8;
/** A capital follows a small letter, as in `firstName` or `McDonald`. */
export const CAMEL = 1 << 9;
export const AFTER_SPACE = 1 << 10;
/** First on its line. */
export const LINE_START = 1 << 11;

const DIGIT_COUNT_SHIFT = 16;
const FIELDS = 4;

/**
 * A text cut into words (runs of letters and digits) and single other characters; white space is left out.
 * Tokens are rows of one typed array, so reading a text makes no strings.
 */
export class Tokens {
  readonly text: string;
  readonly count: number;
  readonly #rows: Int32Array;

  constructor(text: string) {
    let rows = new Int32Array(FIELDS * (4 + (text.length >> 2)));
    let row = 0;
    let gap = LINE_START;
    for (let offset = 0; offset < text.length; ) {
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
        for (; offset < text.length; offset++) {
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
      if (row === rows.length) {
        const larger = new Int32Array(2 * row);
        larger.set(rows);
        rows = larger;
      }
      rows[row++] = start;
      rows[row++] = offset;
      rows[row++] = hash;
      rows[row++] = flags | (Math.min(digits, 255) << DIGIT_COUNT_SHIFT);
      gap = 0;
    }
    this.text = text;
    this.count = row / FIELDS;
    this.#rows = rows;
  }

  start(index: number): number {
    return this.#rows[index * FIELDS] as number;
  }

  end(index: number): number {
    return this.#rows[index * FIELDS + 1] as number;
  }

  /** Equal for tokens that differ only in case or accents; see `hashOf`. */
  hash(index: number): number {
    return this.#rows[index * FIELDS + 2] as number;
  }

  /** Character classes and token flags. */
  flags(index: number): number {
    return this.#rows[index * FIELDS + 3] as number;
  }

  digitCount(index: number): number {
    return this.flags(index) >> DIGIT_COUNT_SHIFT;
  }

  word(index: number): string {
    return this.text.slice(this.start(index), this.end(index));
  }
}
