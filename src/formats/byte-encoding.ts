import { isAscii, isUtf8 } from 'node:buffer';
import { unicodeEncodingOf } from '../support/text-file.js';

// A byte that is not part of valid UTF-8 travels as the lone surrogate U+DC00 + byte. So Windows-1252, other code pages
// and mixtures of them are written back exactly as they were read, with no guess about the whole file.
const RAW_BYTE = /(?<![\ud800-\udbff])[\udc80-\udcff]/g;
/** Much cheaper than a replacement that finds nothing. */
const MAYBE_RAW_BYTE = /[\udc80-\udcff]/;
const RAW_BYTE_BASE = 0xdc00;
const TWO_BYTES = String.raw`[\xc2-\xdf][\x80-\xbf]`;
const THREE_BYTES = String.raw`(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]`;
const FOUR_BYTES = String.raw`(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}`;
const UTF8_OR_BYTE = new RegExp(`${TWO_BYTES}|${THREE_BYTES}|${FOUR_BYTES}|[\x80-\xff]`, 'g');
/** Windows-1252 from 0x80. From 0xA0 it is Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export const hasRawBytes = (text: string): boolean => text.search(RAW_BYTE) >= 0;

/** The same text, of the same length, with its raw bytes read as Windows-1252. */
export const readable = (text: string): string =>
  !MAYBE_RAW_BYTE.test(text)
    ? text
    : text.replace(RAW_BYTE, (raw) => {
        const byte = raw.charCodeAt(0) - RAW_BYTE_BASE;
        return WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
      });

/** The reverse of `readable`. Returns nothing if Windows-1252 lacks one of the characters. */
export function asWindows1252(text: string): string | undefined {
  const bytes = text.split('').map((character) => {
    const code = character.charCodeAt(0);
    if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
    return WINDOWS_1252.includes(character) ? 0x80 + WINDOWS_1252.indexOf(character) : -1;
  });
  if (bytes.includes(-1)) return undefined;
  return bytes.map((byte) => String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE_BASE + byte)).join('');
}

function decodeBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString('latin1')
    .replace(UTF8_OR_BYTE, (found) =>
      found.length > 1
        ? Buffer.from(found, 'latin1').toString()
        : String.fromCharCode(RAW_BYTE_BASE + found.charCodeAt(0)),
    );
}

function encodeBytes(text: string): Buffer {
  const buffers: Buffer[] = [];
  let copied = 0;
  for (const { index } of text.matchAll(RAW_BYTE)) {
    buffers.push(Buffer.from(text.slice(copied, index)), Buffer.of(text.charCodeAt(index) - RAW_BYTE_BASE));
    copied = index + 1;
  }
  return copied ? Buffer.concat([...buffers, Buffer.from(text.slice(copied))]) : Buffer.from(text);
}

/** How many bytes at the end begin a UTF-8 sequence that the next chunk may complete. */
function unfinishedUtf8(bytes: Buffer): number {
  const tail = bytes.toString('latin1', Math.max(0, bytes.length - 3));
  return /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/.exec(tail)?.[0].length ?? 0;
}

/** Turns one stream's bytes into text and back, losing nothing. A byte-order mark stays in the text. */
export class Codec {
  #encoding: ReturnType<typeof unicodeEncodingOf> | undefined;
  #held: Buffer = Buffer.alloc(0);

  get isUtf16(): boolean {
    return this.#encoding?.startsWith('utf-16') ?? false;
  }

  /** Whether the stream ended in the middle of a UTF-16 unit. */
  get isTruncated(): boolean {
    return this.#held.length > 0;
  }

  decode(chunk: Buffer, isLast = false): string {
    const bytes = this.#held.length ? Buffer.concat([this.#held, chunk]) : chunk;
    if (bytes.length >= 4 || bytes.includes(10) || isLast) this.#encoding ??= unicodeEncodingOf(bytes);
    let held = bytes.length;
    if (this.isUtf16) held = bytes.length % 2;
    else if (this.#encoding) held = isLast ? 0 : unfinishedUtf8(bytes);
    const whole = bytes.subarray(0, bytes.length - held);
    this.#held = Buffer.from(bytes.subarray(whole.length));
    if (!this.isUtf16) return decodeBytes(whole);
    return (this.#encoding === 'utf-16be' ? Buffer.from(whole).swap16() : whole).toString('utf16le');
  }

  encode(text: string): Buffer {
    if (!this.isUtf16) return encodeBytes(text);
    const bytes = Buffer.from(text, 'utf16le');
    return this.#encoding === 'utf-16be' ? bytes.swap16() : bytes;
  }
}

/** Judges by the start of a file. Text may hold a few control characters, and padding at its end. */
export function looksBinary(text: string): boolean {
  const sample = text.slice(0, 8192).replace(/(?<!\0)\0+$/, (padding, offset) => (offset ? '' : padding));
  const controls = [...sample].filter(
    (character) => character < ' ' && !'\t\n\r\f\v\b\x07\x1a\x1b'.includes(character),
  );
  return sample.startsWith('%PDF-') || (controls.length > 1 && controls.length > sample.length / 25);
}

/** One byte of a byte text, in which ASCII stands for itself and every other byte is raw. Transfer encodings decode to such a text. */
export const byteCharacter = (byte: number): string => String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE_BASE + byte);

export function toByteText(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  const units = Buffer.alloc(2 * bytes.length);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] as number;
    units.writeUInt16LE(byte < 0x80 ? byte : RAW_BYTE_BASE + byte, 2 * index);
  }
  return units.toString('utf16le');
}

/** Latin-1 takes the low byte of each unit, which is the raw byte. */
export const fromByteText = (text: string): Buffer => Buffer.from(text, 'latin1');
