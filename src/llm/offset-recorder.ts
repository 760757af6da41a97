import type { Entry } from '../mask/mapping.js';
import type { ValueWriter } from '../mask/value-writer.js';
import type { Writer } from '../mask/writer.js';
import { firstEndingAfter, type Span } from '../text/span.js';

/** Records, while a text is unmasked, how far each span between two placeholders moves. */
export class OffsetRecorder implements Writer {
  readonly #writer: ValueWriter;
  /** In the masked text. Each includes the offset at which the next placeholder starts. */
  readonly #spans: (Span & { shift: number })[] = [];
  #start = 0;
  #read = 0;
  #written = 0;

  constructor(writer: ValueWriter) {
    this.#writer = writer;
  }

  text(text: string): string {
    this.#read += text.length;
    return this.#count(this.#writer.text(text));
  }

  value(entry: Entry, placeholder: string): string {
    this.#endSpan();
    this.#read += placeholder.length;
    this.#start = this.#read;
    return this.#count(this.#writer.value(entry, placeholder));
  }

  end(): string {
    const rest = this.#count(this.#writer.end());
    this.#endSpan();
    return rest;
  }

  /** An offset inside a placeholder goes to the end of its value. */
  restoredOffset(offset: number): number {
    const span = this.#spans[firstEndingAfter(this.#spans, offset)] ?? this.#spans.at(-1);
    return span ? Math.max(offset, span.start) + span.shift : offset;
  }

  #endSpan(): void {
    const shift = this.#written + this.#writer.waiting - this.#read;
    this.#spans.push({ start: this.#start, end: this.#read + 1, shift });
  }

  #count(text: string): string {
    this.#written += text.length;
    return text;
  }
}
