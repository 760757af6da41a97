import { WORDS } from '#generated/words.js';
import { classAt, DIGIT, LETTER, UNSPACED, UPPER } from '../../text/characters.js';
import { anyOf, matchAt } from '../../text/patterns.js';
import { firstEndingAfter, type ScoredSpan, type Span } from '../../text/span.js';
import type { Tokens } from '../../text/tokens.js';
import type { TaggedSpan } from '../model/spans.js';
import type { Labelled } from './labelled.js';
import { TITLES } from './word-set.js';

/** One character alone, such as 양 or 君, also ends many names. */
const HONORIFIC = new RegExp(
  `(?<=\\S) ?${anyOf(WORDS.name.honorifics.filter((word) => word.length > 1 && !/^[a-z]/.test(word)))}$`,
);

/** A word in a handle or before the `@` of an email address. Those have types of their own, which a user may switch off. */
const IN_HANDLE = /(?<=@[\w.]{0,32})|[\w.+-]{1,64}@/y;
/** `Person_1` is one of our placeholders, as a model may have retyped it. */
const PLACEHOLDER = /person_\d/iy;

/** A tagged name without titles, an honorific or a handle beside it; nothing if that leaves only a letter. */
export function bareName(tokens: Tokens, span: TaggedSpan): ScoredSpan | undefined {
  const { text } = tokens;
  const isNoName = (index: number): boolean =>
    !(tokens.flags(index) & (LETTER | UNSPACED)) ||
    (tokens.flags(index) & DIGIT) !== 0 ||
    (!(tokens.flags(index) & UNSPACED) && matchAt(IN_HANDLE, text, tokens.start(index)) !== null);
  let { first, last } = span;
  while (first <= last && (TITLES.has(tokens.hash(first)) || isNoName(first))) first++;
  while (first <= last && isNoName(last) && tokens.word(last) !== ')') last--;
  const [start, end] = [tokens.start(first), tokens.end(last)];
  if (first > last || (end - start < 2 && !(tokens.flags(first) & UNSPACED)) || matchAt(PLACEHOLDER, text, start))
    return undefined;
  return { start, end: end - (HONORIFIC.exec(text.slice(start, end))?.[0].length ?? 0), score: span.score };
}

/**
 * A label shows where a name begins, but in running text only capitals show where it ends. So where the label's reading goes
 * on without them, and the model found the same name, the model's end counts.
 */
export function endedByModel(text: string, name: Labelled['names'][number], tagged: readonly Span[]): ScoredSpan {
  const same = tagged[firstEndingAfter(tagged, name.start)];
  if (name.setting !== 'prose' || !same || same.start > name.start || same.end >= name.end) return name;
  return classAt(text, same.end + 1) === UPPER ? name : { ...name, end: same.end };
}
