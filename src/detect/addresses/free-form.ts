import { anyOf, endOfMatch, matchAt, source } from '../../text/patterns.js';
import { BREAK, isCapitalised, LETTERS, sticky } from './shared-patterns.js';
import { ADDRESS, STREET } from './words.js';

/** Names and numbers in a row, which may be an address of no fixed form. */
export interface Run {
  end: number;
  names: number;
  numbers: number;
  /** Words such as "Road" and "Nagar". */
  streetWords: number;
  /** Words such as "Park" and "Hill". */
  placeWords: number;
  endsInPostcode: boolean;
}

const STREET_WORDS = new Set([...STREET.suffixes, ...STREET.everydaySuffixes, ...ADDRESS.localities]);
const COMPOUND_STREET = new RegExp(`${anyOf(STREET.freeFormEndings)}$`);
const ABBREVIATION = source`(?<=\b(?:[A-Za-z]|[Nn]o|NO|Opp|opp|St|Rd|Dr|Ave|Blvd|Nr|Dist|Jl|Brgy|Apt|Ste|Sec|Blk
  |Col|Av))\.`;
const GAP = sticky(source`(?:${ABBREVIATION}|(?<=\b[Nn]o):)?(?:${BREAK}|/| & )#?|${ABBREVIATION}`);
const WORD = sticky(
  source`#?[${LETTERS}\d](?:[${LETTERS}\d]|'(?=[${LETTERS}])){0,30}
    (?![${LETTERS}\d_@(=%]|(?<![Nn]o|PIN|Pin):|\.[a-z]{2}|\.\d(?<!o\.\d))`,
);
const MAX_WORDS = 36;
const MAX_NUMBERS_IN_A_ROW = 4;

/** Reads names, numbers and the small words between them. With `lowerCase`, a name needs no capital. */
export function runFrom(text: string, start: number, lowerCase = false): Run {
  const run: Run = { end: start, names: 0, numbers: 0, streetWords: 0, placeWords: 0, endsInPostcode: false };
  let numbersInARow = 0;
  let connectors = 0;
  let offset: number | undefined = start;
  for (let count = 0; count < MAX_WORDS && offset !== undefined; count++) {
    const word = matchAt(WORD, text, offset)?.[0];
    if (!word) break;
    const lower = word.toLowerCase();
    const opensLine = count > 0 && text.slice(run.end, offset).includes('\n');
    if (
      opensLine &&
      /^[^\n,]{0,30}:|^.{60}|^[^\n]*\w{4}[.?!](?:\s|$)/.test(text.slice(offset, offset + 64)) &&
      !/\d{5}/.test(text.slice(offset, offset + 64).split(/[:\n]/)[0] ?? '')
    )
      break;
    const isStreetWord = STREET_WORDS.has(lower) || COMPOUND_STREET.test(lower);
    offset += word.length;
    if (/\d/.test(word)) {
      if (word.length > 7 || ++numbersInARow > MAX_NUMBERS_IN_A_ROW) break;
      run.numbers++;
      run.endsInPostcode = count > 2 && /\b(?:\d{5,6}|\d{3} \d{3})$/.test(text.slice(offset - 8, offset));
    } else if (ADDRESS.connectors.has(lower) || ADDRESS.particles.has(lower)) {
      if (++connectors > 2 || (lower === 'and' && /(?:^|\s)\d+\s/.test(text.slice(start, offset)))) break;
      offset = endOfMatch(GAP, text, offset);
      continue;
    } else if (
      (ADDRESS.sentenceWords.has(lower) && word !== 'A') ||
      ADDRESS.captions.has(lower) ||
      (lowerCase && ADDRESS.measures.has(lower))
    )
      break;
    else if (isCapitalised(word) || isStreetWord || lowerCase) {
      numbersInARow = 0;
      if (isStreetWord || STREET.borrowedPrefixes.has(lower) || STREET.wholeNames.has(lower)) run.streetWords++;
      else if (STREET.rareSuffixes.has(lower)) run.placeWords++;
      if (!isStreetWord || STREET.wholeNames.has(lower) || lower === 'main' || lower.length > 9) run.names++;
    } else break;
    connectors = 0;
    run.end = offset;
    if (run.endsInPostcode) break;
    offset = endOfMatch(GAP, text, offset);
  }
  return run;
}
