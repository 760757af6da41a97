import type { Span } from '../text/span.js';
import { type Block, type Part, partOf, type Splitter } from './part.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 30;
/** A quote that stays open for longer than this was never meant to open a cell. */
const MAX_CELL_LENGTH = 1 << 20;
const MAX_HEADER_LENGTH = 64;

interface Cell extends Span {
  body: string;
  isQuoted: boolean;
}

/** Where the quoted cell that opens at `start` ends: -1 if it is not one after all, Infinity if it is still open. */
function endOfQuoted(text: string, start: number, delimiter: string): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 2)) {
    if (text[quote + 1] !== '"') return `${delimiter}\r\n`.includes(text[quote + 1] ?? '\n') ? quote + 1 : -1;
  }
  return text.length - start > MAX_CELL_LENGTH ? -1 : Number.POSITIVE_INFINITY;
}

/** Yields whole rows only. CSV libraries do not say where a cell was, which writing the same bytes back needs. */
function* rowsOf(text: string, delimiter: string, isLast: boolean): Generator<{ cells: Cell[]; end: number }> {
  const cellEnd = new RegExp(`[${delimiter}\r\n]|$`, 'g');
  let cells: Cell[] = [];
  for (let start = text[0] === '\ufeff' ? 1 : 0; start < text.length || cells.length > 0; ) {
    const opening = text[start] === ' ' && text[start + 1] === '"' ? start + 1 : start;
    let end = text[opening] === '"' ? endOfQuoted(text, opening, delimiter) : -1;
    if (end > text.length && !isLast) return;
    const isQuoted = end >= 0 && end <= text.length;
    if (isQuoted)
      cells.push({ start: opening, end, isQuoted, body: text.slice(opening + 1, end - 1).replaceAll('""', '"') });
    else {
      cellEnd.lastIndex = start;
      end = cellEnd.exec(text)?.index ?? text.length;
      cells.push({ start, end, isQuoted, body: text.slice(start, end) });
    }
    start = Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
    if (text[end] === delimiter) continue;
    if (end === text.length && !isLast && text.length < MAX_CELL_LENGTH) return;
    yield { cells, end: start };
    cells = [];
  }
}

const isHeading = (body: string): boolean => /^\s*\p{L}[^@\n]{0,80}$/u.test(body) && !/\d{3}/.test(body);

interface Layout {
  delimiter: string;
  /** The first rows, as their cells' texts, and which of them is the header. */
  rows: string[][];
  headerIndex: number;
}

function layoutOf(text: string, isLast: boolean): Layout {
  const layouts = DELIMITERS.map((delimiter) => {
    const rows: string[][] = [];
    for (const { cells } of rowsOf(text, delimiter, isLast))
      if (rows.push(cells.map(({ body }) => body)) === SAMPLE_ROWS) break;
    const rowsAsWide = (row: string[]): number => rows.filter(({ length }) => length === row.length).length;
    return {
      delimiter,
      rows,
      fit: Math.max(0, ...rows.map((row) => (row.length > 1 ? rowsAsWide(row) + row.length / 1000 : 0))),
    };
  });
  const { delimiter, rows } = layouts.reduce((best, layout) => (layout.fit > best.fit ? layout : best));
  // A title may stand above the header, so the header is the first row that is nearly as full of words as any.
  const headings = rows.map((row) => row.filter(isHeading).length);
  const most = Math.max(...headings);
  const afterTitle = most === 1 && rows[1]?.join('').trim() === '' && headings[2] === 1;
  return { delimiter, rows, headerIndex: afterTitle ? 2 : headings.findIndex((count) => count > 0.7 * most) };
}

/** One line that may turn out to head a table. */
export const looksLikeHeader = (text: string): boolean =>
  /^\ufeff?"?\p{L}[\p{L}\d _."#/()-]{0,40}(?:[,;\t|]"?\p{L}[\p{L}\d _."#/()-]{0,40}){1,200}\r?\n[^\n]*$/u.test(text);

/** For input with no telling name: a header of plain words, and rows that are all as wide as it. */
export function looksLikeTable(text: string): boolean {
  const { rows, headerIndex } = layoutOf(text, false);
  const [header = [], ...records] = rows.slice(Math.max(0, headerIndex)).filter((row) => row.join('').trim() !== '');
  const isPlain = header.length > 1 && header.every((cell) => /^(?:\p{L}[\p{L}\d _.#/()-]{0,40})?$/u.test(cell));
  return (
    isPlain &&
    !header.slice(1, -1).includes('') &&
    header[1] !== '' &&
    records.length > 0 &&
    records.every(({ length }) => length === header.length)
  );
}

/** Gives each cell with its column's header as the field name. */
export class CsvSplitter implements Splitter {
  #layout: Layout | undefined;
  #header: string[] = [];
  #rowIndex = 0;
  #held = '';

  split(more: string, isLast: boolean): Block {
    const text = this.#held + more;
    const layout = this.#layout ?? layoutOf(text, isLast);
    // One line may be a title. The layout stands once there is a row under a header.
    if (isLast || layout.rows.filter((row) => row.length > 1).length > 2 || layout.rows.length > 5)
      this.#layout = layout;
    const parts: Part[] = [];
    let end = 0;
    for (const row of this.#layout ? rowsOf(text, layout.delimiter, isLast) : []) {
      end = row.end;
      const bodies = row.cells.map(({ body }) => body);
      const isHeader =
        this.#rowIndex++ === layout.headerIndex || bodies.every((body, column) => body === this.#header[column]);
      if (isHeader && this.#header.length === 0) this.#header = bodies;
      for (const [column, cell] of row.cells.entries()) {
        const field = isHeader ? undefined : this.#header[column]?.trim().slice(-MAX_HEADER_LENGTH);
        if (cell.body)
          parts.push({ ...partOf('cell', cell.start, cell.body, field), end: cell.end, wrap: wrapper(cell, layout) });
      }
    }
    if (isLast) end = text.length;
    this.#held = text.slice(end);
    return { source: text.slice(0, end), parts };
  }
}

const wrapper =
  ({ isQuoted, body: before }: Cell, { delimiter }: Layout) =>
  (body: string): string => {
    const needsQuotes =
      isQuoted || body.includes(delimiter) || /[\r\n]/.test(body) || (body[0] === '"' && before[0] !== '"');
    return needsQuotes ? `"${body.replaceAll('"', '""')}"` : body;
  };
