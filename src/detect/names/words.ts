import { hashOf } from '../../text/characters.js';

const SLOTS = 512;

/** A small set of token hashes, in an open table that is mostly empty, so that a miss costs one look. */
export class WordSet {
  readonly #table = new Int32Array(SLOTS);

  constructor(words: string) {
    for (const hash of words.trim().split(/\s+/).map(hashOf)) this.#table[this.#slotOf(hash)] = hash;
  }

  has(hash: number): boolean {
    return this.#table[this.#slotOf(hash)] !== 0;
  }

  #slotOf(hash: number): number {
    let slot = hash & (SLOTS - 1);
    while (this.#table[slot] !== 0 && this.#table[slot] !== hash) slot = (slot + 1) & (SLOTS - 1);
    return slot;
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
