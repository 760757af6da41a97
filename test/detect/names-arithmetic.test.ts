import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PackedLayer } from '../../src/detect/names/packed-layer.js';

const [ROWS, UNITS] = [30, 48];
const wholeNumbers = (length, limit) =>
  fc.array(fc.integer({ min: -limit, max: limit }), { minLength: length, maxLength: length });

test('a packed layer gives exactly what plain arithmetic gives', () => {
  fc.assert(
    fc.property(wholeNumbers(ROWS * UNITS, 127), wholeNumbers(ROWS, 15), (weights, inputs) => {
      const layer = new PackedLayer([Float32Array.from(weights, (weight) => weight / 80)], UNITS, 1 / 80);
      const outputs = new Int32Array(UNITS);
      layer.addAll(0, Int32Array.from(inputs), 0, ROWS);
      layer.finish(outputs, 0, 1);
      const sumOf = (unit) => inputs.reduce((sum, input, row) => sum + input * weights[row * UNITS + unit], 0);
      expect([...outputs]).toEqual(Array.from({ length: UNITS }, (_, unit) => Math.max(0, sumOf(unit))));
    }),
    { seed: 3, numRuns: 50 },
  );
});
