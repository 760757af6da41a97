/** One window of a rate limit. It starts with the first call after the last one ended. */
export interface Tally {
  used: number;
  endsAt: number;
}

/** Rate-limit counters. See `Store.spend`. */
export interface Counters {
  spend(name: string, limit: number, windowMs: number): Promise<number>;
  removeEnded(): Promise<void>;
  close(): Promise<void>;
}

interface Tallies {
  get(name: string): Tally | undefined;
  set(name: string, tally: Tally): unknown;
}

export function spendFrom(tallies: Tallies, name: string, limit: number, windowMs: number): number {
  const now = Date.now();
  const last = tallies.get(name);
  // A window that ends too far ahead was opened before the clock was set back.
  const isOpen = last && last.endsAt > now && last.endsAt <= now + windowMs;
  const { used, endsAt } = isOpen ? last : { used: 0, endsAt: now + windowMs };
  if (used >= limit) return endsAt - now;
  tallies.set(name, { used: used + 1, endsAt });
  return 0;
}

export function memoryCounters(): Counters {
  const tallies = new Map<string, Tally>();
  return {
    spend: async (name, limit, windowMs) => spendFrom(tallies, name, limit, windowMs),
    async removeEnded() {
      for (const [name, { endsAt }] of tallies) if (endsAt <= Date.now()) tallies.delete(name);
    },
    close: async () => {},
  };
}
