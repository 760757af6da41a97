import { memoized } from '../../support/memoized.js';
import { UPPER } from '../../text/characters.js';
import type { Tokens } from '../../text/tokens.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import { withoutAssistants } from './assistants.js';
import { withoutSyntax } from './code-syntax.js';
import { readLabels } from './labelled.js';
import { type Lexicon, LISTED } from './lexicon.js';
import { shippedModel } from './model.js';
import { isProgramKey } from './program-keys.js';
import { lowestDoubt, withSecondOpinion } from './second-opinion.js';
import { Tagger } from './tagger.js';

const shippedTagger = memoized(() => new Tagger(shippedModel()));

/** A lone word in lower case that is on no list of names is a key or a code, as most strings in JSON are. */
const isBareIdentifier = (tokens: Tokens, lexicon: Lexicon): boolean =>
  tokens.count === 1 && !(tokens.flags(0) & UPPER) && !(lexicon.traits(tokens.hash(0)) & LISTED);

/** Finds names by their labels; unless `ner` is off, by the tagger too; and if it is full, with compromise's help. */
export function createNameFinder({ ner }: DetectionSettings): Finder {
  const { lexicon } = shippedModel();
  const tagger = ner === 'off' ? undefined : shippedTagger();
  return (tokenized, cues, threshold) => {
    const { text, tokens } = tokenized;
    if (tokenized.isKey && isProgramKey(tokens, lexicon)) return [];
    const { names, things } = readLabels(tokenized, cues, lexicon);
    if (!tagger || isBareIdentifier(tokens, lexicon)) return names;
    const tagged = tagger.find(tokens, ner === 'full' ? lowestDoubt(threshold) : threshold);
    if (tagged.length === 0) return names;
    // A product may be called Jenkins, but a file called "Priya Nair CV" still holds a name.
    const namesOfThings = new Set(things);
    const people = withoutSyntax(text, tagged, lexicon).filter(
      ({ start, end }) => !namesOfThings.has(start) || text.slice(start, end).includes(' '),
    );
    return withoutAssistants(text, [
      ...names,
      ...(ner === 'full' ? withSecondOpinion(text, people, threshold) : people),
    ]);
  };
}
