import { endOfMatch, matchAt, source } from '../../text/patterns.js';
import {
  BREAK,
  isCapitalised,
  LETTERED_POSTCODE,
  LETTERS,
  NAME,
  NUMERIC_POSTCODE,
  POSTCODE_END,
  sticky,
  UNIT,
  WORD_END,
  WORD_START,
} from './shared-patterns.js';
import { ADDRESS, anyCase, COUNTRIES, REGIONS, STATE_CODES } from './words.js';

/** What follows the street. */
export interface Locality {
  end: number;
  hasUnit: boolean;
  hasTown: boolean;
  hasRegion: boolean;
  hasPostcode: boolean;
  hasLetteredPostcode: boolean;
}

const PO_BOX = source`[Pp]\.? ?[Oo]\.? ${anyCase(['box'])} \d{1,6}`;
const NEXT_UNIT = sticky(source`\.?,?(?:${BREAK}|(?=#))(?:${UNIT}|${PO_BOX}|\(${UNIT}\))`);
const POSTCODE_CAPTION = anyCase(ADDRESS.postcodeCaptions);
const POSTCODE = sticky(
  source`${BREAK}(?<caption>${POSTCODE_CAPTION}[ :.-]{1,3})?
    (?:(?<lettered>${LETTERED_POSTCODE})|(?<digits>${NUMERIC_POSTCODE}))${POSTCODE_END}`,
);
const ABBREVIATED = source`(?:${anyCase(ADDRESS.townAbbreviations)}\.(?= )|(?:[A-Z]\.){2,3})`;
const PLACE_WORD = sticky(
  source`(${BREAK})(${ABBREVIATED}|[${LETTERS}](?:[${LETTERS}]|['-](?=[${LETTERS}])){0,30}${WORD_END}
    (?!:|=|\.[a-z]|\.[A-Z]\w+@|\())`,
);
const REGION = sticky(
  `${BREAK}(?:${STATE_CODES}|ON|QC|BC|AB|MB|SK|NS|NB|NL|PE|NSW|VIC|QLD|TAS|ACT|SA|NT|${REGIONS})${WORD_END}(?!:)`,
);
const LOWER_CASE_STATE = new RegExp(`^(?:${STATE_CODES}|on|qc|bc|ab|nsw|vic|qld)$`, 'i');
const COUNTRY = sticky(`${BREAK}${COUNTRIES}${WORD_END}(?!:)`);
const DISTRICT = source`(?<=Dublin|Praha|Paris|Cedex|CEDEX) \d\d?\b|(?<=London) [ENSW][CEW]?\d\d?[A-Z]?\b(?! \d)`;
const AFTER_TOWN = sticky(source` \([A-Z]{2}\)|/[A-Z]{2}${WORD_END}| ${anyCase(['cedex'])}(?: \d\d?\b)?|${DISTRICT}`);
const IN_TOWN = ` in ${NAME}(?: ${NAME}){0,2}, (?:${STATE_CODES}|${REGIONS})`;
const LOWER_CASE_REGION = `(?!(?:ok|me|hi|or|in|as|oh) [a-z]|ok|hi)(?:${STATE_CODES.toLowerCase()}|${REGIONS})`;
const TOWN_AND_STATE = sticky(`(?:${IN_TOWN}|,? [a-z]{3,20}(?: [a-z]{3,20})?, ${LOWER_CASE_REGION})${WORD_END}`);
const LOWER_CASE_TOWN = sticky(source`(?<=[a-z]\.? \d{1,4}[a-z]?,? \d{4,5}) [a-zà-ÿ-]{3,30}(?=[.,]|\r?\n|$)`);
const MAX_UNITS = 4;
const MAX_PLACE_WORDS = 10;
const MAX_WORDS_IN_PART = 4;

interface PlaceWord {
  end: number;
  gap: string;
  isName: boolean;
  isRegion: boolean;
}

function placeWordAt(text: string, offset: number, anyCaseGoes: boolean): PlaceWord | undefined {
  const [whole, gap = '', word = ''] = matchAt(PLACE_WORD, text, offset) ?? [];
  if (!whole || gap === '-') return undefined;
  const end = offset + whole.length;
  const regionEnd = endOfMatch(REGION, text, offset);
  if (regionEnd !== undefined) return { end: regionEnd, gap, isName: true, isRegion: true };
  const lower = word.toLowerCase();
  if (
    anyCaseGoes &&
    LOWER_CASE_STATE.test(word) &&
    (endOfMatch(POSTCODE, text, end) ?? 0) - end > (word.length > 2 ? 4 : 5)
  ) {
    return { end, gap, isName: true, isRegion: true };
  }
  if ((ADDRESS.particles.has(lower) && (gap === ' ' || isCapitalised(word))) || word === 'in') {
    return { end, gap, isName: false, isRegion: false };
  }
  if (ADDRESS.sentenceWords.has(lower.replace(/'\w+$/, '')) || ADDRESS.captions.has(lower) || /^Dr$/.test(word))
    return undefined;
  return isCapitalised(word) || anyCaseGoes ? { end, gap, isName: isCapitalised(word), isRegion: false } : undefined;
}

/** The end of the capitalised name at `offset`, up to the next comma or line break. */
function townEnd(text: string, offset: number): number | undefined {
  let end: number | undefined;
  for (let count = 0, next = offset; count < MAX_WORDS_IN_PART; count++) {
    const word = placeWordAt(text, next, false);
    if (!word || (count > 0 && word.gap !== ' ') || text.endsWith(' in', word.end)) break;
    next = word.end;
    if (word.isName) end = next;
  }
  return end === undefined ? undefined : (endOfMatch(AFTER_TOWN, text, end) ?? end);
}

/** Town and region up to a postcode, or the postcode and then the town. */
function withPostcode(
  text: string,
  from: number,
  isLowerCase: boolean,
): Pick<Locality, 'end' | 'hasRegion'> | undefined {
  let last: PlaceWord | undefined;
  let isLoose = false;
  for (let count = 0, offset = from; count <= MAX_PLACE_WORDS; count++) {
    const postcode = matchAt(POSTCODE, text, offset);
    if (postcode) {
      const { caption, lettered, digits = '' } = postcode.groups ?? {};
      const end = offset + postcode[0].length;
      const hasRegion = last?.isRegion ?? false;
      const town =
        text[end] === ' ' && (!hasRegion || postcode[0].startsWith(',')) && !lettered ? townEnd(text, end) : undefined;
      const isShort = /^(?:\d{4}|\d{3} \d\d|\d\d-\d{3})$/.test(digits);
      const isPlausible = isShort
        ? (town && !isLoose) || (last?.isName && !/^(?:19|20)/.test(digits))
        : !isLoose || isLowerCase;
      const isAfterRegion = hasRegion && !(isShort && postcode[0].startsWith(','));
      if (!(caption || lettered || isAfterRegion || isPlausible)) return undefined;
      const region = town && text[town] === ',' ? endOfMatch(REGION, text, town) : undefined;
      return { end: region ?? town ?? endOfMatch(LOWER_CASE_TOWN, text, end) ?? end, hasRegion: isAfterRegion };
    }
    last = placeWordAt(text, offset, true);
    if (!last) return undefined;
    const written = text.slice(offset, last.end).trim();
    isLoose ||= !last.isName && !ADDRESS.particles.has(written) && !(count === 0 && written === 'in');
    if (isLoose && !isLowerCase && !(last.isName || text[from] === ',')) return undefined;
    offset = endOfMatch(AFTER_TOWN, text, last.end) ?? last.end;
  }
  return undefined;
}

/** Without a postcode, a town counts after a comma, or when a region or country follows it. */
function withoutPostcode(text: string, from: number): Pick<Locality, 'end' | 'hasRegion'> {
  const stated = endOfMatch(TOWN_AND_STATE, text, from);
  if (stated !== undefined) return { end: stated, hasRegion: true };
  let end = from;
  let hasRegion = false;
  for (let part = 0; part < 3 && !hasRegion; part++) {
    const town = townEnd(text, end);
    if (town === undefined) break;
    const words = text.slice(end, town);
    const lastWord = end + words.lastIndexOf(' ');
    hasRegion = endOfMatch(REGION, text, end) === town || endOfMatch(REGION, text, lastWord) === town;
    const isFollowed =
      text[town] === ',' && (endOfMatch(REGION, text, town) ?? endOfMatch(COUNTRY, text, town)) !== undefined;
    const endsClause = /^(?:[.,;!?)"]|\s*$|\r?\n)/.test(text.slice(town, town + 3));
    const counts = /^, ?[^\s]/.test(words) ? part === 0 || endsClause : part === 0 && /^ \w/.test(words) && endsClause;
    if (words.startsWith(' in ') || !(counts || isFollowed || hasRegion)) return { end, hasRegion: false };
    end = town;
  }
  return { end, hasRegion };
}

/** Reads on from the end of a street over its unit, town, region, postcode and country. */
export function localityAfter(text: string, streetEnd: number, isLowerCase = false): Locality {
  let from = streetEnd;
  for (let count = 0; count < MAX_UNITS; count++) from = endOfMatch(NEXT_UNIT, text, from) ?? from;
  const hasUnit = from > streetEnd;
  // The full stop of "St." may also end the sentence, so it is passed only on the way to more of the address.
  const isAbbreviated =
    text[from] === '.' && /\b(?:[a-z]{1,3}|blvd|pkwy|cres)$/i.test(text.slice(Math.max(0, from - 5), from));
  const next = isAbbreviated ? from + 1 : from;
  const postal = withPostcode(text, next, isLowerCase);
  let { end, hasRegion } = postal ?? withoutPostcode(text, next);
  if (end === next || (isAbbreviated && !postal && !hasRegion && text[next] !== ',')) end = from;
  const hasTown = end > from;
  if (hasTown) end = endOfMatch(COUNTRY, text, end) ?? end;
  const hasLetteredPostcode = postal !== undefined && /[A-Z]\d ?\d[A-Z]{2}\b/.test(text.slice(from, end));
  return { end, hasUnit, hasTown, hasRegion, hasPostcode: postal !== undefined, hasLetteredPostcode };
}

const UNITS_AND_BUILDING = `(?:${UNIT}${BREAK}){1,3}(?:(?:${NAME} ){1,3}${anyCase(ADDRESS.buildings)}${BREAK})?`;
const NUMBER_CAPTION = source`[Nn]o\.? ?|(?:Unit|Flat|Apt|Suite|Shop|Lot|Plot|House|Blk|Block) `;
const PREMISES = new RegExp(`${WORD_START}(?:${UNITS_AND_BUILDING}|${NUMBER_CAPTION})$|#$`);

/** Where the address starts, if a flat and its building come before the house number. */
export function premisesBefore(text: string, start: number): number {
  const behind = text.slice(Math.max(0, start - 90), start);
  return start - (PREMISES.exec(behind)?.[0].length ?? 0);
}
