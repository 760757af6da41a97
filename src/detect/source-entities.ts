import { Document } from '../formats/document.js';
import type { SourceField } from '../formats/field.js';
import type { Source } from '../formats/reader.js';
import { inTextOrder } from '../formats/source-edits.js';
import { inSlices, isDue, type Work } from '../support/work.js';
import type { Entity } from './entity.js';
import { fitted, resolveSorted } from './resolve.js';
import type { Search } from './search.js';
import type { SeenValues } from './seen-values.js';

/** The entities of each of a document's `fields`. */
export type Found = readonly (readonly Entity[])[];

/** Gives the entities of the next field, as a document's texts are read again in order. */
export type NextEntities = () => readonly Entity[];

export function inOrder({ order }: Document, found: Found): NextEntities {
  let next = 0;
  return () => found[order.at(next++)] as readonly Entity[];
}

export type FieldRules = Pick<Search, 'reader' | 'strictness'>;

type FieldVisitor = (field: SourceField, entities: readonly Entity[]) => Work<void> | undefined;
type EntityVisitor = (entity: Entity, field: SourceField) => void;

function* visitAll(entities: readonly Entity[], field: SourceField, visit: EntityVisitor): Work<void> {
  for (const entity of entities) {
    for (const part of field.cut(entity)) visit(part, field);
    if (isDue()) yield;
  }
}

function* visitUnited(field: SourceField, uniting: Work<Entity[]>, visit: FieldVisitor): Work<void> {
  const work = visit(field, fitted(field, yield* uniting));
  if (work) yield* work;
}

/** Reads a text again, and visits each field with its entities, among them those that were found in the text as a whole. */
export function eachField(
  { reader, strictness }: FieldRules,
  source: Source,
  next: NextEntities,
  visit: FieldVisitor,
): Work<void> {
  return reader.eachField<Entity>(source, {
    *whole(_, marks) {
      return marks.length > 0 ? yield* resolveSorted(next(), marks, strictness) : next();
    },
    field: (field, marks) =>
      marks.length > 0 ? visitUnited(field, resolveSorted(next(), marks, strictness), visit) : visit(field, next()),
  });
}

/** Visits each entity of a text, with the field that its offsets are into. */
export const eachEntity = (rules: FieldRules, source: Source, next: NextEntities, visit: EntityVisitor): Work<void> =>
  eachField(rules, source, next, (field, entities) =>
    entities.length > 0 ? visitAll(entities, field, visit) : undefined,
  );

/** The entities of each of a document's texts, with offsets into the text itself. */
export function* locating(search: Search, sources: readonly Source[], next: NextEntities): Work<Entity[][]> {
  const all: Entity[][] = [];
  for (const source of sources) {
    const isPlain = search.reader.isPlain(source);
    const entities: Entity[] = isPlain ? (next() as Entity[]) : [];
    const add: EntityVisitor = (entity, field) => entities.push({ ...entity, ...field.toSource(entity) });
    if (!isPlain) yield* eachEntity(search, source, next, add);
    all.push(isPlain ? entities : inTextOrder(entities));
    if (isDue()) yield;
  }
  return all;
}

/** Reads texts that belong together, and finds the entities of each, the `session`'s values among them. */
export async function detectIn(
  texts: readonly Source[],
  search: Search,
  find: Search['find'],
  session?: SeenValues,
): Promise<Entity[][]> {
  const sources = search.needsWholeText ? texts.map((source) => ({ ...source, isWhole: true })) : texts;
  const document = await inSlices(new Document(search.reader).adding(sources));
  const found = await inSlices(search.settling(await find(document.fields), session));
  return inSlices(locating(search, sources, inOrder(document, found)));
}
