/** A range of a text in UTF-16 code units, end exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface ScoredSpan extends Span {
  score: number;
}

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
