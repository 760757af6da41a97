import type { Finder } from '../recognizers/recognizer.js';
import { isCardNumber } from '../validators/payment.js';
import { isTrivial, mayBeInNumber, type SpelledNumber, spelledNumberAt } from './digits.js';

const MIN_WORDS = 7;
/** A trigger that has no other part of a number beside it is a word of an ordinary sentence. */
const MIN_TOKENS = 4;

/** Reads each row of digits and number words that holds a trigger once, from its beginning. */
const spelledNumbers =
  (accepts: (number: SpelledNumber) => boolean): Finder =>
  ({ tokens }, { triggers }) => {
    const found: SpelledNumber[] = [];
    let end = 0;
    for (const trigger of triggers) {
      if (trigger.start < tokens.start(end) || end >= tokens.count) continue;
      let first = tokens.indexAt(trigger.start);
      const covered = end;
      for (end = first + 1; end < tokens.count && mayBeInNumber(tokens, end); ) end++;
      while (first > covered && mayBeInNumber(tokens, first - 1)) first--;
      for (let index = first; index + MIN_TOKENS <= end; index++) {
        const number = spelledNumberAt(tokens, index);
        if (number && accepts(number)) found.push(number);
        index = number?.last ?? index;
      }
    }
    return found.map(({ start, end }) => ({ start, end }));
  };

/** People say so many digits in a row only to pass on a number. */
export const findSpokenNumbers = spelledNumbers(({ words, written }) => words >= MIN_WORDS && !isTrivial(written));

export const findSpelledCards = spelledNumbers(
  ({ written, words, isList }) => (words > 0 || !isList) && written.length >= 15 && isCardNumber(written),
);
