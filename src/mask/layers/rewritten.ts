import type { Entity } from '../../detect/entity.js';
import type { SourceField } from '../../formats/field.js';
import { rewriting } from '../../formats/source-edits.js';
import type { Work } from '../../support/work.js';
import { type Entry, nameOf } from '../mapping.js';
import type { Masker } from '../masker.js';
import { isSame, type Written } from './written-forms.js';

/** An entity with offsets into its field. */
export interface FieldEntity extends Entity {
  field: SourceField;
}

/**
 * Masks the entities of a text that can only be rewritten whole, and notes what it was. Returns its new spelling, and the
 * entry of each entity that has one. `asWritten` is given what is to come back, unless that is the source's own text.
 */
export function* maskingWhole(
  parts: readonly FieldEntity[],
  masker: Masker,
  asWritten: (text?: string) => Work<Written>,
): Work<{ text: string; entries: (Entry | undefined)[] }> {
  const textOf = ({ field, start, end }: FieldEntity): string => field.text.slice(start, end);
  const entries = parts.map((part) =>
    masker.isReversible(part.type) ? masker.entryFor({ type: part.type, value: textOf(part) }, false) : undefined,
  );
  const replaced = (part: FieldEntity, entry?: Entry): FieldEntity & { text: string } => ({
    ...part,
    text: entry ? masker.placeholderOf(entry) : masker.removed(part.type, textOf(part)),
  });
  // A value that is redacted must not be stored.
  const removed = parts.filter((_, index) => !entries[index]).map((part) => replaced(part));
  const redacted = removed.length > 0 ? (yield* rewriting(removed)).text : undefined;
  const first = entries.findIndex((entry) => entry !== undefined);
  if (first < 0) return { text: redacted as string, entries };

  const [original, { chooser, numbering }] = [yield* asWritten(redacted), masker];
  // Two spellings of one text can only be told apart by a placeholder.
  for (const candidates = chooser.alternativesTo(entries[first] as Entry); ; ) {
    entries[first] = candidates.next().value;
    const { text } = yield* rewriting(parts.map((part, index) => replaced(part, entries[index])));
    const known = chooser.forms.rewriteOf(text);
    const names = [...new Set(entries.flatMap((entry) => (entry ? nameOf(entry) : [])))];
    if (!known) chooser.forms.add({ masked: text, names, ...original }, numbering);
    if (!known || isSame(known, original)) return { text, entries };
  }
}
