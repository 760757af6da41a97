import type { Span } from '../detect/entity.js';
import type { Entry } from './ledger.js';
import { nextReading, type Reading } from './placeholder.js';

/** Writes a text's stretches and values in order, and may hold some back until the end. */
export interface Writer {
  text(text: string): string;
  /** `placeholder` is as the text spelled it. */
  value(entry: Entry, placeholder: string): string;
  end(): string;
}

/** Says what a reading stands for, if anything. */
export type EntryOf = (reading: Reading, placeholder: string) => Entry | undefined;

function* placeholdersWithValues(text: string, entryOf: EntryOf): Generator<Span & { entry: Entry }> {
  for (let reading = nextReading(text, 0); reading; ) {
    const { start, end } = reading;
    const entry = entryOf(reading, text.slice(start, end));
    if (entry) yield { start, end, entry };
    reading = nextReading(text, entry ? end : start + 1);
  }
}

/** Gives a whole text to a writer, with the values of the placeholders that were `found` in it. */
export function writeFound(text: string, found: Iterable<Span & { entry: Entry }>, writer: Writer): string {
  let [written, copied] = ['', 0];
  for (const { start, end, entry } of found) {
    written += writer.text(text.slice(copied, start)) + writer.value(entry, text.slice(start, end));
    copied = end;
  }
  return written + writer.text(text.slice(copied)) + writer.end();
}

export const writeWhole = (text: string, entryOf: EntryOf, writer: Writer): string =>
  writeFound(text, placeholdersWithValues(text, entryOf), writer);
