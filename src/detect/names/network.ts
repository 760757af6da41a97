import { FEATURE_ROWS, MAX_FEATURES, SPELLING_ROWS, WORD_SLOTS } from './features.js';
import { TOP_LEVEL, VECTOR_SIZE } from './lexicon.js';
import type { Inputs } from './network-inputs.js';
import { PackedLayer } from './packed-layer.js';
import { type TokenWindow, WINDOW_SIZE } from './token-window.js';

export const LOCAL_UNITS = 48;
/** How many of a candidate's local units the joint layer passes to the candidates near it. */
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

/** Which candidate is at place `peer` among this one's peers; -1 if none is. */
export function peerOf(window: TokenWindow, candidate: number, peer: number): number {
  if (peer === PEERS - 1) return window.twins[candidate] as number;
  const position = (window.candidates[candidate] as number) + (peer < 3 ? peer - 3 : peer - 2);
  return position >= 0 && position < window.length ? (window.candidateAt[position] as number) : -1;
}

/** The two large matrices are stored as signed bytes, and the first layer's weights rounded, in steps of this size. */
export const WEIGHT_STEP = 1 / 80;
const LOCAL_STEP = 1 / 16;
const JOINT_WEIGHT_STEP = 1 / 64;
const FIRST_PEER_ROW = LOCAL_UNITS;
const BIAS_ROW = FIRST_PEER_ROW + PEERS * MESSAGE_UNITS;

/**
 * Two layers over a window's candidates. The local layer reads the words around each; the joint layer lets
 * neighbours and repeats agree. Both work in whole numbers.
 */
export class Network {
  readonly #localLayer: PackedLayer;
  readonly #jointLayer: PackedLayer;
  readonly #output: Float32Array;
  readonly #outputBias: Float32Array;
  readonly #local = new Int32Array(WINDOW_SIZE * LOCAL_UNITS);
  readonly #joint = new Int32Array(JOINT_UNITS);
  readonly #probabilities = new Float32Array(WINDOW_SIZE);

  constructor({ features, words, own, peers, jointBias, output, outputBias }: Weights) {
    this.#localLayer = new PackedLayer([features, words], LOCAL_UNITS, WEIGHT_STEP);
    this.#jointLayer = new PackedLayer([own, peers, jointBias], JOINT_UNITS, JOINT_WEIGHT_STEP);
    this.#output = output.map((weight) => weight * LOCAL_STEP * JOINT_WEIGHT_STEP);
    this.#outputBias = outputBias;
  }

  run(window: TokenWindow, inputs: Inputs): void {
    for (let candidate = 0; candidate < window.candidateCount; candidate++) this.#runLocal(inputs, candidate);
    for (let candidate = 0; candidate < window.candidateCount; candidate++) {
      this.#runJoint(window, candidate);
      this.#probabilities[candidate] = this.#personShare();
    }
  }

  personProbability(candidate: number): number {
    return this.#probabilities[candidate] as number;
  }

  #runLocal({ features, featureCounts, slots, levels }: Inputs, candidate: number): void {
    const layer = this.#localLayer;
    for (let feature = 0; feature < (featureCounts[candidate] as number); feature++)
      layer.add(features[candidate * MAX_FEATURES + feature] as number, TOP_LEVEL);
    for (let slot = 0; slot < WORD_SLOTS; slot++) {
      const word = slots[candidate * WORD_SLOTS + slot] as number;
      if (word >= 0) layer.addAll(FEATURE_ROWS + slot * VECTOR_SIZE, levels, word * VECTOR_SIZE, VECTOR_SIZE);
    }
    layer.finish(this.#local, candidate * LOCAL_UNITS, WEIGHT_STEP / TOP_LEVEL / LOCAL_STEP);
  }

  #runJoint(window: TokenWindow, candidate: number): void {
    const layer = this.#jointLayer;
    layer.add(BIAS_ROW, 1 / LOCAL_STEP);
    layer.addAll(0, this.#local, candidate * LOCAL_UNITS, LOCAL_UNITS);
    for (let peer = 0; peer < PEERS; peer++) {
      const other = peerOf(window, candidate, peer);
      if (other >= 0)
        layer.addAll(FIRST_PEER_ROW + peer * MESSAGE_UNITS, this.#local, other * LOCAL_UNITS, MESSAGE_UNITS);
    }
    layer.finish(this.#joint, 0, 1);
  }

  #personShare(): number {
    let total = 0;
    let person = 0;
    for (let kind = 0; kind < CLASSES.length; kind++) {
      let sum = this.#outputBias[kind] as number;
      for (let unit = 0; unit < JOINT_UNITS; unit++)
        sum += (this.#joint[unit] as number) * (this.#output[unit * CLASSES.length + kind] as number);
      const odds = Math.exp(sum);
      total += odds;
      if (kind === PERSON) person = odds;
    }
    return person / total;
  }
}
