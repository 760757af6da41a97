import { fold } from '../../../text/characters.js';

const SLICE_LENGTH = 1 << 14;
const ASCII_GAP = /[\0-/:-@[-`{-\x7f]/g;

export const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** As `wordsOf`, one slice of the text at a time, so that the words of a long text are never all in memory. */
export function* eachWordOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; ) {
    ASCII_GAP.lastIndex = start + SLICE_LENGTH;
    const end = ASCII_GAP.exec(text)?.index ?? text.length;
    yield* wordsOf(text.slice(start, end));
    start = end;
  }
}
