/** One window of a rate limit. It starts with the first call after the last one ended. */
export interface LimitWindow {
  used: number;
  endsAt: number;
}

/** Rate-limit counters. See `Store.spend`. */
export interface Counters {
  spend(name: string, limit: number, windowMs: number): Promise<number>;
  removeEnded(): Promise<void>;
  close(): Promise<void>;
}

interface LimitWindows {
  get(name: string): LimitWindow | undefined;
  set(name: string, tally: LimitWindow): unknown;
}

export function spendFrom(windows: LimitWindows, name: string, limit: number, windowMs: number): number {
  const now = Date.now();
  const last = windows.get(name);
  // A window that ends too far ahead was opened before the clock was set back.
  const isOpen = last && last.endsAt > now && last.endsAt <= now + windowMs;
  const { used, endsAt } = isOpen ? last : { used: 0, endsAt: now + windowMs };
  if (used >= limit) return endsAt - now;
  windows.set(name, { used: used + 1, endsAt });
  return 0;
}

export function memoryCounters(): Counters {
  const windows = new Map<string, LimitWindow>();
  return {
    spend: async (name, limit, windowMs) => spendFrom(windows, name, limit, windowMs),
    async removeEnded() {
      for (const [name, { endsAt }] of windows) if (endsAt <= Date.now()) windows.delete(name);
    },
    close: async () => {},
  };
}
