import { firstEndingAfter, type Span } from '../text/span.js';
import { rowsOf, textsOf } from './table.js';

const DELIMITERS = ['\t', '|', ';', ','];
const MAX_HEADER_LENGTH = 4000;
const HEADING = /^(?:[\p{L}#][\p{L}\p{M}\d _.#/()'-]{0,47})?$/u;
const LINE_BREAK = /[\r\n]|$/g;
const PADDING = ' "”';
const LIST_IN_PROSE = /[,;](?:\s|$)/;
const LONG_OR_STOPPED = /\w +\w+ +\w|[.,;] *$/;
const MARKDOWN_RULE = /^:?-+:?$/;

/** Spans leave out padding and quotes. Empty cells are not listed. */
export interface Column {
  heading: Span;
  cells: Span[];
  /** The header could be a sentence, such as `Yes, that is my address.` */
  mayBeProse: boolean;
}

function trimmed(text: string, { start, end }: Span): Span {
  while (start < end && PADDING.includes(text.charAt(start))) start++;
  while (start < end && PADDING.includes(text.charAt(end - 1))) end--;
  return { start, end };
}

const isHeader = (names: readonly string[]): boolean =>
  names.filter(Boolean).length > 1 && names.every((name) => HEADING.test(name));

function tableUnder(text: string, line: Span): { columns: Column[]; end: number } {
  const header = text.slice(line.start, line.end);
  const isCandidate = line.end < text.length && header.length <= MAX_HEADER_LENGTH;
  const delimiter = isCandidate ? DELIMITERS.find((sign) => header.includes(sign)) : undefined;
  // Most lines with a comma are prose, which this test turns away before any row is cut into cells.
  if (!delimiter || !isHeader(header.split(delimiter).map((name) => name.replace(/^[\ufeff "”]+|[ "”]$/g, '').trim())))
    return { columns: [], end: line.end };

  const mayBeProse = LIST_IN_PROSE.test(header) && LONG_OR_STOPPED.test(header);
  let [columns, end, isAfterGap]: [Column[] | undefined, number, boolean] = [undefined, line.end, false];
  for (const row of rowsOf(text, delimiter, { from: line.start })) {
    const cells = row.cells.map((cell) => trimmed(text, cell));
    const texts = textsOf(text, cells);
    const isBlank = texts.every((cell) => cell === '');
    const isNextHeader = isAfterGap && isHeader(texts) && !/\d{3}/.test(texts.join());
    if (!columns) columns = cells.map((heading) => ({ heading, cells: [], mayBeProse }));
    else if (!isBlank && (cells.length !== columns.length || isNextHeader)) break;
    else {
      for (const [index, cell] of cells.entries())
        if (cell.start < cell.end && !MARKDOWN_RULE.test(texts[index] as string)) columns[index]?.cells.push(cell);
    }
    [end, isAfterGap] = [row.end - 1, isBlank];
  }
  return { columns: columns ?? [], end };
}

/**
 * Finds CSV, tab-separated and Markdown tables in the middle of a text. Such lines may as well be prose, and a cell often
 * needs its row, so they stay in their field: detection asks for the column under a heading that it knows. Each line is read once.
 */
export class PastedTables {
  readonly #text: string;
  #columns: Column[] = [];
  #headings: Span[] = [];
  #readTo = -1;

  constructor(text: string) {
    this.#text = text;
  }

  /** The column whose heading holds this word, if any. Words must come in the order of the text. */
  columnUnder(word: Span): Column | undefined {
    const text = this.#text;
    if (word.start > this.#readTo) {
      let start = word.start;
      while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
      LINE_BREAK.lastIndex = word.end;
      const { columns, end } = tableUnder(text, { start, end: LINE_BREAK.exec(text)?.index ?? text.length });
      [this.#columns, this.#headings, this.#readTo] = [columns, columns.map(({ heading }) => heading), end];
    }
    return this.#columns[firstEndingAfter(this.#headings, word.start)];
  }
}
