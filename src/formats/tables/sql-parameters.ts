import { matchAt, source } from '../../text/patterns.js';
import type { SqlCursor } from './sql-cursor.js';
import type { Statement } from './sql-statement.js';

const REACH = 600;
/** In a program, the values follow the string that holds the statement. */
const AFTER_STRING = /;?\s{0,40}(?:"{3}|'{3}|["'`]),\s{0,40}(?=[[({])/y;
const ANNOUNCEMENT = new RegExp(
  source`\b(?:param(?:eter)?s|bindings|args)["']? ?[:=] ?|(?=binding parameter )|\b(?:INSERT|UPDATE|SELECT|DELETE) `,
  'i',
);
const OPENING = /[[({]/y;
const KEY = /['"”](\w{1,128})['"”]: ?/y;
const NESTED_OPENING = /,?\s{0,40}[[({]/y;
const NUMBERED = /,? ?\$(\d{1,4}) = /y;
/** Hibernate 5 and 6. */
const BOUND = /[^\n]{0,200}?binding parameter (?:\[(\d{1,4})\] as \[\w+\] -|\((\d{1,4}):\w+\) <-) \[([^\n]*)\]\r?$/dmy;
/** MyBatis. */
const TYPED = /(?:null|([^\n]{0,500}?)\([A-Z]\w{1,20}\))(?:, |\r?$)/dmy;
/** Python prints a date as `datetime.date(1981, 3, 14)`. */
const PYTHON_DATE = /datetime\.date(?:time)?\((\d{4}), (\d\d?), (\d\d?)[^()\n]{0,40}\)/dy;
const COMMA = /,/y;
const CLOSING = /[)\]}]/y;

function readList(cursor: SqlCursor, statement: Statement): void {
  let index = 0;
  do {
    const key = cursor.take(KEY)?.[1];
    const column = key === undefined ? statement.parameters[index++] : statement.namedParameters.get(key);
    const date = cursor.take(PYTHON_DATE)?.indices?.slice(1);
    const literals = date?.map(([start, end] = [0, 0]) => ({ start, end })) ?? [cursor.expression().literal];
    for (const literal of literals) statement.add(column, { literal });
  } while (cursor.take(COMMA));
  cursor.take(CLOSING);
}

function readPrinted(cursor: SqlCursor, statement: Statement): void {
  const add = (index: number, [start, end]: [number, number] = [0, 0]): void =>
    statement.add(statement.parameters[index], { literal: { start, end } });
  for (let number = cursor.take(NUMBERED); number; number = cursor.take(NUMBERED)) {
    const { literal } = cursor.simpleValue() ?? {};
    statement.add(statement.parameters[Number(number[1]) - 1], { literal });
    if (!literal) cursor.take(/NULL/y);
  }
  for (let bound = cursor.take(BOUND); bound; bound = cursor.take(BOUND))
    add(Number(bound[1] ?? bound[2]) - 1, bound.indices?.[3]);
  for (let index = 0; index < statement.parameters.length; index++) {
    const typed = matchAt(TYPED, cursor.text, cursor.offset);
    if (!typed) break;
    add(index, typed.indices?.[1]);
    cursor.offset = TYPED.lastIndex;
  }
}

/** Reads the values of a statement's parameters, as drivers and databases list them after it in errors and logs. */
export function readParameters(cursor: SqlCursor, statement: Statement): void {
  if (statement.parameters.length === 0) return;
  if (!cursor.take(AFTER_STRING)) {
    const found = ANNOUNCEMENT.exec(cursor.text.slice(cursor.offset, cursor.offset + REACH));
    // Another statement has come first.
    if (!found || /^\w+ $/.test(found[0])) return;
    cursor.offset += found.index + found[0].length;
  }
  if (!cursor.take(OPENING)) {
    readPrinted(cursor, statement);
    return;
  }
  // A statement that is run for many rows has a list of lists.
  const isNested = cursor.take(OPENING) !== undefined;
  do readList(cursor, statement);
  while (isNested && cursor.take(NESTED_OPENING));
}
