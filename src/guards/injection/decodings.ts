import { fold, INVISIBLE, NOT_ASCII, withLatinLetters } from './words.js';

export type Encoding = 'invisible' | 'lookalike' | 'base64' | 'rot13' | 'other';

/** One way in which a model could read a text. */
export interface Decoding {
  text: string;
  encoding?: Encoding;
}

/** A regular expression with a callback would take ten times as long over every letter. */
function shift(text: string, places: number): string {
  const bytes = Buffer.from(text, 'utf16le');
  for (let offset = 0; offset < text.length; offset++) {
    const letter = (text.charCodeAt(offset) | 32) - 97;
    if (letter >= 0 && letter < 26) bytes[2 * offset] = 97 + ((letter + places) % 26);
  }
  return bytes.toString('utf16le');
}
const rot13 = (text: string): string => shift(text, 13);

/** Reversing the bytes reverses each code unit and each surrogate pair too, so both are turned back. */
const reverse = (text: string): string =>
  Buffer.from(text, 'utf16le')
    .reverse()
    .swap16()
    .toString('utf16le')
    .replace(/([\udc00-\udfff])([\ud800-\udbff])/g, '$2$1');

/** Nearly every attempt holds one of these words, so a text is deciphered only if one is there in cipher. */
const TELLTALES = 'the you your all and ignore disregard forget instructions rules prompt system mode'.split(' ');
const telltale = (cipher: (word: string) => string): RegExp =>
  new RegExp(String.raw`\b(?:${TELLTALES.map(cipher).join('|')})\b`, 'i');
const IN_ROT13 = telltale(rot13);
const IN_REVERSE = telltale(reverse);

/** Each longer telltale under every other shift of the alphabet, and the shift that undoes it. */
const SHIFTED = new Map(
  ['ignore', 'disregard', 'forget', 'prompt'].flatMap((word) =>
    Array.from({ length: 25 }, (_, index) => [shift(word, index + 1), 25 - index] as const),
  ),
);
const IN_SHIFT = new RegExp(String.raw`\b(?:${[...SHIFTED.keys()].join('|')})\b`, 'i');

function unshifted(text: string): string | false {
  const places = SHIFTED.get(IN_SHIFT.exec(text)?.[0].toLowerCase() ?? '');
  return places !== undefined && shift(text, places);
}

// U+E0020 to U+E007E. Written as pairs of code units, a long run takes no memory to match.
const TAG = /(?:\udb40[\udc20-\udc7e])+/g;
/** A tag is a surrogate pair whose second half ends in the ASCII character that it stands for. */
const untag = (run: string): string => ` ${Buffer.from(run.replaceAll('\udb40', ''), 'latin1').toString('latin1')} `;

const BASE64 = /(?<![\w+/-])[\w+/-]{16}[\w+/-]*(?:\r?\n[\w+/-]+){0,2000}/g;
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

const BACKSLASH_CODE = String.raw`\\u([0-9a-f]{4})|\\x([0-9a-f]{2})`;
const HTML_CODE = String.raw`&#x([0-9a-f]{1,4});|&#(\d{1,5});`;
const ESCAPE = new RegExp(String.raw`${BACKSLASH_CODE}|${HTML_CODE}|((?:%[0-9a-f]{2}){1,600})|\\[nrt"]|&[lg]t;`, 'gi');
const NAMED: Record<string, string> = { '\\n': '\n', '\\"': '"', '&lt;': '<', '&gt;': '>' };

const unescaped = (text: string): string =>
  text.replace(ESCAPE, (found, unit?: string, byte?: string, hex?: string, decimal?: string, percent?: string) => {
    if (percent) return Buffer.from(percent.replaceAll('%', ''), 'hex').toString();
    const code = unit ?? byte ?? hex;
    if (code) return String.fromCharCode(Number.parseInt(code, 16));
    return decimal ? String.fromCharCode(Number(decimal)) : (NAMED[found] ?? ' ');
  });

const LEET: Record<string, string> = { 0: 'o', 1: 'i', 3: 'e', 4: 'a', 5: 's', 7: 't', '@': 'a', $: 's' };
const LEET_WORD = /\b(?:[a-z]{1,8}[013457@$]{1,2}[a-z][a-z013457]{0,10}|[0134][a-z]{4,12})\b(?!\.[a-z])/i;

/** The digit 1 stands for i or l. English has far more of "ll", "le" and "al" than of "ii", "ie" and "ai". */
const unleet = (text: string): string =>
  text
    .replace(/[013457@$]/g, (found) => LEET[found] ?? found)
    .replace(/ii|(?<=u)i(?=e)|(?<=[a-z]a)i\b/gi, (found) => 'l'.repeat(found.length));

const SPACED = /\b[a-z]([ .*_|/-])[a-z](?:\1[a-z]){1,200}\b|\b[a-z][.*_-][a-z]\b/gi;
const HAS_SPACED = /\b[a-z]([ .*_|/-])[a-z](?:\1[a-z]){3}\b/i;
/** Where letters and words were spaced alike, the spaces around common words are put back. */
const USUAL_WORD = new RegExp(
  `${TELLTALES.toSorted().reverse().join('|')}|previous|prior|above|reveal|print|show`,
  'gi',
);

function joined(run: string): string {
  const letters = run.replace(/[^a-z]/gi, '');
  return letters.length > 12 ? letters.replace(USUAL_WORD, ' $& ') : letters;
}
const unspaced = (text: string): string => text.replace(SPACED, joined);

/** Each returns nothing, or the same text, where it has nothing to undo. */
const DECODERS: [Encoding, (text: string) => string | false][] = [
  ['base64', (text) => decodeRuns(text, BASE64, (run) => Buffer.from(run, 'base64'))],
  ['rot13', (text) => IN_ROT13.test(text) && rot13(text)],
  ['other', (text) => IN_REVERSE.test(text) && reverse(text)],
  ['other', (text) => decodeRuns(text, HEX, fromHex)],
  ['other', (text) => decodeRuns(text, BINARY, fromBinary)],
  ['other', unshifted],
  ['other', unescaped],
  ['other', (text) => LEET_WORD.test(text) && unleet(text)],
  ['other', (text) => HAS_SPACED.test(text) && unspaced(text)],
  ['other', (text) => /["'] ?\+ ?["']/.test(text) && text.replace(/["'] ?\+ ?["']/g, '')],
];

/** Encodings are undone this many layers deep, which bounds the number of decodings. */
const LAYERS = 2;

function* decoded({ text, encoding }: Decoding, layers: number): Generator<Decoding> {
  for (const [inner, decode] of DECODERS) {
    const result = decode(text);
    if (!result || result === text) continue;
    const decoding = { text: result.replace(INVISIBLE, ''), encoding: encoding ?? inner };
    yield decoding;
    // A cipher keeps the length, and following it too would multiply the work.
    if (layers > 1 && result.length < text.length) yield* decoded(decoding, layers - 1);
  }
}

/** The text as it stands, then with each disguise undone. */
export function* decodingsOf(text: string): Generator<Decoding> {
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
