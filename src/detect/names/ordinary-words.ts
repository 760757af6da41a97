import { hashOf } from '../../text/characters.js';
import { ORDINARY } from './lexicon.js';
import { shippedModel } from './model.js';

/** Whether a word is in everyday use as something other than a name: `baker`, `mark`. */
export function isOrdinaryWord(word: string): boolean {
  return (shippedModel().lexicon.traits(hashOf(word)) & ORDINARY) !== 0;
}
