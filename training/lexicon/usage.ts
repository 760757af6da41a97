import { MAX_UNSPACED_PHRASE } from '../../src/detect/model/features.js';
import { UNSPACED, WORD } from '../../src/text/characters.js';
import { CAPITALISED, LINE_START, Tokens } from '../../src/text/tokens.js';
import type { Document, Language } from '../text/document.js';
import { spansByToken } from '../text/token-labels.js';
import { hashOfPhrase, isWord, type Vocabulary } from './vocabulary.js';

/**
 * How a word is used: in each kind of name, or outside names without a capital and with one. The last two count English
 * alone, since a name such as `Ben` is a common word in another language.
 */
export const USES = [
  'PERSON',
  'LOCATION',
  'ORGANIZATION',
  'OTHER',
  'plain',
  'capitalised',
  'English person',
  'English other',
] as const;
type Use = (typeof USES)[number];

/**
 * A word's uses are counted apart for each of this many folds of the documents. In training, a document sees only the other
 * folds' counts. Otherwise every name would be known as a name, and the model would never learn to find a new one.
 */
export const FOLDS = 4;

export interface FoldedDocument extends Document {
  fold: number;
}

interface InLanguage {
  language: Language;
}

/** In how many documents each word and phrase of the corpora is used in each way. */
export class Usage {
  readonly #counts: Uint16Array;

  /** Adds the documents' words and names to the vocabulary, then counts them. */
  constructor(vocabulary: Vocabulary, documents: readonly (FoldedDocument & InLanguage)[]) {
    for (const document of documents) addWords(vocabulary, document);
    this.#counts = new Uint16Array(vocabulary.hashes.length * USES.length * FOLDS);
    for (const document of documents) {
      for (const cell of usesIn(vocabulary, document)) {
        const at = cell * FOLDS + document.fold;
        this.#counts[at] = Math.min(0xffff, (this.#counts[at] as number) + 1);
      }
    }
  }

  /** The word's counts in the order of `USES`. */
  of(word: number, withoutFold?: number): number[] {
    return USES.map((_, use) => {
      let sum = 0;
      for (let fold = 0; fold < FOLDS; fold++)
        if (fold !== withoutFold) sum += this.#counts[(word * USES.length + use) * FOLDS + fold] ?? 0;
      return sum;
    });
  }
}

function addWords(vocabulary: Vocabulary, { text, spans }: Document): void {
  const tokens = new Tokens(text);
  for (let index = 0; index < tokens.count; index++)
    if (isWord(tokens, index)) vocabulary.addTokens(tokens, index, index + 1);
  for (const { start, end, type } of spans) {
    if (type === 'UNSURE' || type === 'STREET_ADDRESS') continue;
    const name = text.slice(start, end);
    const isUnspaced = new Tokens(name).flags(0) & UNSPACED;
    // A person's name in spaced words is known by its words.
    for (const phrase of isUnspaced ? name.split(/[ ・·＝=]/) : type === 'PERSON' ? [] : [name]) {
      const words = new Tokens(phrase);
      if (isWord(words, 0) && isWord(words, words.count - 1)) vocabulary.addTokens(words, 0, words.count);
    }
  }
}

/** Each is a word's number and a use, as one number. */
function usesIn(vocabulary: Vocabulary, { text, spans, language }: Document & InLanguage): Set<number> {
  const tokens = new Tokens(text);
  const spanAt = spansByToken(tokens, spans);
  const cells = new Set<number>();
  for (let first = 0; first < tokens.count; first++) {
    const span = spanAt[first];
    if (!isWord(tokens, first) || span?.type === 'UNSURE') continue;
    const flags = tokens.flags(first);
    const isMidSentence = !(flags & LINE_START) && (tokens.flags(first - 1) & WORD || tokens.word(first - 1) === ',');
    if (!span && flags & CAPITALISED && !isMidSentence) continue;
    const type = span?.type === 'STREET_ADDRESS' ? 'LOCATION' : span?.type;
    const use = USES.indexOf((type ?? (flags & CAPITALISED ? 'capitalised' : 'plain')) as Use);
    for (
      let end = first + 1;
      end <= Math.min(tokens.count, first + MAX_UNSPACED_PHRASE) && spanAt[end - 1] === span;
      end++
    ) {
      const word = vocabulary.find(hashOfPhrase(tokens, first, end));
      if (word === undefined) continue;
      cells.add(word * USES.length + use);
      if (language === 'en')
        cells.add(word * USES.length + USES.indexOf(type === 'PERSON' ? 'English person' : 'English other'));
    }
  }
  return cells;
}
