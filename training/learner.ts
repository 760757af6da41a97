import { couldBeName } from '../src/detect/names/candidate-filter.js';
import { MAX_FEATURES, WORD_SLOTS } from '../src/detect/names/features.js';
import { COMMON_GIVEN_NAME, levelOf, ORDINARY, TOP_LEVEL, VECTOR_SIZE } from '../src/detect/names/lexicon.js';
import {
  CLASSES,
  JOINT_UNITS,
  LOCAL_UNITS,
  MESSAGE_UNITS,
  PEERS,
  PERSON,
  peerOf,
  WEIGHT_COUNTS,
  type Weights,
} from '../src/detect/names/network.js';
import { TokenWindow, WINDOW_SIZE } from '../src/detect/names/token-window.js';
import { Tokens } from '../src/text/tokens.js';
import { Descent, initialWeights, RowDescent, stepBias } from './descent.js';
import { Encoder, Encoding, type Knowledge } from './encoder.js';
import { type Example, type Kind, textOf } from './example.js';
import { ForwardPass } from './forward.js';
import type { Random } from './random.js';
import type { Vocabulary } from './word.js';

const INITIAL_RANGES: Record<keyof Weights, number> = {
  spelling: 0,
  unknownWord: 0.1,
  features: 0,
  words: 0.15,
  own: 0.25,
  peers: 0.1,
  jointBias: 0,
  output: 0.3,
  outputBias: 0,
};
const FEATURE_DROPOUT = 0.25;
const UNIT_DROPOUT = 0.1;

/** Telling places from other things helps the model to generalise, but only telling people from the rest matters. */
const SIDE_TASK_WEIGHT = 0.3;
/** A candidate that is this nearly right has nothing to teach. */
const NEGLIGIBLE_ERROR = 0.004;

/** Trains the network and the encoder together, one example at a time. */
export class Learner {
  readonly weights: Weights;
  readonly encoder: Encoder;
  readonly #vocabulary: Vocabulary;
  readonly #random: Random;
  readonly #network: ForwardPass;
  readonly #window = new TokenWindow({ traits: (hash) => this.#vocabulary.get(hash)?.traits ?? 0 }, couldBeName);
  readonly #encodings = Array.from({ length: WINDOW_SIZE }, () => new Encoding());
  readonly #descents: Record<'words' | 'own' | 'peers' | 'output', Descent>;
  readonly #featureDescent: RowDescent;
  readonly #errors = new Float32Array(CLASSES.length);
  readonly #jointGradients = new Float32Array(WINDOW_SIZE * JOINT_UNITS);
  readonly #localGradients = new Float32Array(WINDOW_SIZE * LOCAL_UNITS);
  readonly #vectorGradients = new Float32Array(WINDOW_SIZE * VECTOR_SIZE);

  constructor(vocabulary: Vocabulary, random: Random) {
    const matrices = Object.entries(INITIAL_RANGES).map(([name, range]) => [
      name,
      initialWeights(WEIGHT_COUNTS[name as keyof Weights], range, random),
    ]);
    this.weights = Object.fromEntries(matrices);
    this.encoder = new Encoder(this.weights, random);
    this.#vocabulary = vocabulary;
    this.#random = random;
    this.#network = new ForwardPass(this.weights);
    this.#featureDescent = new RowDescent(this.weights.features, LOCAL_UNITS);
    this.#descents = {
      words: new Descent(this.weights.words, LOCAL_UNITS),
      own: new Descent(this.weights.own, JOINT_UNITS),
      peers: new Descent(this.weights.peers, JOINT_UNITS),
      output: new Descent(this.weights.output, CLASSES.length),
    };
  }

  learn(example: Example, fullRate: number): void {
    const tokens = new Tokens(textOf(example));
    const window = this.#window;
    let part = -1;
    let partEnd = 0;
    for (let first = 0; first < tokens.count; first += WINDOW_SIZE) {
      window.read(tokens, first, Math.min(WINDOW_SIZE, tokens.count - first));
      this.#runWithDropout();
      // A window's candidates all step from the same place, so many of them together would overshoot.
      const rate = fullRate / Math.sqrt(Math.max(1, window.candidateCount / 12));
      this.#localGradients.fill(0, 0, window.candidateCount * LOCAL_UNITS);
      this.#vectorGradients.fill(0, 0, window.length * VECTOR_SIZE);
      for (let candidate = 0; candidate < window.candidateCount; candidate++) {
        const start = window.start(window.candidates[candidate] as number);
        while (partEnd <= start) partEnd += example[++part]?.text.length ?? 0;
        this.#learnJoint(candidate, example[part]?.kind ?? 'unsure', rate);
      }
      for (let candidate = 0; candidate < window.candidateCount; candidate++) this.#learnLocal(candidate, rate);
      for (let position = 0; position < window.length; position++) {
        const gradient = this.#network.hasVector[position] && usedRow(this.#vectorGradients, position, VECTOR_SIZE);
        if (gradient) this.encoder.learn(this.#encodings[position] as Encoding, gradient, rate / 2);
      }
    }
  }

  /** Weight decay: what only a few examples support fades away. */
  shrink(factor: number): void {
    for (const matrix of [...Object.values(this.weights), this.encoder.projection]) {
      for (let index = 0; index < matrix.length; index++) matrix[index] = (matrix[index] as number) * factor;
    }
  }

  #runWithDropout(): void {
    const network = this.#network;
    const random = this.#random;
    network.read(this.#window, (position) => this.#writeVector(position));
    for (let candidate = 0; candidate < this.#window.candidateCount; candidate++) {
      const first = candidate * MAX_FEATURES;
      let kept = 0;
      for (let feature = 0; feature < (network.featureCounts[candidate] as number); feature++) {
        if (!random.chance(FEATURE_DROPOUT))
          network.features[first + kept++] = network.features[first + feature] as number;
      }
      network.featureCounts[candidate] = kept;
      network.runLocal(candidate);
      for (let unit = candidate * LOCAL_UNITS; unit < (candidate + 1) * LOCAL_UNITS; unit++) {
        network.local[unit] = random.chance(UNIT_DROPOUT) ? 0 : (network.local[unit] as number) / (1 - UNIT_DROPOUT);
      }
    }
    for (let candidate = 0; candidate < this.#window.candidateCount; candidate++)
      network.runJoint(this.#window, candidate);
  }

  #writeVector(position: number): void {
    const { tokens, first, hashes } = this.#window;
    const word = this.#vocabulary.get(hashes[position] as number);
    const isFamiliar =
      word && (word.traits & (ORDINARY | COMMON_GIVEN_NAME) || (word.vector?.rank ?? Infinity) < 10_000);
    const draw = this.#random.next() * (isFamiliar ? 10 : 1);
    const knowledge: Knowledge = draw < 0.08 ? 'nothing' : draw < 0.2 ? 'no lists' : 'all';
    const encoding = this.#encodings[position] as Encoding;
    this.encoder.encode(tokens.word(first + position), word, knowledge, encoding);
    for (let unit = 0; unit < VECTOR_SIZE; unit++) {
      this.#network.vectors[position * VECTOR_SIZE + unit] =
        (2 * levelOf(encoding.sums[unit] as number)) / TOP_LEVEL - 1;
    }
  }

  /** The gradient of the loss on "person or not", plus a little of the loss on which other class it is. */
  #findErrors(candidate: number, wanted: number): number {
    const person = this.#network.personProbability(candidate);
    if (Number.isNaN(person)) throw new Error('Training diverged; lower the learning rate');
    let size = 0;
    for (let unit = 0; unit < CLASSES.length; unit++) {
      const probability = this.#network.probabilities[candidate * CLASSES.length + unit] as number;
      let error = probability - Number(unit === wanted);
      if (wanted !== PERSON && unit !== PERSON) {
        const share = probability / Math.max(1 - person, 1e-6);
        error = -person * share + SIDE_TASK_WEIGHT * (share - Number(unit === wanted));
      }
      this.#errors[unit] = error;
      size = Math.max(size, Math.abs(error));
    }
    return size;
  }

  #learnJoint(candidate: number, kind: Kind, rate: number): void {
    if (kind === 'unsure' || this.#findErrors(candidate, CLASSES.indexOf(kind)) < NEGLIGIBLE_ERROR) return;
    const { joint, local } = this.#network;
    const { output, own, peers } = this.#descents;
    const gradient = this.#jointGradients.subarray(candidate * JOINT_UNITS, (candidate + 1) * JOINT_UNITS).fill(0);
    output.step(joint, candidate * JOINT_UNITS, JOINT_UNITS, 0, this.#errors, rate, this.#jointGradients);
    stepBias(this.weights.outputBias, this.#errors, rate);
    stepBias(this.weights.jointBias, gradient, rate);
    own.step(local, candidate * LOCAL_UNITS, LOCAL_UNITS, 0, gradient, rate, this.#localGradients);
    for (let peer = 0; peer < PEERS; peer++) {
      const other = peerOf(this.#window, candidate, peer);
      if (other >= 0)
        peers.step(
          local,
          other * LOCAL_UNITS,
          MESSAGE_UNITS,
          peer * MESSAGE_UNITS,
          gradient,
          rate,
          this.#localGradients,
        );
    }
  }

  #learnLocal(candidate: number, rate: number): void {
    const gradient = usedRow(this.#localGradients, candidate, LOCAL_UNITS);
    if (!gradient) return;
    const { features, featureCounts, slots, vectors } = this.#network;
    this.#featureDescent.step(
      features,
      candidate * MAX_FEATURES,
      featureCounts[candidate] as number,
      gradient,
      rate * 2,
    );
    for (let slot = 0; slot < WORD_SLOTS; slot++) {
      const word = slots[candidate * WORD_SLOTS + slot] as number;
      if (word >= 0)
        this.#descents.words.step(
          vectors,
          word * VECTOR_SIZE,
          VECTOR_SIZE,
          slot * VECTOR_SIZE,
          gradient,
          rate,
          this.#vectorGradients,
        );
    }
  }
}

/** A row of gradients, unless it is all zeros. */
function usedRow(table: Float32Array, row: number, width: number): Float32Array | undefined {
  for (let at = row * width; at < (row + 1) * width; at++) {
    if (table[at] !== 0) return table.subarray(row * width, (row + 1) * width);
  }
  return undefined;
}
