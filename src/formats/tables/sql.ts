import { isInsideWord } from '../../text/characters.js';
import { source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { rowsOf } from '../table.js';
import { SqlCursor } from './sql-cursor.js';
import { readParameters } from './sql-parameters.js';
import { type Schemas, Statement } from './sql-statement.js';
import { textOf, trimmed } from './text-table.js';

const STATEMENT = new RegExp(
  source`(?:(?<insert>INSERT(?: (?:OR )?[A-Z_]{4,13})?\s+INTO|REPLACE\s+INTO|INSERT(?= [[\x60]))|
    (?<create>CREATE(?: [A-Z]{2,9}){0,3} TABLE(?: IF NOT EXISTS)?)|(?<copy>COPY)|(?<update>UPDATE(?: ONLY)?)|WHERE)\s`,
  'gi',
);
/** Much cheaper than the search for a statement, and enough to clear most short texts. */
const MAY_HOLD_VALUES = /[(=<>;]| '/;
const OPENING = /\(/y;
const CLOSING = /\)/y;
const COMMA = /,/y;
const VALUES = /(?:OVERRIDING \w+ VALUE\s+|OUTPUT [\w., *]{1,200}?\s+)?VALUES?\b/iy;
const ROW = /(?:ROW\s*)?\(/iy;
const SELECT = /SELECT\b/iy;
const SET = /(?:(?:AS )?\w{1,30} )??SET\b/iy;
const UPSERT = /(?:AS \w+\s+)?ON (?:DUPLICATE KEY UPDATE|CONFLICT[^;]{0,200}?DO UPDATE\s+SET)\b/iy;
const FROM_STDIN = /FROM\s+stdin\b([^;\n]{0,200});?[ \t]*(?:\r?\n|$)/iy;
const NO_COLUMN = /^(?:PRIMARY|UNIQUE|CONSTRAINT|FOREIGN|CHECK|FULLTEXT|SPATIAL|EXCLUDE|LIKE)$/i;
/** `KEY by_name (name)` is an index, and `key varchar(20)` is a column. */
const INDEX = /(?:KEY|INDEX)\s+(?:[\w`"]{1,128}\s*)?\((?!\s*(?:\d|max\b))/iy;
const OPERATOR = /\)?(?:::\w+)?\s*(?:=|<>|!=|[<>]=?|(?:NOT )?(?:I?LIKE\b|(?<list>IN\s*\()))/iy;
const WRAPPER = /(?:NOT\b|\(|(?:lower|upper|trim|date)\()/iy;
const CONVERSION = /(?:\w{1,30}\(\s*|DATE |TIMESTAMP )(?=N?['?$%:])/iy;
const ARITHMETIC = /[-+*/] |\|\|/y;
const NEXT_COMPARISON = /(?:::\w+)?[\s)]{0,40}(?:,|(?:AND|OR|WHERE)\b)/iy;
const MAX_BROKEN_ROW = 1 << 14;
const END_OF_COPY = /^[ \d]*\t?\\\.\s*$/;

/** Reads the list of columns, if there is one. Returns false if something else stands in the brackets. */
function readNames(cursor: SqlCursor, statement: Statement): boolean {
  if (!cursor.take(OPENING)) return true;
  do {
    const name = cursor.name();
    if (name) statement.named(name, true);
    else return false;
  } while (cursor.take(COMMA));
  return cursor.take(CLOSING) !== undefined;
}

/** Reads `a = 1, b = 2 WHERE c IN (3, 4) AND d = ?`. */
function readComparisons(cursor: SqlCursor, statement: Statement): void {
  do {
    while (cursor.take(WRAPPER));
    const name = cursor.name();
    const operator = name && cursor.take(OPERATOR);
    if (!name || !operator) return;
    const column = statement.named(name);
    if (operator.groups?.list) for (const value of cursor.list().values) statement.add(column, value);
    else if (cursor.take(CONVERSION)?.[0].includes('(')) statement.add(column, cursor.list().values[0] ?? {});
    else {
      const value = cursor.simpleValue();
      if (value) statement.add(column, value);
      else if (cursor.name() && cursor.take(OPENING)) cursor.list();
      while (cursor.take(ARITHMETIC)) if (!cursor.simpleValue()) cursor.name();
    }
  } while (cursor.take(NEXT_COMPARISON));
}

function readInsert(cursor: SqlCursor, statement: Statement): void {
  if (cursor.take(SET)) {
    readComparisons(cursor, statement);
    return;
  }
  if (statement.columns.length > 0 && cursor.take(SELECT)) statement.addRow(cursor.list().values);
  if (!cursor.take(VALUES)) return;
  statement.openingEnd = cursor.offset;
  for (let row = cursor.take(ROW); row; row = cursor.take(COMMA) && cursor.take(ROW)) {
    const { values, isClosed } = cursor.list();
    statement.lastRowStart = row.index;
    statement.addRow(values);
    if (!isClosed) return;
  }
  if (cursor.take(UPSERT)) readComparisons(cursor, statement);
}

function readCopy(cursor: SqlCursor, statement: Statement): void {
  const options = cursor.take(FROM_STDIN)?.[1];
  if (options === undefined) return;
  const { text } = cursor;
  const isCsv = /\bcsv\b/i.test(options);
  const delimiter = /DELIMITER (?:AS )?'([,;|])'/i.exec(options)?.[1] ?? (isCsv ? ',' : '\t');
  let skipsHeader = /\bheader\b(?! false)/i.test(options);
  statement.openingEnd = cursor.offset;
  // `cat -n` puts a tab after each line's number.
  const isNumbered = delimiter === '\t' && text[statement.start - 1] === '\t';
  let cells: Span[] = [];
  for (const row of rowsOf(text, delimiter, { from: cursor.offset, hasQuotes: isCsv })) {
    const isProse = cells.length === 0 && row.cells.length === 1 && statement.width > 1;
    if (isProse || END_OF_COPY.test(textOf(text, row))) break;
    // Detection reads `\n` in a value as a line break, so a row that is short goes on in the next line.
    const rest = row.cells.slice(isNumbered && cells.length === 0 ? 1 : 0).map((cell) => trimmed(text, cell));
    const broken = cells.at(-1);
    if (broken) broken.end = rest.shift()?.end ?? broken.end;
    else statement.lastRowStart = row.start;
    for (const cell of rest) cells.push(cell);
    cursor.offset = row.end;
    if (cells.length < statement.width && row.end - statement.lastRowStart < MAX_BROKEN_ROW && row.end < text.length)
      continue;
    if (!skipsHeader) statement.addRow(cells.map((literal) => ({ literal })));
    [cells, skipsHeader] = [[], false];
  }
  statement.addRow(cells.map((literal) => ({ literal })));
}

function readCreate(cursor: SqlCursor, table: string, schemas: Schemas): void {
  if (!cursor.take(OPENING)) return;
  const names: string[] = [];
  do {
    if (cursor.take(INDEX)) cursor.list();
    else {
      const name = cursor.name();
      const isQuoted = name !== undefined && name.end < cursor.offset;
      if (name && (isQuoted || !NO_COLUMN.test(textOf(cursor.text, name)))) names.push(textOf(cursor.text, name));
    }
    cursor.expression();
  } while (cursor.take(COMMA));
  schemas.define(table, names);
}

function readStatement(cursor: SqlCursor, statement: Statement, kind: Record<string, unknown>, schemas: Schemas): void {
  if (!kind.insert && !kind.create && !kind.copy && !kind.update) {
    readComparisons(cursor, statement);
    return;
  }
  const name = cursor.name();
  if (!name) return;
  const table = textOf(cursor.text, name);
  if (kind.create) readCreate(cursor, table, schemas);
  else if (kind.update) {
    if (cursor.take(SET)) readComparisons(cursor, statement);
  } else if (readNames(cursor, statement)) {
    if (statement.columns.length === 0) statement.useSchema(schemas.columnsOf(table));
    if (kind.copy) readCopy(cursor, statement);
    else readInsert(cursor, statement);
  }
}

/** Finds the values of `INSERT`, `UPDATE`, `COPY` and `WHERE` in a text, and adds the tables that it creates to `schemas`. */
export function statementsIn(text: string, schemas: Schemas): Statement[] {
  const statements: Statement[] = [];
  if (!MAY_HOLD_VALUES.test(text)) return statements;
  let cursor: SqlCursor | undefined;
  STATEMENT.lastIndex = 0;
  for (let match = STATEMENT.exec(text); match; match = STATEMENT.exec(text)) {
    if (isInsideWord(text, match.index)) continue;
    const kind = match.groups ?? {};
    const statement = new Statement(text, match.index);
    cursor ??= new SqlCursor(text);
    [cursor.offset, cursor.hasBackslashEscapes] = [STATEMENT.lastIndex, false];
    readStatement(cursor, statement, kind, schemas);
    readParameters(cursor, statement);
    statement.end = cursor.offset;
    if (kind.insert || kind.create || statement.columns.length > 0) statements.push(statement);
    // What was taken for a table's name in prose may be the first word of a statement.
    if (kind.create || statement.columns.length > 0) STATEMENT.lastIndex = cursor.offset;
  }
  return statements;
}
