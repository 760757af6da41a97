import type { Edit } from '../text/edits.js';
import { firstEndingAfter, type Span } from '../text/span.js';
import type { Encoding, Place } from './format.js';

/** Decoded text, and what describes it. Detection reads nothing else. */
export interface Field {
  text: string;
  /** A JSON key or a column's heading, after the name above it: `patient.firstName`. */
  name?: string | undefined;
  /** Absent for ordinary text. */
  role?: 'key' | 'number' | undefined;
}

const MAX_KEY_IN_NAME = 64;

/** The name of a member. It is bounded, so that a long key costs nothing for each value under it. */
export function memberName(key: string, outerKey?: string): string {
  const own = key.slice(-MAX_KEY_IN_NAME);
  return outerKey === undefined ? own : `${outerKey.slice(-MAX_KEY_IN_NAME)}.${own}`;
}

/** Turns offsets into decoded text, which must only rise, into offsets into the text as it is written. */
function writtenOffsets(written: string, { escapeSign, escapeLength }: Encoding): (offset: number) => number {
  let [decoded, position, nextEscape] = [0, 0, written.indexOf(escapeSign as string)];
  return (offset) => {
    while (nextEscape >= 0 && decoded + nextEscape - position < offset) {
      decoded += nextEscape - position + 1;
      position = nextEscape + escapeLength(written, nextEscape);
      nextEscape = written.indexOf(escapeSign as string, position);
    }
    return position + offset - decoded;
  };
}

/** A field together with its way back into the source, which is the text that was read. */
export class SourceField implements Field {
  readonly text: string;
  readonly name: string | undefined;
  readonly role: Field['role'];
  /** Whether the source spells it with escapes. */
  readonly isDecoded: boolean;
  readonly #place: Place | undefined;
  readonly #outer: SourceField | undefined;
  readonly #written: string;
  #offsets: ((offset: number) => number) | undefined;

  /** With no more than the field, it is the whole source. Otherwise it stands at `place` in the text of `outer`. */
  constructor({ text, name, role }: Field, outer?: SourceField, place?: Place, written = text) {
    this.text = text;
    this.name = name;
    this.role = role;
    this.isDecoded = text.length !== written.length || outer?.isDecoded === true;
    this.#place = place;
    this.#outer = outer;
    this.#written = written;
  }

  /** The encodings that it lies in, outermost first. */
  get encodings(): Encoding[] {
    const around = this.#outer?.encodings ?? [];
    if (this.#place?.encoding) around.push(this.#place.encoding);
    return around;
  }

  /** Whether it is a number in JSON text, which needs quotes once it is replaced. */
  get isJsonNumber(): boolean {
    return this.#place?.role === 'number';
  }

  /** The same span in the source. Spans must come in the order of the source. */
  toSource({ start, end }: Span): Span {
    return { start: this.#sourceOffset(start), end: this.#sourceOffset(end) };
  }

  /** The parts of sorted spans of the outer field's text that lie in this field, with offsets into its own text. */
  marksWithin<Mark extends Span>(marks: readonly Mark[]): Mark[] {
    const { start: from, end: to, encoding } = this.#place as Place;
    const written = this.#written;
    const hasEscapes = this.text.length !== written.length;
    let [position, decoded] = [0, 0];
    function decodedOffset(offset: number): number {
      if (!hasEscapes) return offset;
      for (; position < offset; decoded++)
        position +=
          written[position] === encoding?.escapeSign ? (encoding as Encoding).escapeLength(written, position) : 1;
      return decoded;
    }
    const within: Mark[] = [];
    for (let index = firstEndingAfter(marks, from); (marks[index]?.start ?? to) < to; index++) {
      const mark = marks[index] as Mark;
      // Without the structure around it, a key such as `max` passes for a name. A key is judged as a field alone.
      if (this.role === 'key' && mark.start >= from && mark.end <= to) continue;
      const [start, end] = [
        decodedOffset(Math.max(mark.start, from) - from),
        decodedOffset(Math.min(mark.end, to) - from),
      ];
      if (this.text.slice(start, end).trim()) within.push({ ...mark, start, end });
    }
    return within;
  }

  /** The edit of the source that puts `replacement` in place of a span of this field. */
  write(span: Span, replacement: string): Edit {
    const { start, end } = this.toSource(span);
    return { start, end, text: this.#encode(this.isJsonNumber ? JSON.stringify(replacement) : replacement) };
  }

  #encode(text: string): string {
    const encoded = this.#place?.encoding?.encode(text, this.#written) ?? text;
    return this.#outer ? this.#outer.#encode(encoded) : encoded;
  }

  #sourceOffset(offset: number): number {
    if (!this.#place || !this.#outer) return offset;
    const { start, encoding } = this.#place;
    if (encoding && this.text.length !== this.#written.length)
      this.#offsets ??= writtenOffsets(this.#written, encoding);
    return this.#outer.#sourceOffset(start + (this.#offsets?.(offset) ?? offset));
  }
}
