import { endsInLabel, isData, isLabel, isMissing } from './headings.js';

const count = (cells: readonly string[], test: (cell: string) => boolean): number => cells.filter(test).length;
const isFilled = (cell: string): boolean => cell !== '';

/** Whether a table's first row is its header. Dates and numbers head columns too, but only beside labels. */
export function isHeader(cells: readonly string[]): boolean {
  if (!cells.some(isData)) return cells.some(isFilled);
  if (cells.some((cell) => cell.includes('@') && isData(cell))) return false;
  return isLabel(cells[0] ?? '') || count(cells, isLabel) > 1;
}

/**
 * Follows the rows of a table, and tells which of them are headers: the first, one under a title, or that of a second table.
 * A row that is taken for a header would leave the rows after it without their names, so a later header needs good evidence.
 */
export class HeaderTracker {
  /** Absent while the rows have no header. */
  header: readonly string[] | undefined;
  #width = 0;
  #rows = 0;
  /** The most cells that any row of this table has filled. */
  #mostFilled = 0;
  #isAfterGap = false;
  /** For each column, how many more of its cells have held numbers, dates or mail addresses than words. */
  #dataLead: number[] = [];

  /** Takes the next row, as trimmed cells. A `first row` begins a table that has no header. */
  read(cells: readonly string[]): 'blank' | 'header' | 'repeated header' | 'first row' | 'row' {
    if (!cells.some(isFilled)) {
      this.#isAfterGap = true;
      return 'blank';
    }
    if (this.header && cells.every((cell, column) => cell === this.header?.[column])) return 'repeated header';
    const isFirst = this.#width === 0;
    const isNewHeader = isFirst ? isHeader(cells) : this.#beginsTable(cells);
    this.#isAfterGap = false;
    this.#mostFilled = Math.max(isNewHeader ? 0 : this.#mostFilled, count(cells, isFilled));
    if (isFirst || isNewHeader) {
      [this.header, this.#width, this.#rows, this.#dataLead] = [isNewHeader ? cells : undefined, cells.length, 0, []];
      if (isNewHeader) return 'header';
    }
    this.#rows++;
    for (const [column, cell] of cells.entries())
      if (!isMissing(cell)) this.#dataLead[column] = (this.#dataLead[column] ?? 0) + (/\d|@/.test(cell) ? 1 : -1);
    return isFirst ? 'first row' : 'row';
  }

  #beginsTable(cells: readonly string[]): boolean {
    const isUnderTitle = this.header !== undefined && this.#rows === 0;
    if (isUnderTitle) return isHeader(cells) && this.#outranks(cells, this.header ?? []);
    if (cells.some(isData)) return false;
    const words = cells.filter((cell) => !isMissing(cell));
    const isSetOff = this.#isAfterGap || cells.length !== this.#width;
    if (words.length < 2) return this.#isAfterGap && cells.length !== this.#width && words.some(isLabel);
    const labels = count(words, isLabel);
    // The rows so far were notes on the file, such as `Exported: 2026-01-14`.
    if (words.length > this.#mostFilled && (labels > 0 || this.#mostFilled === 1)) return true;
    const underData = cells.filter((cell, column) => (this.#dataLead[column] ?? 0) > 0 && !isMissing(cell));
    const breaksPattern = underData.length > 0 && underData.every((cell) => !/\d{2}/.test(cell));
    if (labels > 1 && (breaksPattern || 2 * labels > words.length || cells.length > this.#width)) return true;
    if (!isSetOff) return breaksPattern && underData.some(isLabel);
    if (this.#isAfterGap && cells.length !== this.#width && words.length === cells.length) return true;
    return breaksPattern && (words.some(endsInLabel) || (this.#isAfterGap && words.length === cells.length));
  }

  /** Whether the row is a better header than the one right above it, which then was a title. */
  #outranks(cells: readonly string[], above: readonly string[]): boolean {
    const [filled, filledAbove] = [count(cells, isFilled), count(above, isFilled)];
    if (filledAbove === 1 && filled > 1 && !cells.some(isData) && cells.length > above.length) return true;
    const labelsAbove = count(above, endsInLabel);
    if (labelsAbove > 0) return count(cells, isLabel) > labelsAbove - (filled > filledAbove ? 1 : 0);
    if (cells.some(isData)) return count(cells, isLabel) > 1;
    return cells.some(endsInLabel) || filled > filledAbove || this.#isAfterGap;
  }
}
