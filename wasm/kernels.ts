// The arithmetic of the entity model, in AssemblyScript. src/detect/model/network.ts lays out the memory and calls these.
// An activation is a 16-bit integer with 8 bits after the point, and a weight has 11. Each buffer has one row for each token.

const WEIGHT_BITS = 11;
/** A table's numbers are bytes with 5 bits after the point. */
const TABLE_SHIFT = 3;

/**
 * Unpacks the vector of each profile in the tokens' records, but for profile 0, which no layer reads. A vector is 16 levels
 * of four bits, from -15/16 to 15/16.
 */
export function unpackVectors(records: usize, recordBytes: usize, count: i32, vectors: usize, output: usize): void {
  const lowBits = i16x8.splat(15);
  const middle = i16x8.splat(240);
  for (let token = 0; token < count; token++, records += recordBytes) {
    for (let slot: usize = 0; slot < 4; slot++, output += 32) {
      const profile = load<usize>(records + 4 * slot);
      if (!profile) continue;
      const levels = v128.load8x8_u(vectors + 8 * profile);
      v128.store(output, i16x8.sub(i16x8.shl(v128.and(levels, lowBits), 5), middle));
      v128.store(output, i16x8.sub(i16x8.shl(i16x8.shr_u(levels, 4), 5), middle), 16);
    }
  }
}

/** For each listed token, adds up the rows of `table` that `rowCount` numbers of its record name. */
export function sumRows(
  positions: usize,
  count: i32,
  records: usize,
  recordBytes: usize,
  rowCount: usize,
  table: usize,
  width: usize,
  output: usize,
): void {
  for (let index = 0; index < count; index++) {
    const position = load<usize>(positions + 4 * index);
    const record = records + position * recordBytes;
    for (let column: usize = 0; column < width; column += 16) {
      let low = i16x8.splat(0);
      let high = low;
      for (let row: usize = 0; row < rowCount; row++) {
        const from = table + load<usize>(record + 4 * row) * width + column;
        low = i16x8.add(low, v128.load8x8_s(from));
        high = i16x8.add(high, v128.load8x8_s(from, 8));
      }
      const to = output + 2 * (position * width + column);
      v128.store(to, i16x8.shl(low, TABLE_SHIFT));
      v128.store(to, i16x8.shl(high, TABLE_SHIFT), 16);
    }
  }
}

function addProducts(sums: v128, first: v128, firstWeights: v128, second: v128, secondWeights: v128): v128 {
  return i32x4.add(sums, i32x4.add(i32x4.dot_i16x8_s(first, firstWeights), i32x4.dot_i16x8_s(second, secondWeights)));
}

function storeUnits(low: v128, high: v128, floor: v128, addend: usize, output: usize): void {
  const units = i16x8.narrow_i32x4_s(i32x4.shr_s(low, WEIGHT_BITS), i32x4.shr_s(high, WEIGHT_BITS));
  v128.store(output, i16x8.add_sat_s(v128.load(addend), i16x8.max_s(units, floor)));
}

/**
 * For each listed token: `output = addend + max(lowest, bias + weights * inputs)`.
 *
 * Each of `taps` is five numbers: the address of the inputs that position 0 reads, the bytes from there to the next position's,
 * the bytes to read, and an address and a step like those for a 32-bit flag. Inputs whose flag is zero count as zeros and are
 * skipped, which spares about half of the work.
 *
 * For each 16 units, `weights` holds their 32-bit biases and then, for each pair of inputs, each unit's two weights.
 */
export function applyLayer(
  positions: usize,
  count: i32,
  taps: usize,
  tapCount: usize,
  weights: usize,
  units: usize,
  lowest: i16,
  addend: usize,
  output: usize,
): void {
  const floor = i16x8.splat(lowest);
  const tapsEnd = taps + 20 * tapCount;
  let weight = weights;
  // All tokens pass by the weights of 16 units while those are in the processor's nearest cache.
  for (let unit: usize = 0; unit < units; unit += 16, weights = weight) {
    for (let index = 0; index < count; index++) {
      const position = load<usize>(positions + 4 * index);
      let a = v128.load(weights);
      let b = v128.load(weights, 16);
      let c = v128.load(weights, 32);
      let d = v128.load(weights, 48);
      weight = weights + 64;
      for (let tap = taps; tap < tapsEnd; tap += 20) {
        const bytes = load<usize>(tap, 8);
        if (!load<usize>(load<usize>(tap, 12) + position * load<usize>(tap, 16))) {
          weight += 16 * bytes;
          continue;
        }
        let input = load<usize>(tap) + position * load<usize>(tap, 4);
        for (const end = input + bytes; input < end; input += 8, weight += 128) {
          const first = v128.load32_splat(input);
          const second = v128.load32_splat(input, 4);
          a = addProducts(a, first, v128.load(weight), second, v128.load(weight, 64));
          b = addProducts(b, first, v128.load(weight, 16), second, v128.load(weight, 80));
          c = addProducts(c, first, v128.load(weight, 32), second, v128.load(weight, 96));
          d = addProducts(d, first, v128.load(weight, 48), second, v128.load(weight, 112));
        }
      }
      const at: usize = 2 * (position * units + unit);
      storeUnits(a, b, floor, addend + at, output + at);
      storeUnits(c, d, floor, addend + at + 16, output + at + 16);
    }
  }
}
