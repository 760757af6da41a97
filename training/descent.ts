import type { Random } from './random.js';

export const initialWeights = (count: number, range: number, random: Random): Float32Array =>
  Float32Array.from({ length: count }, () => (2 * random.next() - 1) * range);

/** Gradient descent on a matrix that multiplies a vector. */
export class Descent {
  readonly #matrix: Float32Array;
  readonly #width: number;

  constructor(matrix: Float32Array, width: number) {
    this.#matrix = matrix;
    this.#width = width;
  }

  /** Moves `count` rows from `firstRow` on. Adds the gradient of the inputs to `back`, which is laid out like them. */
  step(
    input: Float32Array,
    inputAt: number,
    count: number,
    firstRow: number,
    gradient: Float32Array,
    rate: number,
    back?: Float32Array,
  ): void {
    const matrix = this.#matrix;
    const width = this.#width;
    for (let row = 0; row < count; row++) {
      const move = rate * (input[inputAt + row] as number);
      // An input of zero is a unit that is switched off, and so has no gradient.
      if (move === 0) continue;
      let sum = 0;
      for (let unit = 0, at = (firstRow + row) * width; unit < width; unit++, at++) {
        const weight = matrix[at] as number;
        sum += weight * (gradient[unit] as number);
        matrix[at] = weight - move * (gradient[unit] as number);
      }
      if (back) back[inputAt + row] = (back[inputAt + row] as number) + sum;
    }
  }
}

/** Descent on a table whose rows are added up. Rows that are used often slow down, as in AdaGrad. */
export class RowDescent {
  readonly #table: Float32Array;
  readonly #width: number;
  readonly #history: Float32Array;

  constructor(table: Float32Array, width: number) {
    this.#table = table;
    this.#width = width;
    this.#history = new Float32Array(table.length / width);
  }

  step(rows: Int32Array, first: number, count: number, gradient: Float32Array, rate: number): void {
    const table = this.#table;
    let size = 0;
    for (let unit = 0; unit < this.#width; unit++) size += (gradient[unit] as number) ** 2;
    for (let index = first; index < first + count; index++) {
      const row = rows[index] as number;
      this.#history[row] = (this.#history[row] as number) + size;
      const move = rate / Math.sqrt(1 + (this.#history[row] as number) / 100);
      for (let unit = 0, at = row * this.#width; unit < this.#width; unit++, at++) {
        table[at] = (table[at] as number) - move * (gradient[unit] as number);
      }
    }
  }
}

export function stepBias(bias: Float32Array, gradient: Float32Array, rate: number): void {
  for (let unit = 0; unit < bias.length; unit++)
    bias[unit] = (bias[unit] as number) - rate * (gradient[unit] as number);
}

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
