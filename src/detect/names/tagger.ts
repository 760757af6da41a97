import type { Span } from '../../text/span.js';
import { LINE_START, type Tokens } from '../../text/tokens.js';
import { MAX_SPELLING_FEATURES, spellingFeatures } from './features.js';
import { Inputs } from './inputs.js';
import { joinedNamesIn } from './joined-names.js';
import { type Lexicon, levelOf, TOP_LEVEL, VECTOR_SIZE } from './lexicon.js';
import type { Model } from './model.js';
import { Network, type Weights } from './network.js';
import { MAX_PASSAGE, Passage } from './passage.js';
import { namesIn } from './spans.js';

export interface ScoredSpan extends Span {
  score: number;
}

/** Passages overlap by this many tokens where no line or sentence ends, so that a name on the cut is seen whole. */
const OVERLAP = 16;

/** Finds names with the trained model. */
export class Tagger {
  readonly #lexicon: Lexicon;
  readonly #network: Network;
  readonly #passage: Passage;
  readonly #inputs = new Inputs();
  readonly #weights: Pick<Weights, 'spelling' | 'unknownWord'>;
  readonly #spelling = new Int32Array(MAX_SPELLING_FEATURES);

  constructor(model: Model) {
    this.#lexicon = model.lexicon;
    this.#passage = new Passage(model.lexicon);
    const weights = model.readWeights();
    this.#network = new Network(weights);
    this.#weights = { spelling: weights.spelling, unknownWord: weights.unknownWord };
  }

  /** The names that score at least `threshold`. They may overlap. */
  find(tokens: Tokens, threshold: number): ScoredSpan[] {
    const found: ScoredSpan[] = [];
    const passage = this.#passage;
    for (let first = 0; first < tokens.count; ) {
      const { end, next } = cut(tokens, first);
      passage.read(tokens, first, end - first);
      if (passage.candidateCount > 0) {
        this.#inputs.read(passage, this.#writeVector);
        this.#network.run(passage, this.#inputs);
        namesIn(passage, this.#network, threshold, found);
      }
      joinedNamesIn(passage, this.#lexicon, found);
      first = next;
    }
    passage.release();
    return found;
  }

  /** A known word's vector was worked out in training; an unknown word's comes from its spelling. */
  readonly #writeVector = (position: number): void => {
    const passage = this.#passage;
    const weights = this.#weights;
    const { levels } = this.#inputs;
    const offset = position * VECTOR_SIZE;
    const entry = this.#lexicon.find(passage.hashes[position] as number);
    if (entry >= 0) {
      this.#lexicon.copyVector(entry, levels, offset);
      return;
    }
    const count = spellingFeatures(passage.tokens.text, passage.start(position), passage.end(position), this.#spelling);
    for (let unit = 0; unit < VECTOR_SIZE; unit++) {
      let sum = weights.unknownWord[unit] as number;
      for (let feature = 0; feature < count; feature++) {
        sum += weights.spelling[(this.#spelling[feature] as number) * VECTOR_SIZE + unit] as number;
      }
      levels[offset + unit] = 2 * levelOf(sum) - TOP_LEVEL;
    }
  };
}

/** Where the passage that begins at `first` ends, and where the next begins. */
function cut(tokens: Tokens, first: number): { end: number; next: number } {
  const limit = first + MAX_PASSAGE;
  if (limit >= tokens.count) return { end: tokens.count, next: tokens.count };
  for (let end = limit; end > limit - MAX_PASSAGE / 4; end--) {
    const endsSentence = tokens.text[tokens.start(end - 1)] === '.' && tokens.end(end - 2) - tokens.start(end - 2) > 4;
    if (endsSentence || tokens.flags(end) & LINE_START) return { end, next: end };
  }
  return { end: limit, next: limit - OVERLAP };
}
