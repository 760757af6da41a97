import { addProduct, Descent, initialWeights, stepBias } from './descent.js';
import { Random } from './random.js';
import { GLOVE_SIZE, type Vector } from './vectors.js';

const INPUTS = GLOVE_SIZE + 4;
const UNITS = 48;
const STEPS = 400_000;
const RATE = 0.03;
const INPUT_DROPOUT = 0.1;

/** Fits a small network that sorts words into the groups by their vectors. It returns each group's probability. */
export function fitWordClassifier(groups: Vector[][]): (vector: Vector) => Float32Array {
  const random = new Random(1);
  const first = initialWeights(INPUTS * UNITS, 0.15, random);
  const second = initialWeights(UNITS * groups.length, 0.2, random);
  const bias = new Float32Array(groups.length);
  const input = new Float32Array(INPUTS);
  const hidden = new Float32Array(UNITS);
  const sums = new Float64Array(UNITS);
  const output = new Float32Array(groups.length);

  function run({ direction, rank, length }: Vector, dropout: number): Float32Array {
    for (let unit = 0; unit < GLOVE_SIZE; unit++)
      input[unit] = dropout && random.chance(dropout) ? 0 : (3 * (direction[unit] as number)) / (1 - dropout);
    input.set([1, (4.5 - Math.log10(rank + 10)) / 2, (length - 5) / 3], GLOVE_SIZE);
    addProduct(sums.fill(0), UNITS, input, 0, INPUTS, first, 0);
    for (let unit = 0; unit < UNITS; unit++) hidden[unit] = Math.max(0, sums[unit] as number);
    sums.set(bias);
    addProduct(sums, groups.length, hidden, 0, UNITS, second, 0);
    const odds = output.map((_, group) => Math.exp(sums[group] as number));
    const total = odds.reduce((sum, one) => sum + one);
    return odds.map((one) => one / total);
  }

  const [firstDescent, secondDescent] = [new Descent(first, UNITS), new Descent(second, groups.length)];
  const gradient = new Float32Array(UNITS);
  for (let step = 0; step < STEPS; step++) {
    const wanted = step % groups.length;
    const rate = RATE * (1 - step / STEPS);
    const errors = run(random.pick(groups[wanted] as Vector[]), INPUT_DROPOUT);
    errors[wanted] = (errors[wanted] as number) - 1;
    secondDescent.step(hidden, 0, UNITS, 0, errors, rate, gradient.fill(0));
    stepBias(bias, errors, rate);
    firstDescent.step(input, 0, INPUTS, 0, gradient, rate);
  }
  return (vector) => run(vector, 0);
}
