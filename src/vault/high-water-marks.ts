import { LRUCache } from 'lru-cache';
import type { Session } from './session.js';

const MAX_SESSIONS = 50_000;
const LIFETIME_MS = 24 * 3600 * 1000;

/**
 * The highest placeholder number that this process has seen in each session. It reveals when a failover or a restore
 * has taken records from the store. It holds no personal data, so it can be kept for longer than the cache.
 */
export class HighWaterMarks {
  // `maxSize` with a size of 1, because `max` would allocate room for every entry at once.
  readonly #marks = new LRUCache<string, { revision: string; highest: number }>({
    maxSize: MAX_SESSIONS,
    sizeCalculation: () => 1,
    ttl: LIFETIME_MS,
  });

  note(name: string, { revision, mapping }: Session): void {
    this.#marks.set(name, { revision, highest: mapping.highestNumber });
  }

  /** The higher floor that is needed if the store has lost numbers above `floor`. Nothing if it has lost none. */
  missingFloor(name: string, floor: number, session?: Session): number | undefined {
    const mark = this.#marks.get(name);
    return mark && mark.highest > floor && !session?.holds(mark.revision) ? mark.highest : undefined;
  }

  has(name: string): boolean {
    return this.#marks.has(name);
  }
}
