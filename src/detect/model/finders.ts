import { LETTER, LOWER, UNSPACED, UPPER } from '../../text/characters.js';
import type { Tokens } from '../../text/tokens.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import type { TokenizedField } from '../tokenized-field.js';
import { LISTED } from './lexicon.js';
import { shippedModel } from './model-file.js';
import type { Label, TaggedSpan } from './spans.js';
import { shippedTagger } from './tagger.js';

type Mode = DetectionSettings['ner'];

const PRIVATE_LABELS: readonly Label[] = ['PERSON', 'STREET_ADDRESS'];
/** `off` is about names. Addresses are found in every mode. */
const ADDRESSES: readonly Label[] = ['STREET_ADDRESS'];
const PUBLIC_LABELS: readonly Label[] = ['LOCATION', 'ORGANIZATION'];

/** Most strings in JSON have no letters, or are a key or a code: a lone word in lower case that is on no list of names. */
function isWorthReading(tokens: Tokens): boolean {
  if (tokens.count === 1 && (tokens.flags(0) & (LOWER | UPPER)) === LOWER)
    return (shippedModel().lexicon.traits(tokens.hash(0)) & LISTED) !== 0;
  for (let index = 0; index < tokens.count; index++) if (tokens.flags(index) & (LETTER | UNSPACED)) return true;
  return false;
}

/** What the model finds of one label, with scores of at least `threshold`. */
export function tagged(tokenized: TokenizedField, label: Label, mode: Mode, threshold: number): TaggedSpan[] {
  const labels = PUBLIC_LABELS.includes(label) ? PUBLIC_LABELS : mode === 'off' ? ADDRESSES : PRIVATE_LABELS;
  if (!labels.includes(label) || !isWorthReading(tokenized.tokens)) return [];
  if (tokenized.tagged?.labels !== labels)
    tokenized.tagged = { labels, spans: shippedTagger().find(tokenized.tokens, labels) };
  const { spans } = tokenized.tagged;
  return spans.length === 0 ? spans : spans.filter((span) => span.label === label && span.score >= threshold);
}

/** A finder that reports what the model finds of one label. */
export const modelFinder =
  (label: Label) =>
  ({ ner }: DetectionSettings): Finder => {
    // Loading now keeps the first call quick.
    shippedTagger();
    return (tokenized, _, threshold) => tagged(tokenized, label, ner, threshold);
  };
