import type { Random } from '../random.js';

/** What generated text is made from. */
export interface Sources {
  /** The folder that holds `train/` and `lists/`. */
  corpora: string;
  /** The `node_modules` of `training/data`. */
  modules: string;
  random: Random;
}
