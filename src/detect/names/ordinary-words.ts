import { hashOf } from '../../text/characters.js';
import { ORDINARY } from '../model/lexicon.js';
import { shippedModel } from '../model/model-file.js';

/** Whether a word is in everyday use as something other than a name: `baker`, `mark`. */
export function isOrdinaryWord(word: string): boolean {
  return (shippedModel().lexicon.traits(hashOf(word)) & ORDINARY) !== 0;
}
