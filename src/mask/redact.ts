import type { Action, Entity } from '../detect/entity.js';
import { eachEntity, type FieldRules, type NextEntities } from '../detect/source-entities.js';
import type { SourceField } from '../formats/field.js';
import type { Source } from '../formats/reader.js';
import { inTextOrder, type Replacement, rewriting } from '../formats/source-edits.js';
import { CloakroomError } from '../support/errors.js';
import type { Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';
import { NormalizedText } from '../text/normalized-text.js';

/** Four characters of a shorter value would give most of it away. */
const MIN_LENGTH_FOR_LAST_FOUR = 8;

export const redacted = (type: string): string => `[${type}_REDACTED]`;

export function lastFour(type: string, value: string): string {
  const characters = new NormalizedText(value).text.match(/[\p{L}\p{N}]/gu) ?? [];
  if (characters.length < MIN_LENGTH_FOR_LAST_FOUR) return redacted(type);
  return `[${type}_REDACTED:${characters.slice(-4).join('')}]`;
}

/** What stands for a value that is gone for good. Throws ENTITY_REFUSED if that is the action. */
export function irreversibly(action: Action, type: string, value: string): string {
  if (action === 'refuse') {
    throw new CloakroomError('ENTITY_REFUSED', `The input holds an entity of type ${type}, which the settings refuse`);
  }
  return action === 'last4' ? lastFour(type, value) : redacted(type);
}

/** Collects replacements of entities in the fields of one source, and gives the edits that keep its formats valid. */
export class Replacements {
  readonly #edits: (Edit & { entity: Entity })[] = [];
  readonly #byContainer = new Map<SourceField, (Replacement & Entity)[]>();

  add(entity: Entity, field: SourceField, replacement: string): void {
    const container = field.container && field.containers[0];
    if (container) {
      const part = { ...entity, field, text: replacement };
      if (!this.#byContainer.get(container)?.push(part)) this.#byContainer.set(container, [part]);
      return;
    }
    const { start, end, text } = field.write(entity, replacement);
    this.#edits.push({ start, end, text, entity: { ...entity, start, end } });
  }

  *editing(): Work<(Edit & { entity: Entity })[]> {
    for (const parts of this.#byContainer.values()) {
      const entities = parts.map(({ field, text, ...entity }) => ({ ...entity, ...field.toSource(entity) }));
      for (const edit of editsForAll(yield* rewriting(parts), entities)) this.#edits.push(edit);
    }
    return inTextOrder(this.#edits);
  }
}

/** The edits that put `replacement` in place of each of a text's entities. */
export function* replacingEdits(
  rules: FieldRules,
  source: Source,
  next: NextEntities,
  replacement: (type: string, value: string) => string,
): Work<(Edit & { entity: Entity })[]> {
  const replacements = new Replacements();
  yield* eachEntity(rules, source, next, (entity, field) =>
    replacements.add(entity, field, replacement(entity.type, field.text.slice(entity.start, entity.end))),
  );
  return yield* replacements.editing();
}

/** One edit that replaces several entities, as an edit for each. All but the first are empty. */
export const editsForAll = <Found extends Entity>(edit: Edit, entities: Found[]): (Edit & { entity: Found })[] =>
  entities
    .sort((a, b) => a.start - b.start)
    .map((entity, index) => (index === 0 ? { ...edit, entity } : { start: edit.end, end: edit.end, text: '', entity }));
