import type { Span } from '../detect/entity.js';

/** Text to put in place of a span. */
export interface Edit extends Span {
  text: string;
}

/** The edits must be sorted and disjoint. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = '';
  let copied = 0;
  for (const edit of edits) {
    edited += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return edited + text.slice(copied);
}
