import { LRUCache } from 'lru-cache';
import type { Session } from './session.js';

const MAX_SESSIONS = 50_000;
const LIFETIME_MS = 24 * 3600 * 1000;

/**
 * How far this process has seen each session count. It holds no value, so it can outlast the cache, and it shows when
 * a failover or a restore has taken records from the store.
 */
export class HighWater {
  // A size for each, because `max` would allocate all the room at once.
  readonly #marks = new LRUCache<string, { revision: string; highest: number }>({
    maxSize: MAX_SESSIONS,
    sizeCalculation: () => 1,
    ttl: LIFETIME_MS,
  });

  note(name: string, { revision, mapping }: Session): void {
    this.#marks.set(name, { revision, highest: mapping.highestNumber });
  }

  /** The floor that the name needs, if numbers that this process has seen could be issued again from `floor` on. */
  missingFloor(name: string, floor: number, session?: Session): number | undefined {
    const mark = this.#marks.get(name);
    return mark && mark.highest > floor && !session?.holds(mark.revision) ? mark.highest : undefined;
  }

  has(name: string): boolean {
    return this.#marks.has(name);
  }
}
