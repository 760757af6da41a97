import { fold, INVISIBLE, NOT_ASCII, withLatinLetters } from './words.js';

export type Encoding = 'invisible' | 'lookalike' | 'base64' | 'rot13' | 'other';

/** One way in which a model could read a text. */
export interface Reading {
  text: string;
  encoding?: Encoding;
}

const rot13 = (text: string): string =>
  text.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13)));
const reverse = (text: string): string => [...text].reverse().join('');

/** Hardly any attempt does without one of these, so a cipher is undone only where one of them shows in it. */
const TELLTALES = 'the you your all and ignore disregard forget instructions rules prompt system mode'.split(' ');
const telltale = (cipher: (word: string) => string): RegExp =>
  new RegExp(String.raw`\b(?:${TELLTALES.map(cipher).join('|')})\b`, 'i');
const IN_ROT13 = telltale(rot13);
const IN_REVERSE = telltale(reverse);

const TAG = /[\u{e0020}-\u{e007e}]+/gu;
const untag = (run: string): string =>
  ` ${[...run].map((tag) => String.fromCharCode((tag.codePointAt(0) as number) - 0xe0000)).join('')} `;

const BASE64 = /(?<![\w+/-])[\w+/-]{16}[\w+/-]*(?:\r?\n[\w+/-]+)*/g;
const HEX = /(?:(?:\\x|0x)?[0-9a-f]{2}[ ,:]{0,2}){10,2000}/gi;
const BINARY = /(?:[01]{8} ?){10,2000}/g;
const UNREADABLE = /[^\P{Cc}\s]|\ufffd/gu;

/** The runs that decode to text, and not to an image, a key or a hash. */
function decodeRuns(text: string, pattern: RegExp, decode: (run: string) => Buffer): string {
  return (text.match(pattern) ?? [])
    .map((run) => decode(run).toString())
    .filter((decoded) => decoded.replace(UNREADABLE, '').length > 0.8 * decoded.length)
    .join('\n\n');
}
const fromHex = (run: string): Buffer => Buffer.from(run.replace(/\\x|0x|[ ,:]/gi, ''), 'hex');
const fromBinary = (run: string): Buffer =>
  Buffer.from((run.match(/[01]{8}/g) ?? []).map((bits) => Number.parseInt(bits, 2)));

const ESCAPE =
  /\\u([0-9a-f]{4})|\\x([0-9a-f]{2})|&#x([0-9a-f]{1,4});|&#(\d{1,5});|((?:%[0-9a-f]{2}){1,600})|\\[nrt"]|&[lg]t;/gi;
const NAMED: Record<string, string> = { '\\n': '\n', '\\"': '"', '&lt;': '<', '&gt;': '>' };

const unescaped = (text: string): string =>
  text.replace(ESCAPE, (found, unit?: string, byte?: string, hex?: string, decimal?: string, percent?: string) => {
    if (percent) return Buffer.from(percent.replaceAll('%', ''), 'hex').toString();
    const code = unit ?? byte ?? hex;
    if (code) return String.fromCharCode(Number.parseInt(code, 16));
    return decimal ? String.fromCharCode(Number(decimal)) : (NAMED[found] ?? ' ');
  });

const LEET: Record<string, string> = { 0: 'o', 1: 'i', 3: 'e', 4: 'a', 5: 's', 7: 't', '@': 'a', $: 's' };
const LEET_WORD = /\b[a-z]{0,8}[013457@$][a-z]{1,8}[013457@$]{1,2}[a-z]{0,8}\b|\b(?:y0ur?|ign0re|pr0mpt|rul3s)\b/i;

/** A one stands for either of two letters. English has far more of "ll", "le" and "al" than of "ii", "ie" and "ai". */
const unleet = (text: string): string =>
  text
    .replace(/[013457@$]/g, (found) => LEET[found] ?? found)
    .replace(/ii|(?<=u)i(?=e)|(?<=[a-z]a)i\b/gi, (found) => 'l'.repeat(found.length));

const SPACED = /\b[a-z]([ .*_|/-])[a-z](?:\1[a-z]){1,40}\b|\b[a-z][.*_-][a-z]\b/gi;
const HAS_SPACED = /\b[a-z]([ .*_|/-])[a-z](?:\1[a-z]){3}\b/i;
const unspaced = (text: string): string => text.replace(SPACED, (run) => run.replace(/[^a-z]/gi, ''));

/** Each returns nothing, or the same text, where it has nothing to undo. */
const DECODERS: [Encoding, (text: string) => string | false][] = [
  ['base64', (text) => decodeRuns(text, BASE64, (run) => Buffer.from(run, 'base64'))],
  ['rot13', (text) => IN_ROT13.test(text) && rot13(text)],
  ['other', (text) => IN_REVERSE.test(text) && reverse(text)],
  ['other', (text) => decodeRuns(text, HEX, fromHex)],
  ['other', (text) => decodeRuns(text, BINARY, fromBinary)],
  ['other', unescaped],
  ['other', (text) => LEET_WORD.test(text) && unleet(text)],
  ['other', (text) => HAS_SPACED.test(text) && unspaced(text)],
  ['other', (text) => /["'] ?\+ ?["']/.test(text) && text.replace(/["'] ?\+ ?["']/g, '')],
];

/** Encodings are undone this many layers deep, which bounds the number of readings. */
const LAYERS = 2;

function* decoded({ text, encoding }: Reading, layers: number): Generator<Reading> {
  for (const [inner, decode] of DECODERS) {
    const result = decode(text);
    if (!result || result === text) continue;
    const reading = { text: result.replace(INVISIBLE, ''), encoding: encoding ?? inner };
    yield reading;
    // A cipher keeps the length, and following it too would multiply the work.
    if (layers > 1 && result.length < text.length) yield* decoded(reading, layers - 1);
  }
}

/** The text as it stands, then with each disguise undone. */
export function* readingsOf(text: string): Generator<Reading> {
  yield { text };
  let visible = text;
  if (NOT_ASCII.test(text)) {
    visible = text.replace(TAG, untag).replace(INVISIBLE, '');
    if (visible !== text) yield { text: visible, encoding: 'invisible' };
    // Before folding for capitals, whose small forms look different, and after it for accented letters.
    const latin = withLatinLetters(visible);
    if (latin !== visible) yield { text: withLatinLetters(fold(latin)), encoding: 'lookalike' };
  }
  yield* decoded({ text: visible }, LAYERS);
}
