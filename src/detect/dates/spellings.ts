import { WORDS } from '#generated/words.js';
import { fold } from '../../text/characters.js';
import { anyOf, either, endOfMatch, matchesIn, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';

// A pattern that lists every month name takes most of a second to compile. So each word of a date is first overwritten
// with the mark of its kind, and the patterns match marks.
const MARKS = { month: '\x01', shortMonth: '\x02', cardinal: '\x03', ordinal: '\x04' };

const words = WORDS.date;
const marking = (list: readonly string[], mark: string): [string, string][] => list.map((word) => [fold(word), mark]);
// A word that is in several lists gets the last one's mark.
const MARK_OF = new Map([
  ...marking(words.shortMonths, MARKS.shortMonth),
  ...marking(words.months, MARKS.month),
  ...marking([...words.numbers, ...words.yearNumbers], MARKS.cardinal),
  ...marking(words.ordinals, MARKS.ordinal),
]);

const marked = (text: string): string =>
  text.replace(/[\p{L}\p{M}]{2,}/gu, (word) => MARK_OF.get(fold(word))?.repeat(word.length) ?? word);

const word = (marks: string): string => `(?<![${marks}])[${marks}]+(?![${marks}])`;
const MONTH = word(MARKS.month);
/** "set" and "out" are months in Portuguese, but only between a day and a year. */
const ANY_MONTH = source`${word(MARKS.month + MARKS.shortMonth)}\.?`;
const CARDINAL = word(MARKS.cardinal);
const DAY_NUMBER = source`(?:3[01]|[12]\d|0?[1-9])`;
const MONTH_NUMBER = '(?:1[0-2]|0?[1-9])';
const FULL_YEAR = source`(?:1[6-9]|20)\d\d`;
const DAY_ENDING = source` ?${anyOf(words.dayEndings)}(?!\w)|${anyOf(words.joinedDayEndings)}|\.?[º°]`;
const DAY_IN_WORDS = `(?:${CARDINAL}[ -])?(?:${word(MARKS.ordinal)}|${CARDINAL})`;
const DAY = source`(?:${DAY_NUMBER}(?!\d)(?:${DAY_ENDING})?|${DAY_IN_WORDS})`;
const YEAR = source`(?:${FULL_YEAR}|'?\d\d(?![:/]\d| ?(?:[ap]m|years?|yrs?|y/?o)\b)
  |${CARDINAL}(?:[ -](?:and )?${CARDINAL}){1,4})`;
const TIME = source`(?:(?:T\d\d:\d\d(?::\d\d)?| \d\d:\d\d:\d\d)(?:\.\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?)?`;
const OF = anyOf(words.beforeMonth);
const BEFORE_YEAR = `(?:,? (?:${OF} |${anyOf(words.beforeYear)} )?|[,./-])?`;
const SIGN = ' ?[./–-] ?';
const END = source`(?!(?<!\d[./-]\d{4})[a-zà-ÿ]|[./]?\d)`;

const WHOLE_DATE = either(
  `${FULL_YEAR}${SIGN}${DAY_NUMBER}${SIGN}${DAY_NUMBER}${TIME}`,
  source`${DAY_NUMBER}${SIGN}${DAY_NUMBER}${SIGN}(?:${FULL_YEAR}|\d\d)`,
  source`${DAY}(?: day of | ${OF} |\. ?|[ /-]|, )?${ANY_MONTH}${BEFORE_YEAR}${YEAR}`,
  `${ANY_MONTH}(?: the |[ /-])?${DAY}${BEFORE_YEAR}${YEAR}`,
  `${FULL_YEAR}[ ,./-]{0,2}${ANY_MONTH}[ /-]?${DAY}`,
);
const EAST_ASIAN_DATE = source`(?:${FULL_YEAR}|${anyOf(words.eras)}\d\d?) ?${anyOf(words.yearSigns)} ?
  ${MONTH_NUMBER} ?${anyOf(words.monthSigns)} ?${DAY_NUMBER} ?${anyOf(words.daySigns)}?`;
const DAY_AND_MONTH = source`${DAY}(?: ${OF} |\. ?|[ -])?${MONTH}`;
const MONTH_AND_YEAR = source`${MONTH}\.?,? (?:${OF} )?${FULL_YEAR}`;
const MONTH_AND_DAY = source`${MONTH}\.? (?:the )?${DAY}`;
const ANY_DATE = either(WHOLE_DATE, EAST_ASIAN_DATE, DAY_AND_MONTH, MONTH_AND_YEAR, MONTH_AND_DAY);
const DATE = new RegExp(source`(?<!\d[./-]?)${ANY_DATE}${END}`, 'gi');
const BARE_DIGITS = new RegExp(
  source`(?:
    ${FULL_YEAR} ?${MONTH_NUMBER} ?${DAY_NUMBER}
    |${DAY_NUMBER} ?${DAY_NUMBER} ?(?:${FULL_YEAR}|\d\d)
    |\d\d[./-]?[01]\d[./-]?[0-3]\d
    |${DAY_NUMBER}[/.-](?:${FULL_YEAR}|${DAY_NUMBER})
    |${FULL_YEAR}(?:-${MONTH_NUMBER})?
  )${END}`,
  'iy',
);

/** The dates between two offsets: whole ones, and a month's name with a day or a year. */
export function datesIn(text: string, from = 0, to = text.length): Span[] {
  const offset = Math.max(0, from);
  return matchesIn(DATE, marked(text.slice(offset, to))).map(({ 0: date, index }) => ({
    start: offset + index,
    end: offset + index + date.length,
  }));
}

/** Digits that are a date only if a label says so: `19870923`, `23 09 87`, `09/23`. */
export function bareDateAt(text: string, start: number): Span | undefined {
  const end = endOfMatch(BARE_DIGITS, text, start);
  return end === undefined ? undefined : { start, end };
}
