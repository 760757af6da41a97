import { NormalizedText } from '../../../text/normalized-text.js';
import { detailsOf } from './details.js';
import { PhraseFinder } from './phrases.js';
import { eachWordOf, wordsOf } from './words.js';

const NUMBER =
  /(?<![\p{L}\d_])(?:\d{1,3}(?:[ ']\d{3})+(?![\d])(?:[.,]\d+)?|\d+(?:[.,]\d+)*)(?: ?(thousand|million|billion|lakhs?|crores?)\b|(k|m|bn)\b)?/giu;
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
const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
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
function readings([written, word, letter]: RegExpMatchArray): number[] {
  if (/^\d{1,15}$/.test(written)) return [Number(written)];
  const digits = written.replace(/[^\d.,]/g, '');
  const values = [
    /^\d{1,3}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$|^\d+(?:\.\d+)?$/.test(digits) ? digits.replaceAll(',', '') : undefined,
    /^\d{1,3}(?:\.\d{3})+(?:,\d+)?$|^\d+,\d+$/.test(digits) ? digits.replaceAll('.', '').replace(',', '.') : undefined,
  ].flatMap((text) => (text === undefined ? [] : Number(text)));
  const scale = SCALES[(word ?? letter ?? '').toLowerCase().replace(/s$/, '')] ?? 1;
  // A letter may be a unit instead: `5m` of cable.
  return [...values.map((value) => Number((value * scale).toPrecision(15))), ...(letter ? values : [])];
}

const groupsOf = (written: string): number[] => written.match(/\d+/g)?.map(Number) ?? [];
/** A date, a version or a list is several numbers, and so may digits in groups be. */
const partsOf = (match: RegExpMatchArray): number[] =>
  readings(match).length === 0 || (match[0].includes(' ') && !match[1]) ? groupsOf(match[0]) : [];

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
    for (const value of readings(match).concat(partsOf(match))) numbers.add(value);
  }
  return numbers;
}

function* unknownNumbers(claimed: string, context: string): Generator<string> {
  let known: Set<number> | undefined;
  function isKnown(value: number): boolean {
    known ??= numbersIn(context);
    return known.has(value);
  }
  for (const match of claimed.matchAll(NUMBER)) {
    if (readings(match).some(isKnown)) continue;
    const parts = partsOf(match);
    if (parts.length === 0 || !parts.every(isKnown)) yield match[0];
  }
}

/** An ellipsis stands for words that were left out, so each part between two is looked for by itself. */
function* misquotations(claimed: string, context: string): Generator<string> {
  // In JSON every string has quotes.
  if (/^\s*[[{]/.test(claimed) || claimed.search(QUOTATION) < 0) return;
  const finder = new PhraseFinder((claimed.length >> 1) + 1);
  const quotations: { text: string; parts: number[] }[] = [];
  for (const [, text = ''] of claimed.matchAll(QUOTATION)) {
    const parts = text.split(/…|\.{3}/).map(wordsOf);
    if (parts.reduce((sum, { length }) => sum + length, 0) < MIN_QUOTED_WORDS) continue;
    quotations.push({ text, parts: parts.map((words) => finder.add(words)) });
  }
  if (quotations.length === 0) return;
  const isFound = finder.find(eachWordOf(context));
  for (const { text, parts } of quotations) if (!parts.every(isFound)) yield text;
}

function* unsupported(claimed: string, context: string): Generator<string> {
  yield* unknownNumbers(claimed, context);
  yield* misquotations(claimed, context);
}

/** The first numbers and quotations of an answer that are not in its context. */
export function unsupportedIn(answer: string, context: string): string[] {
  const claimed = new NormalizedText(answer).text
    .replace(NOT_CLAIMED, '')
    .replace(/(?<=\b(?:[A-Z]{3}|Rs))(?=\d+[.,]\d)|(?<=\b(?:USD|EUR|GBP|INR|Rs))(?=\d)/g, ' ');
  return detailsOf(unsupported(claimed, new NormalizedText(context).text));
}
