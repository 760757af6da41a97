import { contextFeatures, FEATURE_ROWS, MAX_FEATURES, SPELLING_ROWS, WORD_SLOTS, wordSlots } from './features.js';
import { VECTOR_SIZE } from './lexicon.js';
import { MAX_PASSAGE, type Passage } from './passage.js';

export const LOCAL_UNITS = 48;
/** The first so many of a candidate's local units are what it tells the candidates near it. */
export const MESSAGE_UNITS = 12;
export const JOINT_UNITS = 24;
/** Three tokens on each side, and the same word elsewhere. */
export const PEERS = 7;
export const CLASSES = ['none', 'person', 'place', 'thing'] as const;
export const PERSON = CLASSES.indexOf('person');

/** The number of weights in each matrix. A matrix has one row for each input. */
export const WEIGHT_COUNTS = {
  spelling: SPELLING_ROWS * VECTOR_SIZE,
  unknownWord: VECTOR_SIZE,
  features: FEATURE_ROWS * LOCAL_UNITS,
  words: WORD_SLOTS * VECTOR_SIZE * LOCAL_UNITS,
  own: LOCAL_UNITS * JOINT_UNITS,
  peers: PEERS * MESSAGE_UNITS * JOINT_UNITS,
  jointBias: JOINT_UNITS,
  output: JOINT_UNITS * CLASSES.length,
  outputBias: CLASSES.length,
};
export type Weights = Record<keyof typeof WEIGHT_COUNTS, Float32Array>;

/** Adds `inputs` (a multiple of four) times a matrix to `width` sums. Four rows a pass halve the time. */
export function addProduct(
  sums: Float64Array,
  width: number,
  input: Float32Array,
  inputAt: number,
  inputs: number,
  matrix: Float32Array,
  matrixAt: number,
): void {
  for (let row = 0; row < inputs; row += 4) {
    const a = input[inputAt + row] as number;
    const b = input[inputAt + row + 1] as number;
    const c = input[inputAt + row + 2] as number;
    const d = input[inputAt + row + 3] as number;
    for (let unit = 0, at = (matrixAt + row * width) | 0; unit < width; unit++, at = (at + 1) | 0) {
      sums[unit] =
        (sums[unit] as number) +
        (a * (matrix[at] as number) + b * (matrix[(at + width) | 0] as number)) +
        (c * (matrix[(at + 2 * width) | 0] as number) + d * (matrix[(at + 3 * width) | 0] as number));
    }
  }
}

/** The candidate that is a candidate's `peer`th peer, or -1. */
export function peerOf(passage: Passage, candidate: number, peer: number): number {
  if (peer === PEERS - 1) return passage.twins[candidate] as number;
  const position = (passage.candidates[candidate] as number) + (peer < 3 ? peer - 3 : peer - 2);
  return position >= 0 && position < passage.length ? (passage.candidateAt[position] as number) : -1;
}

/**
 * Two layers over a passage's candidates. The local layer reads the words around each; the joint layer lets
 * neighbours and repeats agree. The arrays hold the last passage, and training reads them to find its gradients.
 */
export class Network {
  readonly weights: Weights;
  readonly vectors = new Float32Array(MAX_PASSAGE * VECTOR_SIZE);
  readonly hasVector = new Uint8Array(MAX_PASSAGE);
  readonly features = new Int32Array(MAX_PASSAGE * MAX_FEATURES);
  readonly featureCounts = new Uint8Array(MAX_PASSAGE);
  readonly slots = new Int16Array(MAX_PASSAGE * WORD_SLOTS);
  readonly local = new Float32Array(MAX_PASSAGE * LOCAL_UNITS);
  readonly joint = new Float32Array(MAX_PASSAGE * JOINT_UNITS);
  readonly probabilities = new Float32Array(MAX_PASSAGE * CLASSES.length);
  readonly #sums = new Float64Array(LOCAL_UNITS);

  constructor(weights: Weights) {
    this.weights = weights;
  }

  /** `writeVector` is asked once for each word that is needed, and fills its row of `vectors`. */
  run(passage: Passage, writeVector: (position: number) => void): void {
    this.readInputs(passage, writeVector);
    for (let candidate = 0; candidate < passage.candidateCount; candidate++) this.runLocal(candidate);
    for (let candidate = 0; candidate < passage.candidateCount; candidate++) this.runJoint(passage, candidate);
  }

  personProbability(candidate: number): number {
    return this.probabilities[candidate * CLASSES.length + PERSON] as number;
  }

  readInputs(passage: Passage, writeVector: (position: number) => void): void {
    this.hasVector.fill(0, 0, passage.length);
    for (let candidate = 0; candidate < passage.candidateCount; candidate++) {
      const position = passage.candidates[candidate] as number;
      this.featureCounts[candidate] = contextFeatures(passage, position, this.features, candidate * MAX_FEATURES);
      wordSlots(passage, position, this.slots, candidate * WORD_SLOTS);
      for (let slot = 0; slot < WORD_SLOTS; slot++) {
        const word = this.slots[candidate * WORD_SLOTS + slot] as number;
        if (word < 0 || this.hasVector[word]) continue;
        this.hasVector[word] = 1;
        writeVector(word);
      }
    }
  }

  runLocal(candidate: number): void {
    const sums = this.#sums.fill(0);
    const { features, words } = this.weights;
    for (let feature = 0; feature < (this.featureCounts[candidate] as number); feature++) {
      const row = (this.features[candidate * MAX_FEATURES + feature] as number) * LOCAL_UNITS;
      for (let unit = 0; unit < LOCAL_UNITS; unit++)
        sums[unit] = (sums[unit] as number) + (features[row + unit] as number);
    }
    for (let slot = 0; slot < WORD_SLOTS; slot++) {
      const word = this.slots[candidate * WORD_SLOTS + slot] as number;
      if (word < 0) continue;
      addProduct(
        sums,
        LOCAL_UNITS,
        this.vectors,
        word * VECTOR_SIZE,
        VECTOR_SIZE,
        words,
        slot * VECTOR_SIZE * LOCAL_UNITS,
      );
    }
    this.#rectify(this.local, candidate, LOCAL_UNITS);
  }

  runJoint(passage: Passage, candidate: number): void {
    const sums = this.#sums;
    const { own, peers, jointBias, output, outputBias } = this.weights;
    for (let unit = 0; unit < JOINT_UNITS; unit++) sums[unit] = jointBias[unit] as number;
    addProduct(sums, JOINT_UNITS, this.local, candidate * LOCAL_UNITS, LOCAL_UNITS, own, 0);
    for (let peer = 0; peer < PEERS; peer++) {
      const other = peerOf(passage, candidate, peer);
      if (other < 0) continue;
      addProduct(
        sums,
        JOINT_UNITS,
        this.local,
        other * LOCAL_UNITS,
        MESSAGE_UNITS,
        peers,
        peer * MESSAGE_UNITS * JOINT_UNITS,
      );
    }
    this.#rectify(this.joint, candidate, JOINT_UNITS);

    const classes = CLASSES.length;
    for (let unit = 0; unit < classes; unit++) sums[unit] = outputBias[unit] as number;
    addProduct(sums, classes, this.joint, candidate * JOINT_UNITS, JOINT_UNITS, output, 0);
    let total = 0;
    for (let unit = 0; unit < classes; unit++) {
      sums[unit] = Math.exp(sums[unit] as number);
      total += sums[unit] as number;
    }
    for (let unit = 0; unit < classes; unit++)
      this.probabilities[candidate * classes + unit] = (sums[unit] as number) / total;
  }

  #rectify(layer: Float32Array, candidate: number, units: number): void {
    for (let unit = 0; unit < units; unit++) {
      // The same as max(0, sum), without a branch that the processor could not predict.
      const sum = this.#sums[unit] as number;
      layer[candidate * units + unit] = (sum + Math.abs(sum)) / 2;
    }
  }
}
