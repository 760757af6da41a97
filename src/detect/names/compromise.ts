import libraries from '../../support/libraries.cjs';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';

interface Term {
  text: string;
  tags: string[];
  offset: { start: number; length: number };
}

type Topic = 'people' | 'organizations' | 'places';

/** compromise slows down more than in proportion to its input, so it never sees more than this at once. */
const MAX_WINDOW = 400;

/** Cuts at the last sentence end, or failing that the last space, that fits. */
function* shortWindows(text: string): Generator<Span> {
  for (let start = 0; start < text.length; ) {
    const ahead = text.slice(start, start + MAX_WINDOW);
    const cut = ahead.length < MAX_WINDOW ? undefined : (/^.*(?:\w{4}[.!?]\s|\n)/s.exec(ahead) ?? /^.*\s/s.exec(ahead));
    const end = start + (cut?.[0].length ?? ahead.length);
    yield { start, end };
    start = end;
  }
}

/** What compromise finds in one short window, without titles or a possessive. */
export function mentionsIn(text: string, window: Span, topic: Topic): Span[] {
  const document = libraries.compromise()(text.slice(window.start, window.end));
  const mentions: { terms: Term[] }[] = document[topic]().json({ offset: true });
  return mentions.flatMap(({ terms }) => {
    const words = terms.filter(({ tags, text: word }) => word && !(topic === 'people' && tags.includes('Honorific')));
    const [first, last] = [words[0], words.at(-1)];
    if (!first || !last) return [];
    const end = last.offset.start + last.text.replace(/'s?$/, '').length;
    return end > first.offset.start ? { start: window.start + first.offset.start, end: window.start + end } : [];
  });
}

/** Finds organisations or places with compromise, which is not loaded until such a finder first runs. */
export function createTopicFinder(topic: Topic): Finder {
  return ({ text }) =>
    [...shortWindows(text)]
      .filter(({ start, end }) => /\p{L}{2}/u.test(text.slice(start, end)))
      .flatMap((window) => mentionsIn(text, window, topic));
}
