import type { Action, Entity } from '../detect/entity.js';
import { eachEntity, type FieldRules, type NextEntities } from '../detect/source-entities.js';
import type { Source } from '../formats/reader.js';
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

/** The edits that put `replacement` in place of each of a text's entities, and keep its format valid. */
export function* replacingEdits(
  rules: FieldRules,
  source: Source,
  next: NextEntities,
  replacement: (type: string, value: string) => string,
): Work<(Edit & { entity: Entity })[]> {
  const edits: (Edit & { entity: Entity })[] = [];
  yield* eachEntity(rules, source, next, (entity, field) => {
    const { start, end, text } = field.write(
      entity,
      replacement(entity.type, field.text.slice(entity.start, entity.end)),
    );
    edits.push({ start, end, text, entity: { ...entity, start, end } });
  });
  return edits;
}
