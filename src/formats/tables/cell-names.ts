import { MAX_HEADING_LENGTH } from './headings.js';

// A field has only its name to describe it. So the name of a cell that is a field of its own, as in a CSV file, also says
// which column it is in, as the name of a JSON value says what it lies under.
const PLACE_IN_TABLE = /^(table \d+) (?:column (\d+)|header)\./;

export const cellName = (table: number, column: number, heading = ''): string =>
  `table ${table} column ${column}.${heading.slice(0, MAX_HEADING_LENGTH)}`;

export const headerName = (table: number): string => `table ${table} header.`;

/** Where a cell stands. A cell of the header has no `column`. */
export interface CellPlace {
  table: string;
  column: number | undefined;
  heading: string | undefined;
}

/** Returns nothing for the name of a field that is no cell. */
export function placeOfCell(name: string | undefined): CellPlace | undefined {
  const [prefix, table, column] = (name?.startsWith('table ') && PLACE_IN_TABLE.exec(name)) || [];
  if (!prefix || !table) return undefined;
  return { table, column: column ? Number(column) : undefined, heading: name?.slice(prefix.length) || undefined };
}
