import type { TextEdit } from '../../formats/office/part.js';
import type { Escape } from '../../mask/escape/index.js';
import { rulesFor } from '../../mask/exact-spelling.js';
import { type Mapping, plainValue } from '../../mask/mapping.js';
import type { Unmasker } from '../../mask/unmasker.js';
import type { Writer } from '../../mask/writer.js';
import { finish } from '../../support/work.js';
import type { Edit } from '../../text/edits.js';

/** The edits that unmask a text of an Office file. Each value gets an edit of its own, so that it goes into its placeholder's run. */
export function unmaskingEdits(text: string, unmasker: Unmasker, mapping: Mapping, language?: Escape): TextEdit[] {
  const restored = finish(unmasker.writing(text, unmasker.writer(language, rulesFor(mapping, true))));
  if (restored === text) return [];
  const edits: TextEdit[] = [];
  let read = 0;
  const recorder: Writer = {
    text(passed) {
      read += passed.length;
      return passed;
    },
    value(entry, { length }) {
      edits.push({ start: read, end: read + length, text: plainValue(entry), isNumber: entry.form === 'number' });
      read += length;
      return plainValue(entry);
    },
    end: () => '',
  };
  if (finish(unmasker.writing(text, recorder)) === restored) return edits;
  // JSON or markup in the text spells a value in its own way, so the texts are compared line by line.
  return changedLines(text, restored);
}

function changedLines(before: string, after: string): Edit[] {
  const [oldLines, newLines] = [before.split('\n'), after.split('\n')];
  if (oldLines.length !== newLines.length) return [difference(before, after, 0)];
  let offset = 0;
  return oldLines.flatMap((line, index) => {
    const [start, now] = [offset, newLines[index] as string];
    offset += line.length + 1;
    return line === now ? [] : difference(line, now, start);
  });
}

function difference(before: string, after: string, offset: number): Edit {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most - 1 && before[head] === after[head]) head++;
  while (head + tail < most - 1 && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start: offset + head, end: offset + before.length - tail, text: after.slice(head, after.length - tail) };
}
