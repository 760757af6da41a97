import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode } from './errors.js';

const TURNS_BETWEEN_RESTS = 32;
/** A rival needs two round trips within one rest: one to catch up, and one to write. */
const SHORTEST_REST_MS = 5;
const LONGEST_REST_MS = 100;

interface Turn {
  run(): Promise<void>;
  reject(error: unknown): void;
}

/** Runs the calls for one session one at a time, in order. */
export class SessionQueue {
  readonly #waiting = new Map<string | symbol, Turn[]>();
  readonly #workers = new Set<Promise<void>>();

  run<T>(name: string | symbol, task: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const turn = { run: () => task().then(resolve), reject };
      const line = this.#waiting.get(name);
      if (line) {
        line.push(turn);
        return;
      }
      const worker = this.#work(name, [turn]).then(() => void this.#workers.delete(worker));
      this.#workers.add(worker);
    });
  }

  /** Resolves when the calls made so far have ended. */
  async drain(): Promise<void> {
    await Promise.all(this.#workers);
  }

  async #work(name: string | symbol, line: Turn[]): Promise<void> {
    this.#waiting.set(name, line);
    for (let turn = line.shift(), turns = 1; turn; turn = line.shift(), turns++) {
      const started = performance.now();
      try {
        await turn.run();
      } catch (error) {
        turn.reject(error);
        // Otherwise each waiting call would sit out a timeout of its own, one after the other.
        if (hasCode(error, 'VAULT_UNAVAILABLE')) for (const waiting of line.splice(0)) waiting.reject(error);
      }
      // The process that wrote last has nothing to catch up on, so it wins every race until it stands back.
      if (turns % TURNS_BETWEEN_RESTS === 0 && line.length > 0) {
        await sleep(Math.min(SHORTEST_REST_MS + 3 * (performance.now() - started), LONGEST_REST_MS));
      }
    }
    this.#waiting.delete(name);
  }
}
