import { FREQUENT_PROFILES } from '../../src/detect/model/record.js';
import { DIGIT } from '../../src/text/characters.js';
import { Tokens } from '../../src/text/tokens.js';
import type { Sources } from '../generate/sources.js';
import type { Mixture } from '../text/mixture.js';
import type { SplitCorpus } from '../text/real-text.js';
import { addDictionaries } from './dictionaries.js';
import { addGlove, addWordPieces } from './pretrained.js';
import { writeProfiles } from './profiles.js';
import { Usage } from './usage.js';
import { Vocabulary } from './vocabulary.js';
import { addNameLists, addWordFrequencies } from './word-lists.js';

const SAMPLE_TOKENS = 3_000_000;
const MAX_NUMBER_LENGTH = 4;

/** The commonest tokens in a sample of what the network will read. */
function frequentWords(vocabulary: Vocabulary, mixture: Mixture): number[] {
  const counts = new Map<number, number>();
  let read = 0;
  const count = (text: string): number => {
    const tokens = new Tokens(text);
    for (let index = 0; index < tokens.count; index++) {
      if (tokens.flags(index) & DIGIT && tokens.word(index).length > MAX_NUMBER_LENGTH) continue;
      const word = vocabulary.addTokens(tokens, index, index + 1) as number;
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
    read += tokens.count;
    return tokens.count;
  };
  while (read < SAMPLE_TOKENS) mixture.next(count);
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, FREQUENT_PROFILES - 1)
    .map(([word]) => word);
}

/** Gathers what the lists, dictionaries, pretrained models and corpora know of each word, and writes it to the work folder. */
export function buildLexicon(
  { corpora, modules }: Omit<Sources, 'random'>,
  work: string,
  realText: readonly SplitCorpus[],
  mixture: Mixture,
): void {
  const vocabulary = new Vocabulary();
  addWordFrequencies(vocabulary, corpora);
  addWordPieces(vocabulary, work);
  const glove = addGlove(vocabulary, modules);
  addNameLists(vocabulary, corpora);
  addDictionaries(vocabulary, modules);
  const documents = realText.flatMap((corpus) =>
    corpus.documents.map((document) => ({
      ...document,
      language: corpus.language,
      spans: document.spans.filter(({ probability = 1 }) => probability > 0.5),
    })),
  );
  const usage = new Usage(vocabulary, documents);
  writeProfiles(work, vocabulary, usage, frequentWords(vocabulary, mixture), glove);
}
