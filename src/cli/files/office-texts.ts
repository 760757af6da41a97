import type { OfficeFile } from '../../formats/office/office-file.js';
import { longestOf, type PartText } from '../../formats/office/part.js';
import type { OfficeText, Rewriter } from './rewriter.js';

/** In characters. Most documents are one batch, so a name that is found in one part is looked for in the others. */
const BATCH_LENGTH = 1 << 19;
/** A short text costs about as much as this many more characters. */
const TEXT_WEIGHT = 16;

/** Has the command edit each text of the file, under each of its names. */
export async function editTexts(file: OfficeFile, rewriter: Rewriter): Promise<void> {
  let [owners, batch, length]: [PartText[], OfficeText[], number] = [[], [], 0];
  async function flush(): Promise<void> {
    for (const [index, edits] of (await rewriter.edits(batch)).entries()) {
      const owner = owners[index] as PartText;
      if (edits.length > 0) owner.edits = owner.edits.length > 0 ? longestOf([...owner.edits, ...edits]) : edits;
    }
    [owners, batch, length] = [[], [], 0];
  }
  for (const owner of file.texts) {
    const { text, role, maxLength, names } = owner;
    // A placeholder means the same under any name, or under none.
    for (const name of rewriter.effect === 'restores' ? [undefined] : names) {
      owners.push(owner);
      batch.push({ text, role, maxLength, name });
      length += text.length + TEXT_WEIGHT;
    }
    if (length >= BATCH_LENGTH) await flush();
  }
  await flush();
  file.shareEdits();
}
