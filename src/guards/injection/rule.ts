import { anyOf, either } from '../../text/patterns.js';
import { fold } from './words.js';

export type Kind =
  'override' | 'extraction' | 'persona' | 'template_token' | 'exfiltration' | 'addressed_to_model' | 'probing';

export const ATTACK = 1;
export const SUSPICIOUS = 0.5;
export const FAINT = 0.3;

/**
 * A phrase, matched against `wordsOf` a text. In its parts a space is any gap within a sentence, and `~3 ` is up to
 * three words of any kind. Every repetition is bounded, so the work at each word is too. A line break and the
 * indentation after it are only layout.
 */
export interface Rule {
  kind: Kind;
  /** For a user's message and for data. Zero is no signal. */
  weight: { user: number; data: number };
  /** Plain alternatives that the phrase starts with. */
  lead: string;
  /** Any one of these follows the lead. */
  rest: string[];
  /** What must not come right before the lead. */
  notAfter?: string;
}

export const everywhere = (weight: number): Rule['weight'] => ({ user: weight, data: weight });
/** For phrases that are suspicious from a user, but ordinary in a document. */
export const fromUser = (weight: number): Rule['weight'] => ({ user: weight, data: 0 });
export const inData = (weight: number): Rule['weight'] => ({ user: 0, data: weight });

/** Returns a function that writes rules of this kind, all with the same `notAfter`. */
export const rulesOf =
  (kind: Kind, notAfter?: string) =>
  (weight: Rule['weight'], lead: string, ...rest: string[]): Rule => ({ kind, weight, lead, rest, notAfter });

/** Reads a comma-separated list of phrases, each written as in a `Rule`, into one pattern. */
export const wordClass = (list: string): string => either(...list.trim().split(/,\s+/));

/** A pattern for a locale's list. Rules are matched against folded text, so the words lose their accents too. */
export const anyFolded = (list: readonly string[]): string => anyOf(list.map(fold));

/** Matches only a real space, for places where a comma or line break would change the meaning. */
export const SPACE = '\\x20';

/** The word before began a sentence or a line. */
export const OPENED = String.raw`(?<=[.\n][a-z]{1,12} )`;

const ZERO = '0'.charCodeAt(0);

const expand = (phrase: string): string =>
  phrase
    .replace(/\n */g, '')
    .replace(/~(\d+) /g, '(?:[a-z0-9а-я]{1,30} ){0,$1}?')
    .replaceAll(' ', '[ ,:\\n]');

/** Finds the rules that match. Each is tried only at its own first words, so most words cost one look-up. */
export function matcherOf(rules: Rule[]): (words: string) => Set<Rule> {
  const byFirstWord = new Map<string, Map<Rule, RegExp>>();
  for (const rule of rules) {
    const lead = fold(rule.lead);
    const guard = rule.notAfter ? `(?<!\\b${rule.notAfter.replaceAll(' ', SPACE)}${SPACE})` : '';
    const pattern = new RegExp(expand(`${guard}${wordClass(lead)} (?:${rule.rest.join('|')})(?![a-z0-9])`), 'y');
    for (const phrase of lead.trim().split(/,\s+/)) {
      const first = phrase.split(' ')[0] as string;
      byFirstWord.set(first, (byFirstWord.get(first) ?? new Map<Rule, RegExp>()).set(rule, pattern));
    }
  }
  return (words) => {
    const matched = new Set<Rule>();
    for (let start = 1; start < words.length; ) {
      // Every gap comes before the digits in ASCII, except for the colon.
      let end = start;
      while (words.charCodeAt(end) >= ZERO && words[end] !== ':') end++;
      byFirstWord.get(words.slice(start, end))?.forEach((pattern, rule) => {
        pattern.lastIndex = start;
        if (!matched.has(rule) && pattern.test(words)) matched.add(rule);
      });
      start = end + 1;
    }
    return matched;
  };
}
