import { WORDS } from '#generated/words.js';
import { fold } from '../../text/characters.js';
import { anyOf, anyWord } from '../../text/patterns.js';

// A pattern that lists every month name takes most of a second to compile. So each word of a date is first overwritten
// with the mark of its kind, and the patterns match marks.
export const MARKS = {
  month: '\x01',
  shortMonth: '\x02',
  cardinal: '\x03',
  ordinal: '\x04',
  looseCardinal: '\x05',
  /** "sept" is September, and seven in French. */
  monthOrNumber: '\x06',
  year: '\x07',
};

const words = WORDS.date;
const WORD = /[\p{L}\p{M}]{2,}/gu;
const MONTH_OF_SEVERAL_WORDS = new RegExp(anyWord(words.months.filter((month) => month.includes(' '))), 'gi');
const YEAR_STEM = new RegExp(`^${anyOf(words.yearStems.map(fold))}`);
const DIGIT_OR_NUMERAL = new RegExp(`\\d|${anyOf(words.numerals)}`);

interface Vocabulary {
  markOf: Map<string, string>;
  /** The words that suggest a date without the help of digits. */
  telling: Set<string>;
}

function readVocabulary(): Vocabulary {
  const marking = (list: readonly string[], mark: string): [string, string][] => list.map((word) => [fold(word), mark]);
  const monthsThatCount = words.looseNumbers.filter((word) => words.months.includes(word));
  const plainMonths = words.months.filter((word) => !words.everydayMonths.includes(word));
  return {
    // A word that is in several lists gets the last one's mark.
    markOf: new Map([
      ...marking(words.looseNumbers, MARKS.looseCardinal),
      ...marking(words.shortMonths, MARKS.shortMonth),
      ...marking(words.months, MARKS.month),
      ...marking(monthsThatCount, MARKS.monthOrNumber),
      ...marking([...words.numbers, ...words.yearNumbers], MARKS.cardinal),
      ...marking(words.ordinals, MARKS.ordinal),
    ]),
    telling: new Set([...words.yearNumbers, ...words.ordinals, ...plainMonths].map(fold)),
  };
}

/** Read on first use, since most texts need none of it. */
let vocabulary: Vocabulary | undefined;

/** The text with each word of a date overwritten by its mark, so that offsets stay the same. */
export function marked(text: string): string {
  vocabulary ??= readVocabulary();
  const { markOf } = vocabulary;
  return text
    .replace(MONTH_OF_SEVERAL_WORDS, (month) => MARKS.month.repeat(month.length))
    .replace(WORD, (word) => {
      const plain = fold(word);
      return (YEAR_STEM.test(plain) ? MARKS.year : markOf.get(plain))?.repeat(word.length) ?? word;
    });
}

/** Whether a text has digits or a word that suggests a date. "One may" has neither. */
export function mayHoldDate(text: string): boolean {
  if (DIGIT_OR_NUMERAL.test(text)) return true;
  vocabulary ??= readVocabulary();
  const { telling } = vocabulary;
  return (text.match(WORD) ?? []).some((word) => telling.has(fold(word)) || YEAR_STEM.test(fold(word)));
}
