import { capitalised } from '../../src/text/characters.js';
import type { Random } from '../random.js';
import type { Part } from './document.js';

const TEXTS_WITH_SLIPS = 0.15;
const ALTERED_WORDS = 0.12;
const LONG_WORD = /(?<![\p{L}\p{M}])[\p{sc=Latin}\p{sc=Cyrillic}]{4,}(?![\p{L}\p{M}])/gu;

export function mistype(word: string, random: Random): string {
  const at = 1 + random.below(word.length - 2);
  const [head, letter, tail] = [word.slice(0, at), word.charAt(at), word.slice(at + 1)];
  const stray = random.pick(word).toLowerCase();
  return (
    head +
    random.pick([
      tail,
      letter + letter + tail,
      stray + tail,
      letter + stray + tail,
      tail.charAt(0) + letter + tail.slice(1),
    ])
  );
}

/**
 * Mistypes, stretches, compounds and capitalises ordinary words. In edited text, nearly every unknown or capitalised word
 * is a name, and the model would take that for a rule.
 */
export function withSlips(parts: readonly Part[], random: Random): readonly Part[] {
  if (!random.chance(TEXTS_WITH_SLIPS)) return parts;
  const words = parts.flatMap(({ text, type }) => (type ? [] : (text.match(LONG_WORD) ?? [])));
  const slips: ((word: string) => string)[] = [
    (word) => mistype(word, random),
    (word) => mistype(word, random),
    (word) => word.replace(/[aeiouy](?=[^aeiouy]*$)|.$/, (letter) => letter.repeat(2 + random.below(4))),
    (word) => word + random.pick(words).toLowerCase(),
    (word) => word + random.pick(words).toLowerCase(),
    capitalised,
    capitalised,
    (word) => word.toUpperCase(),
  ];
  const altered = (word: string): string => (random.chance(ALTERED_WORDS) ? random.pick(slips)(word) : word);
  return parts.map((part) => (part.type ? part : { text: part.text.replace(LONG_WORD, altered) }));
}
