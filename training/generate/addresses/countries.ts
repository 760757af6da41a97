import type { Random } from '../../random.js';
import { Grammar, readRules, type Slots } from '../grammar.js';
import type { Faker, Places, Town } from './places.js';

const ORDINAL_ENDINGS = ['th', 'st', 'nd', 'rd'];
const ordinal = (value: number) =>
  `${value}${(Math.floor(value / 10) % 10 !== 1 && ORDINAL_ENDINGS[value % 10]) || 'th'}`;

/**
 * Writes the rules of `grammar/addresses/` for one country at a time. A rule named `DE,AT.street` replaces `street` in those
 * countries, and the rule that names the fewest countries wins. Letters after a country's code, as in `INhi`, stand for
 * another way to write its addresses. In a rule, `;` ends a line, `%` is a digit, `^` is a digit other than zero and `@` is a
 * capital letter.
 */
export class Countries {
  /** Every country that has a town. */
  readonly all: string[];
  readonly #rules = readRules('addresses');
  readonly #grammars = new Map<string, Grammar>();
  readonly #places: Places;
  readonly #random: Random;
  /** Drawn once for each address, so that its town and its region agree. */
  #town: Town | undefined;

  constructor(places: Places, random: Random) {
    this.#places = places;
    this.#random = random;
    this.all = [...places.towns.keys()];
  }

  /** The lines that a rule writes. */
  write(country: string, rule: string): string[] {
    const random = this.#random;
    const grammar = this.#grammars.get(country) ?? this.#build(country);
    this.#town = random.pick(this.#places.towns.get(country.slice(0, 2)) ?? []);
    return grammar
      .write(rule)
      .map(({ text }) => text)
      .join('')
      .replace(/[%^@]/g, (sign) =>
        random.pick(sign === '@' ? 'AABBCCDEFGHJKLMNPRSTVWXYZ' : '0123456789'.slice(+(sign === '^'))),
      )
      .split(';')
      .map((line) => line.replace(/ +/g, ' ').trim())
      .filter(Boolean);
  }

  #build(country: string): Grammar {
    const rules = new Map([...this.#rules].filter(([name]) => !name.includes('.')));
    const own = [...this.#rules]
      .map(([heading, rule]) => ({
        countries: heading.split('.')[0]?.split(',') ?? [],
        name: heading.split('.')[1],
        rule,
      }))
      .filter(({ countries }) => countries.includes(country))
      .sort((one, other) => other.countries.length - one.countries.length);
    for (const { name, rule } of own) if (name) rules.set(name, rule);
    const locales = rules.get('locale')?.choices ?? [];
    const grammar = new Grammar(rules, this.#slots(country.slice(0, 2), locales), {}, this.#random);
    this.#grammars.set(country, grammar);
    return grammar;
  }

  #slots(code: string, locales: string[]): Slots {
    const random = this.#random;
    const { towns, regions, fakers, words } = this.#places;
    const faker = () => fakers[random.pick(locales)] as Faker;
    const nations = ['en', ...locales].map((locale) =>
      new Intl.DisplayNames(locale.slice(0, 2), { type: 'region' }).of(code),
    );
    const city = () => this.#town?.name ?? faker().location.city();
    const writers: Record<string, () => string> = {
      ...Object.fromEntries(Object.entries(words).map(([name, list]) => [name, () => random.pick(list)])),
      city,
      anycity: () => random.pick(towns.get(code) ?? [])?.name ?? city(),
      province: () => regions.get(`${code}.${this.#town?.admin1}`) ?? city(),
      provincecode: () => this.#town?.admin1 ?? '',
      nation: () => random.pick(nations) ?? code,
      nationcode: () => code,
      given: () => faker().person.firstName(),
      surname: () => faker().person.lastName(),
      localstreet: () => faker().location.street(),
      localcity: () => faker().location.city(),
      localregion: () => faker().location.state(),
      nth: () => ordinal(1 + random.below(random.pick([9, 30, 200]))),
    };
    return Object.fromEntries(Object.entries(writers).map(([name, write]) => [name, () => [{ text: write() }]]));
  }
}
