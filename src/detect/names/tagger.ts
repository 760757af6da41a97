import type { ScoredSpan } from '../../text/span.js';
import { LINE_START, type Tokens } from '../../text/tokens.js';
import { couldBeName } from './candidate-filter.js';
import { MAX_SPELLING_FEATURES, spellingFeatures } from './features.js';
import { joinedNamesIn } from './joined-names.js';
import { type Lexicon, levelOf, TOP_LEVEL, VECTOR_SIZE } from './lexicon.js';
import type { Model } from './model.js';
import { Network, type Weights } from './network.js';
import { Inputs } from './network-inputs.js';
import { namesIn } from './spans.js';
import { TokenWindow, WINDOW_SIZE } from './token-window.js';

/** Windows overlap by this many tokens where no line or sentence ends, so that a name on the cut is seen whole. */
const OVERLAP = 16;

/** Finds names with the trained model. */
export class Tagger {
  readonly #lexicon: Lexicon;
  readonly #network: Network;
  readonly #window: TokenWindow;
  readonly #inputs = new Inputs();
  readonly #weights: Pick<Weights, 'spelling' | 'unknownWord'>;
  readonly #spelling = new Int32Array(MAX_SPELLING_FEATURES);

  constructor(model: Model) {
    this.#lexicon = model.lexicon;
    this.#window = new TokenWindow(model.lexicon, couldBeName);
    const weights = model.readWeights();
    this.#network = new Network(weights);
    this.#weights = { spelling: weights.spelling, unknownWord: weights.unknownWord };
  }

  /** The names that score at least `threshold`. They may overlap. */
  find(tokens: Tokens, threshold: number): ScoredSpan[] {
    const found: ScoredSpan[] = [];
    const window = this.#window;
    for (let first = 0; first < tokens.count; ) {
      const { end, next } = cut(tokens, first);
      window.read(tokens, first, end - first);
      if (window.candidateCount > 0) {
        this.#inputs.read(window, this.#writeVector);
        this.#network.run(window, this.#inputs);
        namesIn(window, this.#network, threshold, found);
      }
      joinedNamesIn(window, this.#lexicon, found);
      first = next;
    }
    window.release();
    return found;
  }

  /** A known word's vector was worked out in training; an unknown word's comes from its spelling. */
  readonly #writeVector = (position: number): void => {
    const window = this.#window;
    const weights = this.#weights;
    const { levels } = this.#inputs;
    const offset = position * VECTOR_SIZE;
    const entry = this.#lexicon.find(window.hashes[position] as number);
    if (entry >= 0) {
      this.#lexicon.copyVector(entry, levels, offset);
      return;
    }
    const count = spellingFeatures(window.tokens.text, window.start(position), window.end(position), this.#spelling);
    for (let unit = 0; unit < VECTOR_SIZE; unit++) {
      let sum = weights.unknownWord[unit] as number;
      for (let feature = 0; feature < count; feature++) {
        sum += weights.spelling[(this.#spelling[feature] as number) * VECTOR_SIZE + unit] as number;
      }
      levels[offset + unit] = 2 * levelOf(sum) - TOP_LEVEL;
    }
  };
}

/** Where the window that begins at `first` ends, and where the next begins. */
function cut(tokens: Tokens, first: number): { end: number; next: number } {
  const limit = first + WINDOW_SIZE;
  if (limit >= tokens.count) return { end: tokens.count, next: tokens.count };
  for (let end = limit; end > limit - WINDOW_SIZE / 4; end--) {
    const endsSentence = tokens.text[tokens.start(end - 1)] === '.' && tokens.end(end - 2) - tokens.start(end - 2) > 4;
    if (endsSentence || tokens.flags(end) & LINE_START) return { end, next: end };
  }
  return { end: limit, next: limit - OVERLAP };
}
