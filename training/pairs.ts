import { COMMON_GIVEN_NAME, KNOWN, LISTED, ORDINARY, pairHash, STOP_WORD } from '../src/detect/names/lexicon.js';
import { PARTICLES } from '../src/detect/names/word-set.js';
import { hashOf } from '../src/text/characters.js';
import type { Example } from './example.js';
import { compromiseLexicon, type Gazetteer } from './gazetteer.js';
import { FACT_COUNT, type Vocabulary } from './word.js';

const MIN_PAIR_USES = 3;

/** Adds the pairs of words in the names of well-known places and companies, unless a person bears them too. */
export function addPairs(
  vocabulary: Vocabulary,
  examples: Example[],
  knownPhrases: string[],
  gazetteer: Gazetteer,
): void {
  const counts = new Map<number, number>();
  const count = (phrase: string, amount: number): void => {
    for (const [, first = '', second = ''] of phrase.matchAll(/(?<!\p{L})(\p{L}+) (?=(\p{L}+))/gu)) {
      const hash = pairHash(hashOf(first), hashOf(second));
      const isStop = [first, second].some((word) => (vocabulary.get(hashOf(word))?.traits ?? 0) & STOP_WORD);
      if (!isStop) counts.set(hash, (counts.get(hash) ?? 0) + amount);
    }
  };
  // A town called Benito Juarez or La Fuente must not hide those who are called so; an obscure one needs no room.
  const couldPassForName = (phrase: string): boolean => {
    const words = phrase.split(' ').map((word) => vocabulary.get(hashOf(word)));
    return (
      words.length === 2 &&
      !PARTICLES.has(hashOf(words[0]?.spelling ?? '')) &&
      words.every((word) => (word?.vector?.rank ?? Infinity) < 100_000) &&
      words.some((word) => (word?.traits ?? 0) & LISTED) &&
      ((words[0]?.traits ?? 0) & (COMMON_GIVEN_NAME | ORDINARY)) !== COMMON_GIVEN_NAME
    );
  };
  for (const phrase of knownPhrases) count(phrase, MIN_PAIR_USES);
  for (const sense of ['land', 'town', 'body', 'proper'] as const) {
    for (const phrase of gazetteer[sense]) if (couldPassForName(phrase)) count(phrase, MIN_PAIR_USES);
  }
  for (const phrase of gazetteer.figure) count(phrase, -100 * MIN_PAIR_USES);
  for (const [phrase, tags] of compromiseLexicon()) {
    if (/City|Place|Country|Region|Organization|SportsTeam/.test(tags)) count(phrase, MIN_PAIR_USES);
  }
  for (const { text, kind } of examples.flat()) {
    if (kind !== 'none') count(text, kind === 'person' ? -2 * MIN_PAIR_USES : 1);
  }
  for (const [hash, uses] of counts) {
    if (uses < MIN_PAIR_USES || vocabulary.has(hash)) continue;
    vocabulary.set(hash, {
      spelling: '',
      traits: KNOWN | ORDINARY,
      facts: new Float32Array(FACT_COUNT),
      vector: undefined,
    });
  }
}
