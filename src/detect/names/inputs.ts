import { contextFeatures, MAX_FEATURES, WORD_SLOTS, wordSlots } from './features.js';
import { VECTOR_SIZE } from './lexicon.js';
import { MAX_PASSAGE, type Passage } from './passage.js';

/** What the network reads of a passage: for each candidate, its features and the words in its slots. */
export class Inputs {
  /** Each number is odd, from `-TOP_LEVEL` to `TOP_LEVEL`, and stands for one from -1 to 1. */
  readonly levels = new Int32Array(MAX_PASSAGE * VECTOR_SIZE);
  readonly hasVector = new Uint8Array(MAX_PASSAGE);
  readonly features = new Int32Array(MAX_PASSAGE * MAX_FEATURES);
  readonly featureCounts = new Uint8Array(MAX_PASSAGE);
  readonly slots = new Int16Array(MAX_PASSAGE * WORD_SLOTS);

  /** `writeVector` is asked once for each word that is needed, and fills its row of `levels`. */
  read(passage: Passage, writeVector: (position: number) => void): void {
    this.hasVector.fill(0, 0, passage.length);
    for (let candidate = 0; candidate < passage.candidateCount; candidate++) {
      const position = passage.candidates[candidate] as number;
      this.featureCounts[candidate] = contextFeatures(passage, position, this.features, candidate * MAX_FEATURES);
      wordSlots(passage, position, this.slots, candidate * WORD_SLOTS);
      for (let slot = 0; slot < WORD_SLOTS; slot++) {
        const word = this.slots[candidate * WORD_SLOTS + slot] as number;
        if (word < 0 || this.hasVector[word]) continue;
        this.hasVector[word] = 1;
        writeVector(word);
      }
    }
  }
}
