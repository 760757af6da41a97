import { contextFeatures, MAX_FEATURES, WORD_SLOTS, wordSlots } from './features.js';
import { VECTOR_SIZE } from './lexicon.js';
import { type TokenWindow, WINDOW_SIZE } from './token-window.js';

/** What the network reads of a window: for each candidate, its features and the words in its slots. */
export class Inputs {
  /** Each number is odd, from `-TOP_LEVEL` to `TOP_LEVEL`, and stands for one from -1 to 1. */
  readonly levels = new Int32Array(WINDOW_SIZE * VECTOR_SIZE);
  readonly hasVector = new Uint8Array(WINDOW_SIZE);
  readonly features = new Int32Array(WINDOW_SIZE * MAX_FEATURES);
  readonly featureCounts = new Uint8Array(WINDOW_SIZE);
  readonly slots = new Int16Array(WINDOW_SIZE * WORD_SLOTS);

  /** `writeVector` is asked once for each word that is needed, and fills its row of `levels`. */
  read(window: TokenWindow, writeVector: (position: number) => void): void {
    this.hasVector.fill(0, 0, window.length);
    for (let candidate = 0; candidate < window.candidateCount; candidate++) {
      const position = window.candidates[candidate] as number;
      this.featureCounts[candidate] = contextFeatures(window, position, this.features, candidate * MAX_FEATURES);
      wordSlots(window, position, this.slots, candidate * WORD_SLOTS);
      for (let slot = 0; slot < WORD_SLOTS; slot++) {
        const word = this.slots[candidate * WORD_SLOTS + slot] as number;
        if (word < 0 || this.hasVector[word]) continue;
        this.hasVector[word] = 1;
        writeVector(word);
      }
    }
  }
}
