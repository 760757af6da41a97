import type { Span } from '../../text/span.js';
import type { TokenizedField } from '../tokenized-field.js';

const REACH = 320;
const PATH_CHARACTER = /[\d\s.,()+eMmLlHhVvCcSsQqTtAaZz-]/;
/** An SVG attribute, a CSS or canvas path, or a shape in well-known text, and then nothing but its data. */
const OPENING =
  /(?:\b(?:d|pathData)["']?[=:] ?["'] ?[Mm]|\b(?:path|Path2D)\(["'][Mm]|\b(?:points|viewBox|coords)=["']|\b(?:matrix|(?:MULTI)?(?:POLYGON|LINESTRING|POINT) ?Z?M? ?)\(|:(?:posList|coordinates)>)$/;
const OPENING_LENGTH = 24;
const GEOMETRY_FIELD = /(?:^|[.@ ])(?:points|viewBox|coords|coordinates|posList)$/;
/** A drawing command between two numbers. Deep inside a long path, these show what it is. */
const COMMAND = /(?:^|[\d.] ?z?)[MLHVCSQTA] ?-?(?=[\d.])/gi;
const MIN_COMMANDS = 3;
const DECIMAL = /\d\.\d/g;
const MIN_DECIMALS = 8;

/** Whether a span lies in the data of an SVG path or in a list of coordinates, where digits fall into any grouping. */
export function isInGeometry({ text, fieldName }: TokenizedField, { start, end }: Span): boolean {
  let [from, to] = [start, end];
  while (from > 0 && start - from < REACH && PATH_CHARACTER.test(text.charAt(from - 1))) from--;
  while (to < text.length && to - end < REACH && PATH_CHARACTER.test(text.charAt(to))) to++;
  const around = `${text.slice(from, start)} ${text.slice(end, to)}`;
  if (!/\d/.test(around)) return false;
  if (from === 0 && to === text.length && GEOMETRY_FIELD.test(fieldName ?? '')) return true;
  const data = from + text.slice(from, end).search(/[\d-]/);
  if (OPENING.test(text.slice(Math.max(0, data - OPENING_LENGTH), data).replace(/(?<=\()\(+$|[\s.]+$/, '')))
    return true;
  // Rows of a table may hold a letter and a decimal each, so without an opening only one line counts, and no words.
  const line = (text.slice(from, start).split('\n').at(-1) ?? '') + text.slice(start, to).split('\n', 1)[0];
  const commands = line.match(COMMAND)?.length ?? 0;
  if (/^[Mm] ?-?[\d.]/.test(text) && from === 0 && to === text.length && commands > 1) return true;
  return commands >= MIN_COMMANDS && (line.match(DECIMAL)?.length ?? 0) >= MIN_DECIMALS;
}
