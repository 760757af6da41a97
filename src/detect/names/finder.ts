import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import { UPPER } from '../text/characters.js';
import type { Tokens } from '../text/tokens.js';
import { readLabels } from './labelled.js';
import { type Lexicon, LISTED } from './lexicon.js';
import { shippedModel } from './model.js';
import { Tagger } from './tagger.js';

let tagger: Tagger | undefined;

/** A lone word in lower case that is on no list of names is a key or a code, and most strings in JSON are such. */
const isBareIdentifier = (tokens: Tokens, lexicon: Lexicon): boolean =>
  tokens.count === 1 && !(tokens.flags(0) & UPPER) && !(lexicon.traits(tokens.hash(0)) & LISTED);

/** Finds names by their labels, and unless `ner` is off, by the tagger. */
export function createNameFinder({ ner }: DetectionSettings): Finder {
  const model = shippedModel();
  if (ner !== 'off') tagger ??= new Tagger(model);
  return ({ text, tokens, field }, { labels }, threshold) => {
    const { names, things } = readLabels(text, field, labels, model.lexicon);
    if (!tagger || ner === 'off' || isBareIdentifier(tokens, model.lexicon)) return names;
    const tagged = tagger.find(tokens, threshold);
    if (tagged.length === 0) return names;
    // A product may be called Jenkins, but a file called "Priya Nair CV" still holds a name.
    const namesOfThings = new Set(things);
    return [
      ...names,
      ...tagged.filter(({ start, end }) => !namesOfThings.has(start) || text.slice(start, end).includes(' ')),
    ];
  };
}
