import { isDue, type Work } from '../work.js';
import { nextReading, type Reading } from './placeholder.js';

const WINDOW = 1 << 16;
/** Longer than any placeholder, however it is spelled. */
const MARGIN = 4096;

/** As `nextReading` on a whole text, with pauses where a long stretch has none. */
export function* findReading(text: string, from: number): Work<Reading | undefined> {
  for (let start = from; ; start += WINDOW) {
    const isLast = start + WINDOW + MARGIN >= text.length;
    const reading = nextReading(isLast ? text : text.slice(0, start + WINDOW + MARGIN), start);
    const isFound = isLast || (reading !== undefined && reading.start < start + WINDOW);
    if (isDue((isFound ? (reading?.end ?? text.length) : start + WINDOW) - start)) yield;
    if (isFound) return reading;
  }
}
