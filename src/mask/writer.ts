import { tally } from '../limits.js';
import { finish, isDue, type Work } from '../work.js';
import type { Entry } from './ledger.js';
import type { Reading } from './placeholder.js';
import { findReading } from './readings.js';

/** Writes a text's stretches and values in order, and may hold some back until the end. */
export interface Writer {
  text(text: string): string;
  /** `placeholder` is as the text spelled it. */
  value(entry: Entry, placeholder: string): string;
  end(): string;
}

/** Says what a reading stands for, if anything. */
export type EntryOf = (reading: Reading, placeholder: string) => Entry | undefined;

/** In characters: how much a writer is given between pauses. */
const STRETCH = 1 << 14;

/** Gives a whole text to a writer, with the values of its placeholders. The texts of one request share `grow`. */
export function* writing(text: string, entryOf: EntryOf, writer: Writer, grow = tally('growth')): Work<string> {
  let [written, copied] = ['', 0];
  for (let from = 0; ; ) {
    const reading = yield* findReading(text, from);
    const placeholder = reading ? text.slice(reading.start, reading.end) : '';
    const entry = reading && entryOf(reading, placeholder);
    if (reading && !entry) {
      from = reading.start + 1;
      continue;
    }
    const end = reading?.start ?? text.length;
    for (; copied + STRETCH < end; copied += STRETCH) {
      written += writer.text(text.slice(copied, copied + STRETCH));
      if (isDue(STRETCH)) yield;
    }
    written += writer.text(text.slice(copied, end));
    if (!reading || !entry) return written + writer.end();
    grow(entry.value.length - placeholder.length);
    written += writer.value(entry, placeholder);
    [copied, from] = [reading.end, reading.end];
    if (isDue(entry.value.length)) yield;
  }
}

/** As `writing`, without pauses. */
export const writeWhole = (text: string, entryOf: EntryOf, writer: Writer): string =>
  finish(writing(text, entryOf, writer));
