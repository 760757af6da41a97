import type { Span } from '../../text/span.js';
import { isLabel, isMissing, MAX_HEADING_LENGTH } from './headings.js';

/** Spans leave out padding and quotes. Empty cells are not listed. */
export interface Column {
  /** Its heading's text, if it has one. */
  name: string | undefined;
  /** Where the heading stands, if that is in a header row or a list of columns. */
  heading?: Span | undefined;
  cells: Span[];
  /** The values that go on over several lines, each as the cells that hold its parts. */
  wrapped?: Span[][];
  /** The header could be a sentence, such as `Yes, that is my address.` */
  mayBeProse: boolean;
}

/** A table or a SQL statement inside a text. */
export interface TextTable extends Span {
  columns: Column[];
  /** The text up to here is enough to read any later row: the header, and for some layouts the first rows. */
  openingEnd: number;
  lastRowStart: number;
  /** Its columns' names come from a `CREATE TABLE` statement. */
  usesSchema?: boolean;
}

const PADDING = ' \t"”\ufeff';
/** The rows that count as part of a table's opening. */
export const OPENING_ROWS = 8;

export function trimmed(text: string, { start, end }: Span): Span {
  while (start < end && PADDING.includes(text.charAt(start))) start++;
  while (start < end && PADDING.includes(text.charAt(end - 1))) end--;
  return { start, end };
}

export const textOf = (text: string, { start, end }: Span): string => text.slice(start, end);

export const columnNamed = (name: string | undefined, heading?: Span): Column => ({
  name: name?.slice(0, MAX_HEADING_LENGTH) || undefined,
  heading,
  cells: [],
  mayBeProse: false,
});

/** Gathers the rows of one table into columns. */
export class TableBuilder {
  readonly table: TextTable;
  rows = 0;
  readonly #text: string;

  /** `first` is the table's first line, with its line break. Without a header, give the number of columns. */
  constructor(text: string, first: Span, header: readonly Span[] | number) {
    this.#text = text;
    const columns =
      typeof header === 'number'
        ? Array.from({ length: header }, () => columnNamed(undefined))
        : header.map((heading) => columnNamed(textOf(text, heading), heading));
    this.table = { columns, start: first.start, end: first.end, openingEnd: first.end, lastRowStart: first.end };
  }

  /** `row` includes its line break. A line that belongs to the table and holds no values has no cells. */
  add(row: Span, cells: readonly (Span | undefined)[] = []): void {
    const { table } = this;
    for (const [index, cell] of cells.entries())
      if (cell && !isMissing(textOf(this.#text, cell))) table.columns[index]?.cells.push(cell);
    if (cells.length > 0) this.rows++;
    if (this.rows <= OPENING_ROWS && row.start - table.start < 1 << 15) table.openingEnd = row.end;
    [table.lastRowStart, table.end] = [row.start, row.end];
  }

  /** The table, without columns if it is a form, whose labels stand beside their values and are read as in any text. */
  finish(): TextTable {
    const [left, right, third] = this.table.columns;
    const isForm =
      right &&
      !third &&
      left?.name !== undefined &&
      !isLabel(right.name ?? '') &&
      4 * left.cells.slice(0, OPENING_ROWS).filter((cell) => isLabel(textOf(this.#text, cell))).length >=
        Math.min(OPENING_ROWS, left.cells.length) &&
      // People do choose "password" as one.
      !left.cells.slice(0, OPENING_ROWS).some((cell) => textOf(this.#text, cell) === left.name?.toLowerCase());
    return isForm ? { ...this.table, columns: [] } : this.table;
  }
}
