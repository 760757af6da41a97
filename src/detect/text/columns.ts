import type { Span } from '../entity.js';

const MAX_HEADER_LENGTH = 400;
const MAX_ROW_LENGTH = 4000;
const HEADER_CELL_END = /"? {0,40}(?:([,;|\t])|\r?\n)/y;
const HEADER_CELL = /^\s*"?(?:\p{L}[\p{L}\d_ .#()/-]{0,40})?"?\s*$/u;

/** The cells of the line between two offsets, without their quotes and padding. */
function cellsOf(text: string, lineStart: number, lineEnd: number, delimiter: string): Span[] {
  const cells: Span[] = [];
  let quoted = false;
  for (let start = lineStart, offset = lineStart; offset <= lineEnd; offset++) {
    if (text[offset] === '"') quoted = !quoted;
    if (offset < lineEnd && (quoted || text[offset] !== delimiter)) continue;
    let end = offset;
    while (start < end && ' "'.includes(text.charAt(start))) start++;
    while (start < end && ' "\r'.includes(text.charAt(end - 1))) end--;
    cells.push({ start, end });
    start = offset + 1;
  }
  return cells;
}

/** If the label heads a column of a CSV, TSV or Markdown table pasted into the text, the cells under it. */
export function cellsBelow(text: string, label: Span): Span[] {
  HEADER_CELL_END.lastIndex = label.end;
  const cellEnd = HEADER_CELL_END.exec(text);
  if (!cellEnd) return [];
  const from = Math.max(0, label.start - MAX_HEADER_LENGTH);
  const start = from + text.slice(from, label.start).lastIndexOf('\n') + 1;
  const length = text.slice(start, start + MAX_HEADER_LENGTH).indexOf('\n');
  if (start + length < label.end) return [];
  const header = text.slice(start, start + length);
  const delimiter = cellEnd[1] ?? /[,;|\t]/.exec(header)?.[0];
  // A comma and a space, or one at the end of the line, is a list in prose or code.
  if (!delimiter || /[,;](?:\s|$)/.test(header)) return [];
  if (!header.split(delimiter).every((name) => HEADER_CELL.test(name))) return [];

  const headings = cellsOf(text, start, start + length, delimiter);
  const column = headings.findIndex(({ end }) => end >= label.end);
  const heading = text.slice(label.start, label.end);
  const cells: Span[] = [];
  for (let rowStart = start + length + 1; rowStart < text.length; ) {
    const [line = ''] = text.slice(rowStart, rowStart + MAX_ROW_LENGTH).split('\n', 1);
    const row = cellsOf(text, rowStart, rowStart + line.length, delimiter);
    const cell = row[column];
    // A row that repeats the heading is read as a header in its turn.
    if (!cell || row.length !== headings.length || (line.includes(heading) && !/\d/.test(line))) break;
    if (/[^-:]/.test(text.slice(cell.start, cell.end))) cells.push(cell);
    rowStart += line.length + 1;
  }
  return cells;
}
