import { memoized } from '../../support/memoized.js';
import { isDue, type Work } from '../../support/work.js';
import { isChoice } from '../neighbour-names.js';
import { endsInLabel, isData, isLabel, MAX_HEADING_LENGTH } from '../tables/headings.js';
import { giveName, type Node, textOf } from './node.js';

const COLUMNS_KEY =
  /^(?:col(?:umn)?s|column_?(?:names|headers|info|metadata)|fields|head(?:ers?|ings)|schema|meta(?:_?data)?|row_?type|result_?set_?metadata|manifest|description|keys|table)$/i;
const ROWS_KEY = /^(?:(?:data_?)?rows?|data(?:_array)?|values|records|results?|row_?set|items|body)$/i;
/** Where a row that is an object has its cells: in BigQuery, Athena, Google Charts and Neo4j. */
const CELLS_KEY = /^(?:f|Data|c|row|cells|values)$/;
const HEADING_KEY = /^(?:(?:column_?)?name|label|title|text|field|id)$/i;
const MAX_NESTING = 3;

interface Column {
  heading: string | undefined;
  /** A column of BigQuery may hold a record with columns of its own, or a list of them. */
  inner: Column[] | undefined;
}

function headingOf(column: Node): string | undefined {
  if (column.isList) return column.children?.[0]?.text;
  const headings = column.children?.flatMap(({ key = '', text }) => (text && HEADING_KEY.test(key) ? text : []));
  return column.text ?? headings?.find(endsInLabel) ?? headings?.[0] ?? textOf(column);
}

const toColumns = (nodes: readonly Node[], depth = 0): Column[] =>
  nodes.map((node) => {
    const fields = depth < MAX_NESTING ? node.member('fields')?.children : undefined;
    return { heading: headingOf(node)?.slice(0, MAX_HEADING_LENGTH), inner: fields && toColumns(fields, depth + 1) };
  });

/** The lists that an object has under such keys, directly or in objects under such keys. */
function listsUnder(object: Node, keys: RegExp, depth = 0): Node[] {
  return (object.children as Node[]).flatMap((member) => {
    if (!member.children?.length || !keys.test(member.key ?? '')) return [];
    return member.isList ? member : depth < MAX_NESTING ? listsUnder(member, keys, depth + 1) : [];
  });
}

function cellsOf(row: Node): Node[] | undefined {
  const cells = row.isList ? row : row.member(CELLS_KEY);
  return cells?.isList ? cells.children : undefined;
}

function nameCells(cells: readonly Node[], columns: readonly Column[]): void {
  for (const cell of cells) {
    const column = columns[cell.position];
    // Athena repeats the header as the first row.
    if (!column?.heading || textOf(cell) === column.heading) continue;
    if (!column.inner) giveName(cell, column.heading);
    else
      for (const record of cell.member('v')?.items ?? [])
        nameCells(cellsOf(record.member('v') ?? record) ?? [], column.inner);
  }
}

function* namingRows(rows: readonly Node[], columns: readonly Column[]): Work<void> {
  for (const row of rows) {
    nameCells(cellsOf(row) ?? [], columns);
    if (isDue()) yield;
  }
}

const isColumnsKey = memoized((key: string) => COLUMNS_KEY.test(key), 2000);

/** A quick test, which every result set meets. */
export const mayListColumns = ({ children = [] }: Node): boolean =>
  children.some((member) => member.children !== undefined && isColumnsKey(member.key ?? ''));

/** Names the cells of an object that lists its columns apart from its rows, as the results of queries do. */
export function* namingResultSet(object: Node): Work<void> {
  const headers = listsUnder(object, COLUMNS_KEY).map((list) => toColumns(list.children as Node[]));
  const columns = headers.find((header) => header.some(({ heading }) => heading !== undefined));
  if (!columns) return;
  for (const list of listsUnder(object, ROWS_KEY)) {
    const rows = list.children as Node[];
    const isOneRow = rows.length === columns.length && rows.every(({ children }) => !children);
    yield* namingRows(isOneRow ? [list] : rows, columns);
  }
}

/** Whether the rows are `["password", "…"]` and the like, as `Object.entries` and lists of HTTP headers are. */
function arePairs(rows: readonly Node[]): boolean {
  const [first = [], ...rest] = rows.slice(0, 32).map((row) => cellsOf(row)?.map((cell) => textOf(cell) ?? '') ?? []);
  const [name = '', value = ''] = first;
  if ([first, ...rest].some((cells) => cells.length !== 2 || isData(cells[0] as string))) return false;
  if (isLabel(name) && isLabel(value)) return false;
  return rest.length === 0 || /\d/.test(value) || rest.some(([key = '']) => endsInLabel(key));
}

/** Names the cells of a list of rows whose first row is its header, or whose rows each hold a name and a value. */
export function* namingRowList(list: Node): Work<void> {
  const rows = list.children as Node[];
  const first = rows[0]?.position === 0 ? cellsOf(rows[0]) : undefined;
  if (!first || first.length > 1000 || textOf(first[0]) === undefined) return;
  if (arePairs(rows)) {
    for (const row of rows) {
      const [name, value] = cellsOf(row) ?? [];
      const label = textOf(name)?.slice(0, MAX_HEADING_LENGTH);
      if (label && !isChoice(label, textOf(value) ?? '') && !isChoice(textOf(value) ?? '', label))
        giveName(value, label);
      if (isDue()) yield;
    }
    return;
  }
  const columns = toColumns(first);
  const headings = columns.map(({ heading }) => heading ?? '');
  if (headings.some(endsInLabel) && !headings.some(isData)) yield* namingRows(rows.slice(1), columns);
}
