import { createNameFinder } from '../names/finder.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';

/** The searches that a pack can name with `finder`. Each is built once, and loads what it needs then or later. */
export const FINDERS = new Map<string, (settings: DetectionSettings) => Finder>([['names', createNameFinder]]);
