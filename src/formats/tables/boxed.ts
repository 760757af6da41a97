import type { Span } from '../../text/span.js';
import { areHeadings, areValues } from './delimited.js';
import { HeaderTracker } from './header-tracker.js';
import { isData } from './headings.js';
import { type Line, type Lines, OMISSION, screenPositions } from './lines.js';
import { type Column, TableBuilder, type TextTable, textOf, trimmed } from './text-table.js';

const BAR = /(?<!\\)\||[│┃║┆╎]/g;
/** Bars with nothing around them are read as CSV, which may quote its cells. */
const DRAWN_BAR = /[│┃║┆╎]|^\s*\|| \| /;
const OPENS_WITH_BAR = /^\s*[|│┃║]/;
const ENDS_WITH_BAR = /[|│┃║]\s*$/;
const RULE = /^(?=.*[-=─━═╌┄])[-=+:|\s\u2500-\u257f]+$/;
/** DuckDB and Polars print each column's type under its heading. */
const TYPE =
  /^(?:|…|---|varchar|str|cat|bool(?:ean)?|u?int\d*|[iuf]\d{1,3}|(?:big|small|tiny|huge)int|integer|float|double|decimal.*|date|time.*|datetime.*|uuid|blob|json|null|list.*|struct.*|enum.*|\w+\[\])$/;
const MAX_LINES_IN_CELL = 20;

/** Jira doubles the bars of a header. */
const barsIn = ({ content }: Line): number[] =>
  Array.from(
    content.matchAll(content.startsWith('||') && content.endsWith('||') ? /\|(?!\|)/g : BAR),
    ({ index }) => index,
  );

/** Cuts lines at the bars that part the header's cells. */
class Grid {
  readonly width: number;
  readonly isFramed: boolean;
  readonly #positions: Set<number>;
  readonly #barCount: number;

  constructor(header: Line) {
    const bars = barsIn(header);
    this.isFramed = OPENS_WITH_BAR.test(header.content);
    this.#positions = new Set(bars.map(screenPositions(header.content)));
    this.#barCount = bars.length;
    this.width = this.cut(header).length;
  }

  /** The cells with their padding. */
  cut(line: Line): Span[] {
    const { content, contentStart } = line;
    const bars = this.#partingBars(line);
    if (bars.length === 0) return [];
    const cells = [-1, ...bars].map((bar, index) => ({
      start: contentStart + bar + 1,
      end: contentStart + (bars[index] ?? content.length),
    }));
    if (!this.isFramed) return cells;
    return cells.slice(OPENS_WITH_BAR.test(content) ? 1 : 0, ENDS_WITH_BAR.test(content) ? -1 : undefined);
  }

  #partingBars(line: Line): number[] {
    const bars = barsIn(line);
    if (bars.length > this.#barCount) {
      // Database clients do not escape a bar in a value, but they pad the others and keep them in line.
      const { content } = line;
      const positionOf = screenPositions(content);
      const choices = [
        bars.filter((bar) => this.#positions.has(positionOf(bar))),
        bars.filter((bar) => content[bar] !== '|'),
        bars.filter((bar) => content[bar - 1] === ' ' || content[bar + 1] === ' '),
      ];
      return choices.find(({ length }) => length === this.#barCount) ?? bars;
    }
    if (bars.length > 0 || this.#barCount > 1) return bars;
    // Rows such as `  1 | Hope` look like numbered lines, so their numbers and bars may have been blanked.
    const [position = 0] = this.#positions;
    return line.content.search(/\S/) > position ? [position] : [];
  }
}

/** Takes off the signs with which psql says that a value goes on in the next line, and notes the parts of a wrapped one. */
export function unwrapped(text: string, padded: Span, column: Column | undefined, marginAt: number): Span {
  const continues = '.…'.includes(text.charAt(padded.start));
  const endsLine = padded.end >= marginAt && '+↵'.includes(text.charAt(padded.end - 1));
  const last = column?.cells.at(-1);
  const joins = continues && last !== undefined && '.…'.includes(text.charAt(last.end - 1));
  const cell = trimmed(text, { start: padded.start + (joins ? 1 : 0), end: padded.end - (endsLine ? 1 : 0) });
  if (!joins || !column || cell.start >= cell.end || last.end - last.start < 2) return cell;
  last.end--;
  column.wrapped ??= [];
  const parts = column.wrapped.at(-1);
  if (parts?.at(-1) === last) parts.push(cell);
  else column.wrapped.push([last, cell]);
  return cell;
}

/** Reads a table that is drawn with bars: psql, MySQL, SQLite, DuckDB, Polars, Spark, Markdown and the like. */
export function boxedTable(lines: Lines): TextTable | undefined {
  const { text, first } = lines;
  if (!DRAWN_BAR.test(first.content) || RULE.test(first.content)) return undefined;
  const grid = new Grid(first);
  const headings = grid
    .cut(first)
    .map(({ start, end }) => trimmed(text, { start, end: text[end - 1] === '|' ? end - 1 : end }));
  const names = headings.map((heading) => textOf(text, heading));
  const isRuled = RULE.test(lines.at(first.end)?.content ?? '');
  // Over a rule, anything is a header unless it holds values, as the first row of a grid does.
  const hasHeader = isRuled
    ? areHeadings(names) || !names.some(isData)
    : areHeadings(names) && !names.slice(1).includes('');
  if (grid.width === 0 || (!hasHeader && (grid.width < 2 || !areValues(names)))) return undefined;
  const builder = new TableBuilder(text, first, hasHeader ? headings : grid.width);
  const { columns } = builder.table;
  const tracker = new HeaderTracker();
  tracker.read(names);
  if (!hasHeader) builder.add(first, headings);

  let [psqlWidth, linesInCell, isAfterRule] = [0, 0, false];
  for (let line = lines.at(first.end); line && builder.readsOn(); line = lines.at(line.end)) {
    const { content, contentStart } = line;
    if (RULE.test(content) || OMISSION.test(content)) {
      if (builder.rows === 0 && /[-─][+┼][-─]|^[+├][-─]/.test(content)) psqlWidth = content.length;
      if (isAfterRule) tracker.read([]);
      builder.add(line);
      isAfterRule = true;
      continue;
    }
    const padded = grid.cut(line);
    const isWhole = padded.length === grid.width;
    if (linesInCell > 0 && !isWhole) {
      // MySQL prints a line break in a value as it is, so the rest of the row comes on a later line.
      const isLast = ENDS_WITH_BAR.test(content);
      if (!isLast && ++linesInCell > MAX_LINES_IN_CELL) break;
      const rest = isLast ? padded.slice(-grid.width).map((cell) => trimmed(text, cell)) : [];
      builder.add(line, rest.length > 0 ? [...new Array(grid.width - rest.length), ...rest] : []);
      if (isLast) linesInCell = 0;
      continue;
    }
    const isRagged = grid.isFramed ? OPENS_WITH_BAR.test(content) : isRuled && padded.length > grid.width;
    if (!isWhole && !(hasHeader && isRagged)) break;
    const texts = padded.map((cell) => textOf(text, trimmed(text, cell)));
    if (builder.rows === 0 && psqlWidth === 0 && texts.every((cell) => TYPE.test(cell))) {
      builder.add(line);
      continue;
    }
    const isOverRule = RULE.test(lines.at(line.end)?.content ?? '');
    const kind = tracker.read(texts);
    if (kind === 'header' && (isOverRule || !isRuled)) break;
    const isPadded = psqlWidth > 0 && content.includes(' ');
    const cells = padded.map((cell, index) => {
      const marginAt = index < grid.width - 1 || grid.isFramed ? cell.end : contentStart + psqlWidth;
      return isPadded ? unwrapped(text, cell, columns[index], marginAt) : trimmed(text, cell);
    });
    builder.add(line, kind === 'repeated header' ? [] : cells);
    [linesInCell, isAfterRule] = [!isWhole && !ENDS_WITH_BAR.test(content) ? 1 : 0, false];
  }
  if (!isRuled) builder.doubtHeader();
  return builder.rows > (hasHeader ? 0 : 1) || (hasHeader && builder.table.end > first.end)
    ? builder.finish()
    : undefined;
}
