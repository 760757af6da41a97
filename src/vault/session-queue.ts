import { setTimeout as sleep } from 'node:timers/promises';
import { Timeout } from './errors.js';

const CALLS_BETWEEN_PAUSES = 32;
/** Within one pause, another process needs two round trips: one to catch up, and one to write. */
const SHORTEST_PAUSE_MS = 5;
const LONGEST_PAUSE_MS = 100;

export type Access = 'read' | 'change';

interface QueuedCall {
  access: Access;
  run(): Promise<void>;
  reject(error: unknown): void;
}

/** Fails the queued calls that would otherwise each wait for the same timeout, one after the other. */
function failAffected(queue: QueuedCall[], timeout: Timeout): void {
  for (const call of queue.splice(0)) {
    if (call.access === 'change' || timeout.affectsReads) call.reject(timeout);
    else queue.push(call);
  }
}

/** Runs the calls for one session one at a time, in order. */
export class SessionQueue {
  readonly #waiting = new Map<string | symbol, QueuedCall[]>();
  readonly #workers = new Set<Promise<void>>();

  run<T>(name: string | symbol, access: Access, task: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const call = { access, run: () => task().then(resolve), reject };
      const queue = this.#waiting.get(name);
      if (queue) {
        queue.push(call);
        return;
      }
      const worker = this.#work(name, [call]).then(() => void this.#workers.delete(worker));
      this.#workers.add(worker);
    });
  }

  /** Resolves when the calls made so far have ended. */
  async drain(): Promise<void> {
    await Promise.all(this.#workers);
  }

  async #work(name: string | symbol, queue: QueuedCall[]): Promise<void> {
    this.#waiting.set(name, queue);
    for (let call = queue.shift(), served = 1; call; call = queue.shift(), served++) {
      const started = performance.now();
      try {
        await call.run();
      } catch (error) {
        call.reject(error);
        if (error instanceof Timeout) failAffected(queue, error);
      }
      // The process that wrote last is always up to date and wins every race, so it pauses to let others write.
      if (served % CALLS_BETWEEN_PAUSES === 0 && queue.length > 0) {
        await sleep(Math.min(SHORTEST_PAUSE_MS + 3 * (performance.now() - started), LONGEST_PAUSE_MS));
      }
    }
    this.#waiting.delete(name);
  }
}
