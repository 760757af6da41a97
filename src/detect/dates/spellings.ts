import { WORDS } from '#generated/words.js';
import { anyOf, either, endOfMatch, matchesIn, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { MARKS, marked } from './marks.js';

const words = WORDS.date;
const word = (marks: string): string => `(?<![${marks}])[${marks}]+(?![${marks}])`;
const MONTH = word(MARKS.month + MARKS.monthOrNumber);
/** "set" and "out" are months in Portuguese, but only between a day and a year. */
const ANY_MONTH = source`${word(MARKS.month + MARKS.monthOrNumber + MARKS.shortMonth)}\.?`;
const CARDINAL = word(MARKS.cardinal);
const ANY_CARDINAL = word(MARKS.cardinal + MARKS.looseCardinal + MARKS.monthOrNumber);
const NUMBER_GAP = `[ -](?:${anyOf(words.numberJoiners)}[ -])?`;
const DAY_NUMBER = source`(?:3[01]|[12]\d|0?[1-9])`;
const MONTH_NUMBER = '(?:1[0-2]|0?[1-9])';
const FULL_YEAR = source`(?:1[6-9]|20)\d\d`;
const HIJRI_YEAR = source`1(?:3[3-9]|4[0-5])\d`;
const DAY_ENDING = source` ?${anyOf(words.dayEndings)}(?!\w)|${anyOf(words.joinedDayEndings)}|\.?[º°]`;
const DAY_IN_WORDS = `(?:${CARDINAL}${NUMBER_GAP})?(?:${word(MARKS.ordinal)}|${CARDINAL})`;
const DAY = source`(?:${DAY_NUMBER}(?!\d)(?:${DAY_ENDING})?|${DAY_IN_WORDS})`;
const YEAR_IN_WORDS = either(
  source`${word(MARKS.year)}(?:${NUMBER_GAP}${ANY_CARDINAL}){0,3}`,
  `${ANY_CARDINAL}(?:${NUMBER_GAP}${word(MARKS.cardinal + MARKS.looseCardinal + MARKS.monthOrNumber + MARKS.ordinal)}){1,6}`,
);
const YEAR = source`(?:${FULL_YEAR}|${HIJRI_YEAR}|'?\d\d(?![:/]\d| ?(?:[ap]m|years?|yrs?|y/?o)\b)
  |${YEAR_IN_WORDS})`;
const TIME = source`(?:(?:T\d\d:\d\d(?::\d\d)?| \d\d:\d\d:\d\d)(?:\.\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?)?`;
const OF = anyOf(words.beforeMonth);
const BEFORE_YEAR = `(?:,? (?:${OF} |${anyOf(words.beforeYear)} )?|[,./-])?`;
const SIGN = ' ?[./–-] ?';
const END = source`(?!(?<!\d[./-]\d{4})[a-zà-ÿ]|[./]?\d)`;

const WHOLE_DATE = either(
  `(?:${FULL_YEAR}|${HIJRI_YEAR})${SIGN}${DAY_NUMBER}${SIGN}${DAY_NUMBER}${TIME}`,
  source`${DAY_NUMBER}${SIGN}${DAY_NUMBER}${SIGN}(?:${FULL_YEAR}|${HIJRI_YEAR}|\d\d)`,
  source`${DAY}(?: day of | ${OF} |\. ?|[ /-]|, )?${ANY_MONTH}${BEFORE_YEAR}${YEAR}`,
  `(?:${CARDINAL}${NUMBER_GAP})?${ANY_CARDINAL} (?:${OF} )?${ANY_MONTH}${BEFORE_YEAR}(?:${FULL_YEAR}|${YEAR_IN_WORDS})`,
  `${ANY_MONTH}(?: the |[ /-])?${DAY}${BEFORE_YEAR}${YEAR}`,
  `${FULL_YEAR}[ ,./-]{0,2}${ANY_MONTH}[ /-]?${DAY}`,
);
const NUMERAL = anyOf(words.numerals);
const SMALL_NUMBER = source`(?:\d\d?|${NUMERAL}{1,3})`;
const SIGNED_YEAR = source`(?:${FULL_YEAR}|${NUMERAL}{4}|${anyOf(words.eras)} ?(?:\d{1,3}|${NUMERAL}{1,4})|\d\d) ?
  ${anyOf(words.yearSigns)}`;
const SIGNED_MONTH = `${SMALL_NUMBER} ?${anyOf(words.monthSigns)}`;
const SIGNED_DAY = ` ?${SMALL_NUMBER} ?${anyOf(words.daySigns)}`;
const EAST_ASIAN_DATE = either(
  `${SIGNED_YEAR} ?${SIGNED_MONTH}(?:${SIGNED_DAY}| ?${DAY_NUMBER})?`,
  SIGNED_MONTH + SIGNED_DAY,
);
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
    |(?:${anyOf([...words.eras, ...words.eraInitials])})\d\d?[./]${MONTH_NUMBER}[./]${DAY_NUMBER}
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
