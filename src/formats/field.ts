import type { Edit } from '../text/edits.js';
import { firstEndingAfter, type Span, unite } from '../text/span.js';
import type { DecodedText } from './decoded-text.js';
import { writtenOffsets } from './escape-offsets.js';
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

/** Where a field stands in the text of another. */
interface Position {
  outer: SourceField;
  place: Place;
  written: string;
  /** What the place's layer made of it. */
  decoded?: DecodedText | undefined;
}

const NO_SPANS: readonly Span[] = [];

/** A field together with its way back into the source, which is the text that was read. */
export class SourceField implements Field {
  readonly text: string;
  readonly name: string | undefined;
  readonly role: Field['role'];
  /** Whether the source spells it with escapes or markup. */
  readonly isDecoded: boolean;
  /** Whether a layer has changed it or a text around it. */
  readonly isLayered: boolean;
  /** The nearest field, this one included, that can only be rewritten whole. Edits are edits of its text, or else of the source. */
  readonly container: SourceField | undefined;
  readonly #at: Position | undefined;
  #offsets: ((offset: number) => number) | undefined;
  #knownBarriers: readonly Span[] | undefined;

  /** Without a position, it is the whole source. */
  constructor({ text, name, role }: Field, at?: Position) {
    this.text = text;
    this.name = name;
    this.role = role;
    this.#at = at;
    this.isLayered = at !== undefined && (at.decoded?.isChanged === true || at.outer.isLayered);
    this.isDecoded = at !== undefined && (text.length !== at.written.length || this.isLayered || at.outer.isDecoded);
    this.container = at?.place.layer?.rewrite ? this : at?.outer.container;
  }

  /** The encodings that it lies in, outermost first. */
  get encodings(): Encoding[] {
    const around = this.#at?.outer.encodings ?? [];
    if (this.#at?.place.encoding) around.push(this.#at.place.encoding);
    return around;
  }

  /** The containers that it lies in, outermost first. */
  get containers(): SourceField[] {
    const { container } = this;
    return container ? [...(container.#at as Position).outer.containers, container] : [];
  }

  /** Whether it is a number in JSON text, which needs quotes once it is replaced. */
  get isJsonNumber(): boolean {
    return this.#at?.place.role === 'number';
  }

  /** Whether a layer around it would have to escape a quote, as an attribute's value does. */
  get escapesQuotes(): boolean {
    return (
      this.#at !== undefined && ((this.#at.place.layer?.encode?.('"') ?? '"') !== '"' || this.#at.outer.escapesQuotes)
    );
  }

  /** Where the whole field is written in the source. */
  get sourceSpan(): Span {
    return this.#at ? this.#at.outer.toSource(this.#at.place) : { start: 0, end: this.text.length };
  }

  /** Whether it is one of these fields, or lies in one with no layer in between that changes how it reads. */
  liesPlainlyIn(fields: Pick<ReadonlySet<SourceField>, 'has'>): boolean {
    if (fields.has(this)) return true;
    return this.#at !== undefined && !this.#at.decoded?.isChanged && this.#at.outer.liesPlainlyIn(fields);
  }

  /** The same span in the source. Inside a container it may be out by a few characters. */
  toSource({ start, end }: Span): Span {
    return this.#at ? this.#at.outer.toSource(this.#toOuter({ start, end })) : { start, end };
  }

  /** Whether a layer spells any of the span otherwise than it reads. */
  isLayeredAt(span: Span): boolean {
    if (!this.isLayered || !this.#at) return false;
    return this.#at.decoded?.changes(span) === true || this.#at.outer.isLayeredAt(this.#toOuter(span));
  }

  /** The parts of a span between the barriers in it, each of which can be replaced. */
  cut<Part extends Span>(whole: Part): Part[] {
    const barriers = this.#barriers;
    const parts: Part[] = [];
    let { start } = whole;
    for (let index = firstEndingAfter(barriers, start); (barriers[index]?.start ?? whole.end) < whole.end; index++) {
      const barrier = barriers[index] as Span;
      parts.push({ ...whole, start, end: barrier.start });
      start = barrier.end;
    }
    if (parts.length === 0) return [whole];
    return [...parts, { ...whole, start }].flatMap((part) => {
      const text = this.text.slice(part.start, Math.max(part.start, part.end));
      const from = part.end - text.trimStart().length;
      return text.trim() ? { ...part, start: from, end: from + text.trim().length } : [];
    });
  }

  /** The parts of sorted spans of the outer field's text that lie in this field, with offsets into its own text. */
  marksWithin<Mark extends Span>(marks: readonly Mark[]): Mark[] {
    const { start: from, end: to } = (this.#at as Position).place;
    const decodedOffset = this.#decodedOffsets();
    const within: Mark[] = [];
    for (let index = firstEndingAfter(marks, from); (marks[index]?.start ?? to) < to; index++) {
      const mark = marks[index] as Mark;
      // Without the structure around it, a key such as `max` passes for a name. A key is judged as a field alone.
      if (this.role === 'key' && mark.start >= from && mark.end <= to) continue;
      const [start, end] = [
        decodedOffset(Math.max(mark.start, from) - from, true),
        decodedOffset(Math.min(mark.end, to) - from),
      ];
      if (this.text.slice(start, end).trim()) within.push({ ...mark, start, end });
    }
    return within;
  }

  /** The edit that puts `replacement` in place of a span of this field. The span's markup follows it, so no tag is lost. */
  write(span: Span, replacement: string): Edit {
    return this.#write(span, this.isJsonNumber ? JSON.stringify(replacement) : replacement, NO_SPANS);
  }

  /** The markup inside a span, as it is written. */
  markupIn(span: Span): string {
    return this.#write(span, '', NO_SPANS).text;
  }

  /** For a container: the edit that gives it a new text, and the container that this edit is for in turn. */
  rewrite(text: string): { edit: Edit; container: SourceField | undefined } {
    const { outer, place, written } = this.#at as Position;
    const edit = outer.#write(place, place.layer?.rewrite?.(text, written) ?? text, NO_SPANS);
    return { edit, container: outer.container };
  }

  #write(span: Span, text: string, markup: readonly Span[]): Edit {
    if (!this.#at || this.container === this) {
      const kept = unite(markup).map(({ start, end }) => this.text.slice(start, end));
      return { start: span.start, end: span.end, text: text + kept.join('') };
    }
    const { outer, place, written, decoded } = this.#at;
    const inOuter = this.#toOuter(span);
    const own = (decoded?.markupIn(span) ?? NO_SPANS).map((piece) => shifted(piece, place.start));
    const encoded = place.encoding?.encode(text, written) ?? place.layer?.encode?.(text) ?? text;
    return outer.#write(inOuter, encoded, own.concat(markup.map((piece) => this.#toOuter(piece))));
  }

  #toOuter(span: Span): Span {
    const { place, written, decoded } = this.#at as Position;
    if (decoded) return shifted(decoded.toWritten(span), place.start);
    if (!place.encoding || this.text.length === written.length) return shifted(span, place.start);
    this.#offsets ??= writtenOffsets(written, place.encoding);
    return { start: place.start + this.#offsets(span.start), end: place.start + this.#offsets(span.end) };
  }

  /** Turns offsets into the written text, which must only rise, into offsets into the field's own. */
  #decodedOffsets(): (offset: number, isStart?: boolean) => number {
    const { place, written, decoded } = this.#at as Position;
    if (decoded) return (offset, isStart = false) => decoded.toDecoded(offset, isStart);
    const { encoding } = place;
    if (!encoding || this.text.length === written.length) return (offset) => offset;
    let [position, count] = [0, 0];
    return (offset) => {
      for (; position < offset; count++)
        position += written[position] === encoding.escapeSign ? encoding.escapeLength(written, position) : 1;
      return count;
    };
  }

  /** Its own barriers and those of the texts around it. */
  get #barriers(): readonly Span[] {
    if (!this.isLayered || !this.#at) return NO_SPANS;
    if (this.#knownBarriers) return this.#knownBarriers;
    const { outer, place, decoded } = this.#at;
    const [around, all, offsetOf] = [outer.#barriers, [...(decoded?.barriers ?? [])], this.#decodedOffsets()];
    for (let index = firstEndingAfter(around, place.start); (around[index]?.start ?? place.end) < place.end; index++) {
      const { start, end } = shifted(around[index] as Span, -place.start);
      all.push({ start: offsetOf(Math.max(0, start)), end: offsetOf(Math.min(end, place.end - place.start)) });
    }
    this.#knownBarriers = all.sort((a, b) => a.end - b.end);
    return all;
  }
}

const shifted = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });
