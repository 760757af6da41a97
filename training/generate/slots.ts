import { capitalised } from '../../src/text/characters.js';
import type { Random } from '../random.js';
import type { Label, Language, Part } from '../text/document.js';
import { mistype } from '../text/slips.js';
import { fakersOf } from './faker.js';
import type { Slots } from './grammar.js';
import type { Lists } from './lists.js';
import type { CultureName } from './name-lists.js';
import { People } from './people.js';
import { realMaterialSlots } from './real-material.js';
import { plain, valueSlots } from './slots-values.js';
import type { Sources } from './sources.js';
import { ordinaryWords } from './words.js';

/** Where each language in Latin script is at home. A country is repeated to give it weight. */
const COUNTRIES: Partial<Record<Language, string>> = {
  en: 'US US US US GB GB CA AU IN IE NZ ZA NG',
  es: 'ES ES ES MX MX AR CO CL PE',
  fr: 'FR FR FR FR BE SN',
  de: 'DE DE DE AT CH',
  pt: 'BR BR PT',
  it: 'IT',
  nl: 'NL NL BE',
  'hi-Latn': 'IN',
};
/** Slots that are written by the shared rule `name.language`, or by `name.any` for a language that has none. */
const LOCAL_RULES = ['brand', 'company', 'software', 'product', 'drug', 'disease'];

const labelled =
  (type: Label, make: () => string): Slots[string] =>
  () => [{ text: make(), type }];

/** The slots of every language. `writeLocal` writes the language's version of a shared rule. */
export function commonSlots(
  sources: Sources,
  lists: Lists,
  language: Language,
  writeLocal: (name: string) => Part[],
): Slots {
  const { random } = sources;
  const isEnglish = language === 'en' || language === 'hi-Latn';
  const words = isEnglish ? lists.english : ordinaryWords(sources, language);
  const people = peopleOf(lists, language, words, random);
  const fakers = fakersOf(sources, language);
  const login = (): string =>
    `${random.chance(0.7) ? people.given() : people.initial()}${random.pick(['.', '_', ''])}${people.surname()}`
      .normalize('NFD')
      .toLowerCase()
      .replace(/[^a-z._]/g, '');
  const long = words.filter((word) => word.length > 3 || !COUNTRIES[language]);
  return {
    ...valueSlots(language, fakers, lists.english, login, random),
    ...realMaterialSlots(lists.material, lists.commonNames, language, sources),
    ...placeSlots(lists, language, writeLocal, random),
    ...Object.fromEntries(LOCAL_RULES.map((name) => [name, () => writeLocal(name)])),
    given: labelled('PERSON', () => people.given()),
    surname: labelled('PERSON', () => people.surname()),
    full: labelled('PERSON', () => people.full()),
    initial: labelled('PERSON', () => people.initial()),
    foreign: labelled('PERSON', () => people.foreign()),
    inverted: labelled('PERSON', () => people.inverted()),
    southasian: labelled('PERSON', () => people.southAsian()),
    word: language === 'hi-Latn' ? () => writeLocal('word') : plain(() => random.pickEarly(words)),
    rareword: plain(() => random.pick(words)),
    englishword: plain(() => random.pickEarly(lists.english)),
    typo: plain(() => mistype(random.pickEarly(long), random)),
  };
}

function peopleOf({ cultures, dictionary }: Lists, language: Language, words: string[], random: Random): People {
  const home = language in cultures ? (language as CultureName) : language.startsWith('hi') ? 'southAsian' : 'en';
  const { given, surnames } = cultures[home];
  const familiar = new Set([...given.slice(0, 700), ...surnames.slice(0, 250)]);
  const ordinary = new Set(words);
  const places = new Set([
    ...countryNames('en'),
    ...'London Paris Berlin Rome York Boston Dallas Houston Washington Milan Madrid Sydney Denver Phoenix Brooklyn Holland England Montana Dakota Asia America English French German Monday Friday Sunday January March April May June July August'.split(
      ' ',
    ),
  ]);
  const isOtherThing = (name: string): boolean => {
    const word = name.toLowerCase();
    if (name.length < 3 || places.has(name)) return random.chance(0.95);
    return (ordinary.has(word) || dictionary.has(word)) && random.chance(familiar.has(name) ? 0.25 : 0.95);
  };
  return new People(cultures, home, isOtherThing, random);
}

function countryNames(locale: string): string[] {
  const names = new Intl.DisplayNames(locale, { type: 'region' });
  const codes =
    'US GB FR DE ES IT PT NL BE CH AT IE PL SE NO DK FI GR TR RU UA RO HU CZ CN JP KR IN PK BD NP LK TH VN ID MY SG PH AU NZ CA MX BR AR CO CL PE CU EG MA DZ TN SA AE QA IQ IR IL JO LB SY NG KE GH ZA ET SN GE KZ AF JM HR RS IS';
  return codes.split(' ').map((code) => names.of(code) ?? code);
}

function placeSlots(lists: Lists, language: Language, writeLocal: (name: string) => Part[], random: Random): Slots {
  const countries = countryNames(language === 'hi-Latn' ? 'en' : language);
  const homes = COUNTRIES[language]?.split(' ');
  const everywhere = [...lists.towns.values()].filter((towns) => towns.length > 200);
  const town = (): string => random.pick(lists.towns.get(random.pick(homes ?? ['US'])) ?? []);
  const country = labelled('LOCATION', () => random.pick(countries));
  const city = (): Part[] => {
    if (!homes || random.chance(0.45)) return writeLocal('city');
    return [
      { text: capitalised(random.chance(0.85) ? town() : random.pick(random.pick(everywhere))), type: 'LOCATION' },
    ];
  };
  // GeoNames has regions under their English names.
  const region = (): Part[] =>
    language === 'en' && random.chance(0.6)
      ? [{ text: random.pick(lists.regions.get(random.pick(homes ?? [])) ?? []), type: 'LOCATION' }]
      : writeLocal('region');
  return { country, city, region };
}
