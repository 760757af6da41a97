import type { Span } from '../../text/span.js';

export interface TypedSpan extends Span {
  type: string;
}

interface Tally {
  values: number;
  hidden: number;
  flaggedWords: number;
  rightWords: number;
}

/** Labellers differ on whether a title belongs to a name, so it counts neither way. Nor does a possessive. */
const UNCOUNTED = /^(?:mrs?|ms|mx|miss|dr|prof|sir|sh?ri|smt|s)$/i;

function wordsIn(text: string, { start, end }: Span): Span[] {
  return [...text.slice(start, end).matchAll(/[\p{L}\p{N}]+/gu)]
    .filter(([word]) => !UNCOUNTED.test(word))
    .map(({ 0: word, index }) => ({ start: start + index, end: start + index + word.length }));
}

function coverage(text: string, spans: readonly Span[]): (span: Span) => Uint8Array {
  const covered = new Uint8Array(text.length);
  for (const { start, end } of spans) covered.fill(1, start, end);
  return ({ start, end }) => covered.subarray(start, end);
}

const emptyTally = (): Tally => ({ values: 0, hidden: 0, flaggedWords: 0, rightWords: 0 });
const share = (part: number, whole: number): string => (whole ? (part / whole).toFixed(3) : '-');

/** Recall by whole values, since one word left showing is a leak; precision by words. */
export class Scorecard {
  readonly #types: ReadonlySet<string> | undefined;
  readonly #all = emptyTally();
  readonly #byType = new Map<string, Tally>();

  constructor(types?: readonly string[]) {
    this.#types = types && new Set(types);
  }

  /** Returns the labelled spans that were not hidden whole. */
  add(text: string, labels: readonly TypedSpan[], entities: readonly TypedSpan[]): TypedSpan[] {
    const counts = ({ type }: TypedSpan): boolean => this.#types?.has(type) ?? true;
    const [hidden, labelled] = [coverage(text, entities), coverage(text, labels.filter(counts))];
    for (const entity of entities.filter(counts)) {
      const words = wordsIn(text, entity);
      this.#count(entity.type, 'flaggedWords', words.length);
      this.#count(entity.type, 'rightWords', words.filter((word) => labelled(word).includes(1)).length);
    }
    return labels.filter(counts).filter((label) => {
      const isMissed = wordsIn(text, label).some((word) => hidden(word).includes(0));
      this.#count(label.type, 'values', 1);
      this.#count(label.type, 'hidden', isMissed ? 0 : 1);
      return isMissed;
    });
  }

  rows(): (string | number)[][] {
    const tallies = [...this.#byType].sort(([a], [b]) => a.localeCompare(b));
    return [
      ['Type', 'Values', 'Missed', 'Recall', 'Precision'],
      ...[...tallies, ['All', this.#all] as const].map(([type, { values, hidden, flaggedWords, rightWords }]) => [
        type,
        values,
        values - hidden,
        share(hidden, values),
        share(rightWords, flaggedWords),
      ]),
    ];
  }

  #count(type: string, field: keyof Tally, amount: number): void {
    const tally = this.#byType.get(type) ?? emptyTally();
    this.#byType.set(type, tally);
    tally[field] += amount;
    this.#all[field] += amount;
  }
}
