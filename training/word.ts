import { fold } from '../src/text/characters.js';
import type { Example } from './example.js';
import { SENSES } from './gazetteer.js';
import type { Vector } from './vectors.js';

/** What the sources say about a word, each from 0 to about 1. The facts from name lists come first. */
const NAME_FACTS = ['births', 'census', 'given', 'surname', 'givenAbroad', 'surnameAbroad', 'india'] as const;
export const TAGS = [
  'Name|Person',
  'City|Place|Country|Region',
  'Organization|SportsTeam',
  'Actor|Honorific',
  'Month|WeekDay',
  'Tense|Infinitive|Gerund',
  'Adjective|Adverb|Demonym',
];
export const FACTS = [
  ...NAME_FACTS,
  'dictionary',
  'inflected',
  'ordinary',
  'nameLike',
  'placeLike',
  'thingLike',
  'small',
  'personShare',
  'placeShare',
  'thingShare',
  'wordShare',
  ...TAGS,
  ...SENSES,
];
export const NAME_FACT_COUNT = NAME_FACTS.length;
export const FACT_COUNT = FACTS.length;

export interface Word {
  spelling: string;
  traits: number;
  facts: Float32Array;
  vector: Vector | undefined;
}

/** Words by token hash. */
export type Vocabulary = Map<number, Word>;

export const factOf = (word: Word, fact: string): number => word.facts[FACTS.indexOf(fact)] as number;

/** In how many texts a word is written outside names, in all and in lower case, and in how many inside a name. */
export interface Uses {
  plain: number;
  small: number;
  named: number;
}

export function countUses(examples: Example[]): Map<string, Uses> {
  const uses = new Map<string, Uses>();
  for (const example of examples) {
    const counted = new Set<string>();
    for (const { text, kind } of example) {
      for (const word of text.match(/(?<![\p{L}\d])\p{L}+(?![\p{L}\d])/gu) ?? []) {
        if (kind === 'unsure' || counted.size === counted.add(word).size) continue;
        const use = uses.get(fold(word)) ?? { plain: 0, small: 0, named: 0 };
        uses.set(fold(word), use);
        if (kind === 'person') use.named++;
        if (kind === 'none') use.plain++;
        if (kind === 'none' && word === word.toLowerCase()) use.small++;
      }
    }
  }
  return uses;
}
