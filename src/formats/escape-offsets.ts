import { IntList } from '../support/int-list.js';
import type { Encoding } from './format.js';

const ESCAPES_PER_CHECKPOINT = 32;

/**
 * Turns offsets into a text that an `Encoding` has decoded into offsets into the written text. A string may hold millions
 * of escapes and offsets mostly rise, so it reads on from the last one, and keeps only checkpoints for going back.
 */
export function writtenOffsets(written: string, { escapeSign, escapeLength }: Encoding): (offset: number) => number {
  const sign = escapeSign as string;
  const checkpoints = new IntList();
  let [decoded, position, passed, nextEscape] = [0, 0, 0, written.indexOf(sign)];
  return (offset) => {
    while (offset < decoded && checkpoints.length > 0) {
      checkpoints.length -= 2;
      [decoded, position, passed] = [checkpoints.at(checkpoints.length), checkpoints.at(checkpoints.length + 1), 0];
      nextEscape = written.indexOf(sign, position);
    }
    while (nextEscape >= 0 && decoded + nextEscape - position < offset) {
      if (passed++ % ESCAPES_PER_CHECKPOINT === 0) {
        checkpoints.push(decoded + nextEscape - position);
        checkpoints.push(nextEscape);
      }
      decoded += nextEscape - position + 1;
      position = nextEscape + escapeLength(written, nextEscape);
      nextEscape = written.indexOf(sign, position);
    }
    return position + offset - decoded;
  };
}
