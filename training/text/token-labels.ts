import type { Tokens } from '../../src/text/tokens.js';
import type { LabelledSpan } from './document.js';

/** For each token, the span that it overlaps, if any. */
export function spansByToken(tokens: Tokens, spans: readonly LabelledSpan[]): (LabelledSpan | undefined)[] {
  let next = 0;
  return Array.from({ length: tokens.count }, (_, index) => {
    while (next < spans.length && (spans[next] as LabelledSpan).end <= tokens.start(index)) next++;
    const span = spans[next];
    return span && span.start < tokens.end(index) ? span : undefined;
  });
}
