import { classAt, DIGIT, hashOf, LETTER } from '../../text/characters.js';
import { anyOf, endOfMatch, matchAt, matchesIn, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';
import { frenchAddress, streetFirstAddress } from './continental.js';
import { runFrom } from './free-form.js';
import { localityAfter, premisesBefore } from './locality.js';
import { numberFirstAddress } from './number-first.js';
import { BREAK, NAME, sticky, WORD_START } from './shared-patterns.js';
import { ADDRESS, anyCase, COUNTRIES, REGIONS, STATE_CODES } from './words.js';

/** One span for each cell, if an address runs over the columns of a CSV row, so that the row keeps its shape. */
function byCell(text: string, { start, end }: Span): Span[] {
  const cells = text.slice(start, end).split(/,(?!\s)/);
  if (cells.length === 1 && start < end) return [{ start, end }];
  let offset = start;
  return cells.flatMap(({ length }) => {
    offset += length + 1;
    return length ? [{ start: offset - length - 1, end: offset - 1 }] : [];
  });
}

const [ONE, TWO] = ['One', 'Two'].map(hashOf);
const MAX_NUMBER_LENGTH = 12;
const BEFORE_NUMBER = /[\s"'”([>,;|=#*`:.\u3001-\u9fff]/;
/** Without a comma, some state codes are more often words or abbreviations. */
const BARE_STATE = ` ${STATE_CODES}(?<![a-z] (?:ID|IN|OR|OK|AS|PR|MD|CT|ME)|[A-Z] ..)`;
const TOWN_AND_STATE = source`(?:${NAME}\.? ){0,2}${NAME}(?:, ${STATE_CODES}(?<!ID)|, ${REGIONS}|${BARE_STATE})`;
const ZIP = sticky(source`(?<=(${WORD_START}${TOWN_AND_STATE},? {1,2}))\d{5}(?:-\d{4})?(?![\w%]|[.,-]\d)`);
const COUNTRY = sticky(`${BREAK}${COUNTRIES}\\b`);

/** A town, a state and a ZIP code with no street before them. */
function lastLine(text: string, zip: number): Span | undefined {
  const [code, town] = matchAt(ZIP, text, zip) ?? [];
  const isDoctor = town?.startsWith('Dr. ');
  if (!code || !town || isDoctor) return undefined;
  const [first = ''] = town.split(' ', 1);
  const start = zip - town.length + (ADDRESS.sentenceWords.has(first.toLowerCase()) ? first.length + 1 : 0);
  return { start, end: endOfMatch(COUNTRY, text, zip + code.length) ?? zip + code.length };
}

/** Every address of a known form has a house number, so this looks at numbers and reads outwards from each. */
export const findStreets: Finder = ({ text, tokens }) => {
  const found: Span[] = [];
  let covered = 0;
  for (let index = 0; index < tokens.count; index++) {
    if (!(tokens.flags(index) & DIGIT) && tokens.hash(index) !== ONE && tokens.hash(index) !== TWO) continue;
    const start = tokens.start(index);
    if (start < covered || tokens.end(index) - start > MAX_NUMBER_LENGTH) continue;
    const previous = text.charAt(start - 1);
    if (previous !== ' ' && previous !== '') {
      const continuesNumber = '.,:'.includes(previous) && classAt(text, start - 2) === DIGIT;
      const isNextCell = previous === ',' && (tokens.digitCount(index) !== 3 || text[tokens.end(index)] === ' ');
      if (!BEFORE_NUMBER.test(previous) || (continuesNumber && !isNextCell)) continue;
    }
    let address = frenchAddress(text, start) ?? numberFirstAddress(text, start);
    if (address) address.start = Math.max(covered, premisesBefore(text, start));
    if (' #.'.includes(previous) && (classAt(text, start - 2) | classAt(text, start - 3)) & LETTER) {
      const other =
        streetFirstAddress(text, start) ?? (tokens.digitCount(index) === 5 ? lastLine(text, start) : undefined);
      if (other) address = { start: other.start, end: Math.max(other.end, address?.end ?? 0) };
    }
    if (!address) continue;
    found.push(...byCell(text, address));
    covered = address.end;
  }
  return found;
};

const BOX_WORD = anyCase(ADDRESS.postBoxes);
const PO_BOX = source`(?:[Gg]\.?)?[Pp]\.? ?[Oo]\.? ?(?:${anyCase(['box', 'drawer'])}|B\.?)`;
const RURAL_BOX = source`(?:RR|HC|Rural Route) ?\d{1,3},? ${anyCase(['box'])}`;
const BOX_NUMBER = source`[ :]{0,2}(?:#|[Nn]o\.? )?[A-Z]?\d{1,7}(?: \d\d \d\d\b|-\d{1,5})?[A-Z]?\b`;
const BOX = sticky(`(?:${PO_BOX}|${BOX_WORD}|${RURAL_BOX})${BOX_NUMBER}`);
const MILITARY_BOX = source`(?:PSC|CMR|Unit|UNIT) \d{1,5},? (?:Box|BOX) \d{1,5}`;
const SHIP = `(?:USS|USNS|USNV|USCGC)(?: ${NAME}){1,3}`;
const MILITARY = sticky(
  source`(?<=(${WORD_START}(?:${MILITARY_BOX}|${SHIP})${BREAK})?)[AFD]PO,? A[AEP],? \d{5}(?:-\d{4})?`,
);

export const findPostBoxes: Finder = ({ text }, { triggers }) =>
  triggers.flatMap(({ start }) => {
    const military = matchAt(MILITARY, text, start);
    if (military) return [{ start: start - (military[1]?.length ?? 0), end: start + military[0].length }];
    const end = endOfMatch(BOX, text, start);
    return end === undefined ? [] : byCell(text, { start, end: localityAfter(text, end).end });
  });

const DWELLING_WORD = anyCase(ADDRESS.dwellings);
const DWELLING = new RegExp(
  source`${WORD_START}(?:${DWELLING_WORD} ?(?:${anyCase(['no', 'number'])}[.: ]{0,3})?|${anyCase(['no'])}\.? ?|#)?
    (?:[A-Z]{1,2}[-/]?)?\d{1,4}(?!\d|[.:]\d)|${anyCase(['village', 'jalan', 'jl.'])} `,
  'g',
);
const STATE_OR_COUNTRY = sticky(`(?:, ${NAME}(?: ${NAME})?(?=, India|[.\\n]|$))?(?:${BREAK}${COUNTRIES}\\b)?`);
const LOCALITY_NAME = new RegExp(source`${anyOf(ADDRESS.localityEndings)}\b`, 'i');
const REACH = 100;
const LONGEST_CHAIN = 160;

/** South and South-East Asian addresses list a dwelling, a building, landmarks and localities in no fixed order. */
export const findLocalityChains: Finder = ({ text }, { triggers }) => {
  const found: Span[] = [];
  let tried = 0;
  for (const trigger of triggers) {
    if (trigger.end <= tried) continue;
    const from = Math.max(tried, trigger.start - REACH);
    for (const { index, 0: dwelling } of matchesIn(DWELLING, text.slice(from, trigger.end + 8))) {
      const start = from + index;
      if (/[\w$.:/-]/.test(text.charAt(start - 1))) continue;
      const isLowerCase = !/[A-Z]/.test(text.slice(start, trigger.end));
      const run = runFrom(text, start, isLowerCase);
      // This is a list, not an address, so its other numbers need not be tried.
      if (run.end - start > LONGEST_CHAIN && !run.endsInPostcode) {
        tried = run.end;
        break;
      }
      const isChain = run.names > 0 && text.slice(start, run.end).includes(',');
      const isMarked = /^[A-Za-z#]/.test(dwelling) && !isLowerCase;
      const isNamed = LOCALITY_NAME.test(text.slice(start, run.end));
      const signs = Math.min(run.streetWords, 2) + Number(isMarked) + Number(isNamed) + 2 * Number(run.endsInPostcode);
      if (run.end < trigger.end || !isChain || signs < (isNamed && !isLowerCase ? 2 : 3)) continue;
      const end = run.endsInPostcode ? (endOfMatch(STATE_OR_COUNTRY, text, run.end) ?? run.end) : run.end;
      found.push({ start: premisesBefore(text, start), end });
      tried = end;
      break;
    }
    tried = Math.max(tried, trigger.start - 12);
  }
  return found;
};
