import { byPosition, type Entity } from './entity.js';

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
