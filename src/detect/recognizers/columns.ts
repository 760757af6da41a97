import { firstEndingAfter, type Span } from '../entity.js';
import { namesField } from './labels.js';

const DELIMITERS = ['\t', '|', ';', ','];
const MAX_HEADER_LENGTH = 4000;
const HEADING = /^(?:[\p{L}#][\p{L}\p{M}\d _.#/()'-]{0,47})?$/u;
const PADDING = ' "”\r';
const NONE: readonly Span[] = [];

interface Table {
  headings: Span[];
  columns: Span[][];
  end: number;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** The cells of one line, without their padding and quotes. */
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

function tableUnder(text: string, line: Span): Table | undefined {
  if (line.end === text.length || line.end - line.start > MAX_HEADER_LENGTH) return undefined;
  const header = text.slice(line.start, line.end);
  const delimiter = DELIMITERS.find((sign) => header.includes(sign));
  if (!delimiter) return undefined;
  const headings = cellsOf(text, line, delimiter);
  const names = headings.map(({ start, end }) => text.slice(start, end));
  if (names.filter(Boolean).length < 2 || !names.every((name) => HEADING.test(name))) return undefined;

  const columns = headings.map((): Span[] => []);
  let { end } = line;
  while (end < text.length) {
    const row = { start: end + 1, end: lineEnd(text, end + 1) };
    const cells = cellsOf(text, row, delimiter);
    if (cells.length !== headings.length) break;
    for (const [index, cell] of cells.entries()) if (cell.start < cell.end) columns[index]?.push(cell);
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
      const line = { start: text.lastIndexOf('\n', keyword.start) + 1, end: lineEnd(text, keyword.end) };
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
