import { MAX_SPACED_PHRASE, MAX_UNSPACED_PHRASE } from '../../src/detect/model/features.js';
import { phraseHash } from '../../src/detect/model/lexicon.js';
import { DIGIT, LETTER, UNSPACED } from '../../src/text/characters.js';
import { Tokens } from '../../src/text/tokens.js';

const MAX_WORDS = 4_000_000;
const MAX_FACTS = 80;

/** The hash under which the lexicon would find tokens `first` up to `end`, if it looks for such a phrase at all. */
export function hashOfPhrase(tokens: Tokens, first: number, end: number): number | undefined {
  const isUnspaced = tokens.flags(first) & UNSPACED;
  if (end <= first || end - first > (isUnspaced ? MAX_UNSPACED_PHRASE : MAX_SPACED_PHRASE)) return undefined;
  let hash = tokens.hash(first);
  for (let index = first + 1; index < end; index++) hash = phraseHash(hash, tokens.hash(index));
  return hash;
}

export const isWord = (tokens: Tokens, index: number): boolean =>
  (tokens.flags(index) & (LETTER | UNSPACED)) !== 0 && !(tokens.flags(index) & DIGIT);

/** A count as a small number that grows by one when the count grows fourfold. */
export const bandOf = (count: number): number => (count < 1 ? 0 : 1 + Math.floor(Math.log2(2 * count) / 2));

/** Every word and phrase that some source knows, numbered, with what the sources say of it as small numbers. */
export class Vocabulary {
  readonly hashes: number[] = [];
  readonly spellings: string[] = [];
  /** For each phrase of spaced words, the hash of its first word. */
  readonly openers = new Map<number, number>();
  readonly factNames: string[] = [];
  readonly #facts = Buffer.alloc(MAX_WORDS * MAX_FACTS);
  readonly #numbers = new Map<number, number>();

  find(hash: number | undefined): number | undefined {
    return hash === undefined ? undefined : this.#numbers.get(hash);
  }

  /** The number of tokens `first` up to `end`, which are added if they are new. */
  addTokens(tokens: Tokens, first: number, end: number): number | undefined {
    const hash = hashOfPhrase(tokens, first, end);
    if (hash === undefined || this.#numbers.has(hash)) return this.find(hash);
    const word = this.hashes.push(hash) - 1;
    if (word === MAX_WORDS) throw new Error('The vocabulary is full');
    this.spellings.push(tokens.text.slice(tokens.start(first), tokens.end(end - 1)).replace(/\s+/g, ' '));
    this.#numbers.set(hash, word);
    if (end - first > 1 && !(tokens.flags(first) & UNSPACED)) this.openers.set(word, tokens.hash(first));
    return word;
  }

  /** Raises a fact about a word or a phrase to `value`, and returns the word's number. */
  note(spelling: string | undefined, fact: string, value = 1): number | undefined {
    const tokens = new Tokens(spelling ?? '');
    if (!isWord(tokens, 0) || !isWord(tokens, tokens.count - 1)) return undefined;
    const word = this.addTokens(tokens, 0, tokens.count);
    if (word === undefined) return undefined;
    if (!this.factNames.includes(fact) && this.factNames.push(fact) > MAX_FACTS) throw new Error('Too many facts');
    const at = word * MAX_FACTS + this.factNames.indexOf(fact);
    this.#facts[at] = Math.max(this.#facts[at] as number, value);
    return word;
  }

  /** A function that reads one fact. */
  reader(fact: string): (word: number) => number {
    const column = this.factNames.indexOf(fact);
    if (column < 0) throw new Error(`No source gave the fact "${fact}"`);
    return (word) => this.#facts[word * MAX_FACTS + column] as number;
  }

  factsOf(word: number): Buffer {
    return this.#facts.subarray(word * MAX_FACTS, word * MAX_FACTS + this.factNames.length);
  }
}
