import { constants, fstatSync, ftruncateSync, openSync, statSync, writeSync } from 'node:fs';

/** How long a line waits for a reader that has fallen behind. */
const PATIENCE_MS = 2000;
const RETRY_MS = 5;
const MAX_WAITING_LINES = 10_000;
const STALLED = 'nothing is reading';

/** Where lines go. */
interface Sink {
  /** Takes as many of the bytes as it can without waiting, and says how many. Throws if it can take none. */
  write(bytes: Buffer): number;
}

interface Line {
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
  readonly #sink: Sink;
  readonly #waiting: Line[] = [];
  /** A line has waited in vain and none has been written since, so later ones do not wait. */
  #isStalled = false;
  #retry: NodeJS.Timeout | undefined;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  /** Resolves to nothing once the system has the whole line, or else to the reason why not. It never rejects. */
  write(text: string): Promise<string | undefined> {
    return new Promise((settle) => {
      if (this.#waiting.length >= MAX_WAITING_LINES) return settle(STALLED);
      const deadline = performance.now() + PATIENCE_MS;
      this.#waiting.push({ bytes: Buffer.from(text), isBegun: false, deadline, settle });
      this.#flush();
    });
  }

  #flush(): void {
    try {
      for (let line = this.#waiting[0]; line; line = this.#waiting[0]) {
        const written = this.#sink.write(line.bytes);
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
    this.#isStalled ||= performance.now() >= (this.#waiting[0] as Line).deadline;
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

let sharedStandardError: LineWriter | undefined;

/** One writer for the log and for audit events, so that neither cuts into a line of the other. */
export function standardError(): LineWriter {
  // Node has no public way to make a descriptor non-blocking. A file has no handle, and needs none.
  const { _handle: handle } = process.stderr as { _handle?: { setBlocking?(isBlocking: boolean): void } };
  sharedStandardError ??= new LineWriter({
    write(bytes) {
      // Every time, since processes share this mode, and a worker that starts or exits sets it back.
      handle?.setBlocking?.(false);
      return writeSync(2, bytes);
    },
  });
  return sharedStandardError;
}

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
  return new LineWriter({
    write(bytes) {
      descriptor ??= open();
      const written = writeSync(descriptor, bytes);
      if (written === bytes.length || !takeBack(descriptor, written)) return written;
      throw Object.assign(new Error('The file has no room'), { code: 'ENOSPC' });
    },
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
