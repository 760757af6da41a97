import type { Entity } from '../detect/entity.js';
import type { SourceField } from '../formats/field.js';
import { Replacements, redacted } from '../mask/redact.js';
import { isDue, type Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';

/** An entity with offsets into its field. Offsets into the whole text would be inexact inside Base64 and encoded words. */
export interface FoundValue {
  entity: Entity;
  field: SourceField;
  /** As it reads, without any encoding. */
  value: string;
}

/** The edits that redact some values of one text. */
export function* redactingEdits(found: readonly FoundValue[]): Work<Edit[]> {
  const replacements = new Replacements();
  for (const { entity, field } of found) {
    replacements.add(entity, field, redacted(entity.type));
    if (isDue()) yield;
  }
  return (yield* replacements.editing()).filter(({ start, end }) => start < end);
}
