import { WORDS } from '#generated/words.js';
import { anyWord, either, matchAt, matchesIn, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { holdsFullName } from '../embedded/handles.js';
import type { Finder } from '../recognizers/recognizer.js';

const words = WORDS.coordinates;
/** Three decimals are about a hundred metres. Fewer give a district, and no house. */
const DECIMAL = source`[+-]?(?:1[0-7]\d|\d\d?)\.\d{3,17}(?!\.?\d)(?:°(?: ?[NSEW]\b)?| ?[NSEW]\b)?`;
const WITH_MINUTES = source`\d{1,3}(?:°| deg) ?\d\d?(?:\.\d{1,6}['′]|['′] ?\d\d?(?:\.\d{1,6})?(?:["”″]|'')) ?[NSEW]\b`;
const ANGLE = either(DECIMAL, WITH_MINUTES);
const PAIR = source`${ANGLE}(?:[,;/]\s{0,24}| )${ANGLE}`;
const ALONE = new RegExp(`(?:${PAIR}|${ANGLE})`, 'y');
/** A few words, brackets or the rest of a map's link may stand before a pair. */
const AHEAD = new RegExp(source`[^\d]{0,40}?(?<![\w.+-])(${PAIR})`, 'y');
const OWNER = new RegExp(`(${anyWord([...words.people, ...words.whereabouts])})|${anyWord(words.places)}`, 'g');
const REACH = 160;

/** Whether the last word that says whose position it is names a person. Without such a word, a full name does. */
function isPersonal(before: string): boolean {
  const plain = before.replace(/(?<=[a-z])(?=[A-Z])|[_.-]/g, ' ').toLowerCase();
  const owner = matchesIn(OWNER, plain).at(-1);
  return owner ? owner[1] !== undefined : holdsFullName(before);
}

function coordinatesAt(text: string, offset: number): Span | undefined {
  const next = matchAt(ALONE, text, offset);
  const [whole, value = whole] = next ?? matchAt(AHEAD, text, offset) ?? [];
  if (whole === undefined || value === undefined) return undefined;
  return { start: offset + whole.length - value.length, end: offset + whole.length };
}

/** Latitudes and longitudes after a label, if the words before them or the field's name tie them to a person. */
export const findCoordinates: Finder = ({ text, fieldName = '' }, { labels, columns = [] }) => {
  const isTied = (offset: number): boolean =>
    isPersonal(`${fieldName} ${text.slice(Math.max(0, offset - REACH), offset)}`);
  const found = labels.flatMap(({ valueStart }) => {
    // A label takes the minus of `lng=-9.139` for a part of its sign.
    const span = coordinatesAt(text, text[valueStart - 1] === '-' ? valueStart - 1 : valueStart);
    return span && isTied(span.start) ? span : [];
  });
  for (const { name = '', heading, cells } of columns) {
    if (!(heading ? isTied(heading.end) : isPersonal(name))) continue;
    for (const { start, end } of cells) {
      const span = coordinatesAt(text.slice(0, end), start);
      if (span) found.push(span);
    }
  }
  return found;
};
