import { readable } from '../../formats/byte-encoding.js';
import type { Chunk } from '../../formats/file-reader.js';
import type { Source } from '../../formats/reader.js';
import { finish } from '../../support/work.js';
import { applyEdits, type Edit } from '../../text/edits.js';

/** One text of a file, with its raw bytes. */
export interface FileText extends Source {
  raw: string;
}

/** The texts that are masked and unmasked each on its own: the cells of a table, or else the whole chunk. */
export function textsOf(chunk: Chunk): { texts: FileText[]; join(changed: readonly string[]): string } {
  if (chunk.format !== 'csv') return { texts: [chunk], join: ([whole]) => whole as string };
  const places = Array.from({ length: chunk.places.length }, (_, index) => chunk.places.at(index));
  const written = places.map(({ start, end }) => chunk.raw.slice(start, end));
  const texts = places.map(({ name, encoding }, index) => {
    const cell = written[index] as string;
    const raw = (encoding?.escapeSign ? finish(encoding.decode(cell)) : undefined) ?? cell;
    return { text: readable(raw), raw, name };
  });
  function join(changed: readonly string[]): string {
    const edits = places.flatMap(({ start, end, encoding }, index): Edit[] => {
      const text = changed[index] as string;
      return text === texts[index]?.raw
        ? []
        : [{ start, end, text: encoding?.encode(text, written[index] as string) ?? text }];
    });
    return applyEdits(chunk.raw, edits);
  }
  return { texts, join };
}
