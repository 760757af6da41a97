import type { Span } from '../../text/span.js';

const MARGIN = 32;

const isBreak = (code: number): boolean => code <= 32 || code === 34;

/** Joins two cues if the second begins inside the first one's window, since the same text is then searched. */
export function joinedCue(first: Span, second: Span): Span | undefined {
  if (second.start < first.start || second.start > first.end + MARGIN) return undefined;
  return { start: first.start, end: Math.max(first.end, second.end) };
}

/**
 * The spans worth searching around some cues, sorted and disjoint. Each reaches to white space or a quote, so that
 * it holds unbroken values whole.
 */
export function windowsAround(text: string, cues: readonly Span[], before = 0, after = 0): Span[] {
  const windows: Span[] = [];
  for (const cue of cues) {
    const last = windows.at(-1);
    const covered = last?.end ?? 0;
    let start = Math.max(covered, cue.start - before - MARGIN);
    while (start > covered && !isBreak(text.charCodeAt(start - 1))) start--;
    let end = Math.max(covered, Math.min(text.length, cue.end + after + MARGIN));
    while (end < text.length && !isBreak(text.charCodeAt(end))) end++;
    if (last && start === covered) last.end = end;
    else windows.push({ start, end });
  }
  return windows;
}
