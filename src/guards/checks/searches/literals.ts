import { memoized } from '../../../support/memoized.js';
import { NormalizedText } from '../../../text/normalized-text.js';
import { detailsOf } from './finding-details.js';
import { PhraseFinder } from './phrase-finder.js';
import { eachWordOf, wordsOf } from './words.js';

const IN_SPACED_GROUPS = String.raw`\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?`;
const WITH_MARKS = String.raw`\d+(?:[.,]\d+)*`;
const SCALE = String.raw` ?(thousand|million|billion|lakhs?|crores?)\b|(k|m|bn)\b`;
const NUMBER = new RegExp(String.raw`(?<![\p{L}\d_])(?:${IN_SPACED_GROUPS}|${WITH_MARKS})(?:${SCALE})?`, 'giu');
const WITH_DECIMAL_POINT = /^\d{1,3}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$|^\d+(?:\.\d+)?$/;
const WITH_DECIMAL_COMMA = /^\d{1,3}(?:\.\d{3})+(?:,\d+)?$|^\d+,\d+$/;
const AFTER_CURRENCY_CODE = /(?<=\b(?:[A-Z]{3}|Rs))(?=\d+[.,]\d)|(?<=\b(?:USD|EUR|GBP|INR|Rs))(?=\d)/g;
const SCALES: Record<string, number> = {
  k: 1e3,
  thousand: 1e3,
  lakh: 1e5,
  m: 1e6,
  million: 1e6,
  crore: 1e7,
  bn: 1e9,
  billion: 1e9,
};
const UNITS = 'one two three four five six seven eight nine';
const TEENS = 'ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen';
const SMALL = `zero ${UNITS} ${TEENS}`.split(' ');
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SPELLED = new RegExp(
  `\\b(?:(${TENS.join('|')})(?:[ -](${SMALL.slice(1, 10).join('|')}))?|(${SMALL.join('|')}))\\b( hundred)?`,
  'gi',
);
/** List markers, footnote marks and placeholders are not claims. */
const NOT_CLAIMED = /^[ \t#*]*\d{1,2}[.)](?=\s)|\[\^?\d{1,2}\]|\[[A-Z][A-Z\d_]*\]/gm;
const QUOTATION = /["“„«]([^"“”„«»\n]{15,1000})["”“»]/g;
const MIN_QUOTED_WORDS = 4;

/** The values that a number could have. `1.299` is read both ways, since either mark may be the decimal one. */
function possibleValues([written, word, letter]: RegExpMatchArray): number[] {
  if (/^\d{1,15}$/.test(written)) return [Number(written)];
  const digits = written.replace(/[^\d.,]/g, '');
  const values = [
    WITH_DECIMAL_POINT.test(digits) ? digits.replaceAll(',', '') : undefined,
    WITH_DECIMAL_COMMA.test(digits) ? digits.replaceAll('.', '').replace(',', '.') : undefined,
  ].flatMap((text) => (text === undefined ? [] : Number(text)));
  const scale = SCALES[(word ?? letter ?? '').toLowerCase().replace(/s$/, '')] ?? 1;
  // A letter may be a unit instead: `5m` of cable.
  return [...values.map((value) => Number((value * scale).toPrecision(15))), ...(letter ? values : [])];
}

const groupsOf = (written: string): number[] => written.match(/\d+/g)?.map(Number) ?? [];
/** A date, a version or a list is several numbers. Digits with spaces between them may be several too. */
const separateNumbers = (match: RegExpMatchArray): number[] =>
  possibleValues(match).length === 0 || (match[0].includes(' ') && !match[1]) ? groupsOf(match[0]) : [];

function numbersIn(context: string): Set<number> {
  const numbers = new Set<number>();
  for (const [, tens = '', unit = '', small = '', hundred] of context.matchAll(SPELLED)) {
    const value = tens
      ? 20 + 10 * TENS.indexOf(tens.toLowerCase()) + Math.max(0, SMALL.indexOf(unit.toLowerCase()))
      : SMALL.indexOf(small.toLowerCase());
    numbers.add(hundred ? 100 * value : value);
  }
  // In the context, `USD49` and `x12` count too.
  for (const match of context.replace(/(?<=\p{L})(?=\d)/gu, ' ').matchAll(NUMBER)) {
    for (const value of possibleValues(match).concat(separateNumbers(match))) numbers.add(value);
  }
  return numbers;
}

function* unknownNumbers(claimed: string, context: string): Generator<string> {
  const known = memoized(() => numbersIn(context));
  const isKnown = (value: number): boolean => known().has(value);
  for (const match of claimed.matchAll(NUMBER)) {
    if (possibleValues(match).some(isKnown)) continue;
    const numbers = separateNumbers(match);
    if (numbers.length === 0 || !numbers.every(isKnown)) yield match[0];
  }
}

/** An ellipsis stands for words that were left out, so each phrase between two is looked for by itself. */
function* misquotations(claimed: string, context: string): Generator<string> {
  // In JSON every string has quotes.
  if (/^\s*[[{]/.test(claimed) || claimed.search(QUOTATION) < 0) return;
  const finder = new PhraseFinder((claimed.length >> 1) + 1);
  const quotations: { text: string; phrases: number[] }[] = [];
  for (const [, text = ''] of claimed.matchAll(QUOTATION)) {
    const phrases = text.split(/…|\.{3}/).map(wordsOf);
    if (phrases.reduce((sum, { length }) => sum + length, 0) < MIN_QUOTED_WORDS) continue;
    quotations.push({ text, phrases: phrases.map((words) => finder.add(words)) });
  }
  if (quotations.length === 0) return;
  const isFound = finder.find(eachWordOf(context));
  for (const { text, phrases } of quotations) if (!phrases.every(isFound)) yield text;
}

function* unsupported(claimed: string, context: string): Generator<string> {
  yield* unknownNumbers(claimed, context);
  yield* misquotations(claimed, context);
}

/** The first numbers and quotations of an answer that are not in its context. */
export function unsupportedIn(answer: string, context: string): string[] {
  const claimed = new NormalizedText(answer).text.replace(NOT_CLAIMED, '').replace(AFTER_CURRENCY_CODE, ' ');
  return detailsOf(unsupported(claimed, new NormalizedText(context).text));
}
