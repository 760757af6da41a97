import { FeatureWriter } from '../src/detect/model/features.js';
import { FREQUENT_PROFILES, RECORD_LENGTH, SHAPE, WINDOW_SIZE } from '../src/detect/model/record.js';
import { writeSpelling } from '../src/detect/model/spelling.js';
import { DIGIT } from '../src/text/characters.js';
import { NormalizedText } from '../src/text/normalized-text.js';
import { Tokens } from '../src/text/tokens.js';
import { VIEWS } from './lexicon/profiles.js';
import { FOLDS } from './lexicon/usage.js';
import type { Random } from './random.js';
import { documentOf, type LabelledSpan, partsOf } from './text/document.js';
import type { Example, Mixture } from './text/mixture.js';
import { spansByToken } from './text/token-labels.js';
import { readArray } from './work-folder.js';

const SHARD_TOKENS = 2_000_000;
/** A token's row in a shard is its record, and then its target. */
const ROW_LENGTH = RECORD_LENGTH + 1;

// A target's bits: each label that would be right, then whether a span begins or goes on here, then whether a text begins.
const [NONE, PERSON, ADDRESS, LOCATION, ORGANIZATION] = [1, 2, 4, 8, 16];
const [BEGINS, CONTINUES, OPENS_TEXT] = [32, 64, 128];
const TARGETS = { PERSON, STREET_ADDRESS: ADDRESS, LOCATION, ORGANIZATION, OTHER: NONE | ORGANIZATION, UNSURE: 31 };
const STREET_WORD =
  /\b(?:street|st|road|rd|avenue|ave|lane|drive|boulevard|blvd|rue|calle|avenida|rua|via|viale)\b|stra(?:ss|ß)e|str\.|straat|улиц|проспект|شارع|[路街道]$/i;

// The model must also cope with words that the lexicon lacks, so each text hides some words, and some words' uses.
const HIDDEN_WORDS = 0.07;
const HIDDEN_FREQUENT_WORDS = 0.005;
const HIDDEN_USES = 0.25;

/** The lexicon as one training text sees it. It answers with a word's number, so that a frequent word keeps its row in every view. */
class LexiconView {
  readonly #numbers = new Map<number, number>();
  readonly #traits: Uint8Array;
  readonly #views: Int32Array;
  fold = 0;
  salt = 0;

  constructor(work: string) {
    for (const [index, hash] of new Int32Array(readArray(work, 'word-hashes')).entries())
      this.#numbers.set(hash, index + 1);
    this.#traits = new Uint8Array(readArray(work, 'word-traits'));
    this.#views = new Int32Array(readArray(work, 'word-views'));
  }

  profileOf(hash: number): number {
    const word = this.#numbers.get(hash) ?? 0;
    return this.seenProfile(word) ? word : 0;
  }

  traitsOfProfile(word: number): number {
    return this.#traits[word - 1] ?? 0;
  }

  seenProfile(word: number): number {
    if (word === 0) return 0;
    const mixed = Math.imul(word ^ this.salt, 0x9e3779b1);
    const draw = (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32;
    const isFrequent = word < FREQUENT_PROFILES;
    if (draw < (isFrequent ? HIDDEN_FREQUENT_WORDS : HIDDEN_WORDS)) return 0;
    return this.#views[(word - 1) * VIEWS + (!isFrequent && draw < HIDDEN_USES ? FOLDS : this.fold)] as number;
  }
}

/** Few corpora label addresses, so where a street is labelled as a place, it and its number could be either. */
function targetsOf(tokens: Tokens, spans: readonly LabelledSpan[], labelsOnlyPeople: boolean): number[] {
  const spanAt = spansByToken(tokens, spans);
  const streets = new Set(
    spans.filter(({ type, start, end }) => type === 'LOCATION' && STREET_WORD.test(tokens.text.slice(start, end))),
  );
  const isStreet = (index: number): boolean => streets.has(spanAt[index] as LabelledSpan);
  return spanAt.map((span, index) => {
    if (span) {
      const boundary =
        span.type === 'UNSURE' || span.type === 'OTHER' ? 0 : spanAt[index - 1] === span ? CONTINUES : BEGINS;
      return isStreet(index) ? LOCATION | ADDRESS : TARGETS[span.type] | boundary;
    }
    const isHouseNumber = tokens.flags(index) & DIGIT && [-2, -1, 1, 2].some((step) => isStreet(index + step));
    return NONE | (isHouseNumber ? ADDRESS : 0) | (labelsOnlyPeople ? LOCATION | ORGANIZATION : 0);
  });
}

/** Turns the mixture's texts into the product's own records. */
export class ShardWriter {
  readonly #lexicon: LexiconView;
  readonly #records = new Int32Array(WINDOW_SIZE * RECORD_LENGTH);
  readonly #features: FeatureWriter;

  constructor(work: string) {
    this.#lexicon = new LexiconView(work);
    this.#features = new FeatureWriter(this.#lexicon, this.#records);
  }

  next(mixture: Mixture, random: Random): Int32Array {
    const examples: Example[] = [];
    let count = 0;
    const countTokens = (text: string): number => {
      const tokens = Math.min(WINDOW_SIZE, new Tokens(text).count);
      count += tokens;
      return tokens;
    };
    while (count < SHARD_TOKENS) examples.push(mixture.next(countTokens));
    const rows = new Int32Array((count + WINDOW_SIZE) * ROW_LENGTH);
    let written = 0;
    for (const example of random.shuffle(examples))
      if (written < count * ROW_LENGTH) written = this.#write(example, rows, written, random);
    return rows.subarray(0, written);
  }

  #write(example: Example, rows: Int32Array, from: number, random: Random): number {
    const { text, spans } = documentOf(
      partsOf(example).map((part) => ({ ...part, text: new NormalizedText(part.text).text })),
    );
    const tokens = new Tokens(text);
    const count = Math.min(WINDOW_SIZE, tokens.count);
    const [lexicon, records] = [this.#lexicon, this.#records];
    lexicon.fold = example.fold;
    lexicon.salt = random.below(2 ** 31);
    this.#features.write(tokens, 0, count);
    const targets = targetsOf(tokens, spans, example.labelsOnlyPeople);
    let at = from;
    for (let position = 0; position < count; position++) {
      writeSpelling(tokens, position, records, position);
      for (let field = 0; field < RECORD_LENGTH; field++) {
        const value = records[position * RECORD_LENGTH + field] as number;
        rows[at++] = field < SHAPE ? lexicon.seenProfile(value) : value;
      }
      rows[at++] = (targets[position] as number) | (position === 0 ? OPENS_TEXT : 0);
    }
    return at;
  }
}
