import type { Language } from '../../text/document.js';
import type { Slots } from '../grammar.js';
import type { Sources } from '../sources.js';
import { Countries } from './countries.js';
import { asTyped, onOneLine, onSeveralLines } from './layout.js';
import { readPlaces } from './places.js';
import { RealAddresses } from './real.js';

/** The countries that write in each language. A repeated one is drawn more often. */
const HOMES: Record<Language, string> = {
  en: 'US US US US US US US US US US GB GB GB GB GB IE CA CA AU AU NZ IN IN IN ZA NG SG PH',
  es: 'ES ES ES ES ES ES MX MX MX MX AR AR CO CO CL PE VE UY EC CR GT DO PR CU BO',
  fr: 'FR FR FR FR FR FR FR FR FR BEfr CHfr CAfr CAfr LU SN CI MAfr HT',
  de: 'DE DE DE DE DE AT CH',
  pt: 'BR BR BR BR BR BR PT PT PT PT AO MZ',
  it: 'IT IT IT IT IT IT IT IT IT CHit',
  nl: 'NL NL NL NL NL NL NL BE BE BE SR',
  ru: 'RU',
  hi: 'INhi INhi INhi INhi INhi INhi INhi IN',
  'hi-Latn': 'IN',
  ar: 'EGar EGar SAar SAar AEar JOar KWar IQar MAar',
  zh: 'CN CN CN CN TW HKzh',
  ja: 'JP',
  ko: 'KR',
};
/** Countries with rules of their own, beside those above. */
const OTHERS =
  `SE NO DK FI IS PL CZ SK HR RS SI HU RO BG UA LT LV EE TR GR GRen IL ILen TH THen VN ID MY IR PK BD LK NP KE GH
  UG TZ ET ZW JM TT BB BS FJ PG WS HK AE SA QA EG RUen CNen TWen JPen KRen`.split(/\s+/);
const ABROAD = [
  ...OTHERS,
  ...new Set(Object.values(HOMES).join(' ').split(' ')),
  ...'US US US GB GB DE FR ES IT NL BR'.split(' '),
];

const loaded = new WeakMap<Sources, { countries: Countries; real: RealAddresses }>();

/** The slots `address`, `addresslines`, `street` and `streetname`, each of which writes one STREET_ADDRESS. */
export function addressSlots(sources: Sources, language: Language, writeVenue: () => string): Slots {
  const { random } = sources;
  const data = loaded.get(sources) ?? {
    countries: new Countries(readPlaces(sources), random),
    real: new RealAddresses(sources),
  };
  loaded.set(sources, data);
  const { countries, real } = data;
  const homes = HOMES[language].split(' ');
  const isEnglish = language === 'en';

  // Most of the real addresses are foreign too, which makes up the share from abroad.
  const country = () => {
    if (random.chance(isEnglish ? 0.6 : 0.83)) return random.pick(homes);
    return random.pick(random.chance(0.8) ? ABROAD : countries.all);
  };
  const venue = () => (random.chance(0.5) ? real.venue() : writeVenue());
  const lines = () => {
    if (random.chance(isEnglish ? 0.35 : 0.1)) {
      const written = real.lines(language, () => countries.write('US', 'name').join(' '));
      return written.length > 2 && !/\d/.test(written[0] as string) && random.chance(0.5)
        ? written.with(0, venue())
        : written;
    }
    const code = country();
    const written = countries.write(code, 'address');
    if (written.length > 2 && random.chance(0.1)) written.splice(2 + random.below(written.length - 2), 1);
    // Where streets have no numbers, people name the building.
    if (!homes.includes(code) && random.chance(0.3)) written.unshift(venue());
    return written;
  };
  const severalLines = (): string[] => {
    const written = lines();
    return written.length > 1 ? written : severalLines();
  };
  // With no town beside it, a foreign street is rare.
  const streetPart = (rule: string) =>
    onOneLine(countries.write(random.chance(0.4) ? random.pick(homes) : country(), rule), random);
  const slot = (write: () => string) => () => [{ text: asTyped(write(), random), type: 'STREET_ADDRESS' as const }];

  return {
    address: slot(() => onOneLine(lines(), random)),
    addresslines: slot(() => onSeveralLines(severalLines(), random)),
    street: slot(() => streetPart('street')),
    streetname: slot(() => streetPart('streetname')),
  };
}
