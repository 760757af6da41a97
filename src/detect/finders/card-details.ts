import { WORDS } from '#generated/words.js';
import { anyOf, anyWord, either, matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';
import { isCardNumber } from '../validators/payment.js';

/** Looks back from the end of a number, which is where the trigger fires. */
const CARD = /(?<=(?<![\w.])(\d{14,19}|\d{4}(?:[ .-]\d{4}){3}|\d{4}[ .-]\d{6}[ .-]\d{4,5}))/y;
const SIGNS = source`[\s,;:|/"'”()=*-]{1,12}`;
const GAP = source`(?:\.?${SIGNS}${anyWord(WORDS.card.detailWords)}){0,6}\.?${SIGNS}`;
/** The holder's name may stand between the card and the rest. */
const HOLDER = source`(?:${SIGNS}[a-zÀ-ÿ.'-]{1,20}(?: [a-zÀ-ÿ.'-]{1,20}){1,2}(?=[,;|\t"]|\r?\n))?`;
const [MONTH, YEAR] = ['(?:0[1-9]|1[0-2])', source`(?:20)?[1-4]\d`];
/** Neither may be the start of a date, a time, an amount or a longer number. */
const END = source`(?!\w|[.:-]\d|,\d\d(?![\d/])| ?${either(anyWord(WORDS.phone.units), '[€$£%]')})`;
const PLAIN_EXPIRY = source`(?:0?[1-9]|1[0-2]) ?/ ?${YEAR}(?!/\d\d(?:\d\d)?(?!\d))|${MONTH}-${YEAR}|20[2-4]\d-${MONTH}
  |${anyOf(WORDS.date.months)}\.?[ /-]20[2-4]\d`;
/** Without a slash, only a code beside it shows these digits to be an expiry. */
const ANY_EXPIRY = source`(?<expiry>${PLAIN_EXPIRY}|${MONTH}[ |,;:.]?${YEAR})`;
const CODE = source`(?<code>\d{3,4})`;

const DATE_AFTER = new RegExp(
  source`${SIGNS}(?:(?:19|20)\d\d[/-]\d\d[/-]\d\d|\d\d?([/.-])\d\d?\1(?:19|20)?\d\d)(?!\d)`,
  'y',
);
const LAYOUTS_AFTER = [
  `${HOLDER}${GAP}${ANY_EXPIRY}${GAP}${CODE}${END}`,
  `${HOLDER}${GAP}${CODE}${GAP}${ANY_EXPIRY}${END}`,
  `${HOLDER}${GAP}(?<expiry>${PLAIN_EXPIRY})${END}`,
  // The second track of a magnetic stripe has the year first.
  source`=(?<expiry>\d\d${MONTH})\d{3}`,
  source` (?<expiry>${MONTH} ?[23]\d)(?![ /,]?\d)${END}`,
  // A lone number after a comma is more often an amount, and so is one before a word.
  source`(?: |\r?\n)(?<code>\d{3})(?=\.?[ \t]{0,8}(?:\r?\n|$))`,
].map((layout) => new RegExp(layout, 'diy'));
const LAYOUT_BEFORE = new RegExp(
  source`(?<=(?<![\w/.-])(?<expiry>${PLAIN_EXPIRY})(?:${SIGNS}${CODE})?${SIGNS})`,
  'diy',
);

function detailsOf(text: string, { start, end }: Span): RegExpExecArray | null {
  for (const layout of matchAt(DATE_AFTER, text, end) ? [] : LAYOUTS_AFTER) {
    const match = matchAt(layout, text, end);
    if (match) return match;
  }
  return matchAt(LAYOUT_BEFORE, text, start);
}

/** Finds the expiry or the security code beside a card number, where nothing else says what it is. */
export const besideCards =
  (detail: 'expiry' | 'code'): Finder =>
  ({ text }, { triggers }) =>
    triggers.flatMap(({ end }): Span[] => {
      const card = matchAt(CARD, text, end)?.[1];
      if (card === undefined || card.length === text.length) return [];
      const match = detailsOf(text, { start: end - card.length, end });
      const [from, to] = match?.indices?.groups?.[detail] ?? [];
      if (from === undefined || to === undefined) return [];
      // A mistyped card is known only by its groups, so the expiry must be plain to see.
      const mayBeMistyped = /^[3-6]\d{3}\D/.test(card) && match?.groups?.expiry?.includes('/');
      return mayBeMistyped || isCardNumber(card.replace(/\D/g, '')) ? [{ start: from, end: to }] : [];
    });
