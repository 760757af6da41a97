import { CASELESS, classAt, DIGIT, LETTER, LOWER, SPACE, UPPER, WORD } from '../text/characters.js';
import { AFTER_SPACE, CAMEL, CAPITALISED, LINE_START, Tokens } from '../text/tokens.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, KNOWN, type Lexicon, LISTED, ORDINARY, STOP_WORD } from './lexicon.js';
import { INTRODUCERS, PARTICLES } from './words.js';

/** The tagger reads this many tokens at a time, so its memory does not grow with the text. */
export const MAX_PASSAGE = 1024;
const MAX_NAME_LENGTH = 24;
const NO_TOKENS = new Tokens('');
const SEEN_SLOTS = 4096;
const NAME_PREFIX = /^(?:Ma?c|D[aeiu]|L[ae]|Van|Al|El|Ja|O)\p{Lu}\p{Ll}+$/u;

/** Whether the token is part of a handle, an address, a path or an expression. */
function isInsideCode(text: string, start: number, end: number, isTitleCase: boolean): boolean {
  const before = text.charAt(start - 1);
  const after = text.charAt(end);
  if (before === '@' || after === '@' || before === '$') return true;
  if (isTitleCase) return false;
  if (before === '_' || after === '_' || after === '=' || before === '\\') return true;
  if (before === '/' && classAt(text, start - 2) !== SPACE && after === '/') return true;
  if (!(classAt(text, start) & LOWER)) return false;
  if (after === '(' || after === '[' || (before === "'" && end - start < 3)) return true;
  return (
    (before === '.' &&
      (classAt(text, start - 2) & WORD) !== 0 &&
      (classAt(text, start - 3) & WORD) !== 0 &&
      after !== ' ') ||
    (after === '.' && end - start > 2 && classAt(text, end + 1) === LOWER)
  );
}

/**
 * A stretch of tokens, and those of them that could be part of a name. Only these candidates reach the network; the
 * rest cost one look-up. Positions count from the start of the passage.
 */
export class Passage {
  tokens = NO_TOKENS;
  first = 0;
  length = 0;
  readonly flags = new Int32Array(MAX_PASSAGE);
  readonly hashes = new Int32Array(MAX_PASSAGE);
  readonly traits = new Uint8Array(MAX_PASSAGE);
  /** The positions of the candidates. */
  readonly candidates = new Int16Array(MAX_PASSAGE);
  candidateCount = 0;
  /** Each position's place among the candidates, or -1. */
  readonly candidateAt = new Int16Array(MAX_PASSAGE);
  /** For each candidate, another one that is the same word, or -1. */
  readonly twins = new Int16Array(MAX_PASSAGE);
  hasCapitals = false;
  hasSmallLetters = false;
  // Positions by hash. They are never cleared between passages, but `#seen` tells which are stale.
  readonly #lowerCase = new Int16Array(SEEN_SLOTS);
  readonly #firstCandidate = new Int16Array(SEEN_SLOTS);

  read(tokens: Tokens, first: number, length: number, lexicon: Pick<Lexicon, 'traits'>): void {
    this.tokens = tokens;
    this.first = first;
    this.length = length;
    let allFlags = 0;
    for (let position = 0; position < length; position++) {
      const flags = tokens.flags(first + position);
      const hash = tokens.hash(first + position);
      const isWord = flags & LETTER && !(flags & DIGIT);
      this.flags[position] = flags;
      this.hashes[position] = hash;
      this.traits[position] = isWord ? lexicon.traits(hash) : 0;
      if (!isWord) continue;
      allFlags |= flags;
      if (!(flags & UPPER)) this.#lowerCase[hash & (SEEN_SLOTS - 1)] = position;
    }
    this.hasCapitals = (allFlags & CAPITALISED) !== 0;
    this.hasSmallLetters = (allFlags & LOWER) !== 0;
    this.candidateCount = 0;
    for (let position = 0; position < length; position++) {
      this.candidateAt[position] = -1;
      if (this.#couldBeName(position)) this.#addCandidate(position);
    }
  }

  /** Lets go of the text, which is private and may be large. */
  release(): void {
    this.tokens = NO_TOKENS;
  }

  /** Zero outside the passage. */
  flagsAt(position: number): number {
    return position >= 0 && position < this.length ? (this.flags[position] as number) : 0;
  }

  start(position: number): number {
    return this.tokens.start(this.first + position);
  }

  end(position: number): number {
    return this.tokens.end(this.first + position);
  }

  appearsInLowerCase(position: number): boolean {
    const other = this.#seen(this.#lowerCase, position);
    return other >= 0 && !(this.flagsAt(other) & UPPER);
  }

  #seen(table: Int16Array, position: number): number {
    const hash = this.hashes[position] as number;
    const other = table[hash & (SEEN_SLOTS - 1)] as number;
    return other < this.length && this.hashes[other] === hash ? other : -1;
  }

  #addCandidate(position: number): void {
    const other = this.#seen(this.#firstCandidate, position);
    const twin = other >= 0 && other < position ? (this.candidateAt[other] as number) : -1;
    const candidate = this.candidateCount++;
    this.candidates[candidate] = position;
    this.candidateAt[position] = candidate;
    this.twins[candidate] = twin;
    if (twin < 0) this.#firstCandidate[(this.hashes[position] as number) & (SEEN_SLOTS - 1)] = position;
    else if (this.twins[twin] === -1) this.twins[twin] = candidate;
  }

  #looksLikeName(position: number): boolean {
    if (!(this.flagsAt(position) & LETTER)) return false;
    const traits = this.traits[position] as number;
    return !(traits & STOP_WORD) && ((traits & COMMON_GIVEN_NAME) !== 0 || (traits & (LISTED | ORDINARY)) === LISTED);
  }

  #couldBeName(position: number): boolean {
    const flags = this.flags[position] as number;
    if (!(flags & LETTER) || flags & DIGIT) return false;
    const traits = this.traits[position] as number;
    const isPlausible =
      flags & CAPITALISED ? this.#isPlausibleWithCapital(position, traits) : this.#isPlausibleWithout(position, traits);
    if (!isPlausible) return false;
    const start = this.start(position);
    const end = this.end(position);
    const { text } = this.tokens;
    if (end - start > MAX_NAME_LENGTH) return false;
    if (flags & CAMEL && !(traits & KNOWN) && !NAME_PREFIX.test(text.slice(start, end))) return false;
    // Scripts without case have too little training text, so there only a known name counts.
    if ((flags & LETTER) === CASELESS && !(traits & LISTED)) return false;
    return !isInsideCode(text, start, end, (flags & CAPITALISED) !== 0 && (flags & LOWER) !== 0);
  }

  #isPlausibleWithCapital(position: number, traits: number): boolean {
    if (!(traits & ORDINARY) || traits & COMMON_GIVEN_NAME) return true;
    const flags = this.flags[position] as number;
    const previous = this.flagsAt(position - 1);
    const next = this.flagsAt(position + 1);
    if (traits & STOP_WORD) {
      if (this.end(position) - this.start(position) === 1) return !(next & LOWER) || ((previous | next) & UPPER) !== 0;
      return (traits & LISTED) !== 0 && (this.#looksLikeName(position - 1) || this.#looksLikeName(position + 1));
    }
    if (traits & COMMON_SURNAME || next & CAPITALISED) return true;
    const opensSentence = flags & LINE_START || (flags & AFTER_SPACE && !(previous & WORD) && next & LOWER);
    return !opensSentence || ((traits & LISTED) !== 0 && !(next & LOWER));
  }

  #isPlausibleWithout(position: number, traits: number): boolean {
    if (!(traits & ORDINARY) || (traits & (COMMON_GIVEN_NAME | STOP_WORD)) === COMMON_GIVEN_NAME) return true;
    if (PARTICLES.has(this.hashes[position] as number)) {
      return (
        ((this.flagsAt(position + 1) | this.flagsAt(position + 2)) & UPPER) !== 0 || this.#looksLikeName(position - 1)
      );
    }
    if (!(traits & LISTED) || (traits & (COMMON_GIVEN_NAME | STOP_WORD)) === STOP_WORD) return false;
    if (this.#looksLikeName(position - 1) || this.#looksLikeName(position + 1)) return true;
    return (traits & COMMON_SURNAME) !== 0 && position > 0 && INTRODUCERS.has(this.hashes[position - 1] as number);
  }
}
