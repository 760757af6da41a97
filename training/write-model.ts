import { BUCKETS, ENTRY_BYTES, levelOf, VECTOR_SIZE } from '../src/detect/names/lexicon.js';
import { BYTE_MATRICES, MATRICES } from '../src/detect/names/model.js';
import { WEIGHT_STEP } from '../src/detect/names/network.js';
import { Encoding } from './encoder.js';
import type { Learner } from './learner.js';
import type { Vocabulary } from './word.js';

const toSteps = (weights: Float32Array): Int8Array =>
  Int8Array.from(weights, (weight) => Math.max(-127, Math.min(127, Math.round(weight / WEIGHT_STEP))));

/** The bytes that `parseModel` reads. */
export function serialiseModel({ weights, encoder }: Learner, vocabulary: Vocabulary): Uint8Array {
  const words = [...vocabulary].sort(([a], [b]) => (a >>> 0) - (b >>> 0));
  const buckets = new Uint32Array(BUCKETS + 1);
  const fingerprints = new Uint16Array(words.length);
  const entries = new Uint8Array(words.length * ENTRY_BYTES);
  const encoding = new Encoding();
  for (const [entry, [hash, word]] of words.entries()) {
    buckets[(hash >>> 16) + 1] = entry + 1;
    fingerprints[entry] = hash & 0xffff;
    entries[entry * ENTRY_BYTES] = word.traits;
    encoder.encode(word.spelling, word, 'all', encoding);
    for (let pair = 0; pair < VECTOR_SIZE / 2; pair++) {
      entries[entry * ENTRY_BYTES + 1 + pair] =
        levelOf(encoding.sums[2 * pair] as number) | (levelOf(encoding.sums[2 * pair + 1] as number) << 4);
    }
  }
  for (let bucket = 1; bucket <= BUCKETS; bucket++) buckets[bucket] ||= buckets[bucket - 1] as number;
  const matrices = MATRICES.map((name) => (BYTE_MATRICES.includes(name) ? toSteps(weights[name]) : weights[name]));
  return Buffer.concat([...matrices, buckets, fingerprints, entries].map(({ buffer }) => new Uint8Array(buffer)));
}
