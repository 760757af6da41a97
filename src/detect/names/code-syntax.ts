import { hashOf } from '../../text/characters.js';
import { matchAt } from '../../text/patterns.js';
import type { ScoredSpan } from '../../text/span.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, type Lexicon, LISTED, ORDINARY, STOP_WORD } from '../model/lexicon.js';
import type { TokenizedField } from '../tokenized-field.js';
import { isKnownName, isOrdinaryWord } from './ordinary-words.js';

/** Text counts as code, data or a log where this many of `CODE_SIGNS` lie within `REACH` characters. */
const MIN_CODE_SIGNS = 3;
const REACH = 240;
/** Names are rare there, and a false one is repeated on line after line. So a word that may mean something else needs these scores. */
const MIN_SCORE_IN_CODE = 0.6;
const MIN_SCORE_IN_LOG = 0.8;
const MIN_SCORE_ALONE = 0.8;
const CODE_SIGNS = /[_={}[\];*\\`$]|\(\)|->/g;
const CASED_WORD = /[\p{Lu}\p{Ll}]+/gu;
const TITLE_CASE = /^(?:Ma?c|D[aeiu]|L[ae]|Van)?\p{Lu}\p{Ll}+$/u;
/** `Tie::Nestable`, `Hugo-0.9`, `Math.min`, `walker = …`, a call or a path. */
const SYNTAX_AFTER = /::|-\d{1,2}\.\d{1,2}(?![\d.]*\d{4})|(?<=\b\p{Ll}+)(?: ?=|[([_]|\.\p{Ll}+\()|\.\p{Ll}+\(/uy;
const SYNTAX_BEFORE =
  /(?<=::|\$|->|[_\\](?=\p{Ll})|\w\w\.(?=\p{Ll}{1,4}\b)|\b(?:def|function|func|fn) \w{1,60}\([\w, *=]{0,80})/uy;

const looksLikeName = (traits: number): boolean =>
  (traits & (COMMON_GIVEN_NAME | STOP_WORD)) === COMMON_GIVEN_NAME || (traits & (LISTED | ORDINARY)) === LISTED;

/** Whether the words would pass for a name even in code. */
const areWrittenAsName = (words: readonly string[], lexicon: Lexicon): boolean =>
  words.some((word) => {
    const traits = lexicon.traits(hashOf(word));
    if (!TITLE_CASE.test(word)) return looksLikeName(traits) && (words.length > 1 || traits & COMMON_GIVEN_NAME);
    return !(traits & ORDINARY) || traits & (words.length > 1 ? LISTED : COMMON_GIVEN_NAME | COMMON_SURNAME);
  });

function isCode(field: TokenizedField, { start, end, score }: ScoredSpan, lexicon: Lexicon): boolean {
  const { text } = field;
  const words = text.slice(start, end).match(CASED_WORD) ?? [];
  if (words.length === 0) return false;
  if (words.length === 1 && (matchAt(SYNTAX_AFTER, text, end) || matchAt(SYNTAX_BEFORE, text, start))) return true;
  const isPlainly = (lowest: number): boolean =>
    score >= lowest || words.some((word) => isKnownName(word) && !isOrdinaryWord(word));
  // A field of one word, such as `brown` or `Sales`, is more often a choice from a list than a name.
  if (field.tokens.count === 1 && score < MIN_SCORE_ALONE && words.every(isOrdinaryWord)) return true;
  const isWrittenAsName = areWrittenAsName(words, lexicon);
  if (isWrittenAsName && isPlainly(MIN_SCORE_IN_LOG)) return false;
  const signs = text.slice(Math.max(0, start - REACH), end + REACH).match(CODE_SIGNS)?.length ?? 0;
  if (signs >= MIN_CODE_SIGNS && !(isWrittenAsName && isPlainly(MIN_SCORE_IN_CODE))) return true;
  // A log with few signs has sentences, in which a user's name may be in any case.
  return field.logLines.prefixAt(start) !== undefined && !(words.some(isKnownName) && isPlainly(MIN_SCORE_IN_LOG));
}

/**
 * Drops what the model took for names in code and logs. Those are full of made-up words, so there a name must be written as
 * one or be on a list of names, and must not be part of an expression.
 */
export const withoutSyntax = (field: TokenizedField, names: readonly ScoredSpan[], lexicon: Lexicon): ScoredSpan[] =>
  // In `priya.nair`, the word after the dot is a surname.
  names.filter(
    (name, index) =>
      (field.text[name.start - 1] === '.' && names[index - 1]?.end === name.start - 1) || !isCode(field, name, lexicon),
  );
