import { classAt, DIGIT, hashOf, LETTER, LOWER, SPACE, UPPER, WORD } from '../../text/characters.js';
import { AFTER_SPACE, CAMEL, CAPITALISED, LINE_START } from '../../text/tokens.js';
import {
  COMMON_GIVEN_NAME,
  COMMON_SURNAME,
  FREQUENT,
  IMPERSONAL,
  KNOWN,
  LISTED,
  ORDINARY,
  STOP_WORD,
} from './lexicon.js';
import type { Passage } from './passage.js';
import { INTRODUCERS, PARTICLES, TITLES } from './words.js';

const MAX_NAME_LENGTH = 24;
const NAME_PREFIX = /^(?:Ma?c|D[aeiu]|L[ae]|Van|Al|El|Ja|O)\p{Lu}\p{Ll}+$/u;
const HYPHEN = hashOf('-');
const DOT = hashOf('.');
const APOSTROPHE = hashOf("'");

const isOtherScript = (code: number): boolean => code >= 0x370 && (code < 0x1e00 || code > 0x1eff);

/** Whether the token is part of a handle, an address, a path or an expression. */
function isInsideCode(text: string, start: number, end: number, isTitleCase: boolean): boolean {
  const before = text.charAt(start - 1);
  const after = text.charAt(end);
  if (before === '@' || after === '@' || before === '$') return true;
  if (isTitleCase) return before === '_' && /@\w*$/.test(text.slice(Math.max(0, start - 16), start));
  if (before === '_' || after === '_' || after === '=' || before === '\\') return true;
  const earlier = classAt(text, start - 2);
  if (before === '/' && earlier !== SPACE && after === '/') return true;
  if (!(classAt(text, start) & LOWER)) return false;
  if (after === '(' || after === '[' || (before === "'" && end - start < 3)) return true;
  if (earlier === DIGIT && (before === '-' || before === '.')) return true;
  if (before === '.' && earlier & WORD && classAt(text, start - 3) & WORD && after !== ' ') return true;
  return after === '.' && end - start > 2 && classAt(text, end + 1) === LOWER;
}

function looksLikeName(traits: number): boolean {
  return !(traits & STOP_WORD) && ((traits & COMMON_GIVEN_NAME) !== 0 || (traits & (LISTED | ORDINARY)) === LISTED);
}

const isBesideName = (passage: Passage, position: number): boolean =>
  looksLikeName(passage.traitsAt(position - 1)) || looksLikeName(passage.traitsAt(position + 1));

const isProperNoun = (passage: Passage, position: number): boolean =>
  (passage.flagsAt(position) & CAPITALISED) !== 0 && !(passage.traitsAt(position) & STOP_WORD);

/** Whether it is half of something like `erlang-ssl`. In `mary-jane` and `al-harbi` both halves are names. */
function isInCompound(passage: Passage, position: number, direction: number): boolean {
  const other = position + 2 * direction;
  if (passage.hashAt(position + direction) !== HYPHEN || (passage.flagsAt(position) | passage.flagsAt(other)) & UPPER)
    return false;
  const left = Math.min(position, other);
  if (!(passage.flagsAt(other) & WORD) || passage.start(left + 2) - passage.end(left) > 1) return false;
  const isNamePart = (half: number): boolean =>
    looksLikeName(passage.traitsAt(half)) ||
    (passage.traitsAt(half) & COMMON_SURNAME) !== 0 ||
    PARTICLES.has(passage.hashAt(half));
  return !(isNamePart(position) && isNamePart(other)) && !looksLikeName(passage.traitsAt(left - 1));
}

function couldBeInitial(passage: Passage, position: number): boolean {
  if (!(passage.flagsAt(position) & UPPER)) {
    const isWord = passage.traitsAt(position) & STOP_WORD || passage.hashAt(position - 1) === APOSTROPHE;
    return !isWord && !passage.isTechnical && isBesideName(passage, position);
  }
  const next = passage.flagsAt(position + 1) & WORD ? position + 1 : position + 2;
  if (isProperNoun(passage, position - 1) || isProperNoun(passage, next)) return true;
  if (passage.hashAt(position + 1) !== DOT) return false;
  return (passage.flagsAt(next) & UPPER) !== 0 || (passage.flagsAt(position - 2) & UPPER) !== 0;
}

function isPlausibleWithCapital(passage: Passage, position: number, traits: number): boolean {
  if (!(traits & ORDINARY) || traits & COMMON_GIVEN_NAME || TITLES.has(passage.hashAt(position - 1))) return true;
  if (traits & STOP_WORD) return (traits & LISTED) !== 0 && isBesideName(passage, position);
  const flags = passage.flagsAt(position);
  const next = passage.flagsAt(position + 1);
  if (traits & COMMON_SURNAME || next & CAPITALISED || !(traits & FREQUENT)) return true;
  const opensSentence =
    flags & LINE_START || (flags & AFTER_SPACE && !(passage.flagsAt(position - 1) & WORD) && next & LOWER);
  return !opensSentence || ((traits & LISTED) !== 0 && !(next & LOWER));
}

/** In lower case, such a word is no name whatever surrounds it. */
export const isPlainWord = (traits: number): boolean =>
  (traits & (ORDINARY | COMMON_GIVEN_NAME)) === ORDINARY && (traits & (LISTED | STOP_WORD | IMPERSONAL)) !== LISTED;

function isPlausibleWithout(passage: Passage, position: number, traits: number): boolean {
  if (isPlainWord(traits)) return false;
  if (!(traits & ORDINARY) || (traits & (COMMON_GIVEN_NAME | STOP_WORD)) === COMMON_GIVEN_NAME) return true;
  if (isBesideName(passage, position)) return true;
  if (PARTICLES.has(passage.hashAt(position)))
    return ((passage.flagsAt(position + 1) | passage.flagsAt(position + 2)) & UPPER) !== 0;
  return (traits & COMMON_SURNAME) !== 0 && INTRODUCERS.has(passage.hashAt(position - 1));
}

/** Whether what stands on one side could make an impersonal word a name: `Goodluck Eze`, `Mr. Church`. */
function hasPersonalNeighbour(passage: Passage, position: number, direction: number): boolean {
  const near = passage.hashAt(position + direction);
  const other = position + (near === HYPHEN || near === DOT ? 2 : 1) * direction;
  const traits = passage.traitsAt(other);
  if (direction < 0 && (TITLES.has(passage.hashAt(other)) || INTRODUCERS.has(passage.hashAt(other)))) return true;
  if (near === DOT && (direction > 0 || passage.end(other) - passage.start(other) > 1)) return false;
  return !(traits & IMPERSONAL) && (isProperNoun(passage, other) || looksLikeName(traits));
}

/** The cheap test that keeps most tokens from the network. It errs towards yes. */
export function couldBeName(passage: Passage, position: number): boolean {
  const flags = passage.flagsAt(position);
  if (!(flags & LETTER) || flags & DIGIT) return false;
  const traits = passage.traitsAt(position);
  const start = passage.start(position);
  const end = passage.end(position);
  if (end - start === 1) return couldBeInitial(passage, position);
  const isPlausible =
    flags & CAPITALISED
      ? isPlausibleWithCapital(passage, position, traits)
      : isPlausibleWithout(passage, position, traits);
  if (!isPlausible || end - start > MAX_NAME_LENGTH) return false;
  if (
    traits & IMPERSONAL &&
    !hasPersonalNeighbour(passage, position, -1) &&
    !hasPersonalNeighbour(passage, position, 1)
  )
    return false;
  const { text } = passage.tokens;
  if (flags & CAMEL && !(traits & KNOWN) && !NAME_PREFIX.test(text.slice(start, end))) return false;
  const isTitleCase = (flags & CAPITALISED) !== 0 && (flags & LOWER) !== 0;
  // Code is full of made-up words, and other scripts have too little training text, so there a list must help.
  const needsList = (passage.isTechnical && !isTitleCase) || isOtherScript(text.charCodeAt(start));
  if (needsList && !(traits & LISTED) && !isBesideName(passage, position)) return false;
  return (
    !isInsideCode(text, start, end, isTitleCase) &&
    !isInCompound(passage, position, -1) &&
    !isInCompound(passage, position, 1)
  );
}
