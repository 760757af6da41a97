import { CloakroomError } from '../../support/errors.js';
import { cellName, headerName } from '../tables/cell-names.js';
import { HeaderTracker } from '../tables/header-tracker.js';
import { endsInLabel, isLabel } from '../tables/headings.js';
import type { PartText } from './part.js';

export interface GridCell {
  column: number;
  /** What the cell shows, and what else it holds, such as the strings of its formula. The first is what it shows. */
  texts: PartText[];
}

/** The cells that are filled, from left to right. */
export type GridRow = GridCell[];

/** Each row is laid out in full, so a few cells that lie far apart could fill the memory. */
const MAX_AREA = 50_000_000;
const MAX_LABEL_LENGTH = 80;

const shownIn = (cell: GridCell | undefined): string => cell?.texts[0]?.text.trim() ?? '';
const isLabelText = (text: string): boolean =>
  text.length <= MAX_LABEL_LENGTH && /^\D/.test(text) && (isLabel(text) || (text.endsWith(':') && endsInLabel(text)));
const holdsLabel = (cell: GridCell | undefined): boolean => isLabelText(shownIn(cell));
const labelled = (label: string, text: string): string => `${label.replace(/:$/, '')}: ${text}`;
const asLine = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`;

/** The position of each column among those that hold anything. */
function usedColumnsOf(rows: readonly GridRow[]): Map<number, number> {
  const used = new Set<number>();
  for (const row of rows) for (const { column } of row) used.add(column);
  if (used.size * rows.length > MAX_AREA)
    throw new CloakroomError('BODY_TOO_LARGE', 'a sheet or a table in it spans more than 50 million cells');
  return new Map([...used].sort((a, b) => a - b).map((column, index) => [column, index]));
}

/** The columns that have several different labels, as a form or a table on its side does. */
function labelColumnsOf(rows: readonly GridRow[]): Set<number> {
  const [firstLabels, columns] = [new Map<number, string>(), new Set<number>()];
  for (const row of rows) {
    for (const [index, cell] of row.entries()) {
      const [text, next] = [shownIn(cell), row[index + 1]];
      if (!next || columns.has(cell.column) || !isLabelText(text) || holdsLabel(next)) continue;
      if (!firstLabels.has(cell.column)) firstLabels.set(cell.column, text);
      // Two headers above each other share a column too, but they have more labels in their rows.
      else if (firstLabels.get(cell.column) !== text && (row.length <= 4 || !row.slice(index + 1).some(holdsLabel)))
        columns.add(cell.column);
    }
  }
  return columns;
}

/** For each cell of a row, the label to its left that names it, if one does. */
function rowLabels(row: GridRow, isHeader: boolean, labelColumns: ReadonlySet<number>): (string | undefined)[] {
  let running: string | undefined;
  const isOnItsSide = !isHeader && row.filter(holdsLabel).length === 1;
  return row.map((cell, index) => {
    const left = row[index - 1];
    if (!left || holdsLabel(cell) || !holdsLabel(left)) return holdsLabel(cell) ? undefined : running;
    const [label, isListed] = [shownIn(left), labelColumns.has(left.column)];
    if (isListed && isOnItsSide && index === 1) running = label;
    const isPair = row.length === 2 && (!isHeader || /[\d@]/.test(shownIn(cell)));
    return label.endsWith(':') || isPair || (isListed && (!isHeader || row.length === 2)) ? label : running;
  });
}

/** Writes rows as plain text in which each value still has its heading or its label. */
class PlainTable {
  readonly lines = [''];
  #header: string[] = [];
  #isInterrupted = false;

  add(row: GridRow, shown: readonly string[], labels: readonly (string | undefined)[], isHeader: boolean): void {
    const pairs = row.flatMap((cell, index) => (labels[index] ? labelled(labels[index], shownIn(cell)) : []));
    if (isHeader) this.#header = [];
    if (pairs.length > 0 && (isHeader || row.every((cell, index) => labels[index] || holdsLabel(cell)))) {
      const others = row.filter((cell, index) => !labels[index] && !(labels[index + 1] && holdsLabel(cell)));
      this.lines.push('', pairs.concat(others.map(shownIn)).join('\n'));
      this.#isInterrupted = true;
    } else if (row.length > 0) {
      if (isHeader) this.#header = ['', asLine(shown), asLine(shown.map(() => '---'))];
      if (isHeader || this.#isInterrupted) this.lines.push(...this.#header);
      this.#isInterrupted = false;
      if (isHeader) return;
      const named = new Map(row.flatMap((cell, index) => (labels[index] ? [[shownIn(cell), labels[index]]] : [])));
      this.lines.push(
        asLine(shown.map((text) => (named.has(text) ? labelled(named.get(text) as string, text) : text))),
      );
    }
  }
}

/** Names the cells of one file's sheets and tables: by their column's heading, as in a CSV file, and by a label in their row. */
export class CellNamer {
  #tableCount = 0;

  /** An empty row is a gap. Returns the rows as a table in Markdown, from which the headings can be read again. */
  name(rows: readonly GridRow[]): string[] {
    const [tracker, labelColumns, table] = [new HeaderTracker(), labelColumnsOf(rows), new PlainTable()];
    const columns = usedColumnsOf(rows);
    const indexOf = (cell: GridCell | undefined): number => columns.get(cell?.column ?? 0) ?? 0;
    let [width, names]: [number, string[][]] = [0, []];
    for (const row of rows) {
      // A sheet leaves out the empty cells at the end of a row, but the row is as wide as its table.
      width = row.length === 0 ? 0 : Math.max(width, indexOf(row.at(-1)) + 1);
      const shown = new Array<string>(width).fill('');
      for (const cell of row) shown[indexOf(cell)] = shownIn(cell);
      const kind = tracker.read(shown);
      if (kind === 'header' || kind === 'first row') [this.#tableCount, names] = [this.#tableCount + 1, []];
      const isHeader = kind === 'header' || kind === 'repeated header';
      const labels = rowLabels(row, isHeader, labelColumns);
      for (const [index, cell] of row.entries()) {
        const [column, label] = [indexOf(cell), labels[index]];
        // The first label of a form is no heading of those below it.
        const isCaption =
          isHeader || (labelColumns.has(cell.column) && !tracker.header?.slice(column + 1).some(isLabel));
        const heading = tracker.header?.[column];
        names[column] ??= [cellName(this.#tableCount, column, heading)];
        const own = isCaption ? [headerName(this.#tableCount)] : names[column];
        const all = label === undefined ? own : isHeader ? [label] : [...own, label];
        for (const text of cell.texts) text.names = all;
      }
      table.add(row, shown, labels, kind === 'header');
    }
    return [...table.lines, ''];
  }
}
