import { WORDS } from '#generated/words.js';
import { hashOf } from '../../text/characters.js';
import { anyOf, anyWord, either, matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, type Lexicon, LISTED, ORDINARY, STOP_WORD } from '../model/lexicon.js';
import type { LabelKind } from './label-kinds.js';
import { PARTICLES, TITLES, WordSet } from './word-set.js';

const MAX_WORDS = 7;
const MAX_UNSPACED_LENGTH = 5;
const UNSPACED_SURNAME = new RegExp(`^${anyOf(WORDS.name.surnameInitials)}`);
// U+FFFD stands where an accented letter was read in the wrong encoding. SQL writes an apostrophe as `''` or `\'`.
const WORD = /\p{L}[\p{L}\p{M}\ufffd]*(?:(?:-|(?:['\\]'|['"”])(?![sS]\b))\p{L}[\p{L}\p{M}\ufffd]*)*/uy;
const GAP = /\.? |\.|, ?|[+^]/y;
const NAME_END = source`(?=${anyOf(WORDS.name.endings)}|\P{L}|$)`;
const HAN_NAME = source`\p{sc=Han}{1,4}(?: \p{sc=Han}{1,3})?(?!\p{sc=Han})|\p{sc=Han}{2,3}`;
const KANA_NAME = source`[\p{sc=Katakana}ー・]{2,20}|\p{sc=Hiragana}{2,6}?${NAME_END}`;
const HANGUL_NAME = source`\p{sc=Hangul}{2,4}?${NAME_END}`;
const THAI_NAME = source`\p{sc=Thai}{2,20}(?: \p{sc=Thai}{2,20})?`;
const UNSPACED_NAME = new RegExp(either(HAN_NAME, KANA_NAME, HANGUL_NAME, THAI_NAME), 'uy');
const UNSPACED_VALUE = /[\p{L}\p{M}・·]{1,12}(?: [\p{L}\p{M}]{1,12})?(?= *(?:$|["”]))/uy;
const ENDS_VALUE = /^\.?(?: *(?:$|[\r\n\t,;|"'”`()\]}&<*])| {2}| [-–—] | [\w ]{1,20}[:=]|(?<=\.) )/;
/** If one of these follows a word, the word is an identifier, a call, a path or the next label. */
const RUNS_ON = /^(?:[\d_([@=/\\]|\.\p{L}{2}|<[^/]| ?:|->|-\d)/u;
const NO_NAME = new WordSet(WORDS.name.notNames);
const COMPANY = new RegExp(anyWord(WORDS.name.companyWords), 'i');

interface Word extends Span {
  traits: number;
  isCapitalised: boolean;
  isParticle: boolean;
}

/**
 * How a value is set off: as all of a field or a quoted string, after `:` or `=`, in running text, or in a table,
 * where what follows a label may as well be another heading.
 */
export type Setting = 'whole' | 'sign' | 'prose' | 'cell';

const isCommonName = ({ traits }: Word): boolean =>
  (traits & (COMMON_GIVEN_NAME | COMMON_SURNAME)) !== 0 && !(traits & STOP_WORD);
const isCommonGivenName = ({ traits }: Word): boolean =>
  (traits & (COMMON_GIVEN_NAME | ORDINARY)) === COMMON_GIVEN_NAME;
const couldBeName = (word: Word): boolean => !(word.traits & ORDINARY) || isCommonName(word);
const isKnownName = ({ traits }: Word): boolean =>
  (traits & (LISTED | ORDINARY)) === LISTED || (traits & (COMMON_GIVEN_NAME | STOP_WORD)) === COMMON_GIVEN_NAME;

/** Whether `word`, which follows `gap`, is still part of the name that `words` began. */
function continues(words: Word[], gap: string, word: Word, setting: Setting): boolean {
  const [first, last] = [words[0] as Word, words.at(-1) as Word];
  if (setting === 'whole') return true;
  if (gap.startsWith('.') && last.end - last.start > 1) return false;
  if (gap.startsWith(',')) return setting !== 'prose' && words.length === 1 && word.isCapitalised && couldBeName(word);
  if (word.isParticle) return true;
  if (first.isCapitalised && !word.isCapitalised) return false;
  return (
    couldBeName(word) ||
    (word.isCapitalised && (word.end - word.start === 1 || (words.length === 1 && !(word.traits & STOP_WORD))))
  );
}

/** The words at the start of `value` that make one name, without titles. */
function readWords(value: string, setting: Setting, lexicon: Lexicon): Word[] {
  const words: Word[] = [];
  for (let read = 0, start = 0, gap: string | undefined = ''; gap !== undefined && read < MAX_WORDS; read++) {
    const spelling = matchAt(WORD, value, start)?.[0];
    if (!spelling) break;
    const end = start + spelling.length;
    const hash = hashOf(spelling);
    const isInitial = spelling.length === 1 && value[end] === '.';
    if (NO_NAME.has(hash) || /^\p{Ll}+\p{Lu}/u.test(spelling) || (!isInitial && RUNS_ON.test(value.slice(end)))) break;
    const traits = lexicon.traits(hashOf(spelling.split('-')[0] as string));
    const word = { start, end, traits, isCapitalised: /^\p{Lu}/u.test(spelling), isParticle: PARTICLES.has(hash) };
    if (words.length > 0 && !continues(words, gap, word, setting)) break;
    if (words.length > 0 || !TITLES.has(hash)) words.push(word);
    gap = matchAt(GAP, value, end)?.[0];
    start = end + (gap?.length ?? 0);
  }
  while (words.length > 1 && words.at(-1)?.isParticle && !words.at(-1)?.isCapitalised && setting !== 'whole')
    words.pop();
  return words;
}

/** The vaguer the label, the more its value must look like a name. */
function isConvincing(kind: LabelKind, setting: Setting, words: Word[], value: string): boolean {
  const first = words[0] as Word;
  const rest = value.slice((words.at(-1) as Word).end);
  const isWholeValue = ENDS_VALUE.test(rest);
  if (kind === 'title') {
    // Not in `Sra. Ministra`.
    const isOnlyWord = (first.traits & (ORDINARY | LISTED)) === ORDINARY || first.traits & STOP_WORD;
    return first.isCapitalised && (!isOnlyWord || words.some(isKnownName));
  }
  if (kind === 'person') {
    if (setting === 'whole') return words.length < 3 || words.some(couldBeName);
    if (setting === 'cell')
      return couldBeName(first) && ((first.traits & LISTED) !== 0 || !/^\p{Lu}{1,4}\b/u.test(value));
    if (!first.isCapitalised) return couldBeName(first) && (isWholeValue || (first.traits & LISTED) !== 0);
    return couldBeName(first) || words.some(isKnownName) || (isWholeValue && !(first.traits & STOP_WORD));
  }
  if (setting === 'prose' || COMPANY.test(value.slice(0, value.length - rest.length + 12))) return false;
  if (!words.every((word) => couldBeName(word) || word.isParticle || word.end - word.start === 1)) return false;
  if (!/^\p{sc=Latin}/u.test(value)) {
    const isWrittenAsName = isWholeValue && words.length <= 4 && !/^\p{Ll}/u.test(value);
    return isWrittenAsName && (kind === 'role' || words.some(isKnownName));
  }
  if (words.length > 1) {
    if (kind === 'role' && isWholeValue && words.every((word) => word.isCapitalised)) return true;
    return words.every(({ traits }) => traits & LISTED) ? words.some(isKnownName) : words.some(isCommonGivenName);
  }
  if (!isWholeValue) return false;
  return isCommonGivenName(first) || (kind === 'role' && first.isCapitalised && isKnownName(first));
}

/** The name at the start of `value`, if a label of this kind is reason enough to take it for one. */
export function nameAtStart(value: string, kind: LabelKind, setting: Setting, lexicon: Lexicon): Span | undefined {
  const unspaced = matchAt(UNSPACED_NAME, value, 0)?.[0];
  if (unspaced) {
    // A field or a cell holds nothing but the name, whatever scripts it mixes.
    const isSetOff = kind === 'person' && (setting === 'whole' || setting === 'cell');
    const end = ((isSetOff && matchAt(UNSPACED_VALUE, value, 0)?.[0]) || unspaced).length;
    const standsAlone = end <= MAX_UNSPACED_LENGTH && setting !== 'prose' && ENDS_VALUE.test(value.slice(end));
    const isName = kind === 'person' || (standsAlone && (kind === 'role' || UNSPACED_SURNAME.test(value)));
    return isName ? { start: 0, end } : undefined;
  }
  const words = readWords(value, setting, lexicon);
  const [first, last] = [words[0], words.at(-1)];
  if (!first || !last || last.end - first.start < 2 || !isConvincing(kind, setting, words, value)) return undefined;
  return { start: first.start, end: last.end };
}
