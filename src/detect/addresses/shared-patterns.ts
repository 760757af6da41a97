import { source } from '../../text/patterns.js';
import { ADDRESS, anyCase } from './words.js';

// Explicit ranges, because Unicode property classes make these patterns several times slower to compile and run.
export const CAPITAL = '[A-ZÀ-ÖØ-ÞĄĆČĎĐĘĚİŁŃŇŐŘŚŞŠȘȚŰŹŻŽ]';
export const LETTERS = 'A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ';
export const WORD_END = source`(?![${LETTERS}\d_@])`;
export const WORD_START = source`(?<![${LETTERS}\d_])`;
export const NAME = `${CAPITAL}[${LETTERS}'-]{0,30}`;
export const NUMBER_END = source`(?![${LETTERS}\d_%]|[.,:/-]\d{1,3}(?!\d))`;

/** What separates the parts of an address: a comma, a line break, a dash or spaces. */
export const BREAK = source`(?:,?[ \t]{0,4}(?:\r?\n|<br ?/?>\n?)[ \t]{0,24}(?:[*>#] {1,4}(?!\d))?| ?, {0,2}
  | ?[–-] ?| {1,3})`;

const UNIT_WORD = anyCase(ADDRESS.units);
const UNIT_NUMBER = source`(?:[A-Z]{0,2}-?\d{1,5}[A-Za-z]?(?:[-/][A-Z\d]{1,4})?|[a-z]\d{1,4}|[A-Z]|[b-h])`;
const FLOOR_NUMBER = source`\d{1,3}(?:st|nd|rd|th|ST|ND|RD|TH|e|er|ème)|${anyCase(ADDRESS.floorNumbers)}`;
const FLOOR = `(?:${FLOOR_NUMBER}) ${anyCase(ADDRESS.floors)}`;
const NUMBERED_UNIT = source`(?:${UNIT_WORD}(?:\.?(?:\r?\n| )(?:# ?|[Nn]o\.? ?)?|[.#:-] ?|(?=\d))|# ?)${UNIT_NUMBER}`;
const IBERIAN_DOOR = source`(?:[A-Z]|\d[ºª]?|[Ii]zq(?:uierda|da)?|[Dd](?:erecha|cha|to)|[Ee]sq|andar)\b`;
const CONTINENTAL_FLOOR = source`\d\d?\.?[ºª°](?: ?${IBERIAN_DOOR})?|\d\. (?:tv|th|mf|OG|Stock|Etage)`;
export const UNIT = `(?:${NUMBERED_UNIT}|${FLOOR}|${CONTINENTAL_FLOOR})${WORD_END}`;

const UK_POSTCODE = source`[A-PR-UWYZ][A-HK-Y]?\d[A-Z\d]? ?\d[ABD-HJLNP-UW-Z]{2}`;
const CANADIAN_POSTCODE = source`[ABCEGHJ-NPRSTVXY]\d[A-Z][ -]?\d[A-Z]\d`;
const EIRCODE = source`[AC-FHKNPRTV-Y]\d[\dW] ?(?=\d{0,3}[A-Z])[\dAC-FHKNPRTV-Y]{4}`;

/** Postcodes with letters, which are unmistakable in any case. */
export const LETTERED_POSTCODE = source`(?:${UK_POSTCODE}|${CANADIAN_POSTCODE}|${EIRCODE}
  |[a-z]{1,2}\d[a-z\d]? ?\d[abd-hjlnp-uw-z]{2}|[a-z]\d[a-z] ?\d[a-z]\d)`;
const DUTCH_POSTCODE = source`\d{4} ?(?!AM|PM)[A-Z]{2}(?= ${CAPITAL}|,|\.|$)`;
const HYPHENATED_POSTCODE = source`\d{5}-\d{3,4}|\d{4}-\d{3}|\d\d-\d{3}`;
const PLAIN_POSTCODE = source`\d{3} \d{2,3}|(?:[A-Z]{1,2}-)?\d{4,6}`;
export const NUMERIC_POSTCODE = `(?:${HYPHENATED_POSTCODE}|${DUTCH_POSTCODE}|${PLAIN_POSTCODE})`;
export const POSTCODE_END = source`(?![${LETTERS}\d_%@]|[.:/-]\d| \d{4}\b(?<!\d{4} \d{4}))`;

export const sticky = (source: string): RegExp => new RegExp(source, 'y');

const STARTS_WITH_CAPITAL = new RegExp(`^(?:[dl]')?${CAPITAL}`);
export const isCapitalised = (word: string): boolean => STARTS_WITH_CAPITAL.test(word);
