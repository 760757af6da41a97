import type { Entity } from '../detect/entity.js';
import { isDue, type Work } from '../support/work.js';
import { firstEndingAfter, type Span } from '../text/span.js';

/** What is left of the entities outside the holes, apart from bare spaces and punctuation. */
export function outside(text: string, entities: readonly Entity[], holes: readonly Span[]): Entity[] {
  return entities.flatMap((entity) => {
    const parts: Span[] = [];
    let start = entity.start;
    for (let index = firstEndingAfter(holes, start); (holes[index]?.start ?? entity.end) < entity.end; index++) {
      parts.push({ start, end: (holes[index] as Span).start });
      start = (holes[index] as Span).end;
    }
    if (parts.length === 0) return entity;
    return [...parts, { start, end: entity.end }].flatMap((part) => {
      const value = text.slice(part.start, part.end);
      if (!/[\p{L}\p{N}]/u.test(value)) return [];
      return { ...entity, start: part.end - value.trimStart().length, end: part.start + value.trimEnd().length };
    });
  });
}

/** As `outside`, with pauses. */
export function* keepingOutside(text: string, entities: readonly Entity[], holes: readonly Span[]): Work<Entity[]> {
  const parts: Entity[] = [];
  for (const entity of entities) {
    for (const part of outside(text, [entity], holes)) parts.push(part);
    if (isDue()) yield;
  }
  return parts;
}
