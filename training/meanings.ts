import { COMMON_GIVEN_NAME, COMMON_SURNAME, IMPERSONAL, LISTED, ORDINARY } from '../src/detect/names/lexicon.js';
import { PARTICLES } from '../src/detect/names/word-set.js';
import { hashOf } from '../src/text/characters.js';
import type { Example, Kind } from './example.js';
import { type Gazetteer, SENSES } from './gazetteer.js';
import type { Vector } from './vectors.js';
import { FACTS, factOf, type Uses, type Vocabulary, type Word } from './word.js';
import { fitWordClassifier } from './word-classifier.js';

/** What `addSenses` notes for a word with four meanings of a kind. */
const SEVERAL_SENSES = 1.05;
/** On the scales of the name lists, about a thousand bearers. */
const MANY_BEARERS = 0.48;

/** Notes how many meanings of each kind a word has. An inflected form that has none takes those of its stem. */
export function addSenses(vocabulary: Vocabulary, gazetteer: Gazetteer): void {
  const first = FACTS.indexOf(SENSES[0]);
  for (const [index, sense] of SENSES.entries()) {
    for (const phrase of gazetteer[sense]) {
      const facts = /^\p{L}+$/u.test(phrase) && vocabulary.get(hashOf(phrase))?.facts;
      if (facts) facts[first + index] = 0.5 + 0.6 * (facts[first + index] as number);
    }
  }
  for (const word of vocabulary.values()) {
    const { spelling, facts } = word;
    if (!factOf(word, 'dictionary') || facts.subarray(first).some(Boolean)) continue;
    const stems = [/s$/, /(?:e[sd]|ing)$/, /d$/].map((ending) => spelling.replace(ending, ''));
    const stem = stems
      .map((one) => vocabulary.get(hashOf(one)))
      .find((one) => one?.facts.subarray(first).some(Boolean));
    const from = FACTS.indexOf('body');
    if (stem) facts.set(stem.facts.subarray(from), from);
  }
}

/** What a word stands for most of the time, learned from the vectors of the words that every source agrees on. */
export function addShares(vocabulary: Vocabulary, examples: Example[]): void {
  const labels = new Map<number, Set<Kind>>();
  for (const { text, kind } of examples.flat()) {
    if (kind === 'none' || kind === 'unsure') continue;
    for (const word of kind === 'person' ? text.split(' ') : [text])
      labels.set(hashOf(word), (labels.get(hashOf(word)) ?? new Set<Kind>()).add(kind));
  }
  const groups: Vector[][] = [[], [], [], []];
  for (const [hash, word] of vocabulary) {
    if (!word.vector) continue;
    const has = (...facts: string[]): boolean => facts.some((fact) => factOf(word, fact) > 0);
    const isCommonName = (word.traits & (COMMON_GIVEN_NAME | COMMON_SURNAME)) !== 0;
    const kinds = labels.get(hash);
    const isOnlyListed = (word.traits & LISTED) !== 0 && factOf(word, 'given') + factOf(word, 'surname') > 0.5;
    const claims = [
      isCommonName || isOnlyListed || has('figure') || kinds?.has('person'),
      has('land') || (has('town') && !isCommonName) || kinds?.has('place'),
      has('body', 'Organization|SportsTeam') || kinds?.has('thing'),
      has('role', 'venue', 'noun', 'verb', 'modifier', 'people', 'ordinary', 'small'),
    ];
    if (claims.filter(Boolean).length === 1) groups[claims.findIndex(Boolean)]?.push(word.vector);
  }
  const sharesOf = fitWordClassifier(groups);
  for (const { vector, facts } of vocabulary.values())
    if (vector) facts.set(sharesOf(vector), FACTS.indexOf('personShare'));
}

function isImpersonal(word: Word, uses: Uses | undefined): boolean {
  const { traits, spelling, vector } = word;
  if (!vector || spelling.length < 3 || PARTICLES.has(hashOf(spelling))) return false;
  if (traits & (COMMON_GIVEN_NAME | COMMON_SURNAME) || (uses && uses.named > uses.plain / 10)) return false;
  const share = factOf(word, 'personShare');
  if (vector.rank < 4000 && share < 0.1) return true;
  if (['births', 'census', 'india', 'figure'].some((fact) => factOf(word, fact) > MANY_BEARERS)) return false;
  return traits & ORDINARY ? share < 0.3 : vector.rank < 30_000 && share < 0.03;
}

/** Sets the traits that follow from a word's senses and shares. */
export function markByShares(vocabulary: Vocabulary, uses: Map<string, Uses>): void {
  for (const word of vocabulary.values()) {
    const isInWordNet = ['role', 'venue', 'noun', 'verb', 'modifier'].some((sense) => factOf(word, sense) > 0);
    const isMostlyWord = isInWordNet && factOf(word, 'wordShare') > 0.7 && !(word.traits & COMMON_GIVEN_NAME);
    if (isMostlyWord || factOf(word, 'verb') > SEVERAL_SENSES) word.traits |= ORDINARY;
    if (isImpersonal(word, uses.get(word.spelling))) word.traits |= IMPERSONAL;
  }
}
