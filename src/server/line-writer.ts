import { constants, fstatSync, ftruncateSync, openSync, statSync, writeSync } from 'node:fs';
import { memoized } from '../support/memoized.js';

/** How long a line waits for a reader that has fallen behind. */
const MAX_WAIT_MS = 2000;
const RETRY_MS = 5;
const MAX_WAITING_LINES = 10_000;
const STALLED = 'nothing is reading';

/** Writes as many of the bytes as it can without waiting, and returns how many. Throws if it can write none. */
type WriteBytes = (bytes: Buffer) => number;

interface PendingLine {
  /** What is still to be written. */
  bytes: Buffer;
  isBegun: boolean;
  deadline: number;
  settle(fault: string | undefined): void;
}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? 'unknown error';

/**
 * Writes lines in order, and never blocks the process. Each is offered in one write, which a file, a pipe or a local
 * socket takes whole, so the lines of several workers do not mix.
 */
export class LineWriter {
  readonly #writeBytes: WriteBytes;
  readonly #waiting: PendingLine[] = [];
  /** A line has timed out and none has been written since. Until one is, new lines fail at once. */
  #isStalled = false;
  #retry: NodeJS.Timeout | undefined;

  constructor(writeBytes: WriteBytes) {
    this.#writeBytes = writeBytes;
  }

  /** Resolves to nothing once the system has the whole line, or else to the reason why not. It never rejects. */
  write(text: string): Promise<string | undefined> {
    return new Promise((settle) => {
      if (this.#waiting.length >= MAX_WAITING_LINES) return settle(STALLED);
      const deadline = performance.now() + MAX_WAIT_MS;
      this.#waiting.push({ bytes: Buffer.from(text), isBegun: false, deadline, settle });
      this.#flush();
    });
  }

  #flush(): void {
    try {
      for (let line = this.#waiting[0]; line; line = this.#waiting[0]) {
        const written = this.#writeBytes(line.bytes);
        if (written < line.bytes.length) Object.assign(line, { bytes: line.bytes.subarray(written), isBegun: true });
        else {
          this.#isStalled = false;
          this.#waiting.shift();
          line.settle(undefined);
        }
      }
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') this.#waitForRoom();
      else this.#giveUp(codeOf(error));
    }
  }

  #waitForRoom(): void {
    this.#isStalled ||= performance.now() >= (this.#waiting[0] as PendingLine).deadline;
    if (this.#isStalled) this.#giveUp(STALLED);
    else {
      this.#retry ??= setTimeout(() => {
        this.#retry = undefined;
        this.#flush();
      }, RETRY_MS);
    }
  }

  #giveUp(fault: string): void {
    for (const line of this.#waiting) line.settle(fault);
    // The rest of a line that was begun stays, or the next line would be joined to its first part.
    this.#waiting.length = this.#waiting[0]?.isBegun ? 1 : 0;
  }
}

/** One writer for the log and for audit events, so that neither cuts into a line of the other. */
export const standardError = memoized(() => {
  // Node has no public way to make a descriptor non-blocking. A file has no handle, and needs none.
  const { _handle: handle } = process.stderr as { _handle?: { setBlocking?(isBlocking: boolean): void } };
  return new LineWriter((bytes) => {
    // Set before every write: all workers share this mode, and one that starts or exits resets it.
    handle?.setBlocking?.(false);
    return writeSync(2, bytes);
  });
});

/** Appends to a file, or writes to a named pipe or a device. Throws if it cannot be opened. */
export function appendingTo(path: string): LineWriter {
  const { O_APPEND, O_CREAT, O_NONBLOCK = 0, O_WRONLY } = constants;
  const open = (): number => openSync(path, O_WRONLY | O_APPEND | O_CREAT | O_NONBLOCK, 0o600);
  let descriptor: number | undefined;
  try {
    descriptor = open();
  } catch (error) {
    // A named pipe cannot be opened until it has a reader, which may start later.
    if (codeOf(error) !== 'ENXIO' || !statSync(path).isFIFO()) throw error;
  }
  return new LineWriter((bytes) => {
    descriptor ??= open();
    const written = writeSync(descriptor, bytes);
    if (written === bytes.length || !takeBack(descriptor, written)) return written;
    throw Object.assign(new Error('The file has no room'), { code: 'ENOSPC' });
  });
}

/** Removes the part of a line that a full disk took, so that whoever writes next begins on a new line. */
function takeBack(descriptor: number, length: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile() || stats.size < length) return false;
    ftruncateSync(descriptor, stats.size - length);
    return true;
  } catch {
    // The file may allow only appending.
    return false;
  }
}
