import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import { compromise, peopleIn, shortWindows } from './compromise.js';

export function createNameFinder({ ner }: DetectionSettings): Finder {
  if (ner === 'off') return () => [];
  compromise();
  return ({ text }) =>
    [...shortWindows(text)]
      .filter(({ start, end }) => /\p{L}{2}/u.test(text.slice(start, end)))
      .flatMap((window) => peopleIn(text, window))
      .filter(({ start, end }) => start < end);
}
