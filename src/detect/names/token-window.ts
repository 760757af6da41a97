import { DIGIT, LETTER, LOWER, SYMBOL, UPPER } from '../../text/characters.js';
import { CAPITALISED, Tokens } from '../../text/tokens.js';
import { isPlainWord, type Lexicon, pairHash } from './lexicon.js';
import { WordSet } from './word-set.js';

/** The tagger reads this many tokens at a time, so its memory does not grow with the text. */
export const WINDOW_SIZE = 1024;
const NO_TOKENS = new Tokens('');
const SEEN_SLOTS = 4096;
const CODE_SIGNS = new WordSet('_ = { } [ ] ; * \\ `'.split(' '));

/**
 * Consecutive tokens of a text, and those that could be part of a name. Only these candidates reach the network;
 * the rest cost one look-up. Positions count from the start of the window.
 */
export class TokenWindow {
  tokens = NO_TOKENS;
  first = 0;
  length = 0;
  readonly flags = new Int32Array(WINDOW_SIZE);
  readonly hashes = new Int32Array(WINDOW_SIZE);
  readonly traits = new Uint8Array(WINDOW_SIZE);
  /** The positions of the candidates. */
  readonly candidates = new Int16Array(WINDOW_SIZE);
  candidateCount = 0;
  /** Each position's place among the candidates, or -1. */
  readonly candidateAt = new Int16Array(WINDOW_SIZE);
  /** For each candidate, another one that is the same word, or -1. */
  readonly twins = new Int16Array(WINDOW_SIZE);
  hasCapitals = false;
  hasSmallLetters = false;
  /** Whether it reads like code, data or a log. */
  isTechnical = false;
  // Positions by hash. They are never cleared between windows, but `#seen` tells which are stale.
  readonly #lowerCase = new Int16Array(SEEN_SLOTS);
  readonly #firstCandidate = new Int16Array(SEEN_SLOTS);
  /** The positions of the words that are worth testing as candidates. */
  readonly #unusual = new Int16Array(WINDOW_SIZE);

  readonly #lexicon: Pick<Lexicon, 'traits'>;
  readonly #isCandidate: (window: TokenWindow, position: number) => boolean;

  constructor(lexicon: Pick<Lexicon, 'traits'>, isCandidate: (window: TokenWindow, position: number) => boolean) {
    this.#isCandidate = isCandidate;
    this.#lexicon = lexicon;
  }

  read(tokens: Tokens, first: number, length: number): void {
    this.tokens = tokens;
    this.first = first;
    this.length = length;
    let allFlags = 0;
    let codeSigns = 0;
    let unusual = 0;
    for (let position = 0; position < length; position++) {
      const flags = tokens.flags(first + position);
      const hash = tokens.hash(first + position);
      const isWord = flags & LETTER && !(flags & DIGIT);
      const traits = isWord ? this.#lexicon.traits(hash) : 0;
      this.flags[position] = flags;
      this.hashes[position] = hash;
      this.traits[position] = traits;
      this.candidateAt[position] = -1;
      if (flags & SYMBOL && CODE_SIGNS.has(hash)) codeSigns++;
      if (!isWord) continue;
      allFlags |= flags;
      if (!(flags & UPPER)) this.#lowerCase[hash & (SEEN_SLOTS - 1)] = position;
      if (flags & UPPER || !isPlainWord(traits) || tokens.end(first + position) - tokens.start(first + position) === 1)
        this.#unusual[unusual++] = position;
    }
    this.hasCapitals = (allFlags & CAPITALISED) !== 0;
    this.hasSmallLetters = (allFlags & LOWER) !== 0;
    this.isTechnical = codeSigns >= Math.max(3, length / 40);
    this.candidateCount = 0;
    for (let index = 0; index < unusual; index++) {
      const position = this.#unusual[index] as number;
      if (this.#isCandidate(this, position)) this.#addCandidate(position);
    }
  }

  /** Lets go of the text, which is private and may be large. */
  release(): void {
    this.tokens = NO_TOKENS;
  }

  /** Zero outside the window. */
  flagsAt(position: number): number {
    return position >= 0 && position < this.length ? (this.flags[position] as number) : 0;
  }

  hashAt(position: number): number {
    return position >= 0 && position < this.length ? (this.hashes[position] as number) : 0;
  }

  traitsAt(position: number): number {
    return position >= 0 && position < this.length ? (this.traits[position] as number) : 0;
  }

  /** Whether this word and the next are known together as something other than a person: `Morgan Stanley`. */
  opensKnownPair(position: number): boolean {
    if (!(this.flagsAt(position) & LETTER && this.flagsAt(position + 1) & LETTER)) return false;
    return this.#lexicon.traits(pairHash(this.hashAt(position), this.hashAt(position + 1))) !== 0;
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
}
