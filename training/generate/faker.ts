import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Language } from '../text/document.js';
import type { Sources } from './sources.js';

/** The part of Faker that is used here, declared so that the project type-checks without `training/data`. */
export interface Faker {
  seed(value: number): void;
  phone: { number(): string };
}

const LOCALES: Record<Language, string[]> = {
  en: ['en_US', 'en_GB', 'en_IN', 'en_AU', 'en_CA'],
  es: ['es', 'es_MX'],
  fr: ['fr', 'fr_BE', 'fr_CA'],
  de: ['de', 'de_AT', 'de_CH'],
  pt: ['pt_BR', 'pt_PT'],
  it: ['it'],
  nl: ['nl', 'nl_BE'],
  ru: ['ru'],
  hi: ['en_IN'],
  'hi-Latn': ['en_IN'],
  ar: ['ar'],
  zh: ['zh_CN'],
  ja: ['ja'],
  ko: ['ko'],
};

/** A seeded Faker for each country where the language is written. */
export function fakersOf({ modules, random }: Sources, language: Language): Faker[] {
  const load = createRequire(join(modules, 'index.js'));
  return LOCALES[language].map((locale) => {
    const { faker } = load(`@faker-js/faker/locale/${locale}`) as { faker: Faker };
    faker.seed(random.below(2 ** 31));
    return faker;
  });
}
