/** Columns as wide as their cells: the first set to the left, the others to the right. */
export function formatTable(rows: readonly (readonly (string | number)[])[]): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => String(row[column] ?? '').length));
  const pad = (cell: string | number, column: number): string =>
    column === 0 ? String(cell).padEnd(widthOf(0)) : String(cell).padStart(widthOf(column));
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
