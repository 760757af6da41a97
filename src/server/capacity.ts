import type { ServerResponse } from 'node:http';
import { getHeapStatistics } from 'node:v8';
import { CloakroomError } from '../support/errors.js';

const MIB = 2 ** 20;
/** The rest of the heap is for the program, the cached sessions and garbage. */
const SHARE_OF_HEAP = 0.6;
/** A body of nothing but short strings or entities takes about this many times its size while it is worked on. */
const MEMORY_PER_BYTE = 48;
/** The limits on a request keep the largest one near this. */
const MAX_MEMORY_PER_REQUEST = 300 * MIB;
/** The fraction `KEPT_FOR_SMALL` of the memory is only for requests that need no more than this. */
const SMALL_REQUEST = 8 * MIB;
const KEPT_FOR_SMALL = 0.125;
const MAX_WAIT_MS = 30_000;

const overloaded = (): CloakroomError =>
  new CloakroomError('OVERLOADED', 'The service has as much work as it may hold. Try again in a moment', {
    retryAfterSeconds: 1,
  });

/** What one request holds of the service's capacity. */
export interface Reservation {
  /** The bytes of its body so far. */
  readonly bytes: number;
  /** Throws OVERLOADED if there is no room for this much more of its body. */
  hold(bytes: number): void;
  /**
   * Reserves the memory that a body of its size could need, since its real cost is known only after the work. Resolves
   * once there is room. Rejects with OVERLOADED if that takes too long, or if the caller leaves.
   */
  start(): Promise<void> | undefined;
  /** Gives back what was reserved beyond this much memory. */
  shrinkTo(memory: number): void;
  /** Throws OVERLOADED if it needs more memory than was reserved, and there is no room for that. */
  growTo(memory: number): void;
  /** Its body and its memory are not needed any more. */
  release(): void;
}

/** Bounds the requests under way, the bytes of their bodies, and the memory that working on those bodies takes. */
export class Capacity {
  readonly #maxRequests: number;
  readonly #maxBytes: number;
  readonly #maxMemory: number;
  /** Oldest first. Each starts its request if there is room now. */
  readonly #waiting = new Set<() => void>();
  #requests = 0;
  #bytes = 0;
  #memory = 0;

  constructor(
    { maxRequests, maxBufferedMib }: { maxRequests: number; maxBufferedMib: number },
    maxMemory = SHARE_OF_HEAP * getHeapStatistics().heap_size_limit,
  ) {
    this.#maxRequests = maxRequests;
    this.#maxBytes = maxBufferedMib * MIB;
    this.#maxMemory = maxMemory;
  }

  /** Throws OVERLOADED, or counts the request until its response closes. A request that is alone always fits. */
  admit(response: ServerResponse): Reservation {
    if (this.#requests >= this.#maxRequests) throw overloaded();
    this.#requests++;
    response.once('close', () => this.#requests--);
    let [held, reserved] = [0, 0];
    const reserve = (memory: number): boolean => {
      const others = this.#memory - reserved;
      const room = this.#maxMemory * (memory > SMALL_REQUEST ? 1 - KEPT_FOR_SMALL : 1);
      if (memory > reserved && others > 0 && others + memory > room) return false;
      [this.#memory, reserved] = [others + memory, memory];
      return true;
    };
    const shrinkTo = (memory: number): void => {
      if (memory >= reserved) return;
      reserve(Math.round(memory));
      for (const tryToStart of this.#waiting) tryToStart();
    };
    return {
      get bytes() {
        return held;
      },
      hold: (bytes) => {
        if (this.#bytes + bytes > this.#maxBytes && this.#bytes > held) throw overloaded();
        this.#bytes += bytes;
        held += bytes;
      },
      start: () => {
        const memory = Math.min(held * MEMORY_PER_BYTE, MAX_MEMORY_PER_REQUEST);
        return reserve(memory) ? undefined : this.#wait(() => reserve(memory), response);
      },
      shrinkTo,
      growTo(memory) {
        if (memory > reserved && !reserve(memory)) throw overloaded();
      },
      release: () => {
        this.#bytes -= held;
        held = 0;
        shrinkTo(0);
      },
    };
  }

  #wait(reserve: () => boolean, response: ServerResponse): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        this.#waiting.delete(tryToStart);
        clearTimeout(timer);
        response.off('close', giveUp);
      };
      const tryToStart = (): void => {
        if (!reserve()) return;
        stopWaiting();
        resolve();
      };
      const giveUp = (): void => {
        stopWaiting();
        reject(overloaded());
      };
      const timer = setTimeout(giveUp, MAX_WAIT_MS);
      this.#waiting.add(tryToStart);
      if (response.destroyed) giveUp();
      else response.once('close', giveUp);
    });
  }
}
