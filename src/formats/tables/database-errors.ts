import { matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { isMissing } from './headings.js';
import type { Schemas } from './sql-statement.js';
import { columnNamed, type TextTable, textOf } from './text-table.js';

const QUOTE = source`\\?['"”\x60]`;
const VALUE = source`(?<value>[^\n]{1,500}?)`;
const NAME = source`(?<name>[\w.\x60]{1,200})`;
/** Up to the bracket that closes the list. A value may hold a pair of brackets of its own. */
const VALUES = source`(?<values>(?:[^()\n]|\([^()\n]{0,200}\)){1,4000})`;

/** Each is tried where its `sign` is found. The words around `)=(` differ with the server's language. */
const MESSAGES = [
  {
    sign: ')=(',
    pattern: source`(?<=(?<caption>\p{L}{1,20}) [»«"”]? ?\((?<names>(?:[\w "”,:]|\([\w "”,:()]{1,80}?\)){1,300}))\)=\(${VALUES}`,
  },
  { sign: 'Failing row contains (', pattern: source`Failing row contains \(${VALUES}` },
  { sign: 'Duplicate entry ', pattern: source`Duplicate entry ${QUOTE}${VALUE}${QUOTE} for key ${QUOTE}${NAME}` },
  { sign: ' value: ', pattern: source` value: ${QUOTE}${VALUE}${QUOTE} for column ${QUOTE}${NAME}` },
  { sign: 'Truncated value: ', pattern: source`(?<=column '${NAME}'\. )Truncated value: '${VALUE}'\.` },
  {
    sign: 'The duplicate key value is (',
    pattern: source`(?<=(?:constraint|index) '${NAME}'\.[^\n]{1,200})The duplicate key value is \(${VALUE}\)\.`,
  },
].map(({ sign, pattern }) => ({ sign, pattern: new RegExp(pattern, 'duy') }));
const RELATION = /.*relation ["”](\w+)["”]/s;
const RELATION_REACH = 400;
/** What frameworks add to a column's name to name its index. */
const INDEX_SUFFIX = /(?:_+(?:unique|uniq|uq|uk|ux|key|idx|index|ix|constraint|[\da-f]{8,16}))+$/i;
const MAY_HOLD_COMMAS = /addr|street|name/i;

/** PostgreSQL does not quote these values, so one that holds a comma is told only by the number of columns. */
function valuesIn(text: string, list: Span, names: readonly string[]): Span[] {
  let start = list.start;
  const values = textOf(text, list)
    .split(', ')
    .map(({ length }) => {
      const value = { start, end: start + length };
      start = value.end + 2;
      return value;
    });
  const surplus = names.length > 0 ? values.length - names.length : 0;
  if (surplus <= 0) return values;
  const index = names.findLastIndex((name) => MAY_HOLD_COMMAS.test(name));
  const first = index < 0 ? names.length - 1 : index;
  const whole = { start: (values[first] as Span).start, end: (values[first + surplus] as Span).end };
  return values.toSpliced(first, surplus + 1, whole);
}

function namesIn(match: RegExpExecArray, schemas: Schemas): readonly string[] {
  const { name, names } = match.groups ?? {};
  if (name) return [name.replaceAll('`', '').replace(/.*\./, '').replace(INDEX_SUFFIX, '')];
  // An index may be on an expression, such as `lower(email::text)`.
  if (names) return names.split(', ').map((column) => column.replace(/::[\w ]+|\w*\(|[)"”]/g, ''));
  const before = match.input.slice(Math.max(0, match.index - RELATION_REACH), match.index);
  return schemas.columnsOf(matchAt(RELATION, before, 0)?.[1] ?? '') ?? [];
}

/** Finds the values that PostgreSQL, MySQL and SQL Server quote in their errors, each error as a table of one row. */
export function errorRowsIn(text: string, schemas: Schemas): TextTable[] {
  const tables: TextTable[] = [];
  for (const { sign, pattern } of MESSAGES) {
    for (let found = text.indexOf(sign); found >= 0; ) {
      const match = matchAt(pattern, text, found);
      const [start, end] = match?.indices?.groups?.value ?? match?.indices?.groups?.values ?? [found, found];
      if (match) {
        const names = namesIn(match, schemas);
        const columns = valuesIn(text, { start, end }, names).map((cell, index) => ({
          ...columnNamed(names[index]),
          cells: isMissing(textOf(text, cell)) ? [] : [cell],
        }));
        const [from, to] = match.indices?.groups?.caption ?? [];
        const caption = from === undefined || to === undefined ? undefined : { start: from, end: to };
        tables.push({ columns, caption, start: found, end, openingEnd: found, lastRowStart: end });
      }
      found = text.indexOf(sign, Math.max(end, found + 1));
    }
  }
  return tables;
}
