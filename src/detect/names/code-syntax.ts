import { hashOf } from '../../text/characters.js';
import { matchAt, matchesIn } from '../../text/patterns.js';
import type { ScoredSpan } from '../../text/span.js';
import { logPrefixAt } from '../machine-text/log-prefix.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, type Lexicon, LISTED, ORDINARY, STOP_WORD } from '../model/lexicon.js';
import { isEverydayWord, isKnownName } from './ordinary-words.js';
import { ABBREVIATIONS } from './word-set.js';

/** Text counts as code, data or a log where this many of `CODE_SIGNS` lie within `REACH` characters. */
const MIN_CODE_SIGNS = 3;
const REACH = 240;
const SURE_SCORE = 0.8;
const CODE_SIGNS = /[_={}[\];*\\`$]|\(\)|->/g;
const CASED_WORD = /[\p{Lu}\p{Ll}]+/gu;
const TWO_CAPITALISED = /\b([A-Z][a-z]{1,20}) (?=([A-Z][a-z]{1,20})\b)/g;
const TITLE_CASE = /^(?:Ma?c|D[aeiu]|L[ae]|Van)?\p{Lu}\p{Ll}+$/u;
/** `Tie::Nestable`, `Hugo-0.9`, `Math.min`, `walker = …`, a call or a path. */
const SYNTAX_AFTER = /::|-\d{1,2}\.\d{1,2}(?![\d.]*\d{4})|(?<=\b\p{Ll}+)(?: ?=|[([_]|\.\p{Ll}+\()|\.\p{Ll}+\(/uy;
const SYNTAX_BEFORE =
  /(?<=::|\$|->|[_\\](?=\p{Ll})|\w\w\.(?=\p{Ll}{1,4}\b)|\b(?:def|function|func|fn) \w{1,60}\([\w, *=]{0,80})/uy;

const looksLikeName = (traits: number): boolean =>
  (traits & (COMMON_GIVEN_NAME | STOP_WORD)) === COMMON_GIVEN_NAME || (traits & (LISTED | ORDINARY)) === LISTED;

/** `Max Retries`: all are everyday words, and one of them is nobody's name. */
function isEverydayPhrase(words: readonly string[], lexicon: Lexicon): boolean {
  const traits = words.map((word) => lexicon.traits(hashOf(word)));
  return traits.every((bits) => bits & ORDINARY) && traits.some((bits) => !(bits & LISTED));
}

/** `Max Delay` near `Max Retries`: a phrase of everyday words that opens as the name of another setting does. */
function isOneOfSettings(
  text: string,
  { start, end }: ScoredSpan,
  words: readonly string[],
  lexicon: Lexicon,
): boolean {
  const [first = '', ...others] = words;
  if (others.length === 0 || !ABBREVIATIONS.has(hashOf(first)) || !others.every(isEverydayWord)) return false;
  const around = `${text.slice(Math.max(0, start - REACH), start)}\n${text.slice(end, end + REACH)}`;
  return matchesIn(TWO_CAPITALISED, around).some(
    ([, head, next = '']) => head === first && next !== others[0] && isEverydayPhrase([first, next], lexicon),
  );
}

function isCode(text: string, span: ScoredSpan, lexicon: Lexicon): boolean {
  const { start, end, score } = span;
  const name = text.slice(start, end);
  const words = name.match(CASED_WORD) ?? [];
  if (words.length === 0) return false;
  if (score < SURE_SCORE && isEverydayPhrase(words, lexicon)) return true;
  if (isOneOfSettings(text, span, words, lexicon)) return true;
  if (words.length === 1 && (matchAt(SYNTAX_AFTER, text, end) || matchAt(SYNTAX_BEFORE, text, start))) return true;
  const signs = text.slice(Math.max(0, start - REACH), end + REACH).match(CODE_SIGNS)?.length ?? 0;
  if (signs < MIN_CODE_SIGNS) {
    // A log with few signs has sentences, in which a user's name may be in any case.
    if (!logPrefixAt(text, start) || words.some(isKnownName)) return false;
  }
  return !words.some((word) => {
    const traits = lexicon.traits(hashOf(word));
    if (!TITLE_CASE.test(word)) return looksLikeName(traits) && (words.length > 1 || traits & COMMON_GIVEN_NAME);
    return !(traits & ORDINARY) || traits & (words.length > 1 ? LISTED : COMMON_GIVEN_NAME | COMMON_SURNAME);
  });
}

/**
 * Drops what the model took for names in code and logs. Those are full of made-up words, so there a name must be written as
 * one or be on a list of names, and must not be part of an expression.
 */
export const withoutSyntax = (text: string, names: readonly ScoredSpan[], lexicon: Lexicon): ScoredSpan[] =>
  // In `priya.nair`, the word after the dot is a surname.
  names.filter(
    (name, index) =>
      (text[name.start - 1] === '.' && names[index - 1]?.end === name.start - 1) || !isCode(text, name, lexicon),
  );
