import { WORDS } from '#generated/words.js';
import { classAt, DIGIT, hashOf, LETTER, LOWER, SPACE, UPPER, WORD } from '../../text/characters.js';
import { AFTER_SPACE, CAMEL, CAPITALISED, LINE_START } from '../../text/tokens.js';
import {
  COMMON_GIVEN_NAME,
  COMMON_SURNAME,
  FREQUENT,
  IMPERSONAL,
  isPlainWord,
  KNOWN,
  LISTED,
  ORDINARY,
  STOP_WORD,
} from './lexicon.js';
import type { TokenWindow } from './token-window.js';
import { PARTICLES, TITLES, WordSet } from './word-set.js';

const INTRODUCERS = new WordSet(WORDS.name.introducers);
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

const isBesideName = (window: TokenWindow, position: number): boolean =>
  looksLikeName(window.traitsAt(position - 1)) || looksLikeName(window.traitsAt(position + 1));

const isProperNoun = (window: TokenWindow, position: number): boolean =>
  (window.flagsAt(position) & CAPITALISED) !== 0 && !(window.traitsAt(position) & STOP_WORD);

/** Whether it is half of something like `erlang-ssl`. In `mary-jane` and `al-harbi` both halves are names. */
function isInCompound(window: TokenWindow, position: number, direction: number): boolean {
  const other = position + 2 * direction;
  if (window.hashAt(position + direction) !== HYPHEN || (window.flagsAt(position) | window.flagsAt(other)) & UPPER)
    return false;
  const left = Math.min(position, other);
  if (!(window.flagsAt(other) & WORD) || window.start(left + 2) - window.end(left) > 1) return false;
  const isNamePart = (half: number): boolean =>
    looksLikeName(window.traitsAt(half)) ||
    (window.traitsAt(half) & COMMON_SURNAME) !== 0 ||
    PARTICLES.has(window.hashAt(half));
  return !(isNamePart(position) && isNamePart(other)) && !looksLikeName(window.traitsAt(left - 1));
}

function couldBeInitial(window: TokenWindow, position: number): boolean {
  if (!(window.flagsAt(position) & UPPER)) {
    const isWord = window.traitsAt(position) & STOP_WORD || window.hashAt(position - 1) === APOSTROPHE;
    return !isWord && !window.isTechnical && isBesideName(window, position);
  }
  const next = window.flagsAt(position + 1) & WORD ? position + 1 : position + 2;
  if (isProperNoun(window, position - 1) || isProperNoun(window, next)) return true;
  if (window.hashAt(position + 1) !== DOT) return false;
  return (window.flagsAt(next) & UPPER) !== 0 || (window.flagsAt(position - 2) & UPPER) !== 0;
}

function isPlausibleWithCapital(window: TokenWindow, position: number, traits: number): boolean {
  if (!(traits & ORDINARY) || traits & COMMON_GIVEN_NAME || TITLES.has(window.hashAt(position - 1))) return true;
  if (traits & STOP_WORD) return (traits & LISTED) !== 0 && isBesideName(window, position);
  const flags = window.flagsAt(position);
  const next = window.flagsAt(position + 1);
  if (traits & COMMON_SURNAME || next & CAPITALISED || !(traits & FREQUENT)) return true;
  const opensSentence =
    flags & LINE_START || (flags & AFTER_SPACE && !(window.flagsAt(position - 1) & WORD) && next & LOWER);
  return !opensSentence || ((traits & LISTED) !== 0 && !(next & LOWER));
}

function isPlausibleWithout(window: TokenWindow, position: number, traits: number): boolean {
  if (isPlainWord(traits)) return false;
  if (!(traits & ORDINARY) || (traits & (COMMON_GIVEN_NAME | STOP_WORD)) === COMMON_GIVEN_NAME) return true;
  if (isBesideName(window, position)) return true;
  if (PARTICLES.has(window.hashAt(position)))
    return ((window.flagsAt(position + 1) | window.flagsAt(position + 2)) & UPPER) !== 0;
  return (traits & COMMON_SURNAME) !== 0 && INTRODUCERS.has(window.hashAt(position - 1));
}

/** Whether what stands on one side could make an impersonal word a name: `Goodluck Eze`, `Mr. Church`. */
function hasPersonalNeighbour(window: TokenWindow, position: number, direction: number): boolean {
  const near = window.hashAt(position + direction);
  const other = position + (near === HYPHEN || near === DOT ? 2 : 1) * direction;
  const traits = window.traitsAt(other);
  if (direction < 0 && (TITLES.has(window.hashAt(other)) || INTRODUCERS.has(window.hashAt(other)))) return true;
  if (near === DOT && (direction > 0 || window.end(other) - window.start(other) > 1)) return false;
  return !(traits & IMPERSONAL) && (isProperNoun(window, other) || looksLikeName(traits));
}

/** A cheap test that spares the network most tokens. In doubt, it lets a token through. */
export function couldBeName(window: TokenWindow, position: number): boolean {
  const flags = window.flagsAt(position);
  if (!(flags & LETTER) || flags & DIGIT) return false;
  const traits = window.traitsAt(position);
  const start = window.start(position);
  const end = window.end(position);
  if (end - start === 1) return couldBeInitial(window, position);
  const isPlausible =
    flags & CAPITALISED
      ? isPlausibleWithCapital(window, position, traits)
      : isPlausibleWithout(window, position, traits);
  if (!isPlausible || end - start > MAX_NAME_LENGTH) return false;
  if (traits & IMPERSONAL && !hasPersonalNeighbour(window, position, -1) && !hasPersonalNeighbour(window, position, 1))
    return false;
  const { text } = window.tokens;
  if (flags & CAMEL && !(traits & KNOWN) && !NAME_PREFIX.test(text.slice(start, end))) return false;
  const isTitleCase = (flags & CAPITALISED) !== 0 && (flags & LOWER) !== 0;
  // Code is full of made-up words, and other scripts have too little training text, so there a list must help.
  const needsList = (window.isTechnical && !isTitleCase) || isOtherScript(text.charCodeAt(start));
  if (needsList && !(traits & LISTED) && !isBesideName(window, position)) return false;
  return (
    !isInsideCode(text, start, end, isTitleCase) &&
    !isInCompound(window, position, -1) &&
    !isInCompound(window, position, 1)
  );
}
