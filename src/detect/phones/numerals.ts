import { WORDS } from '#generated/words.js';
import { anyOf, endOfMatch } from '../../text/patterns.js';
import type { Finder } from '../recognizers/recognizer.js';

const NUMERAL = anyOf(WORDS.phone.numerals);
const NUMBER = new RegExp(`${NUMERAL}(?:[ ,、-]?${NUMERAL}){6,14}`, 'y');

/** Phone numbers that are spelled out digit by digit after a label: 电话是幺三八四八二九幺七三六. */
export const findNumerals: Finder = ({ text }, { labels, columns = [] }) => {
  const cells = [...columns].flatMap((column) => column.cells);
  return [...labels.map(({ valueStart }) => valueStart), ...cells.map(({ start }) => start)].flatMap((start) => {
    const end = endOfMatch(NUMBER, text, start);
    return end === undefined ? [] : { start, end };
  });
};
