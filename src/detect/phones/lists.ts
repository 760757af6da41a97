import { matchesIn } from '../../text/patterns.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import type { Match } from '../recognizers/schema.js';
import { phoneValidator, possiblePhone } from '../validators/phone.js';

const SCORE = 0.5;
/** Under the default threshold, which a context word lifts it over. */
const BARE_SCORE = 0.2;
const MAX_GROUPS = 6;
const MIN_ROW_LENGTH = 20;
const ROW = /(?<![\w.:/-])[+(]{0,2}\d[\d().-]*(?: [+(]{0,2}\d[\d().-]*)+(?<=\d)(?![\w:/])/g;
/** Cards, dumps and rows of figures have groups of one length, which few phone numbers do. */
const EVEN_GROUPS = /^(?:\d{4} )+\d{4}$|^(?:\d{3} )+\d{3}$/;
const MARKED_START = /^(?:[+(]|0[1-9]|\d{3}[ .-]\d{3}[ .-]\d{4}$)/;
const BARE_DIGITS = /^\d{10,13}$/;

/** Finds rows of digits that can be cut at their spaces into two or more phone numbers, with nothing left over. */
export function createListFinder({ phoneRegions }: DetectionSettings): Finder {
  const isNational = phoneValidator(phoneRegions);
  const isPhone = (value: string): boolean =>
    (MARKED_START.test(value) || BARE_DIGITS.test(value)) &&
    (value.includes('+') ? possiblePhone : isNational)(value) === value.length;

  function numbersIn(row: string): string[] {
    const groups = row.split(' ');
    // For each count of groups that is made of whole numbers, where the last of them begins.
    const begins = new Map([[0, 0]]);
    for (const first of begins.keys()) {
      for (let end = first + 1; end <= Math.min(groups.length, first + MAX_GROUPS); end++)
        if (!begins.has(end) && isPhone(groups.slice(first, end).join(' '))) begins.set(end, first);
    }
    const numbers: string[] = [];
    for (let end = groups.length; end > 0 && begins.has(end); end = begins.get(end) as number)
      numbers.push(groups.slice(begins.get(end), end).join(' '));
    return numbers.length > 1 ? numbers.reverse() : [];
  }

  return ({ text }, { triggers, context, fieldIsContext, labels }) => {
    const rows = triggers.filter(({ start, end }) => end - start >= MIN_ROW_LENGTH);
    if (rows.length === 0) return [];
    const labelled = new Set(labels.map(({ valueStart }) => valueStart));
    const found: Match[] = [];
    for (const trigger of rows) {
      // The trigger begins at the first digit, and a sign or two may stand before that.
      const from = Math.max(0, trigger.start - 3);
      for (const { 0: row, index } of matchesIn(ROW, text.slice(from, trigger.end + 1))) {
        const isBare = !labelled.has(from + index) && !MARKED_START.test(row.split(' ', 3).join(' '));
        if (EVEN_GROUPS.test(row) || (isBare && context.length === 0 && !fieldIsContext)) continue;
        let start = from + index;
        for (const { length } of numbersIn(row)) {
          found.push({ start, end: start + length, score: isBare ? BARE_SCORE : SCORE });
          start += length + 1;
        }
      }
    }
    return found;
  };
}
