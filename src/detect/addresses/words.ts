import { WORDS } from '#generated/words.js';
import { capitalised } from '../../text/characters.js';
import { anyOf } from '../../text/patterns.js';

/** A pattern for these phrases in lower case, capitalised or in capitals. */
export const anyCase = (phrases: readonly string[]): string =>
  anyOf(phrases.flatMap((phrase) => [phrase, phrase.split(' ').map(capitalised).join(' '), phrase.toUpperCase()]));

// recognizers/locales/en.yaml explains these lists.
export const CLEAR_SUFFIXES = new Set(WORDS.street.suffixes);
export const COMMON_SUFFIXES = new Set(WORDS.street.everydaySuffixes);
export const RARE_SUFFIXES = new Set(WORDS.street.rareSuffixes);
export const LEADING_STREET_WORDS = new Set(WORDS.street.borrowedPrefixes);
export const WHOLE_STREET_NAMES = new Set(WORDS.street.wholeNames);
export const PARTICLES = new Set(WORDS.address.particles);
export const SENTENCE_WORDS = new Set(WORDS.address.sentenceWords);
export const CAPTIONS = new Set(WORDS.address.captions);
export const MEASURES = new Set(WORDS.address.measures);
export const REGIONS = anyCase(WORDS.address.regions);
export const COUNTRIES = `(?:United States of America|U\\.S\\.A\\.|US|UAE|${anyCase(WORDS.address.countries)})`;

const US_STATES = `AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK
  OR PA RI SC SD TN TX UT VT VA WA WV WI WY PR GU VI AS MP AA AE AP`;
export const STATE_CODES = anyOf(US_STATES.split(/\s+/));
