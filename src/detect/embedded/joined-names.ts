import { WORDS } from '#generated/words.js';
import { fold, hashOf } from '../../text/characters.js';
import { matchAt, matchesIn } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, LISTED, ORDINARY, STOP_WORD } from '../model/lexicon.js';
import { shippedModel } from '../model/model-file.js';
import { PARTICLES } from '../names/word-set.js';

/** One word of a name such as `InesDuarte_CV` or `ines-laptop`, with what the lexicon knows of it. */
export interface Part extends Span {
  word: string;
  traits: number;
}

const WORD = /(?:Mc|O')?\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}+(?!\p{Ll})/gu;
const JOINED_BEFORE = /(?<=([\p{L}\p{M}\d_.+'-]{0,80}))/uy;
const JOINED_AFTER = /[\p{L}\p{M}\d_.+'-]{0,80}/uy;
const COMMON = COMMON_GIVEN_NAME | COMMON_SURNAME;
const MIN_LENGTH = 3;
const MIN_GLUED_LENGTH = 7;
const MAX_GLUED_LENGTH = 24;
const NO_NAMES = new Set(
  [
    ...[WORDS.fileName.personal, WORDS.fileName.fillers, WORDS.device.models, WORDS.device.kinds, WORDS.device.makers],
    ...[
      WORDS.date.months,
      WORDS.name.titles,
      WORDS.username.shared,
      WORDS.name.abbreviations.filter((word) => word !== 'max'),
    ],
  ].flatMap((list) => list.map(fold)),
);

const traitsOf = (word: string): number =>
  NO_NAMES.has(word) ? ORDINARY | STOP_WORD : shippedModel().lexicon.traits(hashOf(word));

/** The run of words and joining signs around a span. */
export const joinedAround = (text: string, { start, end }: Span): Span => ({
  start: start - (matchAt(JOINED_BEFORE, text, start)?.[1]?.length ?? 0),
  end: end + (matchAt(JOINED_AFTER, text, end)?.[0].length ?? 0),
});

export const partsOf = (text: string, { start, end }: Span): Part[] =>
  matchesIn(WORD, text.slice(start, end)).map(({ 0: written, index }) => {
    const word = fold(written);
    return { start: start + index, end: start + index + written.length, word, traits: traitsOf(word) };
  });

/** On a list of names, and no ordinary word. */
const isOnlyName = (traits: number): boolean => (traits & (LISTED | ORDINARY)) === LISTED;
const isCommon = (traits: number, kinds = COMMON): boolean => (traits & kinds) !== 0 && !(traits & STOP_WORD);
const isPlainlyName = (traits: number): boolean => isOnlyName(traits) && isCommon(traits);
const isPlainGivenName = (traits: number): boolean => isOnlyName(traits) && isCommon(traits, COMMON_GIVEN_NAME);

/** `inesduarte`, or `iduarte` if `withInitial`. */
function isGluedName({ word, traits }: Part, withInitial: boolean): boolean {
  if (traits & ORDINARY || word.length > MAX_GLUED_LENGTH) return false;
  if (withInitial && word.length > 5 && isCommon(traitsOf(word.slice(1)), COMMON_SURNAME)) return true;
  for (let cut = MIN_LENGTH; word.length >= MIN_GLUED_LENGTH && cut <= word.length - MIN_LENGTH; cut++) {
    if (!isPlainGivenName(traitsOf(word.slice(0, cut)))) continue;
    const surname = traitsOf(word.slice(cut));
    if (isCommon(surname, COMMON_SURNAME) || (isOnlyName(surname) && word.length - cut > 4)) return true;
  }
  return false;
}

/**
 * How much the words around say that a name is there. `none`: it takes a given name and a surname. `some`: one common name is
 * enough, and the word after a given name is taken for the surname. `strong`: a rare name is enough too.
 */
export type Support = 'none' | 'some' | 'strong';

function isFullName({ word: first, traits: a }: Part, { word: second, traits: b }: Part, support: Support): boolean {
  const shortest = Math.min(first.length, second.length);
  if (shortest < 2 || (a | b) & STOP_WORD) return false;
  const opensWithGivenName = isPlainGivenName(a) && first.length >= MIN_LENGTH;
  if (opensWithGivenName && (b & COMMON_SURNAME || support !== 'none')) return true;
  if (shortest >= MIN_LENGTH) {
    if (isOnlyName(a) && isOnlyName(b) && ((a | b) & COMMON || shortest > MIN_LENGTH)) return true;
    if ((a & COMMON_GIVEN_NAME && isOnlyName(b)) || (a & COMMON_SURNAME && isPlainGivenName(b))) return true;
  }
  if (support !== 'none' && a & COMMON_GIVEN_NAME && b & COMMON_SURNAME) return true;
  if (support !== 'strong') return false;
  const mayBeName = (traits: number): boolean => isCommon(traits) || !(traits & ORDINARY);
  if (isOnlyName(a) && first.length >= MIN_LENGTH && mayBeName(b)) return true;
  return isOnlyName(b) && second.length >= MIN_LENGTH && (mayBeName(a) || (b & COMMON_GIVEN_NAME) !== 0);
}

function isNameAlone(part: Part, support: Support): boolean {
  const { word, traits } = part;
  if (word.length < MIN_LENGTH) return false;
  if (isGluedName(part, support === 'strong')) return true;
  if (support === 'none') return false;
  // A host's name cannot hold the apostrophe of "Ines's".
  const owner = word.endsWith('s') && !(traits & ORDINARY) ? traitsOf(word.slice(0, -1)) : 0;
  if (support === 'some') return isPlainlyName(traits) || isPlainlyName(owner);
  return (
    [traits, owner].some((bits) => (isOnlyName(bits) && word.length > MIN_LENGTH) || isPlainlyName(bits)) ||
    isCommon(owner, COMMON_GIVEN_NAME)
  );
}

/** The names among the words of a file's name, a host's name or a handle. The model sees no sentence in those. */
export function namesAmong(parts: readonly Part[], support: Support): Span[] {
  const names: Span[] = [];
  for (const [index, part] of parts.entries()) {
    let after = index + 1;
    while (after + 1 < parts.length && PARTICLES.has(hashOf(parts[after]?.word ?? ''))) after++;
    const next = parts[after];
    const isPair = next && (parts[index + 1] as Part).start - part.end <= 1 && isFullName(part, next, support);
    if (!isPair && !isNameAlone(part, support)) continue;
    const [last, end] = [names.at(-1), isPair ? next.end : part.end];
    if (last && part.start <= last.end + 1) last.end = Math.max(last.end, end);
    else names.push({ start: part.start, end });
  }
  return names;
}
