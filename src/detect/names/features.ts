import { DIGIT, EMPTY_HASH, hashOf, LETTER, LOWER, mix, UPPER, WORD } from '../../text/characters.js';
import { AFTER_SPACE, CAMEL, CAPITALISED, LINE_START } from '../../text/tokens.js';
import { FREQUENT, ORDINARY, STOP_WORD } from './lexicon.js';
import type { TokenWindow } from './token-window.js';
import { WordSet } from './word-set.js';

export const FEATURE_ROWS = 28_000;
/** How many tokens on each side lend their shape and identity. */
const REACH = 3;
export const MAX_FEATURES = 2 * (2 * REACH + 1) + 11;
/** The word itself, two words on each side, the last word of its run of capitals, and the words around that run. */
export const WORD_SLOTS = 8;
const MAX_RUN = 6;
const STYLE_REACH = 6;
const PRONOUN_REACH = 14;
const PERSONAL_PRONOUNS = new WordSet('he she his her him who whom himself herself'.split(' '));
const OTHER_PRONOUNS = new WordSet('it its they their which where there'.split(' '));
const [APOSTROPHE, S, AMPERSAND, HYPHEN, DOT] = ["'", 's', '&', '-', '.'].map(hashOf);

export const SPELLING_ROWS = 1 << 15;
const MAX_SPELLED_LETTERS = 20;
export const MAX_SPELLING_FEATURES = MAX_SPELLED_LETTERS + 8;

function rowOf(kind: number, value: number, rows = FEATURE_ROWS): number {
  const mixed = Math.imul(value ^ Math.imul(kind + 1, 0x9e3779b1), 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 2) % rows;
}

/** Hashes a word's length, its runs of three letters and its ends into `rows`, and returns how many there are. */
export function spellingFeatures(text: string, start: number, end: number, rows: Int32Array): number {
  const length = Math.min(end - start, MAX_SPELLED_LETTERS);
  let count = 0;
  let prefix = EMPTY_HASH;
  let suffix = EMPTY_HASH;
  rows[count++] = rowOf(0, length, SPELLING_ROWS);
  for (let offset = 0; offset < Math.min(length, 4); offset++) {
    prefix = mix(prefix, text.charCodeAt(start + offset));
    suffix = mix(suffix, text.charCodeAt(end - 1 - offset));
    if (offset > 0) rows[count++] = rowOf(1, prefix, SPELLING_ROWS);
    rows[count++] = rowOf(2, suffix, SPELLING_ROWS);
  }
  for (let at = start + 1; at + 3 < start + length; at++) {
    const trigram = mix(mix(mix(EMPTY_HASH, text.charCodeAt(at)), text.charCodeAt(at + 1)), text.charCodeAt(at + 2));
    rows[count++] = rowOf(3, trigram, SPELLING_ROWS);
  }
  return count;
}

function letterCase(window: TokenWindow, position: number): number {
  const flags = window.flagsAt(position);
  if (!(flags & WORD)) return flags ? 1 : 0;
  if (flags & DIGIT) return flags & LETTER ? 2 : 3;
  if (flags & CAMEL) return 4;
  if (!(flags & UPPER)) return 5;
  if (flags & LOWER) return 6;
  return window.end(position) - window.start(position) === 1 ? 7 : 8;
}

function shape(window: TokenWindow, position: number): number {
  return letterCase(window, position) | (window.flagsAt(position) & (AFTER_SPACE | LINE_START));
}

/** Whether the words around are in lower case, Title Case or capitals, which says how much a capital means here. */
function localStyle(window: TokenWindow, position: number): number {
  let small = 0;
  let capitalised = 0;
  for (let other = position - STYLE_REACH; other <= position + STYLE_REACH; other++) {
    const flags = other === position ? 0 : window.flagsAt(other);
    if (flags & CAPITALISED) capitalised++;
    else if (flags & LOWER) small++;
  }
  return Math.min(small, 4) * 8 + Math.min(capitalised, 5);
}

/** How many of the words around are not English. In another language, an unfamiliar word is nothing special. */
function foreignness(window: TokenWindow, position: number): number {
  let english = 0;
  let foreign = 0;
  for (let other = position - STYLE_REACH; other <= position + STYLE_REACH; other++) {
    if (other === position || (window.flagsAt(other) & (LOWER | UPPER | DIGIT)) !== LOWER) continue;
    if ((window.traits[other] as number) & STOP_WORD) english++;
    else if (!((window.traits[other] as number) & ORDINARY)) foreign++;
  }
  return Math.min(english, 2) * 4 + Math.min(foreign, 3);
}

/** Whether a `he` or an `it` comes first after a name, which hints at what it named. */
function nextPronoun(window: TokenWindow, position: number): number {
  for (let other = position + 1; other < Math.min(window.length, position + PRONOUN_REACH); other++) {
    if (!((window.traits[other] as number) & FREQUENT)) continue;
    if (PERSONAL_PRONOUNS.has(window.hashes[other] as number)) return 1;
    if (OTHER_PRONOUNS.has(window.hashes[other] as number)) return 2;
  }
  return 0;
}

const opensSentence = (window: TokenWindow, position: number): boolean =>
  (window.flagsAt(position) & LINE_START) !== 0 || window.hashAt(position - 1) === DOT;

/** The hash of a sign or a frequent word; 1 for any other token. */
const commonHash = (window: TokenWindow, position: number): number =>
  !(window.flagsAt(position) & WORD) || window.traitsAt(position) & FREQUENT ? window.hashAt(position) : 1;

/** Hashes what surrounds a candidate into `rows`, from `offset` on, and returns how many features there are. */
export function contextFeatures(window: TokenWindow, position: number, rows: Int32Array, offset: number): number {
  let next = offset;
  for (let step = -REACH; step <= REACH; step++) {
    const other = position + step;
    const flags = window.flagsAt(other);
    rows[next++] = rowOf(10 + step, shape(window, other));
    if (flags && (!(flags & WORD) || (window.traits[other] as number) & FREQUENT)) {
      rows[next++] = rowOf(20 + step, window.hashes[other] as number);
    }
  }
  const own = letterCase(window, position);
  const textStyle = Number(window.hasCapitals) + 2 * Number(window.hasSmallLetters);
  const neighbours = letterCase(window, position - 1) * 16 + letterCase(window, position + 1);
  const length = Math.min(window.end(position) - window.start(position), 5);
  rows[next++] = rowOf(30, own + 16 * (textStyle + 4 * Number(window.appearsInLowerCase(position))));
  rows[next++] = rowOf(31, own + 16 * localStyle(window, position));
  rows[next++] = rowOf(32, own + 16 * neighbours);
  rows[next++] = rowOf(33, own + 16 * (length + 8 * Number(window.isTechnical)));
  rows[next++] = rowOf(34, own + 16 * foreignness(window, position));
  const [runStart, runEnd] = [endOfRun(window, position, -1), endOfRun(window, position, 1)];
  const place = Math.min(position - runStart, 3) * 4 + Math.min(runEnd - position, 3);
  rows[next++] = rowOf(36, own + 16 * place);
  rows[next++] = rowOf(37, own + 16 * (window.traitsAt(position) + 256 * Number(opensSentence(window, position))));
  rows[next++] = rowOf(38, nextPronoun(window, runEnd));
  rows[next++] = rowOf(39, commonHash(window, runStart - 1));
  rows[next++] = rowOf(40, commonHash(window, runEnd + 1));
  if (window.opensKnownPair(position) || window.opensKnownPair(position - 1)) rows[next++] = rowOf(35, 0);
  return next - offset;
}

/** The nearest word in one direction, past a little punctuation, or -1. */
function nearestWord(window: TokenWindow, position: number, direction: number): number {
  if (position < 0) return -1;
  for (let step = 1; step <= 4; step++) {
    const flags = window.flagsAt(position + step * direction);
    if (flags & WORD) return flags & DIGIT ? -1 : position + step * direction;
  }
  return -1;
}

/** How far it is to the next word of a run, which goes on through `Joe's Diner`, `Ernst & Young` and `Rolls-Royce`. */
function strideFrom(window: TokenWindow, position: number, direction: number): number {
  const hash = window.hashAt(position + direction);
  if (hash === AMPERSAND || hash === HYPHEN) return 2;
  const left = direction > 0 ? position + 1 : position - 2;
  return window.hashAt(left) === APOSTROPHE && window.hashAt(left + 1) === S ? 3 : 1;
}

function endOfRun(window: TokenWindow, position: number, direction: number): number {
  let end = position;
  for (let step = 0; step < MAX_RUN; step++) {
    const other = end + direction * strideFrom(window, end, direction);
    const flags = window.flagsAt(other);
    if (!(flags & CAPITALISED) || flags & DIGIT || window.flagsAt(Math.max(end, other)) & LINE_START) break;
    end = other;
  }
  return end;
}

/** Writes the positions of the words whose vectors a candidate reads; -1 where there is none. */
export function wordSlots(window: TokenWindow, position: number, slots: Int16Array, offset: number): void {
  const before = nearestWord(window, position, -1);
  const after = nearestWord(window, position, 1);
  const runStart = endOfRun(window, position, -1);
  const runEnd = endOfRun(window, position, 1);
  slots[offset] = position;
  slots[offset + 1] = before;
  slots[offset + 2] = after;
  slots[offset + 3] = nearestWord(window, before, -1);
  slots[offset + 4] = nearestWord(window, after, 1);
  slots[offset + 5] = runEnd > position ? runEnd : -1;
  slots[offset + 6] = runStart < position ? nearestWord(window, runStart, -1) : -1;
  slots[offset + 7] = runEnd > position ? nearestWord(window, runEnd, 1) : -1;
}
