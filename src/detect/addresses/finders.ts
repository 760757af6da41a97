import type { Span } from '../entity.js';
import type { Label } from '../recognizers/labels.js';
import type { Finder } from '../recognizers/recognizer.js';
import { classAt, DIGIT, hashOf, LETTER } from '../text/characters.js';
import { cellsBelow } from '../text/columns.js';
import { frenchAddress, streetFirstAddress } from './continental.js';
import { BREAK, endOf, matchAt, NAME, sticky, UNIT, WORD_START } from './grammar.js';
import { localityAfter, premisesBefore } from './locality.js';
import { runFrom } from './loose.js';
import { numberFirstAddress } from './number-first.js';
import { anyCase, COUNTRIES, REGIONS, SENTENCE_WORDS, STATE_CODES } from './words.js';

/** One span for each cell, if an address runs over the columns of a CSV row, so that the row keeps its shape. */
function byCell(text: string, { start, end }: Span): Span[] {
  const parts = text.slice(start, end).split(/,(?!\s)/);
  let offset = start;
  return parts.flatMap(({ length }) => {
    offset += length + 1;
    return length ? [{ start: offset - length - 1, end: offset - 1 }] : [];
  });
}

const NUMBER_WORDS = new Set(['One', 'Two'].map(hashOf));
const MAX_NUMBER_LENGTH = 12;
const BEFORE_NUMBER = /[\s"'”([>,;|=#*`:.\u3001-\u9fff]/;
const ZIP = sticky(
  String.raw`(?<=(${WORD_START}(?:${NAME}\.? ){0,2}${NAME}(?:, ${STATE_CODES}(?<!ID)|, ${REGIONS}| ${STATE_CODES}(?<![a-z] (?:ID|IN|OR|OK|AS|PR|MD|CT|ME)|[A-Z] ..)),? {1,2}))\d{5}(?:-\d{4})?(?![\w%]|[.,-]\d)`,
);
const COUNTRY = sticky(`${BREAK}${COUNTRIES}\\b`);

/** A town, a state and a ZIP code with no street before them. */
function lastLine(text: string, zip: number): Span | undefined {
  const [code, town] = matchAt(ZIP, text, zip) ?? [];
  if (!code || !town) return undefined;
  const [first = ''] = town.split(' ', 1);
  const start = zip - town.length + (SENTENCE_WORDS.has(first.toLowerCase()) ? first.length + 1 : 0);
  return { start, end: endOf(COUNTRY, text, zip + code.length) ?? zip + code.length };
}

/** Every address of a known form has a house number, so this looks at numbers and reads outwards from each. */
export const createStreetFinder =
  (): Finder =>
  ({ text, tokens }) => {
    const found: Span[] = [];
    let covered = 0;
    for (let index = 0; index < tokens.count; index++) {
      if (!(tokens.flags(index) & DIGIT) && !NUMBER_WORDS.has(tokens.hash(index))) continue;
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

const BOX = sticky(
  String.raw`(?:(?:[Gg]\.?)?[Pp]\.? ?[Oo]\.? ?(?:${anyCase('box drawer')}|B\.?)|${anyCase('post_office_box post_box postbox locked_bag private_bag postfach postbus postboks boîte_postale case_postale casella_postale caixa_postal apartado apartado_postal apartado_de_correos')}|(?:RR|HC|Rural Route) ?\d{1,3},? ${anyCase('box')})[ :]{0,2}(?:#|[Nn]o\.? )?[A-Z]?\d{1,7}(?: \d\d \d\d\b|-\d{1,5})?[A-Z]?\b`,
);
const MILITARY = sticky(
  String.raw`(?<=(${WORD_START}(?:(?:PSC|CMR|Unit|UNIT) \d{1,5},? (?:Box|BOX) \d{1,5}|(?:USS|USNS|USNV|USCGC)(?: ${NAME}){1,3})${BREAK})?)[AFD]PO,? A[AEP],? \d{5}(?:-\d{4})?`,
);

export const createPostBoxFinder =
  (): Finder =>
  ({ text }, { triggers }) =>
    triggers.flatMap(({ start }) => {
      const military = matchAt(MILITARY, text, start);
      if (military) return [{ start: start - (military[1]?.length ?? 0), end: start + military[0].length }];
      const end = endOf(BOX, text, start);
      return end === undefined ? [] : byCell(text, { start, end: localityAfter(text, end).end });
    });

const DWELLING = new RegExp(
  String.raw`${WORD_START}(?:${anyCase('flat plot house door shop survey quarter villa room block blk h h. d d. lot unit số')} ?(?:${anyCase('no number')}[.: ]{0,3})?|${anyCase('no')}\.? ?|#)?(?:[A-Z]{1,2}[-/]?)?\d{1,4}(?!\d|[.:]\d)|${anyCase('village jalan jl.')} `,
  'g',
);
const REACH = 100;

/** South and South-East Asian addresses list a dwelling, a building, landmarks and localities in no fixed order. */
export const createLocalityChainFinder =
  (): Finder =>
  ({ text }, { triggers }) => {
    const found: Span[] = [];
    let tried = 0;
    for (const trigger of triggers) {
      const from = Math.max(tried, trigger.start - REACH);
      for (const { index, 0: dwelling } of text.slice(from, trigger.end + 8).matchAll(DWELLING)) {
        const start = from + index;
        if (/[\w$.:/-]/.test(text.charAt(start - 1))) continue;
        const isLowerCase = !/[A-Z]/.test(text.slice(start, trigger.end));
        const run = runFrom(text, start, isLowerCase);
        const isChain = run.names > 0 && text.slice(start, run.end).includes(',');
        const isMarked = /^[A-Za-z#]/.test(dwelling) && !isLowerCase;
        const isNamed = /(?:nagar|colony|vihar|enclave|puram|chowk|mohalla|barangay|brgy|jalan|phường)\b/i.test(
          text.slice(start, run.end),
        );
        const signs =
          Math.min(run.streetWords, 2) + Number(isMarked) + Number(isNamed) + 2 * Number(run.endsInPostcode);
        if (run.end < trigger.end || !isChain || signs < (isNamed && !isLowerCase ? 2 : 3)) continue;
        const end = run.endsInPostcode ? (endOf(STATE_OR_COUNTRY, text, run.end) ?? run.end) : run.end;
        found.push({ start: premisesBefore(text, start), end });
        tried = end;
        break;
      }
      tried = Math.max(tried, trigger.start - 12);
    }
    return found;
  };

const STATE_OR_COUNTRY = sticky(`(?:, ${NAME}(?: ${NAME})?(?=, India|[.\\n]|$))?(?:${BREAK}${COUNTRIES}\\b)?`);
const NOT_POSTAL =
  /^(?:0x|\w+:\/\/|[/$<{[]|::|[\da-f]{1,4}[:.][\da-f:.]|\S+@|\S{16,}$|[\w-]+(?:\.[\w-]+)+(?::\d+)?$|\w+:\d+$|(?:localhost|null|none|n\/a|unknown|undefined|string|same as .*)$)/i;
const LEAD_IN = sticky(
  String.raw`(?:(?: (?:of|for) (?:[\w']{1,20} ){1,4}?(?=is))? ?(?:is|was)(?: located)?(?: (?:at|on))?:? )`,
);
const ONLY_UNIT = new RegExp(`^${UNIT}$`);

function isAddressField(content: string, field: string): boolean {
  if (content.length > 300 || NOT_POSTAL.test(content) || !/\p{L}.*\p{L}/su.test(content)) return false;
  return /street|line|city|town|strasse|straße|\d$/i.test(field) || /\s/.test(content) || ONLY_UNIT.test(content);
}

function addressAfter(text: string, { keyword, valueStart, quote, link }: Label): Span | undefined {
  const name = text.slice(keyword.start, keyword.end);
  const start = endOf(LEAD_IN, text, keyword.end) ?? valueStart;
  const quoted = quote && link === 'sign' ? text.slice(start, start + 200).split(quote, 1)[0] : undefined;
  if (quoted && /^\p{Lu}|\d/u.test(quoted) && !/[\n{]|address|^\W/i.test(quoted) && isAddressField(quoted, name)) {
    return { start, end: start + quoted.length };
  }
  const isPhrase = / (?:at|on|to)$/i.test(name);
  if (link === 'space' && start === valueStart && !isPhrase && !/^\d/.test(text.charAt(start))) return undefined;
  if (NOT_POSTAL.test(text.slice(start, start + 40).split(/\s/, 1)[0] ?? '')) return undefined;
  const isStated = !isPhrase && (link !== 'space' || start !== valueStart);

  const run = runFrom(text, start);
  const isStreet =
    run.streetWords > 0 || (run.placeWords > 0 && (isStated || (isPhrase && run.numbers > 0)) && run.names > 1);
  const hasNumber = run.numbers > 0 && (isStated || /^(?:live|resid|locat)\w+ at$/i.test(name));
  if (run.names > 0 && (isStreet || hasNumber))
    return { start, end: Math.max(run.end, localityAfter(text, run.end).end) };
  const loose = runFrom(text, start, true);
  const isNumbered =
    /^\d{1,5}[a-z]? [a-z]{3}/.test(text.slice(start, start + 12)) &&
    /^ is|^(?:live|resid)\w+ at/.test(text.slice(isPhrase ? keyword.start : keyword.end, start));
  const isLowerCaseStreet =
    loose.streetWords > 0 &&
    (loose.numbers > 0 || /\b(?:street|road|avenue|lane)\b/.test(text.slice(start, loose.end)));
  return loose.names > 0 && (isNumbered || isLowerCaseStreet) && !/^the /i.test(text.slice(start, start + 4))
    ? { start, end: loose.end }
    : undefined;
}

export const createLabelledAddressFinder =
  (): Finder =>
  ({ text, field = '' }, { labels, barred }) => {
    const found: Span[] = [];
    let covered = 0;
    for (const label of labels) {
      const { keyword, valueStart, link } = label;
      if (barred?.has(valueStart) || keyword.start < covered) continue;
      if (link === 'field') {
        if (isAddressField(text.trim(), field)) found.push({ start: valueStart, end: text.trimEnd().length });
        continue;
      }
      const heading = text.slice(keyword.start, keyword.end);
      const cells = cellsBelow(text, keyword);
      for (const cell of cells) if (isAddressField(text.slice(cell.start, cell.end), heading)) found.push(cell);
      const address = cells.length ? undefined : addressAfter(text, label);
      if (!address) continue;
      found.push(address);
      covered = address.end;
    }
    return found;
  };
