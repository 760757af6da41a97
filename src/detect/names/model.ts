import { readBytes } from '#bytes/names.model';
import { CloakroomError } from '../../support/errors.js';
import { memoized } from '../../support/memoized.js';
import { BUCKETS, ENTRY_BYTES, Lexicon } from './lexicon.js';
import { WEIGHT_COUNTS, WEIGHT_STEP, type Weights } from './network.js';

export const MATRICES = Object.keys(WEIGHT_COUNTS) as (keyof Weights)[];
/** Stored as signed bytes. */
export const BYTE_MATRICES: readonly (keyof Weights)[] = ['spelling', 'features'];

export interface Model {
  lexicon: Lexicon;
  readWeights(): Weights;
}

const storedSize = (name: keyof Weights): number => WEIGHT_COUNTS[name] * (BYTE_MATRICES.includes(name) ? 1 : 4);

/** The file is little-endian: the matrices in order, then the lexicon's buckets, fingerprints and entries. */
export function parseModel(bytes: Uint8Array): Model {
  const { buffer, byteOffset, length } = bytes;
  const bucketsAt = MATRICES.reduce((sum, name) => sum + storedSize(name), 0);
  const fingerprintsAt = bucketsAt + 4 * (BUCKETS + 1);
  const buckets = length >= fingerprintsAt ? new Uint32Array(buffer, byteOffset + bucketsAt, BUCKETS + 1) : undefined;
  const count = buckets?.[BUCKETS] ?? 0;
  if (!buckets || length !== fingerprintsAt + count * (2 + ENTRY_BYTES)) {
    throw new CloakroomError('INVALID_RECOGNIZER', 'recognizers/names.model is damaged; install the package again');
  }
  const fingerprints = new Uint16Array(buffer, byteOffset + fingerprintsAt, count);
  const entries = new Uint8Array(buffer, byteOffset + fingerprintsAt + 2 * count, count * ENTRY_BYTES);

  function readWeights(): Weights {
    const weights: Partial<Weights> = {};
    let offset = byteOffset;
    for (const name of MATRICES) {
      const size = WEIGHT_COUNTS[name];
      weights[name] = BYTE_MATRICES.includes(name)
        ? fromSteps(new Int8Array(buffer, offset, size))
        : new Float32Array(buffer, offset, size);
      offset += storedSize(name);
    }
    return weights as Weights;
  }
  return { lexicon: new Lexicon({ buckets, fingerprints, entries }), readWeights };
}

function fromSteps(steps: Int8Array): Float32Array {
  const weights = new Float32Array(steps.length);
  for (let index = 0; index < steps.length; index++) weights[index] = (steps[index] as number) * WEIGHT_STEP;
  return weights;
}

/** The model in the package, read on first use. */
export const shippedModel = memoized(() => parseModel(readBytes()));
