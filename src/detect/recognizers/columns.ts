import { firstEndingAfter, type Span } from '../entity.js';
import { namesField } from './labels.js';

const DELIMITERS = ['\t', '|', ';', ','];
const MAX_HEADER_LENGTH = 4000;
const HEADING = /^(?:[\p{L}#][\p{L}\p{M}\d _.#/()'-]{0,47})?$/u;
const LINE_BREAK = /[\r\n]/g;
const ROW = /(?:[^"\r\n]{0,1000}"[^"]{0,1000}"){0,64}/y;
const PADDING = ' "”';
const NONE: readonly Span[] = [];

interface Table {
  headings: Span[];
  columns: Span[][];
  end: number;
}

function lineEnd(text: string, from: number): number {
  LINE_BREAK.lastIndex = from;
  return LINE_BREAK.test(text) ? LINE_BREAK.lastIndex - 1 : text.length;
}

function lineStart(text: string, from: number): number {
  let start = from;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** A row is a line, or several where a quoted cell holds line breaks. */
function rowEnd(text: string, start: number): number {
  ROW.lastIndex = start;
  ROW.test(text);
  return lineEnd(text, ROW.lastIndex);
}

/** The cells of one row, without their padding and quotes. */
function cellsOf(text: string, line: Span, delimiter: string): Span[] {
  const cells: Span[] = [];
  let quoted = false;
  for (let from = line.start, offset = from; offset <= line.end; offset++) {
    if (text[offset] === '"') quoted = !quoted;
    if (offset < line.end && (quoted || text[offset] !== delimiter)) continue;
    let [start, end] = [from, offset];
    while (start < end && PADDING.includes(text.charAt(start))) start++;
    while (start < end && PADDING.includes(text.charAt(end - 1))) end--;
    cells.push({ start, end });
    from = offset + 1;
  }
  return cells;
}

function isHeader(text: string, cells: readonly Span[]): boolean {
  const names = cells.map(({ start, end }) => text.slice(start, end));
  return names.filter(Boolean).length > 1 && names.every((name) => HEADING.test(name));
}

const isNextHeader = (text: string, row: Span, cells: readonly Span[]): boolean =>
  isHeader(text, cells) && !/\d{3}/.test(text.slice(row.start, row.end));

function tableUnder(text: string, line: Span): Table | undefined {
  if (line.end === text.length || line.end - line.start > MAX_HEADER_LENGTH) return undefined;
  const header = text.slice(line.start, line.end);
  const delimiter = DELIMITERS.find((sign) => header.includes(sign));
  if (!delimiter) return undefined;
  const headings = cellsOf(text, line, delimiter);
  if (!isHeader(text, headings)) return undefined;

  const columns = headings.map((): Span[] => []);
  let { end } = line;
  let afterGap = false;
  while (end < text.length) {
    const start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    const row = { start, end: rowEnd(text, start) };
    const cells = cellsOf(text, row, delimiter);
    const isBlank = cells.every((cell) => cell.start === cell.end);
    if (!isBlank && (cells.length !== headings.length || (afterGap && isNextHeader(text, row, cells)))) break;
    for (const [index, cell] of cells.entries()) if (cell.start < cell.end) columns[index]?.push(cell);
    afterGap = isBlank;
    end = row.end;
  }
  return { headings, columns, end };
}

/** Finds the values under a label that heads a column of CSV, tab-separated or Markdown text. Reads each line once. */
export class Columns {
  readonly #text: string;
  #table: Table | undefined;
  #readTo = -1;

  constructor(text: string) {
    this.#text = text;
  }

  /** Keywords must come in the order of the text. */
  under(keyword: Span): readonly Span[] {
    const text = this.#text;
    if (keyword.start > this.#readTo) {
      const line = { start: lineStart(text, keyword.start), end: lineEnd(text, keyword.end) };
      this.#table = tableUnder(text, line);
      this.#readTo = this.#table?.end ?? line.end;
    }
    if (!this.#table) return NONE;
    const index = firstEndingAfter(this.#table.headings, keyword.start);
    const heading = this.#table.headings[index];
    const isHeading = heading && namesField(text.slice(heading.start, heading.end), keyword.end - heading.start);
    return isHeading ? (this.#table.columns[index] ?? NONE) : NONE;
  }
}
