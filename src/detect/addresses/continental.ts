import { capitalised } from '../../text/characters.js';
import { anyOf, endOfMatch, matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { localityAfter } from './locality.js';
import { BREAK, CAPITAL, LETTERS, NAME, NUMERIC_POSTCODE, sticky, WORD_END, WORD_START } from './shared-patterns.js';
import { ADDRESS, anyCase, STREET } from './words.js';

const PARTICLE = anyOf([...ADDRESS.particles].filter((word) => word !== 'the' && word !== 'of'));
const NAME_PART = source`(?:(?:[dl]'|dell')?${NAME}|${CAPITAL}[a-z]{0,3}\.)`;
const NAMES = source`(?:(?:${PARTICLE}|${NAME_PART}|\d\d?(?= ${PARTICLE} | ${CAPITAL})) ){0,5}
  (?:[dl]'|dell')?${NAME}`;

const FRENCH_ONLY = anyCase(STREET.prefixesAfterNumber);
const SHARED_WITH_ENGLISH = anyCase(STREET.everydayPrefixesAfterNumber);
const LOWER_CASE_NAME = `(?:${PARTICLE} ){0,2}(?:[dl]')?[${LETTERS}-]{3,30}`;
const YEAR_IN_NAME = source`(?: 1[89]\d\d\b(?! ${CAPITAL}))?`;
const FRENCH_STREET = source`(?:${FRENCH_ONLY}\.?|(?<shared>${SHARED_WITH_ENGLISH})) ${NAMES}${YEAR_IN_NAME}`;
const LOWER_CASE_STREET = `(?:rue|impasse|chemin|allée|quai|(?:avenue|boulevard|place)(?= d[eu'])) ${LOWER_CASE_NAME}`;
const FRENCH = sticky(
  source`\d{1,5}(?: ?(?:bis|ter|[A-Za-z])\b)?,? (?:${FRENCH_STREET}|${LOWER_CASE_STREET})${WORD_END}`,
);

const endings = (list: Set<string>): string => anyOf([...list].flatMap((word) => [word, word.toUpperCase()]));
const NUMBER_SIGN = source`,? (?:(?:[Nn](?:[or]\.?|\.?[º°]|\.|úm\.?|úmero)|#) ?)?`;
const COMPOUND = `[${LETTERS}][${LETTERS}-]{2,40}`;
const ADJECTIVE = `(?:${anyOf([...STREET.adjectives].map(capitalised))} )?`;
const before = (street: string): RegExp => sticky(`(?<=(${WORD_START}(?:${street})${NUMBER_SIGN}))`);

const CLEAR_STREET = before(
  [
    `${ADJECTIVE}${COMPOUND}${endings(STREET.endings)}`,
    `${NAME}[ -]${anyCase([...STREET.endings, ...STREET.wordsBeforeNumber])}`,
    `${anyCase(STREET.prefixes)}(?: |(?<=[./]))${NAMES}`,
    source`(?:Via|VIA|Largo|Plaza|Rue|Avenue|Chemin) (?:${PARTICLE} ${NAMES}|(?:${NAME_PART} ){0,3}
      ${CAPITAL}[a-zà-ÿ]{1,20}[aeio])`,
    `${anyCase(STREET.lowerCasePrefixes)} (?:${PARTICLE} ){0,2}(?:[a-zà-ÿ]{3,20} )?[a-zà-ÿ]{3,20}`,
  ].join('|'),
);
const COMPOUND_WITHOUT_SPACE = sticky(`(?<=(${WORD_START}${COMPOUND}str\\.))`);
/** Counts only when a postcode and a town follow. */
const POSSIBLE_STREET = before(
  source`(?:${NAME} ){0,2}(?:${COMPOUND})?${endings(STREET.everydayEndings)}
    |(?:via|plaza) (?:[${LETTERS}]{2,20} ){0,2}[${LETTERS}]{2,20}|${NAME}(?: (?:${PARTICLE} ){0,2}${NAME}){0,2}`,
);
const SUBDIVISION = source`(?: ?[-/] ?(?:\d{1,3}[A-Za-z]?|[A-Z]{1,2})){0,2}`;
const HOUSE_NUMBER = sticky(
  source`\d{1,5}(?:[A-Za-z]| [A-Da-d](?=,|\n| \d))?${SUBDIVISION}(?![${LETTERS}\d_%]|[.:]\d)`,
);
const POSTCODE_AND_TOWN = sticky(
  source`${BREAK}(?:in )?(?!(?:19|20)\d\d (?![A-Z]{2} ${CAPITAL}[a-z]))
    ${NUMERIC_POSTCODE} ${CAPITAL}[${LETTERS}]{2}`,
);
const GRID_NUMBER = source`\d{1,3}[A-Za-z]? ?(?:#|No\.?) ?\d{1,3}[A-Za-z]? ?- ?\d{1,3}`;
const COLOMBIAN = sticky(source`(?<=(${anyCase(STREET.gridPrefixes)}\.? ))${GRID_NUMBER}`);
const NOT_A_STREET = new RegExp(source`^(?:(?:via )?${anyOf(STREET.notNames)}|\w*data|errata|regata)$`);

/** The French manner: a number, then the kind of street, then its name. */
export function frenchAddress(text: string, start: number): Span | undefined {
  const street = matchAt(FRENCH, text, start);
  if (!street) return undefined;
  const { end, hasPostcode } = localityAfter(text, start + street[0].length);
  const isFrench = !street.groups?.shared || / (?:avenue|boulevard) | d[eu']/.test(street[0]);
  return isFrench || hasPostcode ? { start, end } : undefined;
}

/** The manner of most of Europe and Latin America: the street, then the house number, which is at `number`. */
export function streetFirstAddress(text: string, number: number): Span | undefined {
  const grid = matchAt(COLOMBIAN, text, number);
  if (grid)
    return { start: number - (grid[1] as string).length, end: localityAfter(text, number + grid[0].length).end };
  const numberEnd = endOfMatch(HOUSE_NUMBER, text, number);
  if (numberEnd === undefined) return undefined;
  let street = (matchAt(CLEAR_STREET, text, number) ?? matchAt(COMPOUND_WITHOUT_SPACE, text, number))?.[1];
  if (!street && endOfMatch(POSTCODE_AND_TOWN, text, numberEnd)) street = matchAt(POSSIBLE_STREET, text, number)?.[1];
  if (!street) return undefined;
  const name = street.replace(/,? $/, '').toLowerCase();
  if (NOT_A_STREET.test(name) || ADDRESS.captions.has(name) || ADDRESS.sentenceWords.has(name)) return undefined;
  return { start: number - street.length, end: localityAfter(text, numberEnd).end };
}
