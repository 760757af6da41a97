/** What the lexicon knows about a word, as bits. An unknown word has none. */
export const KNOWN = 1;
/** In everyday use as something other than a name. */
export const ORDINARY = 2;
/** Somebody's name, however rarely. */
export const LISTED = 4;
export const COMMON_GIVEN_NAME = 8;
export const COMMON_SURNAME = 16;
/** Seen often enough in training to have weights of its own. */
export const FREQUENT = 32;
/** One of the commonest ordinary words, such as `the` or `will`. */
export const STOP_WORD = 64;

/** A word's vector has this many numbers, each one of 16 levels from -1 to 1. */
export const VECTOR_SIZE = 16;
export const HALF_RANGE = 7.5;
/** One byte of traits, then the vector. */
export const ENTRY_BYTES = 1 + VECTOR_SIZE / 2;
export const BUCKETS = 1 << 16;

/** The lexicon also holds some pairs of words, under this hash. */
export const pairHash = (first: number, second: number): number => Math.imul(first, 0x9e3779b1) ^ second;

export interface LexiconTables {
  /** Where the entries of each value of a hash's upper half begin. */
  buckets: Uint32Array;
  /** The lower half of each entry's hash. */
  fingerprints: Uint16Array;
  entries: Uint8Array;
}

/** Traits and learned vectors by token hash. It holds no spellings. */
export class Lexicon {
  readonly #buckets: Uint32Array;
  readonly #fingerprints: Uint16Array;
  readonly #entries: Uint8Array;

  constructor({ buckets, fingerprints, entries }: LexiconTables) {
    this.#buckets = buckets;
    this.#fingerprints = fingerprints;
    this.#entries = entries;
  }

  /** The word's entry, or -1. */
  find(hash: number): number {
    const fingerprint = hash & 0xffff;
    const end = this.#buckets[(hash >>> 16) + 1] as number;
    for (let entry = this.#buckets[hash >>> 16] as number; entry < end; entry++) {
      if (this.#fingerprints[entry] === fingerprint) return entry;
    }
    return -1;
  }

  traits(hash: number): number {
    const entry = this.find(hash);
    return entry < 0 ? 0 : (this.#entries[entry * ENTRY_BYTES] as number);
  }

  copyVector(entry: number, target: Float32Array, offset: number): void {
    for (let pair = 0; pair < VECTOR_SIZE / 2; pair++) {
      const levels = this.#entries[entry * ENTRY_BYTES + 1 + pair] as number;
      target[offset + 2 * pair] = (levels & 15) / HALF_RANGE - 1;
      target[offset + 2 * pair + 1] = (levels >> 4) / HALF_RANGE - 1;
    }
  }
}
