import { isDue, type Work } from '../../support/work.js';
import { byPosition } from '../../text/span.js';
import { type FileSplitter, type Place, PlaceList } from '../format.js';
import { withoutMargins } from '../margins.js';
import { tablesIn } from '../pasted-table.js';
import { cellName } from './cell-names.js';
import { endsInLabel } from './headings.js';
import { Schemas } from './sql-statement.js';
import type { TextTable } from './text-table.js';

/** In characters: a table that ends further than this from the end of a chunk does not go on in the next. */
const MAX_TAIL_LENGTH = 1 << 11;
const MAX_CARRIED_LENGTH = 1 << 18;
/** A header, a rule and a line between them may come before the first row. */
const LAST_LINES = 3;
const MAX_LAST_LINES_LENGTH = 1 << 14;

/** What must be read again before the next chunk, so that a table which goes on there is known. */
function carriedOver(text: string, last: TextTable | undefined): string {
  if (last && text.length - last.end <= MAX_TAIL_LENGTH) {
    const rest = Math.max(last.openingEnd, last.lastRowStart);
    const carried = text.slice(last.start, last.openingEnd) + text.slice(rest);
    if (carried.length <= MAX_CARRIED_LENGTH) return carried;
  }
  const lines = text.slice(-MAX_LAST_LINES_LENGTH).split(/(?<=\n)/);
  return lines.slice(-LAST_LINES).join('');
}

const isSure = ({ columns }: TextTable): boolean =>
  columns.some(({ name, mayBeProse }) => name !== undefined && !mayBeProse && endsInLabel(name));

/**
 * Splits a text file as another splitter does, and names the cells of tables and statements whose headings came in an earlier
 * chunk. Detection cannot see those headings, so each such cell becomes a field of its own, as in a CSV file.
 */
export class ContinuedTables implements FileSplitter {
  readonly #inner: FileSplitter;
  readonly #schemas = new Schemas();
  #carried = '';

  constructor(inner: FileSplitter) {
    this.#inner = inner;
  }

  *split(text: string, isLast: boolean): Work<{ places: PlaceList; end: number }> {
    const { places, end } = yield* this.#inner.split(text, isLast);
    const cells = yield* this.#cellsIn(text.slice(0, end));
    return { places: cells.length > 0 ? yield* withCells(text, places, cells) : places, end };
  }

  *#cellsIn(chunk: string): Work<Place[]> {
    const shift = this.#carried.length;
    const text = yield* withoutMargins(this.#carried + chunk);
    const tables = tablesIn(text, this.#schemas);
    this.#carried = carriedOver(text, tables.at(-1));
    // Statements that fill one table share its number, so that their cells count as one column.
    const numbers = new Map<string, number>();
    return tables
      .filter((table) => (table.start < shift || table.usesSchema) && table.end > shift && isSure(table))
      .flatMap(({ columns }) => {
        const header = columns.map(({ name }) => name).join();
        const number = numbers.get(header) ?? numbers.set(header, numbers.size).size - 1;
        return columns.flatMap(({ name: heading, cells }, column) => {
          const name = cellName(number, column, heading);
          return cells
            .filter(({ end }) => end > shift)
            .map(({ start, end }) => ({ start: Math.max(0, start - shift), end: end - shift, name }));
        });
      })
      .sort(byPosition);
  }
}

/** Cuts the cells out of the places of plain text. What lies between them stays plain text, unless it is only punctuation. */
function* withCells(text: string, places: PlaceList, cells: readonly Place[]): Work<PlaceList> {
  const all = new PlaceList();
  const addPlain = (start: number, end: number): void => {
    if (/[\p{L}\d]/u.test(text.slice(start, end))) all.push({ start, end });
  };
  for (let [index, next] = [0, 0]; index < places.length; index++) {
    const place = places.at(index);
    if (place.name !== undefined || place.role || place.encoding) {
      all.push(place);
      continue;
    }
    let start = place.start;
    for (let cell = cells[next]; cell && cell.end <= place.end; cell = cells[++next]) {
      if (cell.start < start) continue;
      addPlain(start, cell.start);
      all.push(cell);
      start = cell.end;
      if (isDue()) yield;
    }
    addPlain(start, place.end);
  }
  return all;
}
