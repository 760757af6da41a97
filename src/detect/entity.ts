/** A stretch of text in UTF-16 code units, end exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A span of personal data. It never carries the value. */
export interface Entity extends Span {
  type: string;
  /** From 0 to 1. */
  score: number;
  /** The recognizer that found it. */
  recognizer: string;
}

/** What happens to a type, from the mildest to the strictest. */
export const ACTIONS = ['keep', 'mask', 'last4', 'redact', 'refuse'] as const;
export type Action = (typeof ACTIONS)[number];

export const byPosition = (a: Span, b: Span): number => a.start - b.start || b.end - a.end;

/** The same coverage as sorted spans that do not overlap. */
export function unite(spans: readonly Span[]): Span[] {
  const united: Span[] = [];
  for (const { start, end } of spans.toSorted(byPosition)) {
    const last = united.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else united.push({ start, end });
  }
  return united;
}

/** The index of the first span that ends after `offset`, in a list sorted by end; the list's length if none does. */
export function firstEndingAfter(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((spans[middle] as Span).end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
