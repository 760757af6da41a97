import { capitalised } from '../../src/text/characters.js';
import type { Random } from '../random.js';
import type { Culture, CultureName } from './name-lists.js';

const split = (list: string): string[] => list.split(',');

const PARTICLES: Partial<Record<CultureName, string[]>> = {
  en: split("O',Mc,Mac,Van ,De ,St. ,D'"),
  es: split('de ,de la ,del ,de los '),
  fr: split("de ,Le ,du ,de La ,Saint-,D'"),
  de: split('von ,von ,von der ,zu '),
  pt: split('da ,de ,dos ,do '),
  it: split("De ,Di ,Del ,Della ,Lo ,D'"),
  nl: split("van ,van der ,van den ,de ,ter ,van 't "),
  arabic: split('al-,Al-,Al ,El ,El-,bin ,Ben ,Abu ,Abdul '),
};
const SYLLABLES: Partial<Record<CultureName, string[]>> = {
  chinese: split(
    'wei,xiao,ming,jing,li,hua,yan,jun,zhi,qiang,mei,ling,hong,yu,xin,hao,jia,yi,wen,feng,hui,zhen,lan,bo,qing,kai',
  ),
  korean: split('min,ji,seo,hyun,jun,soo,young,eun,jae,woo,hye,sung,yeon,ho,jin,dong,hee,kyung,sang,won'),
};
const INDIAN_MIDDLES = split('Kumar,Singh,Devi,Lal,Prasad,Chandra,Nath,Bai,Kaur,Rao,Ram,Kumari');
const INDIAN_ENDINGS = split('bhai,ben,appa,amma,rao,lal,swamy,nath,esh,endra,wala,kar');
const NICKNAMES = split(
  'Bob,Liz,Mike,Kate,Tom,Jen,Dave,Sam,Alex,Chris,Matt,Nick,Steve,Becky,Jess,Tony,Andy,Ben,Dan,Jim,Joe,Meg,Abby,Gabe,Zach,Vince,Jeff,Greg,Deb,Pam,Trish,Stu,Raj,Mo,Izzy,Lou,Phil,Ron,Ken,Cathy',
);
/** The share of a language's people whose names come from elsewhere. */
const IMMIGRANTS = { en: 0.42, other: 0.22 };

/** Makes up the names, in Latin script, of people who live among one culture. */
export class People {
  readonly #cultures: Record<CultureName, Culture>;
  readonly #home: CultureName;
  readonly #abroad: CultureName[];
  readonly #isOtherThing: (name: string) => boolean;
  readonly #random: Random;

  /** `isOtherThing` knows the names, such as London and Table, that seldom mean a person when they stand alone. */
  constructor(
    cultures: Record<CultureName, Culture>,
    home: CultureName,
    isOtherThing: (name: string) => boolean,
    random: Random,
  ) {
    const all = [...Object.keys(cultures), 'southAsian', 'southAsian', 'arabic', 'african', 'es', 'en', 'slavic'];
    this.#cultures = cultures;
    this.#home = home;
    this.#abroad = (all as CultureName[]).filter((name) => name !== home);
    this.#isOtherThing = isOtherThing;
    this.#random = random;
  }

  given(): string {
    return this.#alone(() => this.#given(this.#culture()));
  }

  surname(): string {
    return this.#alone(() => this.#surname(this.#culture()));
  }

  initial(): string {
    return this.#random.pick('AABBCCDDEFGHIJJKKLLMMMNOPPRRSSSTTVWYZ');
  }

  foreign(): string {
    return this.full(this.#random.pick(this.#abroad));
  }

  full(culture = this.#culture()): string {
    const random = this.#random;
    const [given, surname] = [this.#given(culture), this.#surname(culture)];
    if (culture === 'southAsian' && random.chance(0.35)) return this.southAsian();
    if (culture in SYLLABLES && random.chance(0.5)) return `${surname} ${given}`;
    if ((culture === 'es' || culture === 'pt') && random.chance(0.4))
      return `${given}${random.chance(0.3) ? ` ${this.#given(culture)}` : ''} ${surname} ${this.#surname(culture)}`;
    const draw = random.next();
    if (draw < 0.75) return `${given} ${surname}`;
    if (draw < 0.8) return `${given} ${this.initial()}${random.pick(['.', '.', ''])} ${surname}`;
    if (draw < 0.87) return `${given} ${this.#given(culture)} ${surname}`;
    if (draw < 0.89) return `${given} ${surname} ${this.#surname(culture)}`;
    if (draw < 0.91) return `${given}-${this.#given(culture)} ${surname}`;
    if (draw < 0.92) return `${surname} ${given}`;
    if (draw < 0.925) return `${given} "${random.pick(NICKNAMES)}" ${surname}`;
    if (draw < 0.965) return `${this.#given(this.#culture())} ${surname}`;
    return this.#initials() + surname;
  }

  /** As a register lists it. */
  inverted(): string {
    const culture = this.#culture();
    const middle = this.#random.chance(0.25) ? ` ${this.initial()}` : '';
    return `${this.#surname(culture)}, ${this.#given(culture)}${middle}`;
  }

  southAsian(): string {
    const random = this.#random;
    const given = this.#given('southAsian') + (random.chance(0.08) ? random.pick(INDIAN_ENDINGS) : '');
    const surname = this.#surname('southAsian');
    const draw = random.next();
    if (draw < 0.25) return `${given} ${random.pick(INDIAN_MIDDLES)}`;
    if (draw < 0.45) return `${given} ${random.pick(INDIAN_MIDDLES)} ${surname}`;
    if (draw < 0.7) return `${this.#initials()}${given}${random.chance(0.3) ? ` ${surname}` : ''}`;
    return `${random.chance(0.15) ? random.pick(['Mohd. ', 'Md. ', 'Syed ', 'Abdul ']) : ''}${given} ${surname}`;
  }

  #given(culture: CultureName): string {
    const random = this.#random;
    const syllables = SYLLABLES[culture];
    if (syllables && random.chance(0.7)) {
      const second = random.pick(syllables);
      return (
        capitalised(random.pick(syllables)) + random.pick([second, second, `-${second}`, `-${capitalised(second)}`])
      );
    }
    if (culture === 'en' && random.chance(0.08)) return random.pick(NICKNAMES);
    return this.#draw(this.#cultures[culture].given, this.#cultures[culture].rareGiven);
  }

  #surname(culture: CultureName): string {
    const random = this.#random;
    const draw = (): string => this.#draw(this.#cultures[culture].surnames, this.#cultures[culture].rareSurnames);
    const particles = PARTICLES[culture];
    if (particles && random.chance(culture === 'nl' || culture === 'arabic' ? 0.25 : 0.05))
      return random.pick(particles) + draw();
    return random.chance(0.04) ? `${draw()}-${draw()}` : draw();
  }

  #draw(common: string[], rare: string[]): string {
    if (rare.length > 0 && this.#random.chance(0.27)) return this.#random.pick(rare);
    return this.#random.chance(0.5) ? this.#random.pickEarly(common) : this.#random.pick(common);
  }

  #alone(make: () => string): string {
    const name = make();
    return this.#isOtherThing(name) ? this.#alone(make) : name;
  }

  #initials(): string {
    const letters = Array.from({ length: this.#random.pick([1, 1, 1, 2, 2, 3]) }, () => this.initial());
    return letters.join(this.#random.pick(['.', '. '])) + this.#random.pick(['. ', '. ', '. ', '.']);
  }

  #culture(): CultureName {
    const share = this.#home === 'en' ? IMMIGRANTS.en : IMMIGRANTS.other;
    return this.#random.chance(share) ? this.#random.pick(this.#abroad) : this.#home;
  }
}
