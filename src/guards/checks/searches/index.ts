import { injectionSignals, type Signal } from '../../injection/signals.js';
import { unsupportedIn } from './literals.js';
import { codeSearch, ruleSearch, topicSearch } from './matches.js';
import { repetitionSearch } from './repetition.js';

/**
 * The work of the guards that grows with a text. Each entry makes a search from its settings. Searches take strings,
 * and their settings and results are plain data, so that they can run on another thread.
 */
export const SEARCHES = {
  injection:
    (source: 'user' | 'data') =>
    (...texts: string[]): Signal[][] =>
      texts.map((text) => injectionSignals(text, source)),
  literals: (_settings: undefined) => unsupportedIn,
  repetition: repetitionSearch,
  rules: ruleSearch,
  codes: codeSearch,
  topics: topicSearch,
};

export type SearchName = keyof typeof SEARCHES;

export interface SearchJob {
  name: SearchName;
  settings: unknown;
  texts: string[];
}

type AnySearch = (...texts: string[]) => unknown;

export const createSearch = ({ name, settings }: Omit<SearchJob, 'texts'>): AnySearch =>
  (SEARCHES[name] as (settings: unknown) => AnySearch)(settings);
