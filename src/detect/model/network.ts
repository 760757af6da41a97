import type { Tokens } from '../../text/tokens.js';
import { FeatureWriter } from './features.js';
import { Kernels } from './kernels.js';
import type { LayerDescription, Model } from './model-file.js';
import { ENDING, OWN, RECORD_LENGTH, SHAPE, SPELLING, STARTING, THROUGH, WINDOW_SIZE } from './record.js';
import { writeSpelling } from './spelling.js';

/** The gate's outputs, as bits: which kinds of token it is to pass. */
export const GATE_PEOPLE = 1;
export const GATE_ADDRESSES = 2;
export const GATE_PLACES_AND_BODIES = 4;

/** The tagger's outputs are a logit for no label, one for each label, and then one for whether a span begins at the token. */
export const LABELS = ['PERSON', 'STREET_ADDRESS', 'LOCATION', 'ORGANIZATION'] as const;
export const BEGINS = LABELS.length + 1;

const RECORD_BYTES = 4 * RECORD_LENGTH;
const VECTOR_BYTES = 32;
const LOGITS_WIDTH = 16;
/** An activation has 8 bits after the point. */
const ONE = 256;
/** No layer reads further than this from its token. */
const PADDING = 8;
const FLAG_COUNT = WINDOW_SIZE + 2 * PADDING;
const MAX_UNITS = 256;

/** A row of 16-bit activations for each token, with the address of a flag for each: whether its row holds anything. */
interface Rows {
  address: number;
  units: number;
  flags: number;
}

/** The arguments of `applyLayer`. */
interface Layer {
  taps: number;
  tapCount: number;
  weights: number;
  units: number;
  lowest: number;
  addend: number;
  output: number;
}

/** Runs the model on one window of tokens: the gate on all of them, and the tagger on those that pass. */
export class Network {
  /** The positions in the window of the tokens that passed the gate, in order. */
  readonly passed: Int32Array;
  /** The positions of the tokens that the tagger's first layer reads. */
  readonly #near: Int32Array;
  readonly #everyPosition: number;
  readonly #records: Int32Array;
  // Flags by position. Those before the first and after the last token are zero.
  readonly #isInWindow: Int32Array;
  readonly #hasPassed: Int32Array;
  readonly #kernels = new Kernels();
  readonly #stages: Record<keyof Model['stages'], Layer[]>;
  readonly #tables: Record<'vectors' | 'gateRows' | 'rows', number>;
  readonly #features: FeatureWriter;
  readonly #activations: Int16Array;
  readonly #reach: number;
  readonly #knowledge: number;
  readonly #gateLogits: number;
  readonly #taggerLogits: number;

  constructor(model: Model) {
    const kernels = this.#kernels;
    const allocate = (bytesPerToken: number): number =>
      kernels.allocate(bytesPerToken * FLAG_COUNT) + bytesPerToken * PADDING;
    const [passed, near, isInWindow, hasPassed] = [allocate(4), allocate(4), allocate(4), allocate(4)];
    const [records, zeros, knowledge] = [allocate(RECORD_BYTES), allocate(2 * MAX_UNITS), allocate(4 * VECTOR_BYTES)];
    const buffers = new Map<string, Rows>();

    function tapsOf([buffer, offset]: LayerDescription['taps'][number]): number[][] {
      const rows = buffers.get(buffer);
      if (rows)
        return [[rows.address + 2 * rows.units * offset, 2 * rows.units, 2 * rows.units, rows.flags + 4 * offset, 4]];
      // The four vectors of a record. A profile is its own flag.
      const vectorAt = (slot: number): number => knowledge + VECTOR_BYTES * slot;
      return [OWN, STARTING, ENDING, THROUGH].map((slot) => [
        vectorAt(slot),
        4 * VECTOR_BYTES,
        VECTOR_BYTES,
        records + 4 * slot,
        RECORD_BYTES,
      ]);
    }
    const load = (layers: LayerDescription[], flags: number): Layer[] =>
      layers.map(({ name, units, taps, addend, isLinear }) => {
        const described = taps.flatMap(tapsOf);
        const output = allocate(2 * units);
        buffers.set(name, { address: output, units, flags });
        return {
          taps: kernels.store(Uint32Array.from(described.flat())),
          tapCount: described.length,
          weights: kernels.store(model.section(name)),
          units,
          lowest: isLinear ? -0x8000 : 0,
          addend: addend ? (buffers.get(addend)?.address ?? allocate(2 * units)) : zeros,
          output,
        };
      });

    const { gate, embedding, tagger } = model.stages;
    this.#stages = {
      gate: load(gate, isInWindow),
      embedding: load(embedding, isInWindow),
      tagger: load(tagger, hasPassed),
    };
    this.#reach = Math.max(...(tagger[0]?.taps.map(([, offset]) => offset) ?? []));
    this.#knowledge = knowledge;
    this.#gateLogits = (buffers.get('gateLogits') as Rows).address / 2;
    this.#taggerLogits = (buffers.get('taggerLogits') as Rows).address / 2;
    const store = (name: string): number => kernels.store(model.section(name));
    this.#tables = { vectors: store('vectors'), gateRows: store('gateRows'), rows: store('rows') };
    this.#everyPosition = kernels.store(Uint32Array.from({ length: WINDOW_SIZE }, (_, position) => position));

    const view = (address: number, length = WINDOW_SIZE + PADDING): Int32Array =>
      new Int32Array(kernels.buffer, address, length);
    this.#activations = new Int16Array(kernels.buffer);
    this.passed = view(passed);
    this.#near = view(near);
    this.#isInWindow = view(isInWindow);
    this.#hasPassed = view(hasPassed);
    this.#records = view(records, RECORD_LENGTH * WINDOW_SIZE);
    this.#features = new FeatureWriter(model.lexicon, this.#records);
  }

  /** Reads tokens `first` up to `end`. Returns how many had a logit above `threshold` in one of the `gates`. */
  run(tokens: Tokens, first: number, end: number, gates: number, threshold: number): number {
    const length = end - first;
    this.#features.write(tokens, first, end);
    for (let position = 0; position < length + PADDING; position++) {
      this.#isInWindow[position] = position < length ? 1 : 0;
      this.#hasPassed[position] = 0;
    }
    this.#kernels.run.unpackVectors(
      this.#records.byteOffset,
      RECORD_BYTES,
      length,
      this.#tables.vectors,
      this.#knowledge,
    );
    this.#runOnRows(this.#stages.gate, this.#everyPosition, length, this.#tables.gateRows, SPELLING);
    const passedCount = this.#pass(length, gates, threshold * ONE);
    if (passedCount === 0) return 0;

    let nearCount = 0;
    for (let index = 0, position = 0; index < passedCount; index++) {
      const centre = this.passed[index] as number;
      const last = Math.min(centre + this.#reach, length - 1);
      for (position = Math.max(position, centre - this.#reach); position <= last; position++) {
        writeSpelling(tokens, first + position, this.#records, position);
        this.#near[nearCount++] = position;
      }
    }
    this.#runOnRows(this.#stages.embedding, this.#near.byteOffset, nearCount, this.#tables.rows, RECORD_LENGTH);
    this.#runLayers(this.#stages.tagger, this.passed.byteOffset, passedCount);
    return passedCount;
  }

  #pass(length: number, gates: number, threshold: number): number {
    const logits = this.#activations;
    let count = 0;
    for (let position = 0, at = this.#gateLogits; position < length; position++, at += LOGITS_WIDTH) {
      const open =
        ((logits[at] as number) > threshold ? GATE_PEOPLE : 0) |
        ((logits[at + 1] as number) > threshold ? GATE_ADDRESSES : 0) |
        ((logits[at + 2] as number) > threshold ? GATE_PLACES_AND_BODIES : 0);
      if (!(open & gates)) continue;
      this.#hasPassed[position] = 1;
      this.passed[count++] = position;
    }
    return count;
  }

  /** Runs layers of which the first adds its result to the rows of `table` that a record names before the field `end`. */
  #runOnRows(layers: Layer[], positions: number, count: number, table: number, end: number): void {
    const { addend, units } = layers[0] as Layer;
    const firstRow = this.#records.byteOffset + 4 * SHAPE;
    this.#kernels.run.sumRows(positions, count, firstRow, RECORD_BYTES, end - SHAPE, table, units, addend);
    this.#runLayers(layers, positions, count);
  }

  #runLayers(layers: Layer[], positions: number, count: number): void {
    for (const { taps, tapCount, weights, units, lowest, addend, output } of layers)
      this.#kernels.run.applyLayer(positions, count, taps, tapCount, weights, units, lowest, addend, output);
  }

  gateLogit(position: number, output: number): number {
    return (this.#activations[this.#gateLogits + position * LOGITS_WIDTH + output] as number) / ONE;
  }

  /** Only for a token that passed the gate. */
  logit(position: number, output: number): number {
    return (this.#activations[this.#taggerLogits + position * LOGITS_WIDTH + output] as number) / ONE;
  }
}
