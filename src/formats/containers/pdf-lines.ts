import type { Span } from '../../text/span.js';

/** A stretch of text as PDF.js gives it. */
export interface TextItem {
  str: string;
  hasEOL: boolean;
  width: number;
  height: number;
  transform: number[];
}

/** Its span is across the page. */
interface Cell extends Span {
  text: string;
}

const MAX_COLUMNS = 100;

/** A gap that is wider than the letters are high ends a cell. */
function linesOf(items: readonly TextItem[]): Cell[][] {
  const lines: Cell[][] = [[]];
  let [isAfterGap, lastHeight] = [false, 0];
  for (const { str: text, hasEOL, width, height, transform } of items) {
    const [line, start] = [lines.at(-1) as Cell[], transform[4] ?? 0];
    const last = line.at(-1);
    if (text === ' ' && width > lastHeight) isAfterGap = true;
    else if (text !== '') {
      if (last && !isAfterGap) Object.assign(last, { text: last.text + text, end: start + width });
      else line.push({ text, start, end: start + width });
      [isAfterGap, lastHeight] = [false, height || lastHeight];
    }
    if (hasEOL) lines.push([]);
  }
  return lines;
}

/** The row with its empty cells, if each of its cells stands under a column of its own. */
function under(columns: readonly Cell[], row: readonly Cell[]): string[] | undefined {
  const texts = columns.map(() => '');
  let last = -1;
  for (const { text, start, end } of row) {
    const overlaps = columns.map((column) => Math.min(end, column.end) - Math.max(start, column.start));
    const index = overlaps.indexOf(Math.max(...overlaps));
    if (index <= last) return undefined;
    [texts[index], last] = [text, index];
  }
  return texts;
}

/** A page's text, with tabs between the cells of a table, so that each stays under its heading. */
export function pageText(items: readonly TextItem[]): string {
  let columns: readonly Cell[] = [];
  const lines = linesOf(items).map((row) => {
    const padded = row.length > 1 && row.length <= columns.length ? under(columns, row) : undefined;
    if (!padded) columns = row.length <= MAX_COLUMNS ? row : [];
    return (padded ?? row.map(({ text }) => text)).join('\t');
  });
  return lines.join('\n');
}
