const FIRST_AFTER_MS = 1000;
const EVERY_MS = 250;
/** Less than this is a quiet log stream, not long work. */
const MIN_BYTES = 1e6;

/** A line on the terminal that says how far long work has come. */
export class Progress {
  /** Off while results go to the same terminal. */
  static isWanted = process.stderr.isTTY === true;
  readonly #name: string;
  readonly #total: number;
  #bytes = 0;
  #due = performance.now() + FIRST_AFTER_MS;
  #isShown = false;

  /** `total` is 0 if the size is not known. */
  constructor(name: string, total: number) {
    this.#name = name;
    this.#total = total;
  }

  advance(bytes: number): void {
    this.#bytes += bytes;
    if (!Progress.isWanted || this.#bytes < MIN_BYTES || performance.now() < this.#due) return;
    this.#due = performance.now() + EVERY_MS;
    this.#isShown = true;
    const share = this.#total ? ` (${Math.floor((100 * this.#bytes) / this.#total)}%)` : '';
    // The cursor goes back to the start of the line, so a result that is printed next covers it.
    process.stderr.write(`\x1b[K${this.#name.slice(-50)}: ${Math.round(this.#bytes / 1e6)} MB${share}\r`);
  }

  clear(): void {
    if (this.#isShown) process.stderr.write('\x1b[K');
  }
}
