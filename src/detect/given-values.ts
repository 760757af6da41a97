import { withUnescaped } from '../formats/json-string.js';
import { isDue, type Work } from '../support/work.js';
import { NormalizedText } from '../text/normalized-text.js';
import { firstEndingAfter, type Span, unite } from '../text/span.js';
import { TermIndex } from '../text/term-index.js';
import type { Entity } from './entity.js';
import type { TokenizedField } from './tokenized-field.js';

export interface KnownValue {
  value: string;
  type: string;
}

/** The values that a call lists as `allow` and `known`, indexed. */
export class GivenValues {
  readonly #allowed = new TermIndex<Set<string>>();
  readonly #known = new TermIndex<{ type: string; exactly: string | undefined }>();

  static *of(allow: readonly string[], known: readonly KnownValue[]): Work<GivenValues> {
    const given = new GivenValues();
    const allowed = new Set<string>();
    for (const value of allow.flatMap(withUnescaped)) {
      allowed.add(new NormalizedText(value).text.trim());
      yield* given.#allowed.adding(value, (existing) => (existing.length ? undefined : allowed));
      if (isDue(value.length)) yield;
    }
    for (const { value, type } of known) {
      // Other spellings of a single word are left to `SeenValues`, which knows that "will" is not "Will".
      const exactly = /^\s*\p{L}+\s*$/u.test(value) ? new NormalizedText(value).text.trim() : undefined;
      for (const spelling of withUnescaped(value)) {
        yield* given.#known.adding(spelling, (existing) =>
          existing.some((other) => other.exactly === exactly) ? undefined : { type, exactly },
        );
      }
      if (isDue(value.length)) yield;
    }
    return given;
  }

  knownIn({ text, tokens }: TokenizedField): Entity[] {
    const found: Entity[] = [];
    this.#known.find(tokens, (values, first, last) => {
      const [start, end] = [tokens.start(first), tokens.end(last)];
      const value = values.find(({ exactly }) => exactly === undefined || exactly === text.slice(start, end));
      if (value) found.push({ type: value.type, start, end, score: 1, recognizer: 'known' });
    });
    return found;
  }

  withoutAllowed(
    { text, tokens }: TokenizedField,
    candidates: Entity[],
    policy: { isEnforced(type: string): boolean },
  ): Entity[] {
    if (this.#allowed.isEmpty || candidates.length === 0) return candidates;
    const spans: Span[] = [];
    this.#allowed.find(tokens, ([values], first, last) => {
      const [start, end] = [tokens.start(first), tokens.end(last)];
      if (values?.has(text.slice(start, end))) spans.push({ start, end });
    });
    const allowed = unite(spans);
    return candidates.filter(({ type, start, end }) => {
      const around = allowed[firstEndingAfter(allowed, start)];
      return !around || around.start > start || around.end < end || policy.isEnforced(type);
    });
  }
}
