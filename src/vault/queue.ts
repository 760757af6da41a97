import { setTimeout as sleep } from 'node:timers/promises';
import { Timeout } from './errors.js';

const TURNS_BETWEEN_RESTS = 32;
/** A rival needs two round trips within one rest: one to catch up, and one to write. */
const SHORTEST_REST_MS = 5;
const LONGEST_REST_MS = 100;

export type Access = 'read' | 'change';

interface Turn {
  access: Access;
  run(): Promise<void>;
  reject(error: unknown): void;
}

/** Otherwise each of these calls would sit out the same timeout, one after the other. */
function failAffected(line: Turn[], timeout: Timeout): void {
  for (const turn of line.splice(0)) {
    if (turn.access === 'change' || timeout.affectsReads) turn.reject(timeout);
    else line.push(turn);
  }
}

/** Runs the calls for one session one at a time, in order. */
export class SessionQueue {
  readonly #waiting = new Map<string | symbol, Turn[]>();
  readonly #workers = new Set<Promise<void>>();

  run<T>(name: string | symbol, access: Access, task: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const turn = { access, run: () => task().then(resolve), reject };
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
        if (error instanceof Timeout) failAffected(line, error);
      }
      // The process that wrote last has nothing to catch up on, so it wins every race until it stands back.
      if (turns % TURNS_BETWEEN_RESTS === 0 && line.length > 0) {
        await sleep(Math.min(SHORTEST_REST_MS + 3 * (performance.now() - started), LONGEST_REST_MS));
      }
    }
    this.#waiting.delete(name);
  }
}
