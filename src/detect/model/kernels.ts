import { readBytes } from '#bytes/kernels.wasm';
import { memoized } from '../../support/memoized.js';

/** The functions of wasm/kernels.ts, which explains them. A buffer or a list is given by its address. */
interface Functions {
  unpackVectors(records: number, recordBytes: number, count: number, vectors: number, output: number): void;
  sumRows(
    positions: number,
    count: number,
    records: number,
    recordBytes: number,
    rowCount: number,
    table: number,
    width: number,
    output: number,
  ): void;
  applyLayer(
    positions: number,
    count: number,
    taps: number,
    tapCount: number,
    weights: number,
    units: number,
    lowest: number,
    addend: number,
    output: number,
  ): void;
}

/** Node has this global, but TypeScript declares it only together with a browser's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (
    module: object,
  ) => { exports: Functions & { memory: { buffer: ArrayBuffer; grow(pages: number): number } } };
};

const PAGE_BYTES = 1 << 16;
const compiled = memoized(() => new WebAssembly.Module(readBytes()));

/** An instance of the kernels, with a memory of its own. */
export class Kernels {
  readonly run = new WebAssembly.Instance(compiled()).exports;
  #used = 0;

  /** The memory moves when it grows, so make views of it only after the last `allocate`. */
  get buffer(): ArrayBuffer {
    return this.run.memory.buffer;
  }

  /** The address of this many zero bytes. */
  allocate(bytes: number): number {
    const address = this.#used;
    this.#used += Math.ceil(bytes / 64) * 64;
    this.run.memory.grow(Math.ceil(this.#used / PAGE_BYTES) - this.buffer.byteLength / PAGE_BYTES);
    return address;
  }

  /** The address of a copy of `content`. */
  store(content: Uint8Array | Uint32Array): number {
    const address = this.allocate(content.byteLength);
    new Uint8Array(this.buffer).set(new Uint8Array(content.buffer, content.byteOffset, content.byteLength), address);
    return address;
  }
}
