import type { Finder } from '../recognizers/recognizer.js';
import { isCardNumber } from '../validators/payment.js';
import { isTrivial, mayBeInNumber, mayHoldNumber, type SpelledNumber, spelledNumberAt } from './digits.js';

const MIN_WORDS = 7;
const SPACED = /^\d(?:,? \d){8,11}$(?<=\d \d)/;
const [FIGURE_BEFORE, FIGURE_AFTER] = [/[\d[(={|]\s*$/, /^\s*[\d\])}|]/];
const REACH = 8;
const MIN_DISTINCT = 5;
/** A shorter row is too short for any number that counts without a label. */
const MIN_TOKENS = 4;

/** Reads each row of digits and number words that holds a trigger once, from its beginning. */
const spelledNumbers =
  (accepts: (number: SpelledNumber, text: string) => boolean): Finder =>
  ({ text, tokens }, { triggers }) => {
    const found: SpelledNumber[] = [];
    let end = 0;
    for (const trigger of triggers) {
      if (trigger.start < tokens.start(end) || end >= tokens.count) continue;
      let first = tokens.indexAt(trigger.start);
      if (!mayHoldNumber(tokens, Math.max(0, first - MIN_TOKENS), first + MIN_TOKENS)) continue;
      const covered = end;
      for (end = first + 1; end < tokens.count && mayBeInNumber(tokens, end); ) end++;
      while (first > covered && mayBeInNumber(tokens, first - 1)) first--;
      for (let index = first; index + MIN_TOKENS <= end; index++) {
        const number = spelledNumberAt(tokens, index);
        if (number && accepts(number, text)) found.push(number);
        index = number?.last ?? index;
      }
    }
    return found.map(({ start, end }) => ({ start, end }));
  };

/** Rows of figures are spaced singly too, but they hold a few small digits again and again, or go on with other numbers. */
function isSpacedNumber({ start, end, written }: SpelledNumber, text: string): boolean {
  const isAlone =
    !FIGURE_BEFORE.test(text.slice(Math.max(0, start - REACH), start)) &&
    !FIGURE_AFTER.test(text.slice(end, end + REACH));
  return (
    isAlone &&
    SPACED.test(text.slice(start, end)) &&
    new Set(written).size >= MIN_DISTINCT &&
    new Set(written).size < written.length
  );
}

/** People say so many digits in a row only to pass on a number. */
export const findSpokenNumbers = spelledNumbers(
  (number, text) => !isTrivial(number.written) && (number.words >= MIN_WORDS || isSpacedNumber(number, text)),
);

export const findSpelledCards = spelledNumbers(
  ({ written, words, isList }) => (words > 0 || !isList) && written.length >= 15 && isCardNumber(written),
);
