import { LETTER, LOWER, UNSPACED, UPPER, WORD } from '../../text/characters.js';
import { LINE_NUMBER, matchAt } from '../../text/patterns.js';
import { AFTER_SPACE, LINE_START, type Tokens } from '../../text/tokens.js';

/** The indexes of a first and a last token. */
export interface TokenRun {
  first: number;
  last: number;
}

/**
 * Cuts a run of tagged tokens where cells, values or numbered lines end, so that masked data keeps its shape. A cell counts from
 * the first that names something, and only if it is written like that one: `7,«12 Oak Street»,«97301»,gold`.
 */
export function cellsOf(tokens: Tokens, from: number, to: number, isAddress: boolean): TokenRun[] {
  const cells: TokenRun[] = [];
  let firstCases: number | undefined;
  for (let first = from, index = from; index <= to + 1; index++) {
    const isDelimiter = index > to || delimits(tokens, index);
    if (!isDelimiter && !followsTab(tokens, index)) continue;
    const cases = casesIn(tokens, first, index - 1);
    if (hasName(tokens, first, index - 1, isAddress)) firstCases ??= cases;
    // As in `12,Gandhi Road`.
    const isHouseNumber =
      isAddress && index === first + 1 && index < to && tokens.word(index) === ',' && tokens.flags(index + 1) & LETTER;
    const counts = firstCases === undefined ? isHouseNumber : cases !== LOWER || firstCases === LOWER;
    const cell = counts && trimmed(tokens, first, index - 1, isAddress);
    if (cell) cells.push(cell);
    first = isDelimiter ? index + 1 : index;
  }
  return cells;
}

export const isWord = (tokens: Tokens, index: number): boolean => (tokens.flags(index) & (WORD | UNSPACED)) !== 0;

const followsTab = (tokens: Tokens, index: number): boolean =>
  !(tokens.flags(index) & LINE_START) && tokens.text.charAt(tokens.start(index) - 1) === '\t';

function casesIn(tokens: Tokens, first: number, last: number): number {
  let cases = 0;
  for (let index = first; index <= last; index++) cases |= tokens.flags(index) & (LOWER | UPPER);
  return cases;
}

/** An address has a capital, or a word of three characters such as `5th`. A file's mode, `rw-r--r-- 1`, has neither. */
function hasName(tokens: Tokens, first: number, last: number, isAddress: boolean): boolean {
  for (let index = first; index <= last; index++) {
    const flags = tokens.flags(index);
    if (flags & (UNSPACED | UPPER)) return true;
    if (flags & LETTER && (!isAddress || tokens.end(index) - tokens.start(index) > 2)) return true;
  }
  return false;
}

const DELIMITERS = '"”|<>{}[]=';
const NUMBER_AND_MARK = new RegExp(LINE_NUMBER.source, 'y');
const MAX_LINE = 200;

/** A number that opens a line may be a postcode, unless the line before or after it opens with the neighbouring number. */
function isLineNumber(text: string, start: number): boolean {
  const [written = '', digits] = matchAt(NUMBER_AND_MARK, text, start) ?? [];
  if (!digits) return false;
  const around = text.slice(Math.max(0, start - MAX_LINE), start + MAX_LINE);
  return [-1, 1].some((step) => around.includes(written.replace(digits, String(Number(digits) + step))));
}

/** Whether a token parts the cells of a table, the values of a record or the lines of a listing. */
function delimits(tokens: Tokens, index: number): boolean {
  const { text } = tokens;
  const sign = text.charAt(tokens.start(index));
  const opensLine = (tokens.flags(index) & LINE_START) !== 0;
  // Chinese and Japanese put no space after a comma.
  if (sign === ',') return !(tokens.flags(index + 1) & (AFTER_SPACE | UNSPACED));
  // An address goes on through the marks of a quoted reply.
  if (sign === '>') return !opensLine && tokens.word(index - 1) !== '>';
  return DELIMITERS.includes(sign) || (opensLine && isLineNumber(text, tokens.start(index)));
}

const MAX_BRACKETED = 60;

/** The tokens without the signs at their edges, but for the sign before an address's number and a bracket that they opened. */
function trimmed(tokens: Tokens, from: number, to: number, isAddress: boolean): TokenRun | undefined {
  let [first, last] = [from, to];
  while (first <= last && !isWord(tokens, first) && !(isAddress && '#〒'.includes(tokens.word(first)))) first++;
  while (first <= last && !isWord(tokens, last)) last--;
  if (first > last) return undefined;
  const end = tokens.end(last);
  const closesBracket =
    tokens.text[end] === ')' &&
    /\([^)]*$/.test(tokens.text.slice(Math.max(tokens.start(first), end - MAX_BRACKETED), end));
  return { first, last: closesBracket ? last + 1 : last };
}
