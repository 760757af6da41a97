import { WORDS } from '#generated/words.js';
import { capitalised, classAt, LETTER, LOWER, UNSPACED } from '../../text/characters.js';
import { matchAt, source } from '../../text/patterns.js';
import type { ScoredSpan } from '../../text/span.js';
import type { Lexicon } from '../model/lexicon.js';
import type { Label } from '../recognizers/labels.js';
import type { Cues } from '../recognizers/recognizer.js';
import type { TokenizedField } from '../tokenized-field.js';
import { isRole, kindOfField, kindOfLabel, type LabelKind } from './label-kinds.js';
import { nameAtStart, type Setting } from './labelled-value.js';

const SCORES = { person: 0.95, title: 0.85, role: 0.8, name: 0.7 };
const MAX_VALUE_LENGTH = 100;
const IN_MARKUP = /^((?:<[a-z][^<>]{0,80}>|\*{1,2}|__){1,3})([^<*_]{1,100})/;
const TITLES = new Set(WORDS.name.titles.map(capitalised));
/** "Dr" also ends the name of a street. */
const AFTER_STREET = /(?<=\d (?:\p{Lu}\w{1,20} ){1,3})/uy;
const WORD_BEFORE = source`[\p{L}'_-]{1,20}[ .]?`;
const PARENT_KEY = source`\w{1,20}["'”]?: ?[[\s]{0,20}\{\s{0,20}["'”]?`;
/** What qualifies a label: the two words before it, or the key of the object that it opens. */
const QUALIFIER = new RegExp(`(?<=((?:${WORD_BEFORE})?${WORD_BEFORE}|${PARENT_KEY}))`, 'uy');
/** `customer_id: …`, `name = variable` and `greet(name, other)` hold no name. */
const NUMBERED = /id|num|no\b/i;
const ASSIGNMENT = / [=:]?= ?|=>/;

function kindInText(text: string, { keyword, link }: Label, between: string): LabelKind | undefined {
  const word = text.slice(keyword.start, keyword.end);
  if (TITLES.has(word)) {
    return /^(?:\. ?| )$/.test(between) && !matchAt(AFTER_STREET, text, keyword.start) ? 'title' : undefined;
  }
  if (link !== 'sign' && isRole(word)) return undefined;
  if (classAt(text, keyword.start) === UNSPACED) return kindOfLabel(word);
  return kindOfLabel((matchAt(QUALIFIER, text, keyword.start)?.[1] ?? '') + word);
}

function settingOf({ link, quote }: Label, between: string): Setting {
  if (link !== 'sign') return link === 'words' || /^$|\s$/.test(between) ? 'prose' : 'cell';
  if (quote) return 'whole';
  return /[\t|\n]/.test(between) ? 'cell' : 'sign';
}

export interface Labelled {
  names: (ScoredSpan & { setting: Setting })[];
  /** Where the names of files, products and the like begin. */
  things: number[];
}

export function readLabels({ text, fieldName }: TokenizedField, { labels, columns }: Cues, lexicon: Lexicon): Labelled {
  const found: Labelled = { names: [], things: [] };
  function read(kind: LabelKind | undefined, setting: Setting, start: number, end = text.length): void {
    if (kind === 'thing') found.things.push(start);
    if (kind === undefined || kind === 'thing') return;
    const name = nameAtStart(text.slice(start, Math.min(end, start + MAX_VALUE_LENGTH)), kind, setting, lexicon);
    if (name) found.names.push({ start: start + name.start, end: start + name.end, score: SCORES[kind], setting });
  }

  if (fieldName !== undefined) {
    const [, opening = text.slice(0, text.length - text.trimStart().length), inner] = IN_MARKUP.exec(text) ?? [];
    read(
      kindOfField(fieldName),
      'whole',
      opening.length,
      inner === undefined ? text.length : opening.length + inner.length,
    );
  }
  for (const { name = '', cells, mayBeProse } of columns ?? []) {
    const kind = kindOfField(name);
    for (const { start, end } of cells) read(kind, mayBeProse ? 'cell' : 'whole', start, end);
  }
  for (const label of labels) {
    const { link, quote, keyword, valueStart } = label;
    if (link === 'field' || !(classAt(text, valueStart) & (LETTER | UNSPACED))) continue;
    const between = text.slice(keyword.end, valueStart);
    const isArgument = between.startsWith(',') && classAt(text, valueStart) === LOWER;
    if (isArgument || NUMBERED.test(between) || (!quote && ASSIGNMENT.test(between))) continue;
    read(kindInText(text, label, between), settingOf(label, between), valueStart);
  }
  return found;
}
