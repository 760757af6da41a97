import { WORDS } from '#generated/words.js';
import { fold, isInsideWord } from '../../text/characters.js';
import { anyOf, either, endOfMatch, matchAt, source } from '../../text/patterns.js';
import type { ScoredSpan, Span } from '../../text/span.js';
import { isOrdinaryWord, isStopWord } from '../names/ordinary-words.js';
import type { TokenizedField } from '../tokenized-field.js';
import { isNumbered, type Label } from './labels.js';
import type { Cues, Recognizer } from './recognizer.js';

const SCORES = { otherCase: 0.7, otherShape: 0.6 };
/** Their values are no identifiers, or their letter case is part of them. */
const EXACT_TYPES = new Set(['SECRET', 'USERNAME', 'EMAIL_ADDRESS', 'CRYPTO', 'PHONE_NUMBER', 'CARD_EXPIRY']);
const NATIONAL_TYPE = /^[A-Z]{2}_/;
const LOOSE_LABEL = new RegExp(`(?:^|[^a-z])${anyOf(WORDS.nationalNumber.looseLabels).replaceAll(' ', '[ _-]?')}$`);

/** Groups with a digit or of a few letters, and what joins them. */
const GROUP = source`(?:[A-Za-z]{0,12}\d[A-Za-z\d]{0,24}|[A-Za-z]{1,5})(?![A-Za-z\d])`;
const GROUPS = new RegExp(`${GROUP}(?:[ ./-]${GROUP}){0,8}`, 'y');
const OTHER_VALUE = new RegExp(
  either(
    // A date, an amount, a network address, and a number or a type in a program.
    source`\d{4}-\d\d-\d\d(?![\d-])|\d\d?[/.]\d\d?[/.]\d{2,4}(?![\d/.-]?\d)|(?:19|20)\d\d[/-](?:19|20)\d\d\b`,
    source`\d+\.\d\d?(?![\d.-]?\d)|(?:\d{1,3}\.){3}\d{1,3}(?![\d-])|0x|[a-z]{3,12}(?:8|16|32|64|128|256|512)(?![\d-])`,
  ),
  'y',
);
/** Most labels in prose have no number after them. */
const DIGIT_AHEAD = /[A-Za-z ./-]{0,14}\d/y;
const RUNS_ON = /[-/][A-Za-z\d]/y;
const CODE_AFTER = /[(_@%]|[.:,]\d/y;
const [MIN_LENGTH, MIN_NATIONAL_LENGTH, MAX_LENGTH] = [6, 7, 24];
const [MIN_DIGITS, MIN_NATIONAL_DIGITS] = [2, 4];

/** A few letters before the digits are more often a part of the number than the same letters after them. */
function isWord(group: string, index: number): boolean {
  if (!/^[a-z]{2,}$/.test(group)) return /^[A-Z]+[a-z]+$/.test(group);
  return index === 0 && group.length <= 3 ? isStopWord(group) : isOrdinaryWord(group);
}

/** What looks like one identifier at `start`, up to the first word of the sentence around it. */
function identifierAt(text: string, start: number): string {
  if (matchAt(OTHER_VALUE, text, start)) return '';
  const groups = matchAt(GROUPS, text, start)?.[0].split(' ') ?? [];
  // "a" may be the last letter of a number, or the article before the next word.
  const end = groups.findIndex(
    (group, index) => isWord(group, index) || (/^[aI]$/.test(group) && index < groups.length - 1),
  );
  const value = groups.slice(0, end < 0 ? undefined : end).join(' ');
  return matchAt(CODE_AFTER, text, start + value.length) ? '' : value;
}

function hasAtLeast(value: string, length: number, digits: number): boolean {
  const characters = value.replace(/[ ./-]/g, '');
  return characters.length >= length && characters.length <= MAX_LENGTH && value.replace(/\D/g, '').length >= digits;
}

/** The length of the value's start that fits a pattern in capitals. */
function lengthInCapitals({ patterns }: Recognizer, value: string): number {
  const capitals = value.toUpperCase();
  if (capitals === value) return 0;
  const length = Math.max(...patterns.map(({ pattern }) => pattern.matchAt(capitals, 0)?.end ?? 0));
  return hasAtLeast(value.slice(0, length), MIN_LENGTH, MIN_DIGITS) && !isInsideWord(value, length) ? length : 0;
}

const isSureName = (name: string): boolean => !LOOSE_LABEL.test(fold(name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')));

function isSureLabel({ text, fieldName = '' }: TokenizedField, { link, keyword }: Label): boolean {
  if (link === 'field') return isSureName(fieldName);
  const written = text.slice(keyword.start, keyword.end);
  return (
    isSureName(written) || isNumbered(text, keyword.end) || (link !== 'space' && written === written.toUpperCase())
  );
}

/**
 * Labelled identifiers that the patterns have not `read` whole: those in lower case, and national numbers of another shape
 * than the usual one. People mistype and regroup their numbers, and countries change their formats.
 */
export function otherShapes(
  recognizer: Recognizer,
  tokenized: TokenizedField,
  { labels, columns, barred }: Cues,
  read: readonly Span[],
): ScoredSpan[] {
  if (EXACT_TYPES.has(recognizer.type) || (labels.length === 0 && !columns)) return [];
  let ends: Map<number, number> | undefined;
  const found: ScoredSpan[] = [];
  function readAt(text: string, start: number, isSure: () => boolean): void {
    if (endOfMatch(DIGIT_AHEAD, text, start) === undefined) return;
    ends ??= new Map(read.map((span) => [span.start, span.end]));
    const end = ends.get(start);
    if (barred?.has(start) || (end !== undefined && endOfMatch(RUNS_ON, text, end) === undefined)) return;
    const value = identifierAt(text, start);
    if (!hasAtLeast(value, MIN_LENGTH, MIN_DIGITS)) return;
    const length = lengthInCapitals(recognizer, value);
    if (length > 0) found.push({ start, end: start + length, score: SCORES.otherCase });
    else if (
      NATIONAL_TYPE.test(recognizer.type) &&
      hasAtLeast(value, MIN_NATIONAL_LENGTH, MIN_NATIONAL_DIGITS) &&
      isSure()
    )
      found.push({ start, end: start + value.length, score: SCORES.otherShape });
  }
  const { text } = tokenized;
  for (const label of labels) readAt(text, label.valueStart, () => isSureLabel(tokenized, label));
  for (const { name = '', cells } of columns ?? []) {
    const isSure = (): boolean => isSureName(name);
    for (const { start, end } of cells) readAt(text.slice(0, end), start, isSure);
  }
  return found;
}
