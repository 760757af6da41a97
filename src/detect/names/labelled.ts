import type { Span } from '../entity.js';
import type { Label } from '../recognizers/labels.js';
import { hashOf } from '../text/characters.js';
import { kindOfField, kindOfLabel, type LabelKind } from './label-kinds.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, type Lexicon, LISTED, ORDINARY, STOP_WORD } from './lexicon.js';
import type { ScoredSpan } from './tagger.js';
import { PARTICLES, TITLES, WordSet } from './words.js';

const SCORES = { person: 0.95, title: 0.85, role: 0.8, name: 0.7 };
const MAX_WORDS = 6;
const MAX_VALUE_LENGTH = 100;
const QUALIFIER_REACH = 40;

const WORD = /\p{L}[\p{L}\p{M}]*(?:(?:-|['"”](?![sS]\b))\p{L}[\p{L}\p{M}]*)*/uy;
const GAP = /\.? |\.|, ?|[+^]/y;
const UNSPACED_NAME =
  /\p{sc=Han}{1,4}(?: \p{sc=Han}{1,3})?(?!\p{sc=Han})|\p{sc=Han}{2,3}|[\p{sc=Katakana}ー・]{2,20}|\p{sc=Hiragana}{2,6}?(?=です|$|\P{L})|\p{sc=Hangul}{2,4}?(?=입니다|이에요|예요|\P{L}|$)|\p{sc=Thai}{2,20}(?: \p{sc=Thai}{2,20})?/uy;
const ENDS_VALUE = /^\.?(?: *(?:$|[\r\n\t,;|"'”`()\]}&<*])| {2}| [-–—] | [\w ]{1,20}[:=]|(?<=\.) )/;
/** After these the word is an identifier, a call, a path or the next label. */
const RUNS_ON = /^(?:[\d_([@=/\\]|\.\p{L}{2}|<[^/]| ?:|->|-\d)/u;
const TITLE = /^(?:Mrs?|Ms|Mx|Dr|Prof|Shri|Smt)$/;
const NO_NAME = new WordSet(`
  string str text varchar char null none nil undefined true false unknown required optional any object number int bool
  boolean name first last surname firstname lastname value example anonymous redacted tbd na empty missing invalid`);
const COMPANY =
  /\b(?:inc|llc|llp|ltd|limited|gmbh|corp|corporation|company|bank|group|team|hospital|clinic|university)\b/i;

interface Word extends Span {
  traits: number;
  isCapitalised: boolean;
  isParticle: boolean;
}

/** How a value is set off: as all of a field or a quoted string, after `:` or `=`, or in running text. */
type Setting = 'whole' | 'sign' | 'prose';

const isCommonName = ({ traits }: Word): boolean =>
  (traits & (COMMON_GIVEN_NAME | COMMON_SURNAME)) !== 0 && !(traits & STOP_WORD);
const couldBeName = (word: Word): boolean => !(word.traits & ORDINARY) || isCommonName(word);
const isKnownName = ({ traits }: Word): boolean =>
  (traits & (LISTED | ORDINARY)) === LISTED || (traits & (COMMON_GIVEN_NAME | STOP_WORD)) === COMMON_GIVEN_NAME;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** Whether `word`, which follows `gap`, is still part of the name that `words` began. */
function continues(words: Word[], gap: string, word: Word, setting: Setting): boolean {
  const [first, last] = [words[0] as Word, words.at(-1) as Word];
  if (setting === 'whole') return true;
  if (gap.startsWith('.') && last.end - last.start > 1) return false;
  if (gap.startsWith(',')) return setting === 'sign' && words.length === 1 && word.isCapitalised && couldBeName(word);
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
  for (let start = 0, gap: string | undefined = ''; gap !== undefined && words.length < MAX_WORDS; ) {
    const spelling = matchAt(WORD, value, start);
    if (!spelling) break;
    const end = start + spelling.length;
    const hash = hashOf(spelling);
    const isInitial = spelling.length === 1 && value[end] === '.';
    if (NO_NAME.has(hash) || /^\p{Ll}+\p{Lu}/u.test(spelling) || (!isInitial && RUNS_ON.test(value.slice(end)))) break;
    const traits = lexicon.traits(hashOf(spelling.split('-')[0] as string));
    const word = { start, end, traits, isCapitalised: /^\p{Lu}/u.test(spelling), isParticle: PARTICLES.has(hash) };
    if (words.length > 0 && !continues(words, gap, word, setting)) break;
    if (words.length > 0 || !TITLES.has(hash)) words.push(word);
    gap = matchAt(GAP, value, end);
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
  if (kind === 'title') return first.isCapitalised && !(first.traits & STOP_WORD && words.length === 1);
  if (kind === 'person') {
    if (setting === 'whole') return words.length < 3 || words.some(couldBeName);
    return couldBeName(first) || (first.isCapitalised && (isWholeValue || words.some(isKnownName)));
  }
  if (setting === 'prose' || COMPANY.test(value.slice(0, value.length - rest.length + 12))) return false;
  if (!words.every((word) => couldBeName(word) || word.isParticle || word.end - word.start === 1)) return false;
  if (words.length > 1)
    return words.some(isKnownName) || (kind === 'role' && isWholeValue && words.every((word) => word.isCapitalised));
  if (!isWholeValue) return false;
  if (/^\P{sc=Latin}/u.test(value)) return kind === 'role' || isKnownName(first);
  const isCommon = (first.traits & COMMON_GIVEN_NAME) !== 0 && !(first.traits & ORDINARY);
  return isCommon || (kind === 'role' && first.isCapitalised && isKnownName(first));
}

function kindInText(text: string, { keyword, valueStart }: Label): LabelKind | undefined {
  const before = text.slice(Math.max(0, keyword.start - QUALIFIER_REACH), keyword.start);
  const word = text.slice(keyword.start, keyword.end);
  // After a capitalised word, "Dr" is as likely to end a street.
  if (TITLE.test(word))
    return /^\.? ?$/.test(text.slice(keyword.end, valueStart)) &&
      valueStart > keyword.end &&
      !/\d (?:\p{Lu}\w+ )+$/u.test(before)
      ? 'title'
      : undefined;
  // A qualifier counts when it is in the same phrase, or is the key of the object that this label opens.
  const qualifier = /(?:[\p{L}'_.-]+ ?){1,2}$|\w+["'”]?: ?[[{\s]*\{\s*["'”]?$/u.exec(before.slice(-24))?.[0] ?? '';
  return kindOfLabel(qualifier.replace(/.*\. /, '') + word);
}

/** What labels and field names say about a text. */
export interface Labelled {
  names: ScoredSpan[];
  /** Where the names of files, products and the like begin. */
  things: number[];
}

export function readLabels(
  text: string,
  field: string | undefined,
  labels: readonly Label[],
  lexicon: Lexicon,
): Labelled {
  const found: Labelled = { names: [], things: [] };
  function read(kind: LabelKind | undefined, setting: Setting, start: number): void {
    if (kind === 'thing') found.things.push(start);
    if (kind === undefined || kind === 'thing') return;
    const value = text.slice(start, start + MAX_VALUE_LENGTH);
    const unspaced = matchAt(UNSPACED_NAME, value, 0);
    if (unspaced) {
      const isSure =
        kind === 'person' ||
        (unspaced.length <= 5 && setting !== 'prose' && ENDS_VALUE.test(value.slice(unspaced.length)));
      if (isSure) found.names.push({ start, end: start + unspaced.length, score: SCORES[kind] });
      return;
    }
    const words = readWords(value, setting, lexicon);
    const [first, last] = [words[0], words.at(-1)];
    if (!first || !last || last.end - first.start < 2 || !isConvincing(kind, setting, words, value)) return;
    found.names.push({ start: start + first.start, end: start + last.end, score: SCORES[kind] });
  }

  if (field !== undefined) read(kindOfField(field), 'whole', text.length - text.trimStart().length);
  for (const label of labels) {
    const { link, quote, keyword, valueStart } = label;
    const between = text.slice(keyword.end, valueStart);
    // `customer_id: …` and `name = variable` hold no name.
    if (link === 'field' || (!quote && / [=:]?= ?|=>/.test(between)) || /id|num|no\b/i.test(between)) continue;
    read(kindInText(text, label), link !== 'sign' ? 'prose' : quote ? 'whole' : 'sign', valueStart);
  }
  return found;
}
