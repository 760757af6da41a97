import type { Action, Entity } from '../detect/entity.js';
import { CloakroomError } from '../support/errors.js';
import { finish, mapped, type Work } from '../support/work.js';
import { applyingEdits } from '../text/edits.js';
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

type Replacement = (type: string, value: string) => string;

/** The entities must be sorted and disjoint. */
export function* replacingEntities(text: string, entities: readonly Entity[], replacement: Replacement): Work<string> {
  if (entities.length === 0) return text;
  const edits = yield* mapped(entities, ({ type, start, end }) => ({
    start,
    end,
    text: replacement(type, text.slice(start, end)),
  }));
  return yield* applyingEdits(text, edits);
}

/** As `replacingEntities`, without pauses. */
export const replaceEntities = (text: string, entities: readonly Entity[], replacement: Replacement): string =>
  finish(replacingEntities(text, entities, replacement));
