import { isDue, type Work } from '../support/work.js';
import { nextPlaceholder, type PlaceholderMatch } from './placeholder.js';

const WINDOW = 1 << 16;
/** Longer than any placeholder, however it is spelled. */
const MARGIN = 4096;

/** As `nextPlaceholder` on a whole text, with pauses where a long slice has none. */
export function* findPlaceholder(text: string, from: number): Work<PlaceholderMatch | undefined> {
  for (let start = from; ; start += WINDOW) {
    const isLast = start + WINDOW + MARGIN >= text.length;
    const match = nextPlaceholder(isLast ? text : text.slice(0, start + WINDOW + MARGIN), start);
    const isFound = isLast || (match !== undefined && match.start < start + WINDOW);
    if (isDue((isFound ? (match?.end ?? text.length) : start + WINDOW) - start)) yield;
    if (isFound) return match;
  }
}
