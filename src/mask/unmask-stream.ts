import type { TransformStreamDefaultController } from 'node:stream/web';
import { CloakroomError } from '../errors.js';
import { type Escape, escapingWriter } from './escape/index.js';
import type { Values } from './ledger.js';
import { entryRead } from './lookup.js';
import { LOOK_BEHIND, nextReading } from './placeholder.js';
import type { Writer } from './writer.js';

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

export function unmaskingStream(ledger: Values, language?: Escape): TransformStream<string, string> {
  const unmasker = new ChunkUnmasker(ledger, language && escapingWriter(language));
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
