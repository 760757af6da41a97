import { isTotalRow } from '../tables/headings.js';
import { isKnownLabel } from './known-labels.js';

/** The names of a cell, which are known once its row has ended. */
export interface Cell {
  isHeading: boolean;
  column: number;
  columns: number;
  /** Its first text, or nothing if that is too long to name a value. */
  label?: string | undefined;
  names: string[];
}

const MAX_COLUMNS = 1000;

/** Words, as against a value such as a number or an address. */
export const isLikeLabel = (text: string | undefined): text is string =>
  text !== undefined && /^[\p{L}#][^@]*$/u.test(text) && !/\d{3}|[.!] /.test(text) && text.split(' ').length <= 8;

/** Gives the cells of one table their names: the heading of the column, and the label to the left. */
export class Table {
  #headings: (string | undefined)[] = [];
  /** Whether the header may really be the first label with its value. */
  #isGuessed = false;
  #row: Cell[] = [];
  #rowIndex = 0;
  /** For each column, the row in which a cell from above stops covering it. */
  readonly #coveredUntil: number[] = [];

  addCell(isHeading: boolean, colspan: number, rowspan: number): Cell {
    const last = this.#row.at(-1);
    let column = last ? last.column + last.columns : 0;
    while (column < MAX_COLUMNS && (this.#coveredUntil[column] ?? 0) > this.#rowIndex) column++;
    const columns = Math.max(1, Math.min(colspan, MAX_COLUMNS - column));
    for (let index = column; rowspan > 1 && index < Math.min(column + columns, MAX_COLUMNS); index++)
      this.#coveredUntil[index] = this.#rowIndex + rowspan;
    const cell = { isHeading, column, columns, names: [] };
    this.#row.push(cell);
    return cell;
  }

  endRow(): void {
    const row = this.#row;
    if (row.length === 0) return;
    this.#row = [];
    this.#rowIndex++;
    const filled = row.filter(({ label }) => label !== '');
    const isMarked = filled.length > 0 && filled.every(({ isHeading }) => isHeading);
    const isGuessed =
      this.#headings.length === 0 &&
      filled.length > 1 &&
      filled.every(({ isHeading, label }) => !isHeading && isLikeLabel(label) && !label.endsWith(':'));
    // The first of two columns may just as well hold labels, so such a table is read both ways.
    const isSure = isMarked || (isGuessed && (row.length > 2 || isKnownLabel(row[1]?.label ?? '')));
    if (!isSure) this.#name(row);
    // One heading across several columns is a title.
    const isTitle = row.length === 1 && (row[0] as Cell).columns > 1;
    if (isTitle || !(isMarked || isGuessed)) return;
    this.#isGuessed = !isSure;
    for (const { column, columns, label } of row)
      for (let index = column; index < Math.min(column + columns, MAX_COLUMNS); index++) this.#headings[index] = label;
  }

  #name(row: readonly Cell[]): void {
    // A cell without a label holds a long text, which is no amount.
    const isTotal = isTotalRow(row[0]?.label ?? '', () => row.slice(1).map(({ label = 'text' }) => label));
    for (const [index, cell] of row.entries()) {
      if (isTotal && index === 0) continue;
      const [left, heading] = [row[index - 1], this.#headings[cell.column]];
      const mayBeLabel = this.#isGuessed && row.length === 2 && index === 0 && isLikeLabel(cell.label);
      if (heading && !mayBeLabel) cell.names.push(heading);
      if (cell.isHeading || !left || !isLikeLabel(left.label)) continue;
      if (left.isHeading || left.label.endsWith(':') || row.length === 2) cell.names.push(left.label);
    }
  }
}
