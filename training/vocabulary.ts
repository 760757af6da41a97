import {
  COMMON_GIVEN_NAME,
  COMMON_SURNAME,
  FREQUENT,
  KNOWN,
  LISTED,
  ORDINARY,
  STOP_WORD,
} from '../src/detect/names/lexicon.js';
import { fold, hashOf } from '../src/text/characters.js';
import { readList } from './corpora.js';
import type { Example, Kind } from './example.js';
import { compromiseLexicon, type Gazetteer } from './gazetteer.js';
import { addSenses, addShares, markByShares } from './meanings.js';
import { addPairs } from './pairs.js';
import { fitProbe, type Vectors } from './vectors.js';
import {
  countUses,
  FACT_COUNT,
  FACTS,
  factOf,
  NAME_FACT_COUNT,
  TAGS,
  type Uses,
  type Vocabulary,
  type Word,
} from './word.js';

/** What the size limit of the model leaves room for. */
const MAX_WORDS = 528_000;
const FREQUENT_WORDS = 3500;
const STOP_WORD_RANK = 160;
const WORD_ENDING = /(?:ing|ed|ly|tions?|ments?|ness|ity|ous|ive|able|ful|less|ists?|ism|ical|ize)$/;

function entry(vocabulary: Vocabulary, spelling: string): Word {
  const hash = hashOf(spelling);
  const word = vocabulary.get(hash) ?? {
    spelling: fold(spelling),
    traits: KNOWN,
    facts: new Float32Array(FACT_COUNT),
    vector: undefined,
  };
  vocabulary.set(hash, word);
  return word;
}

function addLists(vocabulary: Vocabulary, corpora: string): void {
  const note = (name: string | undefined, fact: string, amount: number, traits: number): void => {
    if (!name || !/^[\p{L}\p{M}]{2,}$/u.test(name) || /[\u0e00-\u0eff\u3000-\ud7ff]/.test(name)) return;
    const word = entry(vocabulary, name);
    word.facts[FACTS.indexOf(fact)] = Math.min(1.2, factOf(word, fact) + amount);
    word.traits |= traits;
  };
  for (const [name, births] of readList(corpora, 'first-us-ssa')) {
    note(name, 'births', Math.log10(Number(births)) / 6, LISTED | (Number(births) > 12_000 ? COMMON_GIVEN_NAME : 0));
  }
  for (const [name, , rank] of readList(corpora, 'last-us-census1990')) {
    note(name, 'census', 1.2 - Math.log10(Number(rank)) / 5.5, LISTED | (Number(rank) < 5000 ? COMMON_SURNAME : 0));
  }
  for (const [name, kind] of [...readList(corpora, 'faker-names'), ...readList(corpora, 'namedatabases')]) {
    note(name, kind === 'first' ? 'given' : 'surname', 0.2, LISTED);
  }
  for (const [name, localized] of readList(corpora, 'first-by-country')) {
    for (const form of new Set([name, localized])) note(form, 'givenAbroad', 0.5, LISTED | COMMON_GIVEN_NAME);
  }
  for (const [name, localized] of readList(corpora, 'last-by-country')) {
    for (const form of new Set([name, localized])) note(form, 'surnameAbroad', 0.5, LISTED | COMMON_SURNAME);
  }
  for (const [name, count] of readList(corpora, 'last-india-instate')) {
    note(name, 'india', 0.2 + Math.log10(Number(count) || 1) / 6, LISTED);
  }
  const dictionary = new Map(readList(corpora, 'words-en-symspell').map(([word, count]) => [word, Number(count)]));
  for (const [word = '', count] of dictionary) {
    note(word, 'dictionary', (Math.log10(count) - 3) / 6, 0);
    const stem = word.replace(/e$/, '');
    if (word.length > 3 && dictionary.has(`${stem}ed`) && dictionary.has(`${stem}ing`)) note(word, 'inflected', 1, 0);
  }
  for (const [word, tags] of compromiseLexicon()) {
    for (const tag of TAGS) if (new RegExp(tag).test(tags)) note(word, tag, 1, 0);
    if (!/Name|Person|City|Place|Country|Region|Organization|Team|Proper/.test(String(tags)))
      note(word, 'ordinary', 1, 0);
  }
}

/** The dictionary holds many names too, so the vectors and the other sources decide which of its words are words. */
function markOrdinaryWords(vocabulary: Vocabulary, vectors: Vectors, uses: Map<string, Uses>): void {
  const words = [...vocabulary.values()];
  const spellings = (test: (word: Word) => boolean): string[] => words.filter(test).map(({ spelling }) => spelling);
  const isSurelyWord = (word: Word): boolean =>
    factOf(word, 'ordinary') > 0 ||
    (factOf(word, 'dictionary') > 0 && !(word.traits & LISTED) && WORD_ENDING.test(word.spelling)) ||
    (factOf(word, 'inflected') > 0 && !(word.traits & LISTED));
  const isUsedAsName = ({ spelling }: Word): boolean =>
    (uses.get(spelling)?.named ?? 0) > 2 * (uses.get(spelling)?.plain ?? 0);
  const nameOdds = fitProbe(
    vectors,
    spellings(
      (word) =>
        isUsedAsName(word) || ((word.traits & (COMMON_GIVEN_NAME | COMMON_SURNAME)) > 0 && !factOf(word, 'dictionary')),
    ),
    spellings(isSurelyWord),
  );
  for (const word of words) {
    const odds = word.vector ? nameOdds(word.vector) : 0;
    word.facts[FACTS.indexOf('nameLike')] = Math.tanh(odds / 4);
    const readsAsWord = word.vector ? odds < (factOf(word, 'inflected') ? 2 : -0.5) : !(word.traits & LISTED);
    if (isSurelyWord(word) || (factOf(word, 'dictionary') && readsAsWord)) word.traits |= ORDINARY;
  }
}

/** How far each word lies from people and towards places, or towards companies and the like. */
function addLikenesses(vocabulary: Vocabulary, vectors: Vectors, examples: Example[]): void {
  const parts = examples.flat();
  const wordsOf = (wanted: Kind, isWhole: boolean): string[] => [
    ...new Set(
      parts
        .filter(({ text, kind }) => kind === wanted && !(isWhole && text.includes(' ')))
        .flatMap(({ text }) => fold(text).split(' '))
        .filter((word) => !((vocabulary.get(hashOf(word))?.traits ?? 0) & ORDINARY)),
    ),
  ];
  for (const kind of ['place', 'thing'] as const) {
    const odds = fitProbe(vectors, wordsOf(kind, true), wordsOf('person', false));
    const fact = FACTS.indexOf(`${kind}Like`);
    for (const { vector, facts } of vocabulary.values()) if (vector) facts[fact] = Math.tanh(odds(vector) / 4);
  }
}

/** Rare words that only one source knows are the first to go. */
function worth({ traits, vector, facts, spelling }: Word): number {
  if (traits & (ORDINARY | FREQUENT)) return 10;
  const listed = facts.subarray(0, NAME_FACT_COUNT).reduce((sum, fact) => sum + fact, 0);
  return listed + (vector ? 0.6 - vector.rank / 700_000 : 0) - (/^[a-z]+$/.test(spelling) ? 0 : 0.03);
}

export function buildVocabulary(
  corpora: string,
  vectors: Vectors,
  gazetteer: Gazetteer,
  examples: Example[],
  knownPhrases: string[],
): Vocabulary {
  const vocabulary: Vocabulary = new Map();
  for (const [spelling, vector] of vectors) entry(vocabulary, spelling).vector ??= vector;
  addLists(vocabulary, corpora);
  addSenses(vocabulary, gazetteer);
  const uses = countUses(examples);
  markOrdinaryWords(vocabulary, vectors, uses);
  addLikenesses(vocabulary, vectors, examples);
  const byUse = [...uses].sort(([, a], [, b]) => b.plain - a.plain);
  for (const [rank, [spelling, { small, named }]] of byUse.entries()) {
    const isListed = (vocabulary.get(hashOf(spelling))?.traits ?? 0) & LISTED;
    if (small >= (isListed ? 8 : 4) + 2 * named) entry(vocabulary, spelling).traits |= ORDINARY;
    if (small >= 3) entry(vocabulary, spelling).facts[FACTS.indexOf('small')] = Math.log10(small) / 2;
    if (rank < FREQUENT_WORDS) entry(vocabulary, spelling).traits |= FREQUENT;
  }
  for (const word of vocabulary.values()) {
    const isCommonest = factOf(word, 'small') > 1.1 && (word.vector?.rank ?? Infinity) < STOP_WORD_RANK;
    if (word.traits & ORDINARY && isCommonest) word.traits |= STOP_WORD;
  }
  addShares(vocabulary, examples);
  markByShares(vocabulary, uses);
  addPairs(vocabulary, examples, knownPhrases, gazetteer);
  const ranked = [...vocabulary]
    .map(([hash, word]) => ({ hash, worth: worth(word) }))
    .sort((a, b) => b.worth - a.worth);
  for (const { hash } of ranked.slice(MAX_WORDS)) vocabulary.delete(hash);
  return vocabulary;
}
