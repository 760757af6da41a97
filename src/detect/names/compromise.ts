import libraries from '../../support/libraries.cjs';
import type { Span } from '../../text/span.js';

interface Term {
  text: string;
  tags: string[];
  offset: { start: number; length: number };
}

/** The people whom compromise finds in one short window, without titles or a possessive. */
export function peopleIn(text: string, window: Span): Span[] {
  const document = libraries.compromise()(text.slice(window.start, window.end));
  const mentions: { terms: Term[] }[] = document.people().json({ offset: true });
  return mentions.flatMap(({ terms }) => {
    const words = terms.filter(({ tags, text: word }) => word && !tags.includes('Honorific'));
    const [first, last] = [words[0], words.at(-1)];
    if (!first || !last) return [];
    const end = last.offset.start + last.text.replace(/'s?$/, '').length;
    return end > first.offset.start ? { start: window.start + first.offset.start, end: window.start + end } : [];
  });
}
