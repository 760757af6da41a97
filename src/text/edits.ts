import { tally } from '../support/limits.js';
import { finish, isDue, type Work } from '../support/work.js';
import type { Span } from './span.js';

/** Text to put in place of a span. */
export interface Edit extends Span {
  text: string;
}

const PARTS_PER_CHUNK = 2048;
const LONG_TEXT = 128;

/** The edits must be sorted and disjoint. Throws BODY_TOO_LARGE if they multiply a long value beyond the limit. */
export function* applyingEdits(text: string, edits: Iterable<Edit>): Work<string> {
  // Until a string that is built with `+=` is read, it points to its parts. That is costly for many short parts, which
  // are therefore joined, and cheap for a long part that is repeated.
  const parts: string[] = [];
  const grow = tally('growth');
  let [edited, copied] = ['', 0];
  for (const edit of edits) {
    grow(edit.text.length - (edit.end - edit.start));
    parts.push(text.slice(copied, edit.start));
    copied = edit.end;
    if (edit.text.length > LONG_TEXT || parts.length >= PARTS_PER_CHUNK) edited += parts.splice(0).join('') + edit.text;
    else parts.push(edit.text);
    if (isDue()) yield;
  }
  return edited + parts.join('') + text.slice(copied);
}

/** As `applyingEdits`, without pauses. */
export const applyEdits = (text: string, edits: readonly Edit[]): string =>
  edits.length === 0 ? text : finish(applyingEdits(text, edits));
