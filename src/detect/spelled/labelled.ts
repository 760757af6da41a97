import { WORDS } from '#generated/words.js';
import { anyOf, endOfMatch } from '../../text/patterns.js';
import type { ScoredSpan } from '../../text/span.js';
import type { Tokens } from '../../text/tokens.js';
import type { Cues, Recognizer } from '../recognizers/recognizer.js';
import type { TokenizedField } from '../tokenized-field.js';
import { isTrivial, mayHoldNumber, type SpelledNumber, spelledNumberAt } from './digits.js';

/** How many tokens may lie between a cue and a long number, as between a question and its answer. */
const REACH = 14;
/** So many tokens of a number are enough to show that it is spelled. */
const FIRST_TOKENS = 6;
const MIN_DISTANT_LENGTH = 7;
const SCORES = { label: 0.8, context: 0.6 };
/** Of two cues before a number, the nearer says what it is. */
const COST_OF_TOKEN = 0.01;
const COST_OF_SURPLUS = 0.05;
/** So that the more exact of two types wins, as it does for a number that is written out. */
const BONUS_OF_SHAPE = 0.02;
/** A label reads past these words only if a digit follows them. */
const LINK = new RegExp(`${anyOf(WORDS.label.linksBeforeNumber)}:? `, 'iy');

function nextNumber(tokens: Tokens, offset: number): [number: SpelledNumber, distance: number] | undefined {
  const first = tokens.indexAt(offset);
  if (!mayHoldNumber(tokens, first, first + REACH + FIRST_TOKENS)) return undefined;
  for (let index = first; index <= first + REACH && index < tokens.count; index++) {
    const number = spelledNumberAt(tokens, index);
    if (number) return [number, index - first];
  }
  return undefined;
}

/** How much of the number, from its start, fits one of the patterns. A speaker may run on into an expiry or an extension. */
function fittingLength({ patterns, validator }: Recognizer, written: string, isLabel: boolean): number | undefined {
  for (let length = written.length; length >= Math.min(written.length, MIN_DISTANT_LENGTH); length--) {
    const part = written.slice(0, length);
    const fits = patterns.some(
      ({ pattern, score }) => (isLabel || score > 0) && pattern.matchAt(part, 0)?.end === length,
    );
    if (fits && (isLabel || (validator?.(part) ?? true))) return length;
  }
  return undefined;
}

/** The spelled numbers after a recognizer's labels and context words that would be its values if they were written out. */
export function spelledAfterCues(recognizer: Recognizer, { text, tokens }: TokenizedField, cues: Cues): ScoredSpan[] {
  const found: ScoredSpan[] = [];
  function read(offset: number, isLabel: boolean, end = text.length): void {
    const next = nextNumber(tokens, offset);
    if (!next || cues.barred?.has(offset)) return;
    const [number, distance] = next;
    if (number.end > end || cues.barred?.has(number.start)) return;
    const { written, isList, words } = number;
    const isNext = isLabel && (distance === 0 || endOfMatch(LINK, text, offset) === number.start);
    const isDoubtful = written.length < MIN_DISTANT_LENGTH || isTrivial(written);
    if (isNext ? isList && (words === 0 ? isDoubtful : isTrivial(written)) : isDoubtful || (isList && words === 0))
      return;
    const length = fittingLength(recognizer, written, isLabel);
    if (length === undefined) return;
    const bonus = recognizer.patterns.some(({ score }) => score > 0) ? BONUS_OF_SHAPE : 0;
    const cost = distance * COST_OF_TOKEN + (length < written.length ? COST_OF_SURPLUS : 0);
    found.push({ start: number.start, end: number.end, score: SCORES[isLabel ? 'label' : 'context'] + bonus - cost });
  }
  for (const { valueStart } of cues.labels) read(valueStart, true);
  for (const { end } of cues.context) read(end, false);
  for (const { cells } of cues.columns ?? []) for (const { start, end } of cells) read(start, true, end);
  return found;
}
