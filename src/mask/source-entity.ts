import type { Entity } from '../detect/entity.js';
import type { SourceField } from '../formats/field.js';
import { JSON_STRING } from '../formats/json.js';
import type { FieldEntity } from './layers/rewritten.js';

/** An entity with offsets into the source. A look-alike of a placeholder may have no field. */
export interface SourceEntity extends Entity {
  field?: SourceField | undefined;
  /** Given if markup or a transfer encoding writes the value otherwise: how it reads, and the markup inside it. */
  layered?: { value: string; kept: string };
  /** Given if the span can only be rewritten whole: the entities in it. */
  parts?: FieldEntity[];
}

export function inSource(entity: Entity, field: SourceField): SourceEntity {
  const { type, score, recognizer } = entity;
  const { start, end } = field.toSource(entity);
  const found = { type, start, end, score, recognizer, field };
  if (!field.isLayeredAt(entity)) return found;
  return { ...found, layered: { value: field.text.slice(entity.start, entity.end), kept: field.markupIn(entity) } };
}

/** How many JSON strings a field lies in, up to the first encoding of another format. */
export function jsonDepthOf(field: SourceField | undefined): number {
  const encodings = field?.encodings ?? [];
  const other = encodings.findIndex((encoding) => encoding !== JSON_STRING);
  return other < 0 ? encodings.length : other;
}

/** In a table's cell or an attribute, quotes would need its escapes too. */
export const needsQuotes = (field: SourceField | undefined): boolean =>
  field?.isJsonNumber === true && jsonDepthOf(field) === field.encodings.length && !field.escapesQuotes;
