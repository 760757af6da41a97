import type { ServerResponse } from 'node:http';
import { CloakroomError } from '../errors.js';

const overloaded = (): CloakroomError =>
  new CloakroomError('OVERLOADED', 'The service has as much work as it may hold. Try again in a moment', {
    retryAfterSeconds: 1,
  });

/** One request's share. */
export interface Share {
  /** Throws OVERLOADED if there is no room for this much more of its body. */
  hold(bytes: number): void;
  /** Its body is not needed any more. */
  releaseBody(): void;
}

/** Bounds the requests under way and the bytes of their bodies, and with them the process's memory. */
export class Capacity {
  readonly #maxRequests: number;
  readonly #maxBytes: number;
  #requests = 0;
  #bytes = 0;

  constructor({ maxRequests, maxBufferedMib }: { maxRequests: number; maxBufferedMib: number }) {
    this.#maxRequests = maxRequests;
    this.#maxBytes = maxBufferedMib * 2 ** 20;
  }

  /** Throws OVERLOADED, or takes a share that lasts until the response closes. */
  admit(response: ServerResponse): Share {
    if (this.#requests >= this.#maxRequests) throw overloaded();
    this.#requests++;
    let held = 0;
    const share: Share = {
      hold: (bytes) => {
        // A request that is alone always fits.
        if (this.#bytes + bytes > this.#maxBytes && this.#bytes > held) throw overloaded();
        this.#bytes += bytes;
        held += bytes;
      },
      releaseBody: () => {
        this.#bytes -= held;
        held = 0;
      },
    };
    response.once('close', () => this.#requests--);
    return share;
  }
}
