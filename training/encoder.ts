import { MAX_SPELLING_FEATURES, spellingFeatures } from '../src/detect/names/features.js';
import { VECTOR_SIZE } from '../src/detect/names/lexicon.js';
import type { Weights } from '../src/detect/names/network.js';
import { addProduct, Descent, initialWeights, RowDescent, stepBias } from './descent.js';
import type { Random } from './random.js';
import { GLOVE_SIZE } from './vectors.js';
import { FACT_COUNT, NAME_FACT_COUNT, type Word } from './word.js';

const INPUTS = Math.ceil((GLOVE_SIZE + FACT_COUNT + 4) / 4) * 4;
const GLOVE_SCALE = 3;

/** How much of what is known about a word the encoder may see. Hiding some teaches it about names on no list. */
export type Knowledge = 'all' | 'no lists' | 'nothing';

/** One word's way through the encoder, kept for the way back. */
export class Encoding {
  readonly input = new Float32Array(INPUTS);
  readonly rows = new Int32Array(MAX_SPELLING_FEATURES);
  readonly sums = new Float64Array(VECTOR_SIZE);
  rowCount = 0;
  isKnown = false;
}

/** Squeezes a word's GloVe vector, facts and spelling into the few numbers that the lexicon stores. */
export class Encoder {
  readonly #weights: Weights;
  readonly projection: Float32Array;
  readonly #projectionDescent: Descent;
  readonly #spellingDescent: RowDescent;

  constructor(weights: Weights, random: Random) {
    this.#weights = weights;
    this.projection = initialWeights(INPUTS * VECTOR_SIZE, 0.15, random);
    this.#projectionDescent = new Descent(this.projection, VECTOR_SIZE);
    this.#spellingDescent = new RowDescent(weights.spelling, VECTOR_SIZE);
  }

  encode(spelling: string, word: Word | undefined, knowledge: Knowledge, encoding: Encoding): void {
    const { input, rows, sums } = encoding;
    const vector = word?.vector;
    encoding.isKnown =
      word !== undefined && knowledge !== 'nothing' && (knowledge === 'all' || word.vector !== undefined);
    sums.fill(0);
    if (word && encoding.isKnown) {
      input.fill(0);
      input.set(word.facts, GLOVE_SIZE);
      if (knowledge === 'no lists') input.fill(0, GLOVE_SIZE, GLOVE_SIZE + NAME_FACT_COUNT);
      input[INPUTS - 1] = 1;
      if (vector) {
        for (let unit = 0; unit < GLOVE_SIZE; unit++) input[unit] = GLOVE_SCALE * (vector.direction[unit] as number);
        input[INPUTS - 2] = 0.5;
        input[INPUTS - 3] = (5.6 - Math.log10(vector.rank + 10)) / 2;
        input[INPUTS - 4] = (vector.length - 5) / 3;
      }
      addProduct(sums, VECTOR_SIZE, input, 0, INPUTS, this.projection, 0);
    } else sums.set(this.#weights.unknownWord);
    // A frequent word's vector says more than its spelling, which would only let the model learn it by heart.
    const isSpelled = !encoding.isKnown || !vector || vector.rank > 30_000;
    encoding.rowCount = isSpelled ? spellingFeatures(spelling, 0, spelling.length, rows) : 0;
    for (let feature = 0; feature < encoding.rowCount; feature++) {
      const row = (rows[feature] as number) * VECTOR_SIZE;
      for (let unit = 0; unit < VECTOR_SIZE; unit++)
        sums[unit] = (sums[unit] as number) + (this.#weights.spelling[row + unit] as number);
    }
  }

  /** Rounding is passed straight through; a number beyond its range may only move back towards it. */
  learn({ input, rows, rowCount, sums, isKnown }: Encoding, gradient: Float32Array, rate: number): void {
    for (let unit = 0; unit < VECTOR_SIZE; unit++) {
      const sum = sums[unit] as number;
      if (Math.abs(sum) > 1 && sum * (gradient[unit] as number) < 0) gradient[unit] = 0;
    }
    if (isKnown) this.#projectionDescent.step(input, 0, INPUTS, 0, gradient, rate);
    else stepBias(this.#weights.unknownWord, gradient, rate);
    this.#spellingDescent.step(rows, 0, rowCount, gradient, rate);
  }
}
