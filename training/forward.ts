import { MAX_FEATURES, WORD_SLOTS } from '../src/detect/names/features.js';
import { VECTOR_SIZE } from '../src/detect/names/lexicon.js';
import {
  CLASSES,
  JOINT_UNITS,
  LOCAL_UNITS,
  MESSAGE_UNITS,
  PEERS,
  PERSON,
  peerOf,
  type Weights,
} from '../src/detect/names/network.js';
import { Inputs } from '../src/detect/names/network-inputs.js';
import { type TokenWindow, WINDOW_SIZE } from '../src/detect/names/token-window.js';
import { addProduct } from './descent.js';

/** The network without rounding. It keeps every layer of the last window, from which the gradients are found. */
export class ForwardPass extends Inputs {
  readonly weights: Weights;
  readonly vectors = new Float32Array(WINDOW_SIZE * VECTOR_SIZE);
  readonly local = new Float32Array(WINDOW_SIZE * LOCAL_UNITS);
  readonly joint = new Float32Array(WINDOW_SIZE * JOINT_UNITS);
  readonly probabilities = new Float32Array(WINDOW_SIZE * CLASSES.length);
  readonly #sums = new Float64Array(LOCAL_UNITS);

  constructor(weights: Weights) {
    super();
    this.weights = weights;
  }

  personProbability(candidate: number): number {
    return this.probabilities[candidate * CLASSES.length + PERSON] as number;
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

  runJoint(window: TokenWindow, candidate: number): void {
    const sums = this.#sums;
    const { own, peers, jointBias, output, outputBias } = this.weights;
    for (let unit = 0; unit < JOINT_UNITS; unit++) sums[unit] = jointBias[unit] as number;
    addProduct(sums, JOINT_UNITS, this.local, candidate * LOCAL_UNITS, LOCAL_UNITS, own, 0);
    for (let peer = 0; peer < PEERS; peer++) {
      const other = peerOf(window, candidate, peer);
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
