import { WORDS } from '#generated/words.js';
import { CloakroomError } from '../../support/errors.js';
import { isInsideWord } from '../../text/characters.js';
import { anyOf, endOfMatch } from '../../text/patterns.js';
import { firstEndingAfter, type Span } from '../../text/span.js';
import { cutsWholeToken } from '../../text/whole-tokens.js';
import type { Entity } from '../entity.js';
import { type Evidence, withoutLookalike } from '../machine-text/lookalikes.js';
import { spelledAfterCues } from '../spelled/labelled.js';
import type { TokenizedField } from '../tokenized-field.js';
import { isBuiltIn } from './built-in.js';
import { otherShapes } from './other-shapes.js';
import type { Pattern, PatternMatch } from './pattern.js';
import type { Cues, Recognizer } from './recognizer.js';
import { windowsAround } from './windows.js';

export const DEFAULT_THRESHOLD = 0.4;
const CONTEXT_BONUS = 0.35;
const LABELLED_SCORE = 0.9;
/** Where a checksum or a telling shape agrees with the label, so that the more exact of two types wins. */
const CONFIRMED_SCORE = 0.95;
/** A labelled value that fails its checksum is a typo, and still private. */
const MISTYPED_SCORE = 0.7;
/** How far, in characters, a context word reaches to a value after it, and to one before it. */
const CONTEXT_AHEAD = 48;
const CONTEXT_BEHIND = 24;
const LIST_SEPARATOR = new RegExp(`["'”]?(?:,? (?:${anyOf(WORDS.label.conjunctions)}|&) |, ?)["'”]?`, 'y');
const MIN_LISTED_LENGTH = 5;

/** One recognizer's work on one text. */
export interface Run {
  recognizer: Recognizer;
  tokenized: TokenizedField;
  cues: Cues;
  threshold: number;
  /** The `performance.now()` after which a recognizer from a request fails the call. */
  deadline: number;
  /** Receives entities, with offsets into the normalized text. They may overlap. */
  found: Entity[];
}

const withContext = (score: number): number => Math.min(1, Math.max(score + CONTEXT_BONUS, DEFAULT_THRESHOLD));

function hasContext({ context, fieldIsContext }: Cues, { start, end }: Span): boolean {
  const nearest = context[firstEndingAfter(context, start - CONTEXT_AHEAD)];
  return fieldIsContext || (nearest !== undefined && nearest.start < end + CONTEXT_BEHIND);
}

function report(
  { recognizer, tokenized, threshold, found }: Run,
  match: Span,
  exactScore: number,
  evidence: Evidence,
): void {
  const { type, name } = recognizer;
  const score = Math.round(exactScore * 100) / 100;
  if (score < threshold) return;
  // A user's own recognizer may be meant for the very things that the built-in ones pass over.
  const span = isBuiltIn(recognizer) ? withoutLookalike(tokenized, match, type, evidence) : match;
  if (span) found.push({ type, start: span.start, end: span.end, score, recognizer: name });
}

function reportUnlabelled(run: Run, span: Span, score: number): void {
  if (run.cues.barred?.has(span.start)) return;
  if (hasContext(run.cues, span)) report(run, span, withContext(score), 'context');
  else report(run, span, score, 'form');
}

/** The part of the span that passes the validator, if any does. */
function validPart({ recognizer, tokenized }: Run, { start, end }: Span): Span | undefined {
  const verdict = recognizer.validator?.(tokenized.text.slice(start, end)) ?? true;
  if (!verdict) return undefined;
  return { start, end: verdict === true ? end : start + verdict };
}

function checkDeadline({ recognizer, deadline }: Run): void {
  if (recognizer.inline && performance.now() > deadline) {
    throw new CloakroomError('INVALID_RECOGNIZER', 'recognizers: the patterns take too long on this input');
  }
}

/** Reports the value at `start`, if there is one, and returns where it ends. */
function readLabelled(run: Run, pattern: Pattern, score: number, text: string, start: number): number | undefined {
  // A longer phrase among `notAfter` overrules a label, as "order number" does "number".
  if (run.cues.barred?.has(start)) return undefined;
  checkDeadline(run);
  const match = pattern.matchAt(text, start);
  if (!match || match.start === match.end || isInsideWord(text, match.end)) return undefined;
  const valid = validPart(run, match);
  const floor = score > 0 || run.recognizer.validator ? CONFIRMED_SCORE : LABELLED_SCORE;
  report(run, valid ?? match, valid ? Math.max(withContext(score), floor) : MISTYPED_SCORE, 'label');
  return (valid ?? match).end;
}

const layoutOf = (value: string): string => value.replace(/\d/g, '9').replace(/[a-z]/gi, 'A');

/** Where the next item of a list starts, if it is laid out like the one before: "MRNs 48291, 59382 and 60493". */
function nextInList(text: string, { start, end }: Span): number | undefined {
  const next = endOfMatch(LIST_SEPARATOR, text, end);
  if (end - start < MIN_LISTED_LENGTH || next === undefined) return undefined;
  const layout = layoutOf(text.slice(start, end));
  const nextEnd = next + layout.length;
  const isAlike =
    layout.includes('9') && layout === layoutOf(text.slice(next, nextEnd)) && !isInsideWord(text, nextEnd);
  return isAlike ? next : undefined;
}

function runLabelled(run: Run, pattern: Pattern, score: number): void {
  const { text } = run.tokenized;
  let covered = 0;
  for (const { valueStart } of run.cues.labels) {
    for (let start: number | undefined = valueStart; start !== undefined && start >= covered; ) {
      const end = readLabelled(run, pattern, score, text, start);
      if (end === undefined) break;
      covered = end;
      start = nextInList(text, { start, end });
    }
  }
  for (const { cells } of run.cues.columns ?? []) {
    for (const { start, end } of cells) readLabelled(run, pattern, score, text.slice(0, end), start);
  }
}

function standsAlone({ recognizer, tokenized: { text } }: Run, match: PatternMatch): boolean {
  if (match.start === match.end) return false;
  return !recognizer.wholeWords || !(isInsideWord(text, match.whole.start) || isInsideWord(text, match.whole.end));
}

function runInWindows(run: Run, pattern: Pattern, score: number, windows: readonly Span[]): void {
  const { text } = run.tokenized;
  let from = 0;
  for (const window of windows) {
    const head = text.slice(0, window.end);
    from = Math.max(from, window.start);
    while (from < window.end) {
      checkDeadline(run);
      const first = pattern.search(head, from);
      if (!first) break;
      // The window may have cut the match short.
      const match = window.end < text.length ? pattern.matchAt(text, first.whole.start) : first;
      const valid = match && standsAlone(run, match) ? validPart(run, match) : undefined;
      if (valid && !(run.recognizer.wholeWords && cutsWholeToken(text, valid))) {
        reportUnlabelled(run, valid, score);
        from = valid.end;
      } else {
        // A valid value may start inside a rejected one. Only its tail is read again, which keeps the cost linear.
        from = Math.max(first.whole.start + 1, first.whole.end - 64);
      }
    }
  }
}

/** A label also counts before a value that its recognizer's patterns do not fit as it is written. */
function runOtherSpellings(run: Run, read: readonly Span[]): void {
  const { recognizer, tokenized, cues } = run;
  if (!isBuiltIn(recognizer) || recognizer.patterns.length === 0) return;
  for (const match of spelledAfterCues(recognizer, tokenized, cues)) report(run, match, match.score, 'label');
  for (const match of otherShapes(recognizer, tokenized, cues, read)) report(run, match, match.score, 'label');
}

export function runRecognizer(run: Run): void {
  const { recognizer, tokenized, cues, threshold } = run;
  const foundBefore = run.found.length;
  let nearTriggers: Span[] | undefined;
  let nearContext: Span[] | undefined;
  for (const { pattern, score } of recognizer.patterns) {
    if (cues.labels.length || cues.columns) runLabelled(run, pattern, score);
    if (score === 0 || withContext(score) < threshold) continue;
    if (cues.fieldIsContext) {
      runInWindows(run, pattern, score, [{ start: 0, end: tokenized.text.length }]);
    } else if (score >= threshold) {
      nearTriggers ??= windowsAround(tokenized.text, cues.triggers);
      runInWindows(run, pattern, score, nearTriggers);
    } else if (cues.context.length) {
      nearContext ??= windowsAround(tokenized.text, cues.context, CONTEXT_BEHIND, CONTEXT_AHEAD);
      runInWindows(run, pattern, score, nearContext);
    }
  }
  if (cues.labels.length || cues.context.length || cues.columns) runOtherSpellings(run, run.found.slice(foundBefore));
  for (const finder of recognizer.finders) {
    for (const match of finder(tokenized, cues, threshold))
      reportUnlabelled(run, match, match.score ?? recognizer.score);
  }
}
