import { MAX_HEADING_LENGTH } from './headings.js';

// A field has only its name to describe it. So the name of a cell that is a field of its own, as in a CSV file, also says
// which column it is in, as the name of a JSON value says what it lies under.
const PLACE_IN_TABLE = /(table \d+) (?:column (\d+)|header)\./;

export const cellName = (table: number, column: number, heading = ''): string =>
  `table ${table} column ${column}.${heading.slice(0, MAX_HEADING_LENGTH)}`;

export const headerName = (table: number): string => `table ${table} header.`;

/** Where a cell stands. A cell of the header has no `column`. */
export interface CellPlace {
  table: string;
  column: number | undefined;
}

/** The name as recognizers see it, and the cell's place if it is the name of a cell. */
export function readName(name: string | undefined): { name: string | undefined; cell?: CellPlace } {
  const match = name?.includes('table ') ? PLACE_IN_TABLE.exec(name) : null;
  if (!name || !match) return { name };
  const { 0: place, 1: table = '', 2: column, index } = match;
  const plain = name.replace(place, '') || undefined;
  // A neighbouring cell may have put its own words first, as `passport` does under `type` beside `number`.
  return index > 0 ? { name: plain } : { name: plain, cell: { table, column: column ? Number(column) : undefined } };
}
