import { endOfMatch, matchAt } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { TokenizedField } from '../tokenized-field.js';

const PATH_DATA = String.raw`[\d\s.,()+eMmLlHhVvCcSsQqTtAaZz-]{0,320}`;
const DATA_BEFORE = new RegExp(`(?<=(${PATH_DATA}))`, 'y');
const DATA_AFTER = new RegExp(PATH_DATA, 'y');
/** An SVG attribute, a CSS or canvas path, or a shape in well-known text, right before its first number. */
const OPENING =
  /(?<=(?:\b(?:d|pathData)["']?[=:] ?["'] ?[Mm]|\b(?:path|Path2D)\(["'][Mm]|\b(?:points|viewBox|coords)=["']|\b(?:matrix|(?:MULTI)?(?:POLYGON|LINESTRING|POINT) ?Z?M? ?)\({1,3}|:(?:posList|coordinates)>)[\s.]{0,8})/y;
const GEOMETRY_FIELD = /(?:^|[.@ ])(?:points|viewBox|coords|coordinates|posList)$/;
/** A drawing command between two numbers. Deep inside a long path, these show what it is. */
const COMMAND = /[\d.] ?z?[MLHVCSQTA] ?-?(?=[\d.])/gi;
const MIN_COMMANDS = 3;
const DECIMAL = /\d\.\d/g;
const MIN_DECIMALS = 8;

const countIn = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether a span lies in the data of an SVG path or in a list of coordinates, where digits fall into any grouping. */
export function isInGeometry({ text, fieldName }: TokenizedField, { start, end }: Span): boolean {
  const before = matchAt(DATA_BEFORE, text, start)?.[1] ?? '';
  const after = text.slice(end, endOfMatch(DATA_AFTER, text, end));
  if (!/\d/.test(before) && !/\d/.test(after)) return false;
  const from = start - before.length;
  const data = text.slice(from, end + after.length);
  if (matchAt(OPENING, text, from + data.search(/[\d-]/))) return true;
  const isWholeField = data.length === text.length;
  if (isWholeField && GEOMETRY_FIELD.test(fieldName ?? '')) return true;
  if (!/[A-Za-z]/.test(data)) return false;
  // Each row of a table may hold a letter and a decimal, so without an opening only one line counts.
  const line = before.slice(before.lastIndexOf('\n') + 1) + data.slice(before.length).split('\n', 1)[0];
  const commands = countIn(line, COMMAND);
  if (isWholeField && commands > 0 && /^[Mm] ?-?[\d.]/.test(text) && fieldName !== undefined) return true;
  return commands >= MIN_COMMANDS && countIn(line, DECIMAL) >= MIN_DECIMALS;
}
