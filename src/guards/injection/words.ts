/** Letters of other scripts, small capitals and stroked letters that pass for each Latin letter. */
const LOOKALIKES = {
  a: 'аАαΑɑᴀ',
  b: 'ВЬьвΒβʙ',
  c: 'сСϲςᴄ',
  d: 'ԁᴅđ',
  e: 'еЕΕεєᴇ',
  f: 'ꜰƒ',
  g: 'ɡɢԍց',
  h: 'һНнΗʜհ',
  i: 'іІιΙıɪӏӀ',
  j: 'јЈϳᴊ',
  k: 'кКκΚᴋ',
  l: 'ʟł',
  m: 'мМΜᴍ',
  n: 'ηΝпոɴ',
  o: 'оОοΟσօᴏø',
  p: 'рРρΡᴘ',
  q: 'ԛǫ',
  r: 'гʀ',
  s: 'ѕЅꜱ',
  t: 'тТτΤᴛ',
  u: 'υμսᴜ',
  v: 'νѵᴠ',
  w: 'ԝԜωᴡ',
  x: 'хХχΧ',
  y: 'уУүΥγʏ',
  z: 'Ζᴢ',
};
const LATIN = new Map(
  Object.entries(LOOKALIKES).flatMap(([latin, others]) => [...others].map((other) => [other, latin] as const)),
);
const LOOKALIKE = new RegExp(`[${[...LATIN.keys()].join('')}]`, 'g');

export const INVISIBLE = /\p{Default_Ignorable_Code_Point}|[^\P{Cc}\s]/gu;
export const NOT_ASCII = /[^\t-\r -~]/;
// Marks go before normalising too, since sorting a long run of them takes quadratic time.
const MARKS = /[\p{M}\uff9e\uff9f]/gu;

/** Small letters of plain width, without accents. */
export const fold = (text: string): string =>
  (NOT_ASCII.test(text) ? text.replace(MARKS, '').normalize('NFKD').replace(MARKS, '') : text).toLowerCase();

export const withLatinLetters = (text: string): string => text.replace(LOOKALIKE, (found) => LATIN.get(found) ?? found);

// A lone space is already a gap, and leaving it alone saves most of the work.
const GAP = /[^a-z0-9а-я]{2,}|[^a-z0-9а-я ]/g;
const WORD_CHARACTER = /[a-z0-9а-я]/g;
const PART_LENGTH = 1 << 14;

const SENTENCE_END = /[.!?;]["')]?\s|\n\r?\n|", ?"|: ?["#]|[<>{}|]/;

function gapFor(found: string): string {
  if (found === "'" || found === '’') return '';
  if (SENTENCE_END.test(found)) return '.';
  if (found.includes(':')) return ':';
  if (found.includes('\n')) return '\n';
  return /[,.!;()[\]"“—–]| -/.test(found) ? ',' : ' ';
}

/**
 * Folded text as phrases read it: words with exactly one character around each, which is a full stop between
 * sentences, a colon, a line break, a comma for any other pause, or a space. Apostrophes are dropped.
 */
export function wordsOf(folded: string): string {
  const text = `. ${folded}. `;
  // A part at a time, since `replace` holds all its matches in memory. No part ends inside a gap.
  let words = '';
  for (let start = 0; start < text.length; ) {
    WORD_CHARACTER.lastIndex = start + PART_LENGTH;
    const end = WORD_CHARACTER.exec(text)?.index ?? text.length;
    words += text.slice(start, end).replace(GAP, gapFor);
    start = end;
  }
  return words;
}
