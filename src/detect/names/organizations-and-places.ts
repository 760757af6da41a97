import type { Finder } from '../recognizers/recognizer.js';
import { mentionsIn, shortWindows, type Topic } from './compromise.js';

/** Finds organisations or places with compromise, which is not loaded until such a finder first runs. */
export function createTopicFinder(topic: Topic): Finder {
  return ({ text }) =>
    [...shortWindows(text)]
      .filter(({ start, end }) => /\p{L}{2}/u.test(text.slice(start, end)))
      .flatMap((window) => mentionsIn(text, window, topic));
}
