import { fold } from '../../text/characters.js';
import { matchesIn, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';

// A pattern that lists every month name takes most of a second to compile. So each word of a date is first overwritten
// with the mark of its kind, and the patterns match marks.
const MARKS = { month: '\x01', shortMonth: '\x02', cardinal: '\x03', ordinal: '\x04' };

const MAIN_LOCALES = 'de fr es it pt nl'.split(' ');
const OTHER_LOCALES = 'de-AT sv da nb fi pl cs ro tr id ru uk hi'.split(' ');
const CARDINALS = `one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand oh`;
const ORDINALS = `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth
  fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth thirtieth`;

/** Month names as they stand alone and as they are inflected after a day. */
function* monthNames(locales: readonly string[], month: 'long' | 'short'): Iterable<string> {
  for (const locale of locales) {
    for (const day of [undefined, 'numeric'] as const) {
      const format = new Intl.DateTimeFormat(locale, { month, day, timeZone: 'UTC' });
      for (let index = 0; index < 12; index++) {
        const parts = format.formatToParts(Date.UTC(2000, index, 15));
        yield parts.find(({ type }) => type === 'month')?.value.replace('.', '') ?? '';
      }
    }
  }
}

let vocabulary: Map<string, string> | undefined;

function readVocabulary(): Map<string, string> {
  const kinds: [Iterable<string>, string][] = [
    [monthNames(MAIN_LOCALES, 'short'), MARKS.shortMonth],
    [
      [...monthNames(['en', ...MAIN_LOCALES, ...OTHER_LOCALES], 'long'), ...monthNames(['en'], 'short'), 'sept'],
      MARKS.month,
    ],
    [CARDINALS.split(/\s+/), MARKS.cardinal],
    [ORDINALS.split(/\s+/), MARKS.ordinal],
  ];
  return new Map(kinds.flatMap(([words, mark]) => Array.from(words, (word) => [fold(word), mark] as const)));
}

function marked(text: string): string {
  vocabulary ??= readVocabulary();
  return text.replace(/[\p{L}\p{M}]{2,}/gu, (word) => vocabulary?.get(fold(word))?.repeat(word.length) ?? word);
}

const word = (marks: string): string => `(?<![${marks}])[${marks}]+(?![${marks}])`;
const MONTH = word(MARKS.month);
/** "set" and "out" are months in Portuguese, but only between a day and a year. */
const ANY_MONTH = source`${word(MARKS.month + MARKS.shortMonth)}\.?`;
const CARDINAL = word(MARKS.cardinal);
const DAY_NUMBER = source`(?:3[01]|[12]\d|0?[1-9])`;
const MONTH_NUMBER = '(?:1[0-2]|0?[1-9])';
const FULL_YEAR = source`(?:1[6-9]|20)\d\d`;
const DAY = source`(?:${DAY_NUMBER}(?!\d)(?: ?(?:st|nd|rd|th)\b|er|\.?[º°])?
  |(?:${CARDINAL}[ -])?(?:${word(MARKS.ordinal)}|${CARDINAL}))`;
const YEAR = source`(?:${FULL_YEAR}|'?\d\d(?![:/]\d| ?(?:[ap]m|years?|yrs?|y/?o)\b)
  |${CARDINAL}(?:[ -](?:and )?${CARDINAL}){1,4})`;
const TIME = source`(?:(?:T\d\d:\d\d(?::\d\d)?| \d\d:\d\d:\d\d)(?:\.\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?)?`;
const BEFORE_YEAR = '(?:,? (?:of |del? |in )?|[,./-])?';
const SIGN = ' ?[./–-] ?';
const END = source`(?!(?<!\d[./-]\d{4})[a-zà-ÿ]|[./]?\d)`;

const DATE = new RegExp(
  source`(?<!\d[./-]?)(?:
    ${FULL_YEAR}${SIGN}${DAY_NUMBER}${SIGN}${DAY_NUMBER}${TIME}
    |${DAY_NUMBER}${SIGN}${DAY_NUMBER}${SIGN}(?:${FULL_YEAR}|\d\d)
    |${DAY}(?:(?: day)? of | de |\. ?|[ /-]|, )?${ANY_MONTH}${BEFORE_YEAR}${YEAR}
    |${ANY_MONTH}(?: the |[ /-])?${DAY}${BEFORE_YEAR}${YEAR}
    |${FULL_YEAR}[ ,./-]{0,2}${ANY_MONTH}[ /-]?${DAY}
    |(?:${FULL_YEAR}|(?:昭和|平成|令和)\d\d?) ?[年년] ?${MONTH_NUMBER} ?[月월] ?${DAY_NUMBER} ?[日일号]?
    |${DAY}(?: of | de |\. ?|[ -])?${MONTH}
    |${MONTH}\.?,? (?:of |de )?${FULL_YEAR}
    |${MONTH}\.? (?:the )?${DAY}
  )${END}`,
  'gi',
);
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
  BARE_DIGITS.lastIndex = start;
  return BARE_DIGITS.test(text) ? { start, end: BARE_DIGITS.lastIndex } : undefined;
}
