import { gunzipSync, inflateRawSync, inflateSync, type ZlibOptions } from 'node:zlib';
import { CloakroomError } from '../../support/errors.js';

const MAX_NESTING = 5;
const DECOMPRESSORS = { gzip: gunzipSync, zlib: inflateSync, deflate: inflateRawSync };

/** The error for a file whose text cannot be had. Whoever reports it adds the file's name. */
export const unreadable = (reason: string): CloakroomError => new CloakroomError('UNSUPPORTED_MEDIA_TYPE', reason);
export const damaged = (): CloakroomError => unreadable('it is damaged or cut short');
export const isUnreadable = (error: unknown): error is CloakroomError =>
  error instanceof CloakroomError && error.code === 'UNSUPPORTED_MEDIA_TYPE';

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw new CloakroomError('BODY_TOO_LARGE', `files are nested more than ${MAX_NESTING} deep`);
}

/** Counts what one file and all the files in it unpack to, so that a small file cannot fill the memory. */
export class UnpackingBudget {
  readonly #megabytes: number;
  #left: number;

  constructor(megabytes: number) {
    this.#megabytes = megabytes;
    this.#left = megabytes * 2 ** 20;
  }

  /** Throws if so many more bytes would not fit. */
  check(bytes: number): void {
    if (bytes > this.#left) throw this.#exceeded();
  }

  spend(bytes: number): void {
    this.check(bytes);
    this.#left -= bytes;
  }

  /** Stops at the limit, whatever size the file declares. `read` is how much of the input belonged to the stream. */
  decompress(
    format: keyof typeof DECOMPRESSORS,
    packed: Buffer,
    options?: ZlibOptions,
  ): { bytes: Buffer; read: number } {
    let result: { buffer: Buffer; engine: { bytesWritten: number } };
    try {
      // Node's types do not know that `info` changes the result.
      result = DECOMPRESSORS[format](packed, { ...options, maxOutputLength: this.#left + 1, info: true }) as never;
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? this.#exceeded() : damaged();
    }
    this.spend(result.buffer.length);
    return { bytes: result.buffer, read: result.engine.bytesWritten };
  }

  #exceeded(): CloakroomError {
    return new CloakroomError('BODY_TOO_LARGE', `it unpacks to more than ${this.#megabytes} MB`);
  }
}

/** Joins all members. Anything but padding after the last would be lost, so it counts as damage. */
export function gunzip(packed: Buffer, budget: UnpackingBudget): Buffer {
  const { bytes, read } = budget.decompress('gzip', packed);
  if (packed.subarray(read).some((byte) => byte !== 0)) throw damaged();
  return bytes;
}
