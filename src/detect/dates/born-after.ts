import { WORDS } from '#generated/words.js';
import { classAt, LETTER, UNSPACED } from '../../text/characters.js';
import { anyOf, anyWord, matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { datesIn } from './spellings.js';

const REACH = 110;
const words = WORDS.birthDate;
const BORN = new RegExp(anyOf(words.bornAfter), 'iy');
const PLACE = source`[^\d\n.,;:!?。、।]{0,24}`;
const GAP = new RegExp(source`^ ?(?:${anyWord(words.linksAfter)}${PLACE}|\()?$`, 'i');

/** The date before a word for "born" that follows its date: 1985年3月4日生, "am 4. März 1985 in Köln geboren". */
export function dateBeforeBorn(text: string, { start, end }: Span): Span | undefined {
  if (!matchAt(BORN, text, start)) return undefined;
  // One character also begins other words, as 生 does 生效, "takes effect".
  const isOneCharacter = end - start === 1;
  if (isOneCharacter && classAt(text, end) & (LETTER | UNSPACED)) return undefined;
  const date = datesIn(text, start - (isOneCharacter ? REACH / 5 : REACH), start).at(-1);
  if (!date) return undefined;
  const gap = text.slice(date.end, start);
  return (isOneCharacter ? gap.trim() === '' : GAP.test(gap)) ? date : undefined;
}
