import type { Random } from '../../random.js';

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const LINE_STARTS = ['> ', '> ', '> ', '> > ', '>> ', '>', '  ', '    ', '\t', '         '];

/** Joins the lines of an address as people do when they write it on one. */
export function onOneLine(lines: string[], random: Random): string {
  const text = lines.join('');
  if (UNSPACED.test(text) && !/[a-z]{4}/.test(text)) {
    const gap = random.pick(['', '', '', '', '', '', ' ', ' ', '\u3000', '，']);
    return lines.reduce((joined, line) => joined + (gap || (/\w$/.test(joined) ? ' ' : '')) + line);
  }
  if (/\p{sc=Hangul}/u.test(text)) return lines.join(random.chance(0.9) ? ' ' : ', ');
  if (/\p{sc=Arabic}/u.test(text)) return lines.join(random.pick(['، ', '، ', '، ', ', ', ' - ', ' ', ' ، ']));
  const draw = random.next();
  if (draw < 0.68) return lines.join(', ');
  if (draw < 0.8) return lines.join(' ').replaceAll(', ', ' ');
  if (draw < 0.95) return lines.reduce((joined, line) => joined + random.pick([', ', ' ']) + line);
  return lines.join(random.pick([' - ', ' - ', ',', ',', ' , ', ' | ', ' / ', ' · ', '  ', ' – ']));
}

/** Sets an address out as on an envelope, in a signature or in a quoted reply. */
export function onSeveralLines(lines: string[], random: Random): string {
  const end = random.pick(['', '', '', '', '', '', '', ',', ',', ' ']) + (random.chance(0.1) ? '\r\n' : '\n');
  const lineBreak = end + (random.chance(0.25) ? random.pick(LINE_STARTS) : '');
  return lines.reduce((joined, line, index) => joined + (index > 1 && random.chance(0.12) ? ', ' : lineBreak) + line);
}

/** Varies letter case, accents and digits, and ends the address at its last letter, digit or bracket. */
export function asTyped(address: string, random: Random): string {
  let text = address.replace(/^[\s,.]+|[\s,.،;:-]+$/g, '');
  const withDigits = (zero: number) => text.replace(/\d/g, (digit) => String.fromCharCode(zero + Number(digit)));
  if (/\p{sc=Arabic}/u.test(text) && random.chance(0.3)) text = withDigits(0x660);
  else if (/\p{sc=Devanagari}/u.test(text) && random.chance(0.12)) text = withDigits(0x966);
  else if (UNSPACED.test(text) && random.chance(0.1)) text = withDigits(0xff10).replaceAll('-', random.pick('－−ー'));
  if (random.chance(0.08))
    text = text
      .normalize('NFD')
      .replace(/(?<=[a-z])\p{M}+/giu, '')
      .normalize();
  const draw = random.next();
  return draw < 0.12 ? text.toLowerCase() : draw < 0.19 ? text.toUpperCase() : text;
}
