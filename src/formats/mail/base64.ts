import { memoized } from '../../support/memoized.js';
import { isDue } from '../../support/work.js';
import { fromByteText, toByteText } from '../byte-encoding.js';
import { DecodedText } from '../decoded-text.js';
import type { Layer } from '../format.js';
import { charsetFormat } from './charset.js';

const LINE_LENGTH = 76;
const LINE = /[A-Za-z\d+/]+/g;
const LINE_BREAK = /[ \t]*\r?\n[ \t]*/y;

/** Wraps Base64 as `written` is wrapped. One line stays one, unless it is a line of a mail that has `lineEnd`. */
export function wrapped(base64: string, written: string, lineEnd: string | undefined): string {
  const first = written.search(/\s/);
  LINE_BREAK.lastIndex = first;
  const lineBreak = first > 0 ? LINE_BREAK.exec(written)?.[0] : lineEnd;
  const width = first >= 4 ? first : LINE_LENGTH;
  const lines: string[] = [];
  for (let start = 0; start < base64.length; start += width) lines.push(base64.slice(start, start + width));
  return lines.join(lineBreak ?? '');
}

const layerFor = memoized((key: string): Layer => {
  const [charset, lineEnd] = JSON.parse(key) as [string, string | null];
  return {
    *decode(written) {
      const [decoded, bytes] = [new DecodedText(written), toByteText(Buffer.from(written, 'base64'))];
      let [sextets, read] = [0, 0];
      for (const { 0: line, index } of written.matchAll(LINE)) {
        if (read < index) decoded.replace({ start: read, end: index }, '');
        const from = Math.floor((3 * sextets) / 4);
        [sextets, read] = [sextets + line.length, index + line.length];
        decoded.replace({ start: index, end: read }, bytes.slice(from, Math.floor((3 * sextets) / 4)), 'block');
        if (isDue(line.length)) yield;
      }
      decoded.replace({ start: read, end: written.length }, '');
      return decoded;
    },
    rewrite: (text, written) => wrapped(fromByteText(text).toString('base64'), written, lineEnd ?? undefined),
    holds: charsetFormat(charset),
  };
}, 300);

/** The layer of a text in Base64, which may be wrapped. Give `lineEnd` if a line that grows must be wrapped too. */
export const base64In = (charset: string, lineEnd?: string): Layer => layerFor(JSON.stringify([charset, lineEnd]));
