import { compromise } from './compromise.js';

/** Whether a word, given in lower case, is in everyday use as something other than a name: `baker`, `mark`. */
export function isOrdinaryWord(word: string): boolean {
  const { lexicon } = (compromise().model() as { one: { lexicon: Record<string, string | string[]> } }).one;
  return Object.hasOwn(lexicon, word) && !/Name|Person/.test(String(lexicon[word]));
}
