import {
  classAt,
  classOf,
  DIGIT,
  EMPTY_HASH,
  fold,
  hashOf,
  LETTER,
  LOWER,
  mix,
  UNSPACED,
  UPPER,
  WORD,
} from './characters.js';
import { CAMEL, type Tokens } from './tokens.js';

const SEPARATORS = /[\s_.'/-]+/g;
const MAX_SEPARATORS = 2;
/** Longer runs of letters are encoded data, in which short keywords turn up by chance. */
const MAX_IDENTIFIER_LENGTH = 48;
const KEYWORD_CHARACTER = WORD | UNSPACED;

const isSeparator = (code: number): boolean =>
  code === 32 || code === 95 || code === 45 || code === 46 || code === 39 || code === 47;

/** Whether a new part of an identifier begins at `offset`: `first|Name`, `SSN|Number`, `tel|415`. */
function startsPart(text: string, offset: number): boolean {
  const before = classAt(text, offset - 1);
  const here = classAt(text, offset);
  if (!(before & WORD && here & WORD)) return true;
  if (here === UPPER) return before === LOWER || (before === UPPER && classAt(text, offset + 1) === LOWER);
  return here === DIGIT && before !== DIGIT;
}

type Report<Payload> = (payloads: readonly Payload[], start: number, end: number) => void;

/** Finds phrases in any letter case or separator style: `first name` also as `first_name`, `firstName`, `FIRSTNAME`. */
export class KeywordIndex<Payload> {
  /** The hash of each keyword's letters up to each of its parts, and whether a keyword ends there. */
  readonly #prefixes = new Map<number, boolean>();
  readonly #payloads = new Map<string, Payload[]>();

  add(keyword: string, payload: Payload): void {
    let letters = '';
    for (const word of keyword.split(SEPARATORS)) {
      for (let offset = 1; offset <= word.length; offset++) {
        if (!startsPart(word, offset)) continue;
        const hash = hashOf(letters + word.slice(0, offset));
        if (!this.#prefixes.has(hash)) this.#prefixes.set(hash, false);
      }
      letters += word;
    }
    this.#prefixes.set(hashOf(letters), true);
    const key = fold(letters);
    this.#payloads.set(key, [...(this.#payloads.get(key) ?? []), payload]);
  }

  /** Reports occurrences in order of their start. */
  find(tokens: Tokens, report: Report<Payload>): void {
    if (this.#payloads.size === 0) return;
    const { text } = tokens;
    for (let index = 0; index < tokens.count; index++) {
      const flags = tokens.flags(index);
      if (!(flags & (LETTER | UNSPACED))) continue;
      const start = tokens.start(index);
      if (flags & (CAMEL | DIGIT) || this.#prefixes.has(tokens.hash(index))) this.#readFrom(text, start, report);
      else if (flags & UPPER && flags & LOWER && classAt(text, start + 1) === UPPER)
        this.#readFrom(text, start, report);
      if (!(flags & CAMEL) || tokens.digitCount(index) > 2) continue;
      const end = tokens.end(index);
      if (end - start > MAX_IDENTIFIER_LENGTH) continue;
      for (let offset = start + 1; offset < end; offset++) {
        if (startsPart(text, offset)) this.#readFrom(text, offset, report);
      }
    }
  }

  #readFrom(text: string, start: number, report: Report<Payload>): void {
    let hash = EMPTY_HASH;
    let separators = 0;
    const limit = Math.min(text.length, start + 2 * MAX_IDENTIFIER_LENGTH);
    for (let offset = start; offset < limit; ) {
      const code = text.charCodeAt(offset++);
      if (!(classOf(code) & KEYWORD_CHARACTER)) {
        if (isSeparator(code) && ++separators <= MAX_SEPARATORS) continue;
        return;
      }
      separators = 0;
      hash = mix(hash, code);
      if (!startsPart(text, offset)) continue;
      const endsKeyword = this.#prefixes.get(hash);
      // Inside a word the keyword may still come whole, as `password` does in `passWord`.
      if (endsKeyword === undefined && !(classAt(text, offset) & LETTER)) return;
      const payloads = endsKeyword && this.#payloads.get(fold(text.slice(start, offset).replace(SEPARATORS, '')));
      if (payloads) report(payloads, start, offset);
    }
  }
}
