import type { Random } from '../random.js';
import type { Language } from '../text/document.js';
import type { Faker } from './faker.js';
import type { Slots } from './grammar.js';

/** Each language's locales, with their currencies and top-level domains. */
const MARKETS: Record<Language, string> = {
  en: 'en-US USD com,en-US USD org,en-GB GBP co.uk,en-IN INR in,en-AU AUD com.au',
  es: 'es-ES EUR es,es-MX MXN mx,es-AR ARS com.ar',
  fr: 'fr-FR EUR fr,fr-CA CAD ca',
  de: 'de-DE EUR de,de-AT EUR at,de-CH CHF ch',
  pt: 'pt-BR BRL com.br,pt-PT EUR pt',
  it: 'it-IT EUR it',
  nl: 'nl-NL EUR nl,nl-BE EUR be',
  ru: 'ru-RU RUB ru',
  hi: 'hi-IN INR in',
  'hi-Latn': 'en-IN INR in',
  ar: 'ar-EG EGP eg,ar-AE AED ae,ar-MA MAD ma',
  zh: 'zh-CN CNY cn',
  ja: 'ja-JP JPY co.jp',
  ko: 'ko-KR KRW co.kr',
};
const DAY = 86_400_000;

export const plain =
  (make: () => string): Slots[string] =>
  () => [{ text: make() }];

/** Numbers, dates and identifiers, in the formats of the language. `english` holds the words for host names. */
export function valueSlots(
  language: Language,
  fakers: Faker[],
  english: string[],
  login: () => string,
  random: Random,
): Slots {
  const markets = MARKETS[language].split(',').map((market) => market.split(' '));
  const formats = (...styles: Intl.DateTimeFormatOptions[]): Intl.DateTimeFormat[] =>
    markets.flatMap(([locale]) =>
      styles.map((style) => new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' })),
    );
  const dates = formats(
    { dateStyle: 'long' },
    { dateStyle: 'medium' },
    { dateStyle: 'short' },
    { month: 'long', day: 'numeric' },
  );
  const times = formats({ timeStyle: 'short' });
  const amounts = markets.map(([locale, currency]) => new Intl.NumberFormat(locale, { style: 'currency', currency }));
  // Intl writes direction marks and narrow spaces that people do not type.
  const typed = (text: string): string => text.replace(/\p{Cf}/gu, '').replace(/\s/g, ' ');
  const moment = (): number => Math.floor(random.next() * 22_000 * DAY);
  const digits = (count: number): string => Array.from({ length: count }, () => random.below(10)).join('');
  const letters = (count: number): string =>
    Array.from({ length: count }, () => random.pick('ABCDEFGHKLMNPRSTUVWX')).join('');
  const host = (): string => `${random.pick(english)}.${random.chance(0.4) ? 'com' : random.pick(markets)[2]}`;
  return {
    number: plain(() => String(1 + random.below(10 ** (1 + random.below(5))))),
    day: plain(() => String(1 + random.below(28))),
    twodigits: plain(() => String(random.below(60)).padStart(2, '0')),
    year: plain(() => String(1950 + random.below(80))),
    date: plain(() => typed(random.pick(dates).format(moment()))),
    time: plain(() => typed(random.pick(times).format(moment()))),
    timestamp: plain(() => new Date(moment()).toISOString().replace(/T(.{8}).*/, random.pick(['T$1Z', ' $1']))),
    amount: plain(() => typed(random.pick(amounts).format(random.below(10 ** (3 + random.below(4))) / 100))),
    phone: plain(() => random.pick(fakers).phone.number()),
    url: plain(
      () =>
        `${random.pick(['https://', 'https://www.', 'www.'])}${host()}${random.pick(['', `/${random.pick(english)}`])}`,
    ),
    code: plain(
      () => random.pick([`${letters(3)}-`, `${letters(2)}`, '#', '', 'ORD-', 'INV-']) + digits(4 + random.below(5)),
    ),
    acronym: plain(() => letters(2 + random.below(3))),
    login: () => [{ text: login(), type: 'UNSURE' }],
    // The part before the @ is often a name, and a rule masks the whole address anyway.
    email: () => [
      { text: login(), type: 'UNSURE' },
      { text: `@${random.chance(0.4) ? random.pick(['gmail.com', 'outlook.com', 'yahoo.com']) : host()}` },
    ],
  };
}
