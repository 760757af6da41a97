import { DIGIT, EMPTY_HASH, hashOf, LETTER, LOWER, mix, UPPER, WORD } from '../../text/characters.js';
import { AFTER_SPACE, CAMEL, CAPITALISED, LINE_START } from '../../text/tokens.js';
import { FREQUENT, ORDINARY, STOP_WORD } from './lexicon.js';
import type { Passage } from './passage.js';
import { WordSet } from './words.js';

export const FEATURE_ROWS = 28_000;
/** How many tokens on each side lend their shape and identity. */
const REACH = 3;
export const MAX_FEATURES = 2 * (2 * REACH + 1) + 11;
/** The word itself, two words on each side, the last word of its run of capitals, and the words around that run. */
export const WORD_SLOTS = 8;
const MAX_RUN = 6;
const STYLE_REACH = 6;
const PRONOUN_REACH = 14;
const PERSONAL_PRONOUNS = new WordSet('he she his her him who whom himself herself');
const OTHER_PRONOUNS = new WordSet('it its they their which where there');
const [APOSTROPHE, S, AMPERSAND, HYPHEN, DOT] = ["'", 's', '&', '-', '.'].map(hashOf);

export const SPELLING_ROWS = 1 << 15;
const MAX_SPELLED_LETTERS = 20;
export const MAX_SPELLING_FEATURES = MAX_SPELLED_LETTERS + 8;

function rowOf(kind: number, value: number, rows: number): number {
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

function letterCase(passage: Passage, position: number): number {
  const flags = passage.flagsAt(position);
  if (!(flags & WORD)) return flags ? 1 : 0;
  if (flags & DIGIT) return flags & LETTER ? 2 : 3;
  if (flags & CAMEL) return 4;
  if (!(flags & UPPER)) return 5;
  if (flags & LOWER) return 6;
  return passage.end(position) - passage.start(position) === 1 ? 7 : 8;
}

function shape(passage: Passage, position: number): number {
  return letterCase(passage, position) | (passage.flagsAt(position) & (AFTER_SPACE | LINE_START));
}

/** Whether the words around are in lower case, Title Case or capitals, which says how much a capital means here. */
function localStyle(passage: Passage, position: number): number {
  let small = 0;
  let capitalised = 0;
  for (let other = position - STYLE_REACH; other <= position + STYLE_REACH; other++) {
    const flags = other === position ? 0 : passage.flagsAt(other);
    if (flags & CAPITALISED) capitalised++;
    else if (flags & LOWER) small++;
  }
  return Math.min(small, 4) * 8 + Math.min(capitalised, 5);
}

/** How many of the words around are not English. In another language, an unfamiliar word is nothing special. */
function foreignness(passage: Passage, position: number): number {
  let english = 0;
  let foreign = 0;
  for (let other = position - STYLE_REACH; other <= position + STYLE_REACH; other++) {
    if (other === position || (passage.flagsAt(other) & (LOWER | UPPER | DIGIT)) !== LOWER) continue;
    if ((passage.traits[other] as number) & STOP_WORD) english++;
    else if (!((passage.traits[other] as number) & ORDINARY)) foreign++;
  }
  return Math.min(english, 2) * 4 + Math.min(foreign, 3);
}

/** Whether a `he` or an `it` comes first after a name, which hints at what it named. */
function nextPronoun(passage: Passage, position: number): number {
  for (let other = position + 1; other < Math.min(passage.length, position + PRONOUN_REACH); other++) {
    if (!((passage.traits[other] as number) & FREQUENT)) continue;
    if (PERSONAL_PRONOUNS.has(passage.hashes[other] as number)) return 1;
    if (OTHER_PRONOUNS.has(passage.hashes[other] as number)) return 2;
  }
  return 0;
}

const opensSentence = (passage: Passage, position: number): boolean =>
  (passage.flagsAt(position) & LINE_START) !== 0 || passage.hashAt(position - 1) === DOT;

/** The hash of a sign or a frequent word; 1 for any other token. */
const commonHash = (passage: Passage, position: number): number =>
  !(passage.flagsAt(position) & WORD) || passage.traitsAt(position) & FREQUENT ? passage.hashAt(position) : 1;

/** Hashes what surrounds a candidate into `rows`, from `offset` on, and returns how many features there are. */
export function contextFeatures(passage: Passage, position: number, rows: Int32Array, offset: number): number {
  let next = offset;
  for (let step = -REACH; step <= REACH; step++) {
    const other = position + step;
    const flags = passage.flagsAt(other);
    rows[next++] = rowOf(10 + step, shape(passage, other), FEATURE_ROWS);
    if (flags && (!(flags & WORD) || (passage.traits[other] as number) & FREQUENT)) {
      rows[next++] = rowOf(20 + step, passage.hashes[other] as number, FEATURE_ROWS);
    }
  }
  const own = letterCase(passage, position);
  const textStyle = Number(passage.hasCapitals) + 2 * Number(passage.hasSmallLetters);
  const neighbours = letterCase(passage, position - 1) * 16 + letterCase(passage, position + 1);
  const length = Math.min(passage.end(position) - passage.start(position), 5);
  rows[next++] = rowOf(30, own + 16 * (textStyle + 4 * Number(passage.appearsInLowerCase(position))), FEATURE_ROWS);
  rows[next++] = rowOf(31, own + 16 * localStyle(passage, position), FEATURE_ROWS);
  rows[next++] = rowOf(32, own + 16 * neighbours, FEATURE_ROWS);
  rows[next++] = rowOf(33, own + 16 * (length + 8 * Number(passage.isTechnical)), FEATURE_ROWS);
  rows[next++] = rowOf(34, own + 16 * foreignness(passage, position), FEATURE_ROWS);
  const [runStart, runEnd] = [endOfRun(passage, position, -1), endOfRun(passage, position, 1)];
  const place = Math.min(position - runStart, 3) * 4 + Math.min(runEnd - position, 3);
  rows[next++] = rowOf(36, own + 16 * place, FEATURE_ROWS);
  rows[next++] = rowOf(
    37,
    own + 16 * (passage.traitsAt(position) + 256 * Number(opensSentence(passage, position))),
    FEATURE_ROWS,
  );
  rows[next++] = rowOf(38, nextPronoun(passage, runEnd), FEATURE_ROWS);
  rows[next++] = rowOf(39, commonHash(passage, runStart - 1), FEATURE_ROWS);
  rows[next++] = rowOf(40, commonHash(passage, runEnd + 1), FEATURE_ROWS);
  if (passage.opensKnownPair(position) || passage.opensKnownPair(position - 1))
    rows[next++] = rowOf(35, 0, FEATURE_ROWS);
  return next - offset;
}

/** The nearest word in one direction, past a little punctuation, or -1. */
function nearestWord(passage: Passage, position: number, direction: number): number {
  if (position < 0) return -1;
  for (let step = 1; step <= 4; step++) {
    const flags = passage.flagsAt(position + step * direction);
    if (flags & WORD) return flags & DIGIT ? -1 : position + step * direction;
  }
  return -1;
}

/** How far it is to the next word of a run, which goes on through `Joe's Diner`, `Ernst & Young` and `Rolls-Royce`. */
function strideFrom(passage: Passage, position: number, direction: number): number {
  const hash = passage.hashAt(position + direction);
  if (hash === AMPERSAND || hash === HYPHEN) return 2;
  const left = direction > 0 ? position + 1 : position - 2;
  return passage.hashAt(left) === APOSTROPHE && passage.hashAt(left + 1) === S ? 3 : 1;
}

function endOfRun(passage: Passage, position: number, direction: number): number {
  let end = position;
  for (let step = 0; step < MAX_RUN; step++) {
    const other = end + direction * strideFrom(passage, end, direction);
    const flags = passage.flagsAt(other);
    if (!(flags & CAPITALISED) || flags & DIGIT || passage.flagsAt(Math.max(end, other)) & LINE_START) break;
    end = other;
  }
  return end;
}

/** Writes the positions of the words whose vectors a candidate reads; -1 where there is none. */
export function wordSlots(passage: Passage, position: number, slots: Int16Array, offset: number): void {
  const before = nearestWord(passage, position, -1);
  const after = nearestWord(passage, position, 1);
  const runStart = endOfRun(passage, position, -1);
  const runEnd = endOfRun(passage, position, 1);
  slots[offset] = position;
  slots[offset + 1] = before;
  slots[offset + 2] = after;
  slots[offset + 3] = nearestWord(passage, before, -1);
  slots[offset + 4] = nearestWord(passage, after, 1);
  slots[offset + 5] = runEnd > position ? runEnd : -1;
  slots[offset + 6] = runStart < position ? nearestWord(passage, runStart, -1) : -1;
  slots[offset + 7] = runEnd > position ? nearestWord(passage, runEnd, 1) : -1;
}
