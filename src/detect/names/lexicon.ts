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
/** Well known, and hardly ever as a person: `Committee`, `Belgium`, `Microsoft`. */
export const IMPERSONAL = 128;

/** Whether a word with these traits is never a name when it is written in lower case. */
export const isPlainWord = (traits: number): boolean =>
  (traits & (ORDINARY | COMMON_GIVEN_NAME)) === ORDINARY && (traits & (LISTED | STOP_WORD | IMPERSONAL)) !== LISTED;

/** A word's vector has this many numbers, each one of 16 levels from -1 to 1. */
export const VECTOR_SIZE = 16;
export const TOP_LEVEL = 15;
/** The nearest of the levels, from 0 to `TOP_LEVEL`. */
export const levelOf = (value: number): number => Math.round(((Math.max(-1, Math.min(1, value)) + 1) * TOP_LEVEL) / 2);
/** One byte of traits, then the vector. */
export const ENTRY_BYTES = 1 + VECTOR_SIZE / 2;
export const BUCKETS = 1 << 16;
const FREQUENT_SLOTS = 1 << 13;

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
  /** The frequent words again, as hash and traits: they are most of any text, and this fits the processor's cache. */
  readonly #frequent = new Int32Array(2 * FREQUENT_SLOTS);

  constructor({ buckets, fingerprints, entries }: LexiconTables) {
    this.#buckets = buckets;
    this.#fingerprints = fingerprints;
    this.#entries = entries;
    for (let bucket = 0, entry = 0; bucket < BUCKETS; bucket++) {
      for (; entry < (buckets[bucket + 1] as number); entry++) {
        const traits = entries[entry * ENTRY_BYTES] as number;
        const slot = 2 * ((fingerprints[entry] as number) & (FREQUENT_SLOTS - 1));
        if (!(traits & FREQUENT) || (this.#frequent[slot + 1] as number) & STOP_WORD) continue;
        this.#frequent[slot] = (bucket << 16) | (fingerprints[entry] as number);
        this.#frequent[slot + 1] = traits;
      }
    }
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
    const slot = 2 * (hash & (FREQUENT_SLOTS - 1));
    if (this.#frequent[slot] === hash) return this.#frequent[slot + 1] as number;
    const entry = this.find(hash);
    return entry < 0 ? 0 : (this.#entries[entry * ENTRY_BYTES] as number);
  }

  copyVector(entry: number, target: Int32Array, offset: number): void {
    for (let pair = 0; pair < VECTOR_SIZE / 2; pair++) {
      const levels = this.#entries[entry * ENTRY_BYTES + 1 + pair] as number;
      target[offset + 2 * pair] = 2 * (levels & 15) - TOP_LEVEL;
      target[offset + 2 * pair + 1] = 2 * (levels >> 4) - TOP_LEVEL;
    }
  }
}
