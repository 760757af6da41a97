import { Document } from '../formats/document.js';
import type { SourceField } from '../formats/field.js';
import type { Source } from '../formats/reader.js';
import { inSlices, isDue, type Work } from '../support/work.js';
import type { Entity } from './entity.js';
import { fitted, resolveOverlaps } from './resolve.js';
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

type EntityVisitor = (entity: Entity, field: SourceField) => void;

function* visitAll(entities: readonly Entity[], field: SourceField, visit: EntityVisitor): Work<void> {
  for (const entity of entities) {
    visit(entity, field);
    if (isDue()) yield;
  }
}

/** Reads a text again, and visits each field with its entities, among them those that were found in the text as a whole. */
export function eachField(
  { reader, strictness }: FieldRules,
  source: Source,
  next: NextEntities,
  visit: (field: SourceField, entities: readonly Entity[]) => Work<void> | undefined,
): Work<void> {
  return reader.eachField(source, {
    whole: next,
    field(field, ofWhole) {
      const own = next();
      return visit(field, ofWhole.length > 0 ? fitted(field, resolveOverlaps([...own, ...ofWhole], strictness)) : own);
    },
  });
}

/** Visits each entity of a text, with the field that its offsets are into. */
export const eachEntity = (rules: FieldRules, source: Source, next: NextEntities, visit: EntityVisitor): Work<void> =>
  eachField(rules, source, next, (field, entities) =>
    entities.length > 0 ? visitAll(entities, field, visit) : undefined,
  );

/** The entities of each of a document's texts, with offsets into the text itself. */
export function* locating(
  search: Search,
  document: Document,
  sources: readonly Source[],
  found: Found,
): Work<Entity[][]> {
  const [next, all]: [NextEntities, Entity[][]] = [inOrder(document, found), []];
  for (const source of sources) {
    if (document.reader.isPlain(source)) all.push(next() as Entity[]);
    else {
      const entities: Entity[] = [];
      yield* eachEntity(search, source, next, (entity, field) =>
        entities.push({ ...entity, ...field.toSource(entity) }),
      );
      all.push(entities);
    }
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
  return inSlices(locating(search, document, sources, found));
}
