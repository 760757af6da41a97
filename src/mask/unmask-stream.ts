import type { TransformStreamDefaultController } from 'node:stream/web';
import { CloakroomError } from '../errors.js';
import type { Entry, Ledger } from './ledger.js';
import { LOOK_BEHIND, nextReading } from './placeholder.js';

/** Unmasks a text that comes in chunks. Joined, its output is the same however the text was cut. */
export class ChunkUnmasker {
  readonly #ledger: Ledger;
  readonly #write: (entry: Entry) => string;
  /** The end of what was already given out, then what is held back. */
  #tail = '';
  #heldFrom = 0;

  constructor(ledger: Ledger, write: (entry: Entry) => string = ({ value }) => value) {
    this.#ledger = ledger;
    this.#write = write;
  }

  /** Returns all that is certain so far. */
  push(chunk: string): string {
    return this.#advance(this.#tail + chunk, true);
  }

  /** Returns what was held back. */
  flush(): string {
    return this.#advance(this.#tail, false);
  }

  #couldResolve(partialName: string): boolean {
    for (const type of this.#ledger.types()) {
      if (`${type}_`.startsWith(partialName)) return true;
      if (partialName.startsWith(type) && /^_\d+$/.test(partialName.slice(type.length))) return true;
    }
    return false;
  }

  #advance(text: string, more: boolean): string {
    let output = '';
    let copied = this.#heldFrom;
    let reading = nextReading(text, copied, more);
    while (reading && !(reading.cut && this.#couldResolve(reading.name))) {
      const entry = reading.cut ? undefined : this.#ledger.entryNamed(reading.name);
      if (entry) {
        output += text.slice(copied, reading.start) + this.#write(entry);
        copied = reading.end;
      }
      reading = nextReading(text, entry ? reading.end : reading.start + 1, more);
    }
    const certain = reading?.start ?? text.length;
    this.#heldFrom = Math.min(certain, LOOK_BEHIND);
    this.#tail = text.slice(certain - this.#heldFrom);
    return output + text.slice(copied, certain);
  }
}

export function unmaskingStream(ledger: Ledger): TransformStream<string, string> {
  const unmasker = new ChunkUnmasker(ledger);
  const send = (text: string, controller: TransformStreamDefaultController<string>): void => {
    if (text) controller.enqueue(text);
  };
  return new TransformStream({
    transform(chunk, controller): void {
      if (typeof chunk !== 'string') {
        throw new CloakroomError(
          'INVALID_REQUEST',
          'chunk: expected string; pipe bytes through a TextDecoderStream first',
        );
      }
      send(unmasker.push(chunk), controller);
    },
    flush: (controller) => send(unmasker.flush(), controller),
  });
}
