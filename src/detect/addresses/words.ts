import { WORDS } from '#generated/words.js';
import { capitalised } from '../../text/characters.js';
import { anyOf } from '../../text/patterns.js';

/** A pattern for these phrases in lower case, capitalised or in capitals. */
export const anyCase = (phrases: Iterable<string>): string =>
  anyOf([...phrases].flatMap((text) => [text, text.split(' ').map(capitalised).join(' '), text.toUpperCase()]));

type Sets<Lists> = Record<keyof Lists, Set<string>>;
const setsOf = <Lists extends Record<string, readonly string[]>>(lists: Lists): Sets<Lists> =>
  Object.fromEntries(Object.entries(lists).map(([name, words]) => [name, new Set(words)])) as Sets<Lists>;

// recognizers/locales/en.yaml explains each list.
export const STREET = setsOf(WORDS.street);
export const ADDRESS = setsOf(WORDS.address);
export const REGIONS = anyCase(ADDRESS.regions);
export const COUNTRIES = `(?:United States of America|U\\.S\\.A\\.|US|UAE|${anyCase(ADDRESS.countries)})`;

const US_STATES = `AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM
  NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY PR GU VI AS MP AA AE AP`;
export const STATE_CODES = anyOf(US_STATES.split(/\s+/));
