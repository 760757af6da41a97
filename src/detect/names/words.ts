import { hashOf } from '../text/characters.js';

/** A set of token hashes. They are cut to 30 bits, which V8 keeps without allocating. */
export class WordSet {
  readonly #hashes: Set<number>;

  constructor(words: string) {
    this.#hashes = new Set(words.split(/\s+/).map((word) => hashOf(word) >> 2));
  }

  has(hash: number): boolean {
    return this.#hashes.has(hash >> 2);
  }
}

export const PARTICLES = new WordSet(
  'de del della der den di da dos das du la las le los van von ter ten bin ibn bint binti binte al el ul ud ben abu y e',
);

/** These stay outside a name's span. */
export const TITLES = new WordSet(
  'mr mrs ms miss mx dr prof professor doctor sir dame madam shri smt rev mme mlle herr frau sra',
);

/** After these, even an ordinary word in lower case may be a name. */
export const INTRODUCERS = new WordSet('mr mrs ms miss dr name named surname under dear hi hey hello');
