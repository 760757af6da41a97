import { TokenizedField } from '../../../detect/tokenized-field.js';
import { applyEdits } from '../../../text/edits.js';
import { type Span, unite } from '../../../text/span.js';
import { TermIndex } from '../../../text/term-index.js';
import { detailsOf } from './finding-details.js';

export interface Matches {
  count: number;
  details: string[];
  /** The text with each match replaced. */
  replaced: string;
}

function* spansOf(pattern: RegExp, text: string): Generator<Span> {
  for (const { 0: found, index } of text.matchAll(pattern))
    if (found) yield { start: index, end: index + found.length };
}

function* textsAt(text: string, spans: readonly Span[]): Generator<string> {
  for (const { start, end } of spans) yield text.slice(start, end);
}

function matchesAt(text: string, spans: readonly Span[], replacement: string): Matches {
  const edits = unite(spans).map(({ start, end }) => ({ start, end, text: replacement }));
  return { count: spans.length, details: detailsOf(textsAt(text, spans)), replaced: applyEdits(text, edits) };
}

/** Finds patterns and terms in a text with real values and, if it has any, in its masked form too. */
export function ruleSearch({
  patterns,
  terms,
  replacement,
}: {
  patterns: string[];
  terms: string[];
  replacement: string;
}): (restored: string, masked: string) => { inRestored: Matches; inMasked: Matches } | undefined {
  const compiled = patterns.map((source) => new RegExp(source, 'gi'));
  const index = new TermIndex<true>();
  for (const term of terms) index.add(term, () => true);
  function find(text: string): Matches {
    const { text: plain, tokens, normalized } = new TokenizedField({ text });
    const spans = compiled.flatMap((pattern) => [...spansOf(pattern, plain)]);
    index.find(tokens, (_, first, last) => spans.push({ start: tokens.start(first), end: tokens.end(last) }));
    return matchesAt(
      text,
      spans.map((span) => normalized.toOriginal(span)),
      replacement,
    );
  }
  return (restored, masked) => {
    const inRestored = find(restored);
    if (inRestored.count === 0) return undefined;
    return { inRestored, inMasked: masked === restored ? inRestored : find(masked) };
  };
}

/** Finds what looks like a code and is not in the list. */
export function codeSearch({ pattern, list }: { pattern: string; list: string[] }): (text: string) => Matches {
  const plain = (code: string): string => code.replace(/[.\s]/g, '').toUpperCase();
  const known = new Set(list.map(plain));
  const compiled = new RegExp(pattern, 'g');
  return (text) => {
    const unknown = [...spansOf(compiled, text)].filter(({ start, end }) => !known.has(plain(text.slice(start, end))));
    return matchesAt(text, unknown, '[UNKNOWN_CODE]');
  };
}

/** Finds the topic whose keywords a text holds most often. */
export function topicSearch(keywords: [topic: string, keyword: string][]): (text: string) => string | undefined {
  const index = new TermIndex<string>();
  for (const [topic, keyword] of keywords) index.add(keyword, () => topic);
  if (index.isEmpty) throw new Error('needs a judge, or topics with keywords');
  return (text) => {
    const hits = new Map<string, number>();
    index.find(new TokenizedField({ text }).tokens, (found) => {
      for (const topic of found) hits.set(topic, (hits.get(topic) ?? 0) + 1);
    });
    return [...hits].sort(([, a], [, b]) => b - a)[0]?.[0];
  };
}
