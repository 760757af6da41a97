import type { TransformStreamDefaultController } from 'node:stream/web';
import { CloakroomError } from '../errors.js';
import type { Entry, Values } from './ledger.js';
import { entryRead } from './lookup.js';
import { LOOK_BEHIND, nextReading } from './placeholder.js';

/** Writes a text's stretches and values in order, and may hold some back until the end. */
export interface Writer {
  text(text: string): string;
  /** `placeholder` is as the text spelled it. */
  value(entry: Entry, placeholder: string): string;
  end(): string;
}

const AS_THEY_ARE: Writer = { text: (text) => text, value: ({ value }) => value, end: () => '' };

/** Unmasks a text that comes in chunks. Joined, its output is the same however the text was cut. */
export class ChunkUnmasker {
  readonly #ledger: Values;
  readonly #writer: Writer;
  /** The end of what was already given out, then what is held back. */
  #tail = '';
  #heldFrom = 0;

  constructor(ledger: Values, writer = AS_THEY_ARE) {
    this.#ledger = ledger;
    this.#writer = writer;
  }

  /** Returns all that is certain so far. */
  push(chunk: string): string {
    return this.#advance(this.#tail + chunk, true);
  }

  /** Returns what was held back. */
  flush(): string {
    return this.#advance(this.#tail, false) + this.#writer.end();
  }

  /** Gives out a stretch without restoring anything in it. */
  pass(text: string): string {
    const before = this.#advance(this.#tail, false);
    this.#tail = (this.#tail + text).slice(-LOOK_BEHIND);
    this.#heldFrom = this.#tail.length;
    return before + this.#writer.text(text);
  }

  #couldResolve(partialName: string): boolean {
    for (const type of this.#ledger.types()) {
      if (`${type}_`.startsWith(partialName)) return true;
      if (partialName.startsWith(type) && /^_?\d+$/.test(partialName.slice(type.length))) return true;
    }
    return false;
  }

  #advance(text: string, more: boolean): string {
    let output = '';
    let copied = this.#heldFrom;
    let reading = nextReading(text, copied, more);
    while (reading && !(reading.cut && this.#couldResolve(reading.name))) {
      const entry = reading.cut ? undefined : entryRead(reading, this.#ledger);
      if (entry) {
        output += this.#writer.text(text.slice(copied, reading.start));
        output += this.#writer.value(entry, text.slice(reading.start, reading.end));
        copied = reading.end;
      }
      reading = nextReading(text, entry ? reading.end : reading.start + 1, more);
    }
    const certain = reading?.start ?? text.length;
    this.#heldFrom = Math.min(certain, LOOK_BEHIND);
    this.#tail = text.slice(certain - this.#heldFrom);
    return output + this.#writer.text(text.slice(copied, certain));
  }
}

export function unmaskingStream(ledger: Values): TransformStream<string, string> {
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
