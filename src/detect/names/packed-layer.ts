/** A double holds 53 bits exactly: room for three sums of 17 bits each, far more than the network's sums reach. */
const LANE = 2 ** 17;
const LANES = 3;
/** As many running sums as fit in the processor's registers. */
const COLUMNS = 8;
const MAX_INPUTS = 256;

/**
 * A layer of rectified units with whole-number weights and inputs. Three weights are packed into each double, so one
 * multiplication does the work of three, and inputs of zero are skipped.
 */
export class PackedLayer {
  readonly #weights: Float64Array;
  readonly #width: number;
  readonly #offsets = new Int32Array(MAX_INPUTS);
  readonly #values = new Int32Array(MAX_INPUTS);
  readonly #sums = new Float64Array(COLUMNS);
  #count = 0;

  /** The matrices are stacked. `units` is a multiple of 24, and a weight counts as a whole number of `step`s. */
  constructor(matrices: Float32Array[], units: number, step: number) {
    const weights = new Float64Array(matrices.reduce((sum, { length }) => sum + length, 0) / LANES);
    let next = 0;
    for (const matrix of matrices) {
      const whole = (index: number): number => Math.floor((matrix[index] as number) / step + 0.5);
      for (let index = 0; index < matrix.length; index += LANES)
        weights[next++] = whole(index) + LANE * (whole(index + 1) + LANE * whole(index + 2));
    }
    this.#weights = weights;
    this.#width = units / LANES;
  }

  add(row: number, value: number): void {
    this.#offsets[this.#count] = row * this.#width;
    this.#values[this.#count++] = value;
  }

  addAll(firstRow: number, inputs: Int32Array, from: number, length: number): void {
    const offsets = this.#offsets;
    const values = this.#values;
    const width = this.#width;
    let count = this.#count;
    for (let index = 0; index < length; index++) {
      const value = inputs[from + index] as number;
      offsets[count] = (firstRow + index) * width;
      values[count] = value;
      // Adds one unless the value is zero, without a branch that the processor could not predict.
      count += (value | -value) >>> 31;
    }
    this.#count = count;
  }

  /** Writes each unit's output times `scale`, rounded, and forgets the inputs. */
  finish(outputs: Int32Array, from: number, scale: number): void {
    let next = from;
    for (let first = 0; first < this.#width; first += COLUMNS) {
      this.#sumColumns(first);
      for (let column = 0; column < COLUMNS; column++) {
        let rest = this.#sums[column] as number;
        for (let lane = 0; lane < LANES; lane++) {
          const higher = Math.floor(rest / LANE + 0.5);
          const output = ((rest - higher * LANE) * scale + 0.5) | 0;
          outputs[next++] = output & ~(output >> 31);
          rest = higher;
        }
      }
    }
    this.#count = 0;
  }

  #sumColumns(first: number): void {
    const weights = this.#weights;
    const offsets = this.#offsets;
    const values = this.#values;
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let e = 0;
    let f = 0;
    let g = 0;
    let h = 0;
    for (let input = 0, count = this.#count; input < count; input++) {
      const at = ((offsets[input] as number) + first) | 0;
      const value = values[input] as number;
      a += value * (weights[at] as number);
      b += value * (weights[(at + 1) | 0] as number);
      c += value * (weights[(at + 2) | 0] as number);
      d += value * (weights[(at + 3) | 0] as number);
      e += value * (weights[(at + 4) | 0] as number);
      f += value * (weights[(at + 5) | 0] as number);
      g += value * (weights[(at + 6) | 0] as number);
      h += value * (weights[(at + 7) | 0] as number);
    }
    const sums = this.#sums;
    sums[0] = a;
    sums[1] = b;
    sums[2] = c;
    sums[3] = d;
    sums[4] = e;
    sums[5] = f;
    sums[6] = g;
    sums[7] = h;
  }
}
