import { WORDS } from '#generated/words.js';
import { anyOf, anyWord, matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Label } from '../recognizers/labels.js';
import { labelsInText, namedValues } from '../recognizers/named-values.js';
import type { Finder } from '../recognizers/recognizer.js';
import { dateBeforeBorn } from './born-after.js';
import { mayHoldDate } from './marks.js';
import { bareDateAt, datesIn } from './spellings.js';

const REACH = 80;
const LONGEST_DATE = 90;
const words = WORDS.birthDate;
const FORMAT_HINT = /\(?\b(?:[dmy]{2,4}[ ./-]?){3}\)?/gi;
/** Between a label and a date, these say that the date belongs to something else. */
const OTHER_SUBJECT = new RegExp(
  source`\d{4}|${anyWord(words.otherEvents)}|(?<!\w)${anyOf(words.otherEventStems)}[\w\u00c0-\u1fff]`,
  'i',
);
/** A date after the start of another statement belongs to that, unless the label was part of a question. */
const NEXT_STATEMENT =
  /(?<!\b(?:Mrs?|Ms|Dr|St|\p{Lu}))[.!;]\s+\p{Lu}|[。।]|\n.*\p{L}.*[:=]|[,|] ?["”]?[\w ]+["”]?[:=]|\band\b/u;
const REQUEST = new RegExp(source`${anyWord(words.requests)} (?:\w+ ){0,4}$`, 'i');
const CORRECTION = new RegExp(`^,? ${anyOf(words.corrections)} `);
const NEXT_IN_LIST = /^(?:,|,? and) /;
const AGE = source`(?:${anyOf(words.beforeAge)}:? \d{1,3}|\d{1,3}[ -]?${anyOf(words.afterAge)})`;
const AGE_AFTER = new RegExp(source`^(?: ?\(|, | [/|] )${AGE}`, 'i');
const AGE_BEFORE = new RegExp(source`${AGE}(?: (?:[MF]|male|female))?(?: ?\(|, | [/|] )$`, 'i');
const ONLY_A_LINK = new RegExp(source`^(?:[\s:="'”*|>#([_.,-]|${anyWord(words.links)})*$`, 'i');
const IS_SOMEONES = source` (?:is|was|as|being) (?:(?:my|his|her|their|our|your|the|\w+'s) ){0,2}`;
/** What stands between a date and a label after it: "4 July 1979 is my birthday". */
const NAMES_DATE_BEFORE = new RegExp(source`^(?: ?\(|${IS_SOMEONES}| ?[-,] (?:my|his|her) )$`, 'i');
/** Labels that are also everyday words or abbreviations need the date close by, and a bare number will not do. */
const VERB = new RegExp(`^${anyOf(words.bornWords)}$`, 'i');

/** The usual case. No date can come before this one, so the words after it need not be read. */
const NUMERIC_DATE_AHEAD = /^[\s:="']{1,4}\d{1,4}[./-]\d\d?[./-]\d{2,4}(?:[ \t,;)"'|]+[A-Za-z]|\r?\n)/;

/** What follows the date that opens the next line of a chat: a time, and then a speaker. */
const TIME_OF_MESSAGE = /,? \d\d?[:.]\d\d[\d:. APMapm]{0,10}(?:\]| -) \S/y;

const behind = (text: string, offset: number, length: number): string =>
  text.slice(Math.max(0, offset - length), offset);

function dateAt(text: string, start: number): Span | undefined {
  const [date] = datesIn(text, start, start + LONGEST_DATE);
  return date?.start === start ? date : undefined;
}

function dateAfter(text: string, { keyword, valueStart }: Label): Span | undefined {
  const name = text.slice(keyword.start, keyword.end);
  const ahead = text.slice(keyword.end, keyword.end + REACH + LONGEST_DATE);
  if (!mayHoldDate(ahead)) return undefined;
  // Labels are found without their accents, and "NE" is not "né". Before a name, "née" gives a maiden name.
  if (/^n[eé]e?$/i.test(name) && !(name.includes('é') ? /^(?:\(e\))? (?!\p{Lu})/u : /^ le /).test(ahead))
    return undefined;
  const [date] = datesIn(text, keyword.end, keyword.end + (NUMERIC_DATE_AHEAD.exec(ahead)?.[0] ?? ahead).length);
  if (date && date.start - keyword.end <= REACH) {
    const gap = text.slice(keyword.end, date.start).replace(FORMAT_HINT, '');
    const movesOn = NEXT_STATEMENT.test(gap.replace(/^\./, '')) || (VERB.test(name) && gap.includes('\n'));
    const isNear = !OTHER_SUBJECT.test(gap) && (!movesOn || REQUEST.test(behind(text, keyword.start, 48)));
    if (gap.includes('\n') && matchAt(TIME_OF_MESSAGE, text, date.end)) return undefined;
    if (isNear || ONLY_A_LINK.test(gap)) return date;
  }
  const digits = bareDateAt(text, valueStart);
  const isOnlyYear = digits && digits.end - digits.start < 6;
  return isOnlyYear && VERB.test(name) && !/[:=]/.test(ahead.slice(0, 3)) ? undefined : digits;
}

function dateBefore(text: string, { start }: Span): Span | undefined {
  if (!/(?:\(|\b(?:is|was|as|being|my|his|her) .{0,24})$/i.test(behind(text, start, 32))) return undefined;
  if (!mayHoldDate(behind(text, start, LONGEST_DATE))) return undefined;
  const date = datesIn(text, start - LONGEST_DATE, start).at(-1);
  return date && NAMES_DATE_BEFORE.test(text.slice(date.end, start)) ? date : undefined;
}

/** The dates that correct this one or, after a label in the plural, are listed with it. */
function furtherDates(text: string, label: Span, first: Span): Span[] {
  const link = /^dates|s$/i.test(text.slice(label.start, label.end)) ? NEXT_IN_LIST : CORRECTION;
  const dates: Span[] = [];
  for (let date: Span | undefined = first; date; ) {
    const between: string | undefined = link.exec(text.slice(date.end, date.end + 24))?.[0];
    date = between ? dateAt(text, date.end + between.length) : undefined;
    if (date) dates.push(date);
  }
  return dates;
}

/** Whether the date's year plus the age is a recent year. That holds for a birth, and not for a visit. */
function fitsAge(date: string, age: string | undefined): boolean {
  const reached = Number(/\d{4}/.exec(date)?.[0]) + Number(/\d+/.exec(age ?? '')?.[0]);
  return reached >= 1990 && reached <= 2040;
}

/** A date that stands right beside an age, as in "4 May 1961 (age 63)". */
function dateBesideAge(text: string, age: Span): Span[] {
  if (!/(?:19|20)\d\d/.test(text.slice(Math.max(0, age.start - 20), age.end + 32))) return [];
  return datesIn(text, age.start - 40, age.end + 40).filter(({ start, end }) => {
    const stated = AGE_AFTER.exec(text.slice(end, end + 24)) ?? AGE_BEFORE.exec(behind(text, start, 32));
    return fitsAge(text.slice(start, end), stated?.[0]);
  });
}

/** Under a field's name or a column's heading any spelling will do, a timestamp too. */
const holdsDate = (value: string): boolean =>
  value.length <= LONGEST_DATE && (/^-?\d[\d\s./:TZ+-]*$/.test(value) || datesIn(value).length > 0);

export const findBirthDates: Finder = (tokenized, cues) => {
  const { text } = tokenized;
  const found = namedValues(tokenized, cues, holdsDate);
  for (const label of labelsInText(cues)) {
    const { keyword } = label;
    const date = dateBefore(text, keyword) ?? dateAfter(text, label);
    if (date) found.push(date, ...furtherDates(text, keyword, date));
  }
  for (const trigger of cues.triggers) {
    // "b." is also an item of a list, so it counts only inside a sentence.
    const isBorn = /(?:\(|\w,? )b\. $/.test(behind(text, trigger.end, 6));
    const date = isBorn ? dateAt(text, trigger.end) : dateBeforeBorn(text, trigger);
    found.push(...(date ? [date] : dateBesideAge(text, trigger)));
  }
  return found;
};

const VERSION_OR_VERB = /^\d\d?\.\d\d?\.\d\d$|^\D*\bma(?:y|rch)\b\D*$|^\d+ may$/;

export const findDates: Finder = ({ text }) =>
  datesIn(text).filter(({ start, end }) => !VERSION_OR_VERB.test(text.slice(start, end)));
