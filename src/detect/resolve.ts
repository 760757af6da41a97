import type { Field } from '../formats/field.js';
import { isDue, type Work } from '../support/work.js';
import { byPosition } from '../text/span.js';
import type { Entity } from './entity.js';

/**
 * Makes entities disjoint. Those that overlap become one that covers them all, so no part of any is left showing.
 * It takes the type of the strictest, then of the longest, then of the surest; on a tie, of the one listed first.
 */
export function resolveOverlaps(candidates: readonly Entity[], strictness: (type: string) => number): Entity[] {
  if (candidates.length < 2) return [...candidates];
  const outranks = (a: Entity, b: Entity): boolean =>
    (strictness(a.type) - strictness(b.type) || a.end - a.start - (b.end - b.start) || a.score - b.score) > 0;

  const resolved: Entity[] = [];
  let leader: Entity | undefined;
  for (const candidate of candidates.toSorted(byPosition)) {
    const last = resolved.at(-1);
    if (leader && last && candidate.start < last.end) {
      if (outranks(candidate, leader)) leader = candidate;
      else if (candidate.end <= last.end) continue;
      resolved[resolved.length - 1] = { ...leader, start: last.start, end: Math.max(last.end, candidate.end) };
    } else {
      leader = candidate;
      resolved.push(candidate);
    }
  }
  return resolved;
}

const BATCH_SIZE = 1024;

/** As `resolveOverlaps` on two lists together, each of which is sorted already. It pauses between batches. */
export function* resolveSorted(
  first: readonly Entity[],
  second: readonly Entity[],
  strictness: (type: string) => number,
): Work<Entity[]> {
  const resolved: Entity[] = [];
  const batch: Entity[] = [];
  const flush = (): void => {
    for (const entity of resolveOverlaps(batch.splice(0), strictness)) resolved.push(entity);
  };
  for (let [inFirst, inSecond, reach] = [0, 0, 0]; inFirst < first.length || inSecond < second.length; ) {
    const [a, b] = [first[inFirst], second[inSecond]];
    const next = (a && (!b || byPosition(a, b) <= 0) ? first[inFirst++] : second[inSecond++]) as Entity;
    if (batch.length >= BATCH_SIZE && next.start >= reach) flush();
    batch.push(next);
    reach = Math.max(reach, next.end);
    if (isDue()) yield;
  }
  flush();
  // An array that was grown keeps room for 16 more items, and a copy does not.
  return resolved.length < BATCH_SIZE ? resolved.slice() : resolved;
}

/** Half a number cannot be replaced. */
export const fitted = ({ role, text }: Field, entities: Entity[]): Entity[] =>
  role === 'number' && entities[0] ? [{ ...entities[0], start: 0, end: text.length }] : entities;
