import { fold } from '../text/characters.js';

const LOCALES = 'en de de-AT fr es it pt nl sv da nb fi pl cs ro tr id ru uk hi'.split(' ');

/** Month names as they stand alone and as they are inflected after a day, with and without their accents. */
function monthNames(locales: readonly string[], month: 'long' | 'short'): string {
  const names = new Set<string>();
  for (const locale of locales) {
    for (const day of [undefined, 'numeric'] as const) {
      const format = new Intl.DateTimeFormat(locale, { month, day, timeZone: 'UTC' });
      for (let index = 0; index < 12; index++) {
        const part = format.formatToParts(Date.UTC(2000, index, 15)).find(({ type }) => type === 'month');
        const name = part?.value.replace('.', '').toLowerCase() ?? '';
        if (/^\D{3}/.test(name)) names.add(name).add(fold(name));
      }
    }
  }
  return [...names].sort((a, b) => b.length - a.length).join('|');
}

const UNITS = 'one|two|three|four|five|six|seven|eight|nine';
const TEENS = 'ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen';
const ORDINAL_UNITS = 'first|second|third|fourth|fifth|sixth|seventh|eighth|ninth';
const BELOW_100 = `(?:(?:twen|thir|for|fif|six|seven|eigh|nine)ty(?:[ -](?:${UNITS}))?|${TEENS}|(?:oh?[ -])?(?:${UNITS}))`;
const DAY_IN_WORDS = `(?:(?:twenty|thirty)[ -]?)?(?:${ORDINAL_UNITS})|tenth|eleventh|twelfth|(?:${TEENS})th|twentieth|thirtieth|${BELOW_100}`;
const YEAR_IN_WORDS = `(?:nineteen(?: hundred(?: and)?)?|twenty)[ -]${BELOW_100}|two thousand(?:(?: and)? ${BELOW_100})?`;

const DAY_NUMBER = String.raw`(?:3[01]|[12]\d|0?[1-9])`;
const MONTH_NUMBER = '(?:1[0-2]|0?[1-9])';
const FULL_YEAR = String.raw`(?:1[6-9]|20)\d\d`;
const DAY = String.raw`(?:${DAY_NUMBER}(?!\d)(?: ?(?:st|nd|rd|th)\b|er|\.?[º°])?|${DAY_IN_WORDS})`;
const YEAR = String.raw`(?:${FULL_YEAR}|'?\d\d(?![:/]\d| ?(?:[ap]m|years?|yrs?|y/?o)\b)|${YEAR_IN_WORDS})`;
const TIME = String.raw`(?:(?:T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?| \d\d:\d\d:\d\d(?:\.\d{1,9})?)(?:Z|[+-]\d\d:?\d\d)?)?`;
const LETTER_OR_DIGIT = String.raw`[\da-zà-ÿа-я]`;

/** The sources of case-insensitive patterns for dates. */
export interface Spellings {
  /** Day, month and year. */
  full: string;
  /** A month's name with a day or a year. */
  partial: string;
  /** Digits that are a date only if a label says so: `19870923`, `23 09 87`, `09/23`. */
  bare: string;
}

let cached: Spellings | undefined;

export function spellings(): Spellings {
  if (cached) return cached;
  const month = String.raw`(?:${monthNames(LOCALES, 'long')}|(?:sept|${monthNames(['en'], 'short')})\.?)`;
  const anyMonth = String.raw`(?:${month}|(?:${monthNames(LOCALES.slice(1, 8), 'short')})\.?)`;
  const afterDay = String.raw`(?:(?: day)? of | de |\. ?|[ /-]|, )?`;
  const beforeYear = String.raw`(?:,? (?:of |del? |in )?|[,./-])?`;
  const whole = (forms: string[]): string =>
    String.raw`(?<!\d[./-]?)(?:${forms.join('|')})(?!${LETTER_OR_DIGIT}|[./]\d)`;
  const sign = '(?: ?[./–-] ?)';
  cached = {
    full: whole([
      `${FULL_YEAR}${sign}${DAY_NUMBER}${sign}${DAY_NUMBER}${TIME}`,
      String.raw`${DAY_NUMBER}${sign}${DAY_NUMBER}${sign}(?:${FULL_YEAR}|\d\d)`,
      `${DAY}${afterDay}${anyMonth}${beforeYear}${YEAR}`,
      `${anyMonth}(?: the |[ ./-])?${DAY}${beforeYear}${YEAR}`,
      `${FULL_YEAR}[ ,./-]{0,2}${anyMonth}[ ./-]?${DAY}`,
      String.raw`(?:${FULL_YEAR}|(?:昭和|平成|令和)\d\d?) ?[年년] ?${MONTH_NUMBER} ?[月월] ?${DAY_NUMBER} ?[日일号]?`,
    ]),
    partial: whole([
      `${DAY}(?: of | de |\\. ?|[ -])?${month}(?<!\\.)`,
      `${month},? (?:of |de )?${FULL_YEAR}`,
      `${month} (?:the )?${DAY}`,
    ]),
    bare: whole([
      `${FULL_YEAR} ?${MONTH_NUMBER} ?${DAY_NUMBER}`,
      String.raw`${DAY_NUMBER} ?${DAY_NUMBER} ?(?:${FULL_YEAR}|\d\d)`,
      String.raw`\d\d[./-]?[01]\d[./-]?[0-3]\d`,
      `${DAY_NUMBER}[/.-](?:${FULL_YEAR}|${DAY_NUMBER})`,
      `${FULL_YEAR}(?:-${MONTH_NUMBER})?`,
    ]),
  };
  return cached;
}
