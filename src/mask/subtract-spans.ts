import type { Entity } from '../detect/entity.js';
import { isDue, type Work } from '../support/work.js';
import { firstEndingAfter, type Span } from '../text/span.js';

/** What is left of the entities outside the holes, apart from bare spaces and punctuation. */
export function* keepingOutside(text: string, entities: readonly Entity[], holes: readonly Span[]): Work<Entity[]> {
  const left: Entity[] = [];
  function keep(entity: Entity, start: number, end: number): void {
    const value = text.slice(start, end);
    if (!/[\p{L}\p{N}]/u.test(value)) return;
    left.push({ ...entity, start: end - value.trimStart().length, end: start + value.trimEnd().length });
  }
  for (const entity of entities) {
    let start = entity.start;
    for (let index = firstEndingAfter(holes, start); (holes[index]?.start ?? entity.end) < entity.end; index++) {
      keep(entity, start, (holes[index] as Span).start);
      start = (holes[index] as Span).end;
    }
    if (start === entity.start) left.push(entity);
    else keep(entity, start, entity.end);
    if (isDue()) yield;
  }
  return left;
}
