import { DEFINITIONS } from '#generated/packs.js';
import type { Recognizer } from './recognizer.js';

const BUILT_IN = new Set<unknown>(DEFINITIONS);

/** Whether it comes from the packs in recognizers/. A user's recognizer may have the same name and type as one of those. */
export const isBuiltIn = ({ definition }: Recognizer): boolean => BUILT_IN.has(definition);
