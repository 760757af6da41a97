import { JsonParser } from '../support/json-parser.js';
import { JsonSerializer } from '../support/json-serializer.js';
import { isDue, type Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';

/** From this many edits on, a note is rows of numbers, which take a sixth of the room. */
const MANY_EDITS = 1000;
const SHORT_NOTE = 1 << 16;
const ROW_LENGTH = 3;

/** For each edit: how far it is from the one before, its length, and an index into `texts`. */
interface Rows {
  texts: string[];
  rows: number[];
}

/** How a session remembers the edits that a text was sent with. */
export function* noteOf(edits: readonly Edit[]): Work<string> {
  if (edits.length < MANY_EDITS) return JSON.stringify(edits);
  const note: Rows = { texts: [], rows: [] };
  const indexes = new Map<string, number>();
  let reached = 0;
  for (const { start, end, text } of edits) {
    if (!indexes.has(text)) indexes.set(text, note.texts.push(text) - 1);
    note.rows.push(start - reached, end - start, indexes.get(text) as number);
    reached = end;
    if (isDue()) yield;
  }
  return yield* new JsonSerializer(note).whole();
}

export function* editsIn(note: string): Work<Edit[]> {
  const read: Edit[] | Rows = note.length < SHORT_NOTE ? JSON.parse(note) : yield* new JsonParser(note).read();
  if (Array.isArray(read)) return read;
  const edits: Edit[] = [];
  for (let [row, end] = [0, 0]; row < read.rows.length; row += ROW_LENGTH) {
    const [gap = 0, length = 0, text = 0] = read.rows.slice(row, row + ROW_LENGTH);
    end += gap + length;
    edits.push({ start: end - length, end, text: read.texts[text] as string });
    if (isDue()) yield;
  }
  return edits;
}
