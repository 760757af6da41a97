import { WORDS } from '#generated/words.js';
import { hashOf } from '../../text/characters.js';

/** A set of token hashes. Its table is kept mostly empty, so that most misses cost a single look-up. */
export class WordSet {
  readonly #table: Int32Array;

  constructor(words: readonly string[]) {
    this.#table = new Int32Array(2 ** Math.ceil(Math.log2(512 + 8 * words.length)));
    for (const hash of words.map(hashOf)) this.#table[this.#slotOf(hash)] = hash;
  }

  has(hash: number): boolean {
    return this.#table[this.#slotOf(hash)] !== 0;
  }

  #slotOf(hash: number): number {
    const mask = this.#table.length - 1;
    let slot = hash & mask;
    while (this.#table[slot] !== 0 && this.#table[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }
}

export const PARTICLES = new WordSet(WORDS.name.particles);
/** These stay outside a name's span. */
export const TITLES = new WordSet([...WORDS.name.titles, ...WORDS.name.otherTitles]);
