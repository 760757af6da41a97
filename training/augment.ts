import { COMMON_GIVEN_NAME, LISTED, ORDINARY, STOP_WORD } from '../src/detect/names/lexicon.js';
import { hashOf } from '../src/text/characters.js';
import { capitalise, type Example } from './example.js';
import type { Grammar } from './grammar.js';
import type { Random } from './random.js';
import type { Vocabulary } from './word.js';

/** Puts other names in place of the example's people, and now and then of its places and companies. */
export function swapNames(example: Example, grammar: Grammar, random: Random): Example {
  const swaps = new Map<string, string>();
  const write = (rule: string): string =>
    grammar
      .write(rule)
      .map(({ text }) => text)
      .join('');
  return example.map(({ text, kind }) => {
    // A place or a firm that bears a surname shows what the words around it are worth.
    if (kind === 'place' && random.chance(0.35))
      return { text: write(random.chance(0.15) ? 'namesake' : 'place'), kind };
    if (kind === 'thing' && text.includes(' ') && random.chance(0.2)) return { text: write('company'), kind };
    if (kind === 'thing' && !text.includes(' ') && random.chance(0.2))
      return { text: write(random.pick(['brand', 'band', 'club', 'entity', 'entity'])), kind };
    if (kind !== 'person') return { text, kind };
    const name =
      swaps.get(text) ??
      write(text.includes(' ') ? 'full' : random.pick(['given', 'given', 'surname', 'surname', 'famous', 'notable']));
    swaps.set(text, name);
    if (text.includes(' ')) swaps.set(text.split(' ').at(-1) as string, name.split(' ').at(-1) as string);
    return { text: text === text.toLowerCase() ? name.toLowerCase() : name, kind };
  });
}

/** Sometimes rewrites the example in the other ways in which people use capitals. */
export function varyCase(example: Example, random: Random): Example {
  const rewrite = (change: (text: string) => string, only?: 'names'): Example =>
    example.map(({ text, kind }) => ({ text: only && kind === 'none' ? text : change(text), kind }));
  const draw = random.next();
  if (draw < 0.1) return rewrite((text) => text.toLowerCase());
  if (draw < 0.125) return rewrite((text) => text.toUpperCase());
  if (draw < 0.145) return rewrite((text) => text.toLowerCase(), 'names');
  if (draw < 0.165) return rewrite((text) => text.toUpperCase(), 'names');
  if (draw < 0.18) return rewrite((text) => text.replace(/(?<!['\p{L}])\p{L}+/gu, capitalise));
  return example;
}

/** An unlabelled text has few names. What looks like one is left out of the lesson, and the rest is not a name. */
export function withoutLikelyNames(text: string, vocabulary: Vocabulary, isCode = false): Example {
  const example: Example = [];
  let followsName = false;
  for (const [index, part] of text.split(/(\p{L}+)/u).entries()) {
    const isCapitalised = /^\p{Lu}\p{Ll}/u.test(part);
    const traits = index % 2 ? (vocabulary.get(hashOf(part))?.traits ?? 0) : 0;
    const isGiven =
      traits & COMMON_GIVEN_NAME && !(traits & STOP_WORD) && (isCapitalised || !(isCode || traits & ORDINARY));
    const isListed = !isCode && isCapitalised && (traits & (LISTED | ORDINARY)) === LISTED;
    const isName: boolean = Boolean(isGiven || isListed || (followsName && isCapitalised));
    followsName = index % 2 ? isName : followsName && part === ' ';
    const last = example.at(-1);
    if (!isName && last?.kind === 'none') last.text += part;
    else example.push({ text: part, kind: isName ? 'unsure' : 'none' });
  }
  return example;
}
