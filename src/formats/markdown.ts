import { isDue } from '../support/work.js';
import { source } from '../text/patterns.js';
import { DecodedText } from './decoded-text.js';
import { type Format, type Layer, wholePlace } from './format.js';

const ALPHANUMERIC = source`[\p{L}\p{N}]`;
const CONTENT = source`(?:[+(](?=\d))?${ALPHANUMERIC}(?:(?:[\p{L}\p{M}\p{N} .@'’-]|(?<=\d)\)|\((?=\d)){0,60}(?:[\p{L}\p{M}\p{N}.@-]|(?<=\d)\)))?`;
/**
 * Single marks beside a letter are left alone, since passwords, identifiers and arithmetic have them. So is an underscore
 * after a hyphen or a dot, as random keys have it.
 */
const EMPHASIS = new RegExp(
  source`(?<![*\\])(\*{2,3}|~~)(${CONTENT})\1(?!\*)
    |(?<![\p{L}\p{N}*_\x60\\]|[-.](?=_))(\*|_{1,2}|\x60)(${CONTENT})\3(?![\p{L}\p{N}*_\x60])`,
  'gu',
);
/** Much cheaper than EMPHASIS. An underscore inside an identifier does not count. */
const hasMarks = (text: string): boolean =>
  text.includes('*') ||
  text.includes('`') ||
  text.includes('~~') ||
  (text.includes('_') && /(?<![A-Za-z\d])_/.test(text));
/** Two texts, with a bar between them, that could be parts of one value: a word, an address, a number or a name. */
const ONE_VALUE = new RegExp(
  source`[\p{L}\p{N}](?:[@.-]?\||\|[@.-])${ALPHANUMERIC}|\d\)?(?: \||\| )\(?\d|\p{Lu}[\p{L}.]*(?: \||\| )\p{Lu}`,
  'u',
);
const PYTHON_NAME = /^__[a-z]+__$/;
const REACH = 24;

/** Yields the emphasis that may begin or end inside a value. Any other is no obstacle to detection. */
function* emphasisInValues(text: string): Generator<{ start: number; end: number; marks: number }> {
  for (const { 0: found, 1: double, 3: single, index: start } of text.matchAll(EMPHASIS)) {
    if (PYTHON_NAME.test(found)) continue;
    const [end, marks] = [start + found.length, (double ?? single ?? '').length];
    const [before, after] = [text.slice(Math.max(0, start - REACH), start), text.slice(end, end + REACH)];
    // The neighbour may be emphasised too.
    const around = [before.replace(/[*_~`]+ $/, ' '), found.slice(marks, -marks), after.replace(/^ [*_~`]+/, ' ')];
    if (ONE_VALUE.test(around.map((part) => part.replaceAll('|', '/')).join('|'))) yield { start, end, marks };
  }
}

const WITHOUT_EMPHASIS: Layer = {
  *decode(written) {
    const decoded = new DecodedText(written);
    for (const { start, end, marks } of emphasisInValues(written)) {
      decoded.replace({ start, end: start + marks }, '', 'markup');
      decoded.replace({ start: end - marks, end }, '', 'markup');
      if (isDue()) yield;
    }
    return decoded;
  },
};

/** Markdown's emphasis and code marks where they cut a value, as in `512-44-**8391**`. */
export const markdownFormat: Format = {
  mayHold: (text) => hasMarks(text) && !emphasisInValues(text).next().done,
  isGuess: true,
  split: wholePlace(WITHOUT_EMPHASIS),
};
