import { IntList } from '../support/int-list.js';
import type { Span } from '../text/span.js';

/**
 * What a piece of written text is. An `escape` belongs to the value that it spells. `markup`, such as a tag or a soft line
 * break, stays when a value around it is replaced. A `barrier` is markup that has fields of its own, so it cuts a value in
 * two. A `block` is spelled evenly, as a line of Base64 is, so offsets inside it are found by proportion.
 */
export type PieceKind = (typeof KINDS)[number];

const KINDS = ['escape', 'markup', 'barrier', 'block'] as const;
const [START, END, WRITTEN_START, WRITTEN_END, KIND, ROW_LENGTH] = [0, 1, 2, 3, 4, 5];
const PARTS_PER_JOIN = 2048;

/** A text that is decoded piece by piece, with the way from its offsets to those of the written text and back. */
export class DecodedText {
  /** The barriers, as spans of the decoded text. Most are empty. */
  readonly barriers: Span[] = [];
  readonly #written: string;
  readonly #pieces = new IntList();
  readonly #parts: string[] = [];
  #joined = '';
  #length = 0;
  #read = 0;

  constructor(written: string) {
    this.#written = written;
  }

  /** Says that a piece of the written text stands for `text`. Pieces must come in order, and what lies between them is itself. */
  replace({ start, end }: Span, text: string, kind: PieceKind = 'escape'): void {
    const from = this.#length + start - this.#read;
    if (this.#parts.push(this.#written.slice(this.#read, start), text) >= PARTS_PER_JOIN)
      this.#joined += this.#parts.splice(0).join('');
    [this.#length, this.#read] = [from + text.length, end];
    for (const number of [from, this.#length, start, end, KINDS.indexOf(kind)]) this.#pieces.push(number);
    if (kind === 'barrier') this.barriers.push({ start: from, end: this.#length });
  }

  get text(): string {
    return this.#joined + this.#parts.join('') + this.#written.slice(this.#read);
  }

  get isChanged(): boolean {
    return this.#pieces.length > 0;
  }

  /** Markup at either end of the span is left out of it. */
  toWritten({ start, end }: Span): Span {
    const writtenStart = this.#across(start, this.#firstAfter(start), START, WRITTEN_START);
    return {
      start: writtenStart,
      end: Math.max(writtenStart, this.#across(end, this.#firstFrom(end), START, WRITTEN_START)),
    };
  }

  /** An offset inside an escape goes to its end, or to its start if `isStart`, so a span covers all that it touches. */
  toDecoded(offset: number, isStart: boolean): number {
    const pieces = this.#pieces;
    const row = this.#firstRow((row) => pieces.at(row + WRITTEN_END) > offset);
    const isInside = row < pieces.length && pieces.at(row + WRITTEN_START) < offset;
    if (isStart && isInside && KINDS[pieces.at(row + KIND)] === 'escape') return pieces.at(row + START);
    return this.#across(offset, row, WRITTEN_START, START);
  }

  /** Whether any of the span is written otherwise than it reads. */
  changes({ start, end }: Span): boolean {
    const row = this.#firstAfter(start);
    return row < this.#pieces.length && this.#pieces.at(row + START) < end;
  }

  /** The markup inside a span, as spans of the written text. */
  markupIn({ start, end }: Span): Span[] {
    const [pieces, markup]: [IntList, Span[]] = [this.#pieces, []];
    for (let row = this.#firstAfter(start); row < pieces.length && pieces.at(row + START) < end; row += ROW_LENGTH) {
      if (KINDS[pieces.at(row + KIND)] === 'markup')
        markup.push({ start: pieces.at(row + WRITTEN_START), end: pieces.at(row + WRITTEN_END) });
    }
    return markup;
  }

  #firstAfter(offset: number): number {
    return this.#firstRow((row) => this.#pieces.at(row + END) > offset);
  }

  /** As `#firstAfter`, but an empty piece at the offset counts too. */
  #firstFrom(offset: number): number {
    return this.#firstRow((row) => this.#pieces.at(row + END) > offset || this.#pieces.at(row + START) >= offset);
  }

  #firstRow(isReached: (row: number) => boolean): number {
    let [low, high] = [0, this.#pieces.length / ROW_LENGTH];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isReached(middle * ROW_LENGTH)) high = middle;
      else low = middle + 1;
    }
    return low * ROW_LENGTH;
  }

  /** Carries an offset from one pair of columns to the other. `row` is the first piece that does not lie before it. */
  #across(offset: number, row: number, from: number, to: number): number {
    const pieces = this.#pieces;
    if (row < pieces.length && pieces.at(row + from) < offset) {
      const [start, end] = [pieces.at(row + to), pieces.at(row + to + 1)];
      if (KINDS[pieces.at(row + KIND)] !== 'block') return end;
      const length = pieces.at(row + from + 1) - pieces.at(row + from);
      return start + Math.floor(((offset - pieces.at(row + from)) * (end - start)) / length);
    }
    const before = row - ROW_LENGTH;
    return row === 0 ? offset : pieces.at(before + to + 1) + offset - pieces.at(before + from + 1);
  }
}
