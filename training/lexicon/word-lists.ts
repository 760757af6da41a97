import { readList } from '../text/corpora.js';
import { bandOf, type Vocabulary } from './vocabulary.js';

export const SUBTITLE_LANGUAGES = 'en es fr de pt pt-br it nl ru hi ar zh-cn ja ko'.split(' ');
/** Korean's list has each word with its particles, which past the commonest would hide the dictionary's shorter matches. */
const KOREAN_SUBTITLE_WORDS = 15_000;
const JIEBA_TAGS: Record<string, string> = {
  nr: 'listedName',
  nrfg: 'listedName',
  nrt: 'foreignName',
  ns: 'place',
  nt: 'body',
  nz: 'proper',
};

const isOneWord = (name = ''): boolean => /^[\p{L}\p{M}]+$/u.test(name);

/** From 7 for a language's commonest words down to 1. */
const bandOfRank = (rank: number): number => Math.max(1, Math.min(7, 10 - bandOf(rank + 1)));

/** Notes how common each word is in each language. Of words that differ only in accents, the commonest gives the spelling. */
export function addWordFrequencies(vocabulary: Vocabulary, corpora: string): void {
  const lists = SUBTITLE_LANGUAGES.flatMap((language) =>
    readList(corpora, `words-${language}-subtitles`)
      .slice(0, language === 'ko' ? KOREAN_SUBTITLE_WORDS : undefined)
      .map(([word], rank) => ({ word, rank, fact: `spoken-${language.slice(0, 2)}` })),
  );
  for (const { word, rank, fact } of lists.sort((a, b) => a.rank - b.rank))
    if (isOneWord(word)) vocabulary.note(word, fact, bandOfRank(rank));

  const written = readList(corpora, 'words-en-symspell').map(([word = '']) => word);
  const all = new Set(written);
  for (const [rank, word] of written.entries()) {
    if (isOneWord(word)) vocabulary.note(word, 'written-en', bandOfRank(rank));
    const stem = word.replace(/e$/, '');
    if (word.length > 3 && all.has(`${stem}ed`) && all.has(`${stem}ing`)) vocabulary.note(word, 'inflected');
  }
  for (const [word, count, tag = ''] of readList(corpora, 'words-zh-jieba'))
    vocabulary.note(
      word,
      JIEBA_TAGS[tag] ?? (tag.startsWith('n') ? 'noun' : 'otherWord'),
      Math.max(1, bandOf(Number(count) / 16)),
    );
}

/** Notes which lists of names hold each word, and how common it is there. */
export function addNameLists(vocabulary: Vocabulary, corpora: string): void {
  const note = (name: string | undefined, fact: string, value = 1): void => {
    if (!isOneWord(name)) return;
    // Arabic is often typed without the sign on its alef.
    for (const spelling of new Set([name, name?.replace(/[أإآ]/g, 'ا')])) vocabulary.note(spelling, fact, value);
  };
  const noteKind = (name: string | undefined, kind: string | undefined, value = 1): void =>
    note(name, kind === 'first' ? 'given' : 'surname', value);

  for (const [name, births] of readList(corpora, 'first-us-ssa'))
    note(name, 'births', Math.max(1, bandOf(Number(births) / 94)));
  for (const [name, , rank] of readList(corpora, 'last-us-census1990'))
    note(name, 'census', Math.max(1, 6 - bandOf(Number(rank) / 156)));
  const listings = new Map<string, number>();
  for (const [name, kind] of ['faker-names', 'namedatabases', 'names-ru'].flatMap((list) => readList(corpora, list))) {
    const count = (listings.get(`${kind} ${name}`) ?? 0) + 1;
    listings.set(`${kind} ${name}`, count);
    noteKind(name, kind, bandOf(count));
  }
  // A case ending replaces the last letter of such a name, so its stem is what the lexicon can match.
  for (const [name = '', kind] of readList(corpora, 'names-ru')) {
    const stem = name.replace(kind === 'first' ? /[аяйь]$/ : /(?<=[сц]к)ий$/, '');
    if (stem !== name && stem.length > 2) note(stem, 'nameStem');
  }
  for (const [name, localized] of readList(corpora, 'first-by-country'))
    for (const form of [name, localized]) note(form, 'givenAbroad');
  for (const [name, localized] of readList(corpora, 'last-by-country'))
    for (const form of [name, localized]) note(form, 'surnameAbroad');
  for (const [name, count] of readList(corpora, 'last-india-instate'))
    note(name, 'india', 1 + bandOf(Number(count) / 256));
  for (const [name] of readList(corpora, 'last-zh')) note(name, 'surname');
  for (const [name, people, , romaji] of readList(corpora, 'last-ja'))
    for (const form of [name, romaji]) note(form, 'surname', 1 + bandOf(Number(people) / 20_000));
  for (const [kana, romaji, , spellings = ''] of readList(corpora, 'first-ja'))
    for (const form of [kana, romaji, ...spellings.split(' ')]) note(form, 'given');
}
