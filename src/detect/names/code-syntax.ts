import { hashOf } from '../../text/characters.js';
import { matchAt } from '../../text/patterns.js';
import type { ScoredSpan } from '../../text/span.js';
import { COMMON_GIVEN_NAME, type Lexicon, LISTED, ORDINARY } from './lexicon.js';

const MAX_EXTENSION_LENGTH = 4;
const VERSION = /-\d{1,2}\.\d{1,2}(?![\d.]*\d{4})/y;
const AFTER_FILE_STEM = /(?<=[\w-]\.)/y;
const IN_PARAMETERS = /(?<=\b(?:def|function|func|fn) \w{1,60}\([\w, *=]{0,80})/y;

/** `Tie::Nestable`, `netbase.deb`, `Hugo-0.9`, a parameter, or the program that opens a log line. */
function isSyntax(text: string, { start, end }: ScoredSpan, before: ScoredSpan | undefined, lexicon: Lexicon): boolean {
  const word = text.slice(start, end);
  if (word.includes(' ')) return false;
  if (text.startsWith('::', end) || text.endsWith('::', start)) return true;
  if (matchAt(VERSION, text, end)) return true;
  if (!/^[a-z]+$/.test(word)) return false;
  // In `priya.nair` the word after the dot is a surname.
  if (word.length <= MAX_EXTENSION_LENGTH && before?.end !== start - 1 && matchAt(AFTER_FILE_STEM, text, start))
    return true;
  if (matchAt(IN_PARAMETERS, text, start)) return true;
  return text[end] === ':' && !(lexicon.traits(hashOf(word)) & LISTED);
}

/** Drops what the tagger took for names in code and logs, where the characters around a word say that it is syntax. */
export function withoutSyntax(text: string, spans: readonly ScoredSpan[], lexicon: Lexicon): ScoredSpan[] {
  return spans.filter((span, index) => {
    // A capital that opens markup, as in `See L<link>`, is no initial.
    const [, word] = text[span.end] === '<' ? (/^(\w+) [A-Z]$/.exec(text.slice(span.start, span.end)) ?? []) : [];
    const isMarkup = word !== undefined && (lexicon.traits(hashOf(word)) & (ORDINARY | COMMON_GIVEN_NAME)) === ORDINARY;
    return !isMarkup && !isSyntax(text, span, spans[index - 1], lexicon);
  });
}
