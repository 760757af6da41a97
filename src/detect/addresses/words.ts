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
export const STATE_CODES = anyOf([...ADDRESS.stateCodes].map((code) => code.toUpperCase()));
