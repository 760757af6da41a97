import * as characters from './characters.js';
import { HashFilter } from './hash-filter.js';
import { SuffixIndex } from './suffix-index.js';
import { CAMEL, type Tokens } from './tokens.js';

// As constants of this module, V8 folds them into the loops.
const { classAt, classOf, DIGIT, EMPTY_HASH, fold, hashOf, LETTER, LOWER, mix, UNSPACED, UPPER, WORD } = characters;

const SEPARATORS = /[\s_.'/°-]+/g;
const MAX_SEPARATORS = 2;
/** Longer runs of letters are encoded data, in which short keywords turn up by chance. */
const MAX_IDENTIFIER_LENGTH = 48;
/** Most words of a sentence are shorter, and so cost no search for a keyword at their end. */
const MIN_GLUED_LENGTH = 6;
const KEYWORD_CHARACTER = WORD | UNSPACED;
/** Where the alphabets after Latin begin. */
const FIRST_NON_LATIN = 0x370;
/** Arabic writes "and" as the first letter of the next word. */
const ARABIC_AND = 0x648;

const isSeparator = (code: number): boolean =>
  code === 32 || code === 95 || code === 45 || code === 46 || code === 39 || code === 47 || code === 176;

/** Whether a new part of an identifier begins at `offset`: `first|Name`, `SSN|Number`, `tel|415`. */
function startsPart(text: string, offset: number): boolean {
  const before = classAt(text, offset - 1);
  const here = classAt(text, offset);
  if (!(before & WORD && here & WORD)) return true;
  if (here === UPPER) return before === LOWER || (before === UPPER && classAt(text, offset + 1) === LOWER);
  return here === DIGIT && before !== DIGIT;
}

type Report<Payload> = (payloads: readonly Payload[], start: number, end: number) => void;

/**
 * Finds phrases in any letter case or separator style: `first name` also as `first_name`, `firstName`, `FIRSTNAME`.
 * A keyword written `*name` is found at the end of a longer word too, as in `hostname`.
 */
export class KeywordIndex<Payload> {
  /** The hash of each keyword's letters up to each of its parts, and whether a keyword ends there. */
  readonly #prefixes = new Map<number, boolean>();
  readonly #filter = new HashFilter(17);
  readonly #payloads = new Map<string, Payload[]>();
  readonly #suffixes = new SuffixIndex<Payload>();
  /** Keywords in other scripts than Latin are indexed when a text first has such a word, which keeps start-up short. */
  readonly #waiting: [string, Payload][] = [];

  add(keyword: string, payload: Payload): void {
    if (keyword.startsWith('*')) {
      this.#suffixes.add(keyword.slice(1).replace(SEPARATORS, ''), payload);
      this.add(keyword.slice(1), payload);
    } else if (keyword.charCodeAt(0) >= FIRST_NON_LATIN) this.#waiting.push([keyword, payload]);
    else this.#index(keyword, payload);
  }

  #index(keyword: string, payload: Payload): void {
    let letters = '';
    for (const word of keyword.split(SEPARATORS)) {
      for (let offset = 1; offset <= word.length; offset++) {
        if (!startsPart(word, offset)) continue;
        const hash = hashOf(letters + word.slice(0, offset));
        this.#filter.add(hash);
        if (!this.#prefixes.has(hash)) this.#prefixes.set(hash, false);
      }
      letters += word;
    }
    this.#filter.add(hashOf(letters));
    this.#prefixes.set(hashOf(letters), true);
    const key = fold(letters);
    this.#payloads.set(key, [...(this.#payloads.get(key) ?? []), payload]);
  }

  /** Reports occurrences in order of their start. */
  find(tokens: Tokens, report: Report<Payload>): void {
    if (this.#payloads.size === 0 && this.#waiting.length === 0) return;
    const { text } = tokens;
    for (let index = 0; index < tokens.count; index++) {
      const flags = tokens.flags(index);
      if (!(flags & (LETTER | UNSPACED))) continue;
      const start = tokens.start(index);
      const first = text.charCodeAt(start);
      if (first >= FIRST_NON_LATIN && this.#waiting.length > 0) this.#indexWaiting();
      const hasParts =
        flags & (CAMEL | DIGIT) || (flags & UPPER && flags & LOWER && classAt(text, start + 1) === UPPER);
      if (hasParts || this.#endsKeyword(tokens.hash(index)) !== undefined) this.#readFrom(text, start, report);
      if (first === ARABIC_AND && classAt(text, start + 1) & LETTER) this.#readFrom(text, start + 1, report);
      const end = tokens.end(index);
      if (flags & (CAMEL | DIGIT)) {
        if (tokens.digitCount(index) <= 2) this.#readParts(text, start, end, flags, report);
      } else if (end - start >= MIN_GLUED_LENGTH && this.#suffixes.mayEndAt(text, end))
        this.#readSuffixes(text, start, end, report);
    }
  }

  /** Reads the parts of an identifier after its first, and the end of its last. */
  #readParts(text: string, start: number, end: number, flags: number, report: Report<Payload>): void {
    if (end - start > MAX_IDENTIFIER_LENGTH) return;
    let lettersEnd = end;
    while (classAt(text, lettersEnd - 1) === DIGIT) lettersEnd--;
    let lastPart = start;
    for (let offset = start + 1; flags & CAMEL && offset < lettersEnd; offset++) {
      if (!startsPart(text, offset)) continue;
      this.#readFrom(text, offset, report);
      lastPart = offset;
    }
    if (classAt(text, start) !== DIGIT) this.#readSuffixes(text, lastPart, lettersEnd, report);
  }

  #readSuffixes(text: string, start: number, end: number, report: Report<Payload>): void {
    if (end - start <= MAX_IDENTIFIER_LENGTH) this.#suffixes.find(text, start, end, report);
  }

  #indexWaiting(): void {
    for (const [keyword, payload] of this.#waiting.splice(0)) this.#index(keyword, payload);
  }

  /** Returns nothing if no keyword even begins so. */
  #endsKeyword(hash: number): boolean | undefined {
    return this.#filter.mayHave(hash) ? this.#prefixes.get(hash) : undefined;
  }

  #payloadsOf(written: string): Payload[] | undefined {
    return this.#payloads.get(written.toLowerCase()) ?? this.#payloads.get(fold(written.replace(SEPARATORS, '')));
  }

  #readFrom(text: string, start: number, report: Report<Payload>): void {
    let hash = EMPTY_HASH;
    let separators = 0;
    const limit = Math.min(text.length, start + 2 * MAX_IDENTIFIER_LENGTH);
    for (let offset = start; offset < limit; ) {
      const code = text.charCodeAt(offset++);
      const kind = classOf(code);
      if (!(kind & KEYWORD_CHARACTER)) {
        if (isSeparator(code) && ++separators <= MAX_SEPARATORS) continue;
        return;
      }
      separators = 0;
      hash = mix(hash, code);
      // Most letters are followed by a small one, which begins no part.
      if (classAt(text, offset) === LOWER && kind & WORD) continue;
      if (!startsPart(text, offset)) continue;
      const endsKeyword = this.#endsKeyword(hash);
      // Inside a word the keyword may still come whole, as `password` does in `passWord`.
      if (endsKeyword === undefined && !(classAt(text, offset) & LETTER)) return;
      const payloads = endsKeyword && this.#payloadsOf(text.slice(start, offset));
      if (payloads) report(payloads, start, offset);
    }
  }
}
