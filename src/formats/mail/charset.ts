import { memoized } from '../../support/memoized.js';
import { unlessThrown } from '../../support/unless-thrown.js';
import { isDue, type Work } from '../../support/work.js';
import { fromByteText, readable, toByteText } from '../byte-encoding.js';
import { DecodedText } from '../decoded-text.js';
import { type Format, type Layer, wholePlace } from '../format.js';

const HIGH = String.raw`[\udc80-\udcff]`;
const LOW = String.raw`[\udc80-\udcbf]`;
/** A byte from 0x80 must not be the second half of a character that was pasted as itself. */
const character = (pattern: string): RegExp => new RegExp(String.raw`(?<![\ud800-\udbff])(?:${pattern})`, 'g');
const UTF_8 = character(String.raw`[\udcc2-\udcdf]${LOW}|[\udce0-\udcef]${LOW}{2}|[\udcf0-\udcf4]${LOW}{3}|${HIGH}`);
const ONE_BYTE = character(HIGH);
const TWO_BYTES = character(String.raw`${HIGH}(?:\d${HIGH}\d|[@-~]|${HIGH})?`);
/** How to find each character beyond ASCII, in the charsets where it can be more than one byte. */
const CHARACTERS: Record<string, RegExp> = {
  'utf-8': UTF_8,
  shift_jis: character(String.raw`[\udc81-\udc9f\udce0-\udcfc](?:[@-~]|${HIGH})|${HIGH}`),
  'euc-jp': character(String.raw`\udc8f${HIGH}{2}|${HIGH}{1,2}`),
  'euc-kr': TWO_BYTES,
  big5: TWO_BYTES,
  gbk: TWO_BYTES,
  gb18030: TWO_BYTES,
};
const ALIASES: Record<string, string> = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' };
const MAX_REMEMBERED = 1 << 13;

/** The standard name of a charset, if Node knows it. Mail that says ASCII and has other bytes is mostly UTF-8. */
export const charsetNamed = memoized((label: string): string | undefined => {
  if (/^(?:(?:us-)?ascii|unknown-8bit|)$/i.test(label)) return 'utf-8';
  return unlessThrown(() => new TextDecoder(ALIASES[label.toLowerCase()] ?? label).encoding);
}, 100);

/** Decodes some whole characters. Bytes that are not in the charset are read as Windows-1252, as those of a file are. */
export const decoderOf = memoized((charset: string): ((bytes: string) => string) => {
  // Some versions of Node decode Windows-1252 as Latin-1.
  if (charset === 'windows-1252') return readable;
  const decoder = new TextDecoder(charset, { fatal: true, ignoreBOM: true });
  return (bytes) => unlessThrown(() => decoder.decode(fromByteText(bytes))) ?? readable(bytes);
}, 100);

function besideAscii(charset: string): Layer {
  const decode = memoized(decoderOf(charset), MAX_REMEMBERED);
  return {
    *decode(written): Work<DecodedText> {
      const decoded = new DecodedText(written);
      for (const { 0: bytes, index } of written.matchAll(CHARACTERS[charset] ?? ONE_BYTE)) {
        decoded.replace({ start: index, end: index + bytes.length }, decode(bytes));
        if (isDue()) yield;
      }
      return decoded;
    },
  };
}

function utf16(charset: string): Layer {
  const inOrder = (bytes: Buffer): Buffer => (charset === 'utf-16be' ? bytes.swap16() : bytes);
  return {
    *decode(written): Work<DecodedText> {
      const [decoded, end] = [new DecodedText(written), written.length - (written.length % 2)];
      decoded.replace({ start: 0, end }, inOrder(fromByteText(written.slice(0, end))).toString('utf16le'), 'block');
      if (isDue(end)) yield;
      return decoded;
    },
    encode: (text) => toByteText(inOrder(Buffer.from(text, 'utf16le'))),
  };
}

/**
 * The format of a byte text in a charset. A replacement is ASCII, so it is written between the other bytes, and no encoder
 * is needed. That does not hold for ISO-2022-JP, whose ASCII bytes mean other things after an escape.
 */
export const charsetFormat = memoized(
  (charset: string): Format => ({
    mayHold: () => true,
    isGuess: false,
    split: wholePlace(charset.startsWith('utf-16') ? utf16(charset) : besideAscii(charset)),
  }),
  100,
);
