import { capitalised } from '../../src/text/characters.js';
import { readList } from '../text/corpora.js';

/** Names that go together. The common ones are sorted by frequency where the lists give it. */
export interface Culture {
  given: string[];
  surnames: string[];
  rareGiven: string[];
  rareSurnames: string[];
}

/** The locales and countries of the lists that make up each culture. */
const CULTURES = {
  en: /^(?:en(?:_(?:GB|IE|AU|NZ|US))?|ie|uk|GB|IE|AU|CA|NZ)$/,
  es: /^(?:es(?:_..)?|ES|MX|AR|CO|CL|PE)$/,
  fr: /^(?:fr(?:_(?:FR|BE|CA|CH))?|FR)$/,
  de: /^(?:de(?:_..)?|DE|AT|CH)$/,
  pt: /^(?:pt(?:_..)?|PT|BR)$/,
  it: /^(?:it(?:_..)?|IT)$/,
  nl: /^(?:nl(?:_..)?|NL)$/,
  southAsian: /^(?:(?:en|hi|ne|bn)_(?:IN|PK|NP|BD)|hi|ne|IN|PK|BD|NP|LK)$/,
  african: /_(?:KE|GH|NG|SN)$|^(?:sw|zu_ZA)$/,
  arabic: /^(?:fr_DZ|en_PK|AE|EG|MA|SA|IR|IQ|JO|LB|TN|DZ|KW|LY)$/,
  turkish: /^(?:tr(?:_TR)?|TR|uz_UZ_latin)$/,
  chinese: /^(?:cn|zh_..|en_HK|CN|TW)$/,
  korean: /^(?:kr|KR)$/,
  japanese: /^(?:ja_JP|JP)$/,
  southEastAsian: /^(?:vi|id_ID|en_TH|VN|KH|PH)$/,
  slavic: /^(?:pl|cz|ru|cs_CZ|sk|hr|sl_SI|sr_RS_latin|RU|UA|BY|BG|PL|RS)$/,
  nordic: /^(?:sv|sv_SE|da|da_DK|nb_NO|no_NO|fi|fi_FI|is_IS|et_EE)$/,
  otherEuropean: /^(?:ro|ro_RO|hu|hu_HU|lv|lt_LT|gk|il|GR|IL|AL|AM|GE)$/,
};
export type CultureName = keyof typeof CULTURES;

const WRITTEN_NAME = /^(?=[\p{Script=Latin}\p{M}'-]+$)\p{Lu}[\p{Ll}\p{M}]*['-]?\p{Lu}?[\p{Ll}\p{M}]+$/u;

/** Reads the names in Latin script. */
export function readCultures(corpora: string): Record<CultureName, Culture> {
  const names = Object.keys(CULTURES) as CultureName[];
  const cultures = Object.fromEntries(
    names.map((name): [string, Culture] => [name, { given: [], surnames: [], rareGiven: [], rareSurnames: [] }]),
  ) as Record<CultureName, Culture>;
  const byLocale = new Map<string, Culture[]>();
  const add = (list: keyof Culture, name = '', locale = ''): void => {
    const found = byLocale.get(locale) ?? names.filter((key) => CULTURES[key].test(locale)).map((key) => cultures[key]);
    byLocale.set(locale, found);
    if (found.length > 0 && WRITTEN_NAME.test(name)) for (const culture of found) culture[list].push(name);
  };
  for (const [name] of readList(corpora, 'first-us-ssa').slice(0, 4000)) add('given', name, 'en');
  for (const [name] of readList(corpora, 'last-us-census1990').slice(0, 5000)) add('surnames', name, 'en');
  for (const [name, , country] of readList(corpora, 'first-by-country')) add('given', name, country);
  for (const [name, , country] of readList(corpora, 'last-by-country')) add('surnames', name, country);
  for (const [name, kind, locale] of readList(corpora, 'faker-names'))
    add(kind === 'first' ? 'given' : 'surnames', name, locale);
  for (const [name, kind, list] of readList(corpora, 'namedatabases'))
    add(kind === 'first' ? 'rareGiven' : 'rareSurnames', name, list);
  for (const [name] of readList(corpora, 'first-us-ssa').slice(4000, 40_000)) add('rareGiven', name, 'en');
  for (const [name] of readList(corpora, 'last-us-census1990').slice(5000, 60_000)) add('rareSurnames', name, 'en');
  for (const [name = ''] of readList(corpora, 'last-india-instate').slice(0, 5000)) {
    // The electoral rolls end many a name with a given name.
    add('rareSurnames', capitalised(name), 'IN');
    add('rareGiven', capitalised(name), 'IN');
  }
  for (const [, romaji = ''] of readList(corpora, 'first-ja')) add('rareGiven', capitalised(romaji), 'JP');
  for (const [, , , romaji = ''] of readList(corpora, 'last-ja')) add('rareSurnames', capitalised(romaji), 'JP');
  return cultures;
}
