import { tally } from '../support/limits.js';
import { isDue, type Work } from '../support/work.js';
import { findPlaceholder } from './find-placeholder.js';
import type { Entry } from './mapping.js';
import type { PlaceholderMatch } from './placeholder.js';

/** Takes a text and the values of its placeholders in order, and may hold some back until the end. */
export interface Writer {
  text(text: string): string;
  /** `placeholder` is as the text spelled it. */
  value(entry: Entry, placeholder: string): string;
  end(): string;
}

export const AS_THEY_ARE: Writer = { text: (text) => text, value: ({ value }) => value, end: () => '' };

/** Says what a match stands for, if anything. */
export type EntryOf = (match: PlaceholderMatch, placeholder: string) => Entry | undefined;

/** In characters: how much a writer is given between pauses. */
const SLICE_LENGTH = 1 << 14;

/** Gives a whole text to a writer, with the values of its placeholders. The texts of one request share `grow`. */
export function* writing(text: string, entryOf: EntryOf, writer: Writer, grow = tally('growth')): Work<string> {
  let [written, copied] = ['', 0];
  for (let from = 0; ; ) {
    const match = yield* findPlaceholder(text, from);
    const placeholder = match ? text.slice(match.start, match.end) : '';
    const entry = match && entryOf(match, placeholder);
    if (match && !entry) {
      from = match.start + 1;
      continue;
    }
    const end = match?.start ?? text.length;
    for (; copied + SLICE_LENGTH < end; copied += SLICE_LENGTH) {
      written += writer.text(text.slice(copied, copied + SLICE_LENGTH));
      if (isDue(SLICE_LENGTH)) yield;
    }
    written += writer.text(text.slice(copied, end));
    if (!match || !entry) return written + writer.end();
    grow(entry.value.length - placeholder.length);
    written += writer.value(entry, placeholder);
    [copied, from] = [match.end, match.end];
    if (isDue(entry.value.length)) yield;
  }
}
