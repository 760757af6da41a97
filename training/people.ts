import { readList } from './corpora.js';
import { capitalise } from './example.js';
import type { Random } from './random.js';

interface Culture {
  given: string[];
  surnames: string[];
}

/** Locales and countries of the lists that are drawn from together, and more often than their size would give. */
const REGIONS = {
  southAsia: /^(?:(?:en|hi|ne|bn)_(?:IN|PK|NP|BD)|hi|ne|IN|PK|BD|NP|LK)$/,
  africa: /_(?:KE|ZA|GH|NG|SN)$|^sw$/,
  arabic: /^(?:fr_DZ|AE|EG|MA|SA|IR|IQ|JO|LB|TN|DZ|KW|LY|TR|tr|id_ID)$/,
  eastAsia: /^(?:cn|kr|vi|CN|KR|JP|VN|TW|KH|PH|en_TH)$/,
  hispanic: /^(?:es|pt)_/,
};
const WRITTEN_NAME = /^\p{Lu}[\p{Ll}\p{M}]*(?:['-]?\p{Lu}?[\p{Ll}\p{M}]+)$/u;
const PARTICLES = [
  'de ',
  'de la ',
  'del ',
  'van ',
  'van der ',
  'von ',
  'da ',
  'dos ',
  'di ',
  'bin ',
  'al-',
  'Al-',
  'El ',
  "O'",
  "D'",
  'Mc',
  'Van ',
  'De ',
];
const INDIAN_MIDDLES = [
  'Kumar',
  'Singh',
  'Devi',
  'Lal',
  'Prasad',
  'Chandra',
  'Nath',
  'Bai',
  'Kaur',
  'Rao',
  'Ram',
  'Kumari',
];
const INDIAN_ENDINGS = [
  'bhai',
  'ben',
  'appa',
  'amma',
  'rao',
  'lal',
  'swamy',
  'nath',
  'an',
  'esh',
  'endra',
  'wala',
  'kar',
];

/** Makes up people's names from the lists. */
export class People {
  readonly #random: Random;
  readonly #american: Culture;
  readonly #southAsian: Culture;
  readonly #regions: Culture[];
  readonly #locales: Culture[];

  /** `moreSouthAsian` makes up for how few given names from that region the lists hold. */
  constructor(corpora: string, moreSouthAsian: string[], random: Random) {
    const rows = [
      ...readList(corpora, 'faker-names'),
      ...readList(corpora, 'namedatabases'),
      ...readList(corpora, 'first-by-country').map(([name = '', , country = '']) => [name, 'first', country]),
      ...readList(corpora, 'last-by-country').map(([name = '', , country = '']) => [name, 'last', country]),
      ...readList(corpora, 'last-india-instate')
        .slice(0, 5000)
        .map(([name = '']) => [capitalise(name), 'last', 'IN']),
      ...moreSouthAsian.flatMap((name) => ['first', 'last'].map((kind) => [capitalise(name), kind, 'IN'])),
    ].filter(([name = '']) => WRITTEN_NAME.test(name));
    const cultures = new Map<string, Culture>();
    const regionsOf = new Map<string, string[]>();
    for (const [name = '', kind, locale = ''] of rows) {
      const regions =
        regionsOf.get(locale) ?? Object.entries(REGIONS).flatMap(([key, test]) => (test.test(locale) ? key : []));
      regionsOf.set(locale, regions);
      for (const key of [locale, ...regions]) {
        const culture = cultures.get(key) ?? { given: [], surnames: [] };
        cultures.set(key, culture);
        culture[kind === 'first' ? 'given' : 'surnames'].push(name);
      }
    }
    const names = (list: string): string[] => readList(corpora, list).map(([name = '']) => name);
    this.#random = random;
    this.#american = { given: names('first-us-ssa'), surnames: names('last-us-census1990') };
    this.#southAsian = cultures.get('southAsia') as Culture;
    this.#regions = Object.keys(REGIONS).map((key) => cultures.get(key) as Culture);
    this.#locales = [...cultures.values()].filter(({ given, surnames }) => given.length > 80 && surnames.length > 80);
  }

  given(culture = this.#culture()): string {
    return this.#draw(culture, culture.given);
  }

  surname(culture = this.#culture()): string {
    const random = this.#random;
    const surname = this.#draw(culture, culture.surnames);
    if (random.chance(0.04)) return random.pick(PARTICLES) + surname;
    return random.chance(0.05) ? `${surname}-${this.#draw(culture, culture.surnames)}` : surname;
  }

  initial(): string {
    return this.#random.pick('AABBCCDDEFGHIJJKKLLMMMNOPPRRSSSTTVWYZ');
  }

  full(culture = this.#culture()): string {
    const [given, surname] = [this.given(culture), this.surname(culture)];
    const draw = this.#random.next();
    if (draw < 0.72) return `${given} ${surname}`;
    if (draw < 0.79) return `${given} ${this.initial()}${this.#random.pick(['.', '.', ''])} ${surname}`;
    if (draw < 0.85) return `${given} ${this.given(culture)} ${surname}`;
    if (draw < 0.88) return `${given} ${surname} ${this.surname(culture)}`;
    if (draw < 0.9)
      return `${given}-${this.#random.chance(0.5) ? this.given(culture) : this.given(culture).toLowerCase()} ${surname}`;
    if (draw < 0.92) return `${surname} ${given}`;
    if (draw < 0.95) return `${this.given()} ${surname}`;
    return `${this.#initials()}${surname}`;
  }

  southAsian(): string {
    const random = this.#random;
    const culture = this.#southAsian;
    const word = (): string => (random.chance(0.5) ? this.given(culture) : random.pick(culture.surnames));
    const given = word() + (random.chance(0.15) ? random.pick(INDIAN_ENDINGS) : '');
    const draw = random.next();
    if (draw < 0.25) return given;
    if (draw < 0.45) return `${given} ${random.pick(INDIAN_MIDDLES)}`;
    if (draw < 0.57) return `${given} ${random.pick(INDIAN_MIDDLES)} ${word()}`;
    if (draw < 0.75) return `${this.#initials()}${given}${random.chance(0.3) ? ` ${word()}` : ''}`;
    return `${random.chance(0.1) ? random.pick(['Mohd. ', 'Md. ', 'Syed ', 'Abdul ']) : ''}${given} ${word()}`;
  }

  #initials(): string {
    const separator = this.#random.pick(['.', '. ']);
    const letters = Array.from({ length: this.#random.pick([1, 1, 2, 2, 3]) }, () => this.initial());
    return letters.join(separator) + this.#random.pick(['. ', '. ', '. ', '.']);
  }

  #culture(): Culture {
    const draw = this.#random.next();
    return draw < 0.5 ? this.#american : this.#random.pick(draw < 0.8 ? this.#regions : this.#locales);
  }

  /** The American lists are sorted by frequency, and common names should be common here too. */
  #draw(culture: Culture, names: string[]): string {
    if (culture !== this.#american) return this.#random.pick(names);
    return this.#random.chance(0.5)
      ? (names[this.#random.below(1 + this.#random.below(2500))] as string)
      : this.#random.pickEarly(names);
  }
}
