import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lexiconIndex, OPENS_PHRASE } from '../../src/detect/model/lexicon.js';
import { FREQUENT_PROFILES } from '../../src/detect/model/record.js';
import { writeArray } from '../work-folder.js';
import { GLOVE_SIZE } from './pretrained.js';
import { traitReader } from './traits.js';
import { FOLDS, USES, type Usage } from './usage.js';
import { bandOf, type Vocabulary } from './vocabulary.js';

/** For each word, training has a profile without each fold's counts, then one without any counts. */
export const VIEWS = FOLDS + 1;
const MAX_USE_BAND = 7;

interface Profile {
  /** A word that has this profile. */
  word: number;
  /** Its line in `embedded-words.txt`, counting from 1; or 0. */
  embedded: number;
  useBands: number[];
  traits: number;
}

/** A word that only the corpora know is kept if it was part of a name, or was seen twice. */
const isWorthKeeping = ([person = 0, place = 0, body = 0, other = 0, plain = 0, capitalised = 0]: number[]): boolean =>
  person + place + body + other > 0 || plain + capitalised > 1;

/**
 * Gives each word its profile, and writes the lexicon, and all that the network learns the profiles' vectors from.
 * `frequent` are the words that get rows of their own.
 */
export function writeProfiles(
  work: string,
  vocabulary: Vocabulary,
  usage: Usage,
  frequent: readonly number[],
  glove: Map<number, Int8Array>,
): void {
  const isFrequent = new Set(frequent);
  const isListed = (word: number): boolean => isFrequent.has(word) || vocabulary.factsOf(word).some(Boolean);
  const rest = [...vocabulary.hashes.keys()].filter(
    (word) => !isFrequent.has(word) && (isListed(word) || isWorthKeeping(usage.of(word))),
  );
  const words = [...frequent, ...rest];

  const pieces = ['roberta-small', 'roberta-capital', 'bert-small', 'bert-capital'].map((fact) =>
    vocabulary.reader(fact),
  );
  const gloveBand = vocabulary.reader('glove');
  const embedded = words.filter(
    (word) => isFrequent.has(word) || gloveBand(word) > 0 || pieces.some((read) => read(word)),
  );
  const embeddedAt = new Map(embedded.map((word, index) => [word, index + 1]));

  const readTraits = traitReader(vocabulary, usage);
  const openers = new Set(words.map((word) => vocabulary.openers.get(word)));
  const traits = Uint8Array.from(words, (word) => {
    const own = readTraits(word);
    return own | (openers.has(vocabulary.hashes[word]) ? OPENS_PHRASE : 0);
  });

  const profiles: Profile[] = [{ word: 0, embedded: 0, useBands: USES.map(() => 0), traits: 0 }];
  const numbers = new Map<string, number>();
  function profileOf(index: number, uses: number[]): number {
    const word = words[index] as number;
    if (!isListed(word) && !isWorthKeeping(uses)) return 0;
    const useBands = uses.map((count) => Math.min(MAX_USE_BAND, bandOf(count)));
    const line = embeddedAt.get(word) ?? 0;
    const key = `${line || vocabulary.factsOf(word).toString('latin1')} ${useBands.join('')} ${traits[index]}`;
    if (!numbers.has(key))
      numbers.set(key, profiles.push({ word, embedded: line, useBands, traits: traits[index] as number }) - 1);
    return numbers.get(key) as number;
  }

  const shipped = Int32Array.from(words, (word, index) => profileOf(index, usage.of(word)));
  if (shipped[FREQUENT_PROFILES - 2] !== FREQUENT_PROFILES - 1)
    throw new Error('The frequent words must have the first profiles');
  const hashes = Int32Array.from(words, (word) => vocabulary.hashes[word] as number);
  const { bucketSizes, keys } = lexiconIndex(hashes, shipped);
  writeArray(work, 'bucketSizes', bucketSizes);
  writeArray(work, 'keys', keys);
  writeArray(
    work,
    'traits',
    Uint8Array.from(profiles, (profile) => profile.traits),
  );
  console.log(
    `The lexicon has ${words.length} words and phrases, ${profiles.length} profiles and ${embedded.length} embeddings`,
  );

  const views = new Int32Array(words.length * VIEWS);
  for (const [index, word] of words.entries()) {
    const isUsed = usage.of(word).some(Boolean);
    for (let view = 0; view < VIEWS; view++)
      views[index * VIEWS + view] = isUsed
        ? profileOf(index, view < FOLDS ? usage.of(word, view) : USES.map(() => 0))
        : (shipped[index] as number);
  }
  writeArray(work, 'word-hashes', hashes);
  writeArray(work, 'word-traits', traits);
  writeArray(work, 'word-views', views);

  const width = vocabulary.factNames.length + USES.length;
  const facts = new Uint8Array(profiles.length * width);
  for (const [index, { word, useBands }] of profiles.entries()) {
    facts.set(vocabulary.factsOf(word), index * width);
    facts.set(useBands, (index + 1) * width - USES.length);
  }
  writeArray(work, 'profile-facts', facts);
  writeArray(
    work,
    'profile-embeddings',
    Int32Array.from(profiles, (profile) => profile.embedded),
  );

  const directions = new Int8Array(embedded.length * GLOVE_SIZE);
  for (const [index, word] of embedded.entries()) directions.set(glove.get(word) ?? [], index * GLOVE_SIZE);
  writeArray(work, 'glove', directions);
  writeFileSync(join(work, 'embedded-words.txt'), embedded.map((word) => vocabulary.spellings[word]).join('\n'));
}
