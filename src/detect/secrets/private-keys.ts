import { matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';

const KIND = '(?:[A-Z\\d]{1,12} ){0,3}(?:PRIVATE KEY(?: BLOCK)?|SECRET KEY BLOCK|Static key V1)';
const BEGIN = new RegExp(`-{0,5} ?BEGIN ${KIND} ?-{0,5}|PuTTY-User-Key-File-\\d: [\\w@.-]{1,60}`, 'y');
// What grep, an editor's listing or a patch puts before each line: `k.pem:2:`, `2→`, `2 | `, `-`.
const MARGIN = source`(?<=\n|\\n) {0,12}(?:(?:[\w./-]{1,200}[:-])?L?\d{1,9}(?:[:→\t]|-| ?\|)|-(?!-{0,4} ?END))`;
// Between lines of the key: line breaks, still escaped or not, and the quotes, signs and prefixes of code and mail.
const GAP = source`(?:${MARGIN}|\\+[nr]|[\s"'”,>#\\]|[+.](?=\s)){0,200}`;
const END = new RegExp(`${GAP}-{0,5} ?END ${KIND} ?-{0,5}`, 'y');
const PUTTY_HEADER = source`Encryption|(?:Public|Private)-(?:Lines|MAC)|Key-Derivation|Argon2-\w+`;
const HEADER = source`(?:Proc-Type|DEK-Info|Version|Comment|${PUTTY_HEADER}): [^\n\\"]{0,200}`;
const LINE = new RegExp(`(${GAP})(${HEADER}|[A-Za-z\\d+/=]+(?:\\.{3}|…)?|\\.{3}|…)`, 'y');
const FULL_LINE = 20;
const MAX_SHORT_LINES = 3;

/** Where the key ends: after its END line or, if it was cut off, after the last line that looks like key material. */
function keyEnd(text: string, bodyStart: number): number | undefined {
  let end: number | undefined;
  let hasBody = false;
  for (let offset = bodyStart, shortLines = 0; shortLines <= MAX_SHORT_LINES; offset = LINE.lastIndex) {
    if (matchAt(END, text, offset)) return hasBody ? END.lastIndex : undefined;
    const [, gap = '', line] = matchAt(LINE, text, offset) ?? [];
    if (!line) break;
    const isEncoded = line.length >= 8 && /\d|[a-z][A-Z]|^MI[GHI]/.test(line);
    const isLastLine = end === offset && /[\n\\]/.test(gap) && /[\d=/]|.[A-Z+]/.test(line);
    hasBody ||= isEncoded || (line.length >= 3 && gap.includes('\n'));
    if (line.length >= FULL_LINE || line.includes(': ') || (shortLines === 0 && (isEncoded || isLastLine))) {
      end = LINE.lastIndex;
      shortLines = 0;
    } else shortLines++;
  }
  return end;
}

export const findPrivateKeys: Finder = ({ text }, { triggers }) => {
  const found: Span[] = [];
  for (let { start } of triggers) {
    if (start < (found.at(-1)?.end ?? 0)) continue;
    start -= /-{1,5} ?$/.exec(text.slice(Math.max(0, start - 6), start))?.[0].length ?? 0;
    const end = matchAt(BEGIN, text, start) ? keyEnd(text, BEGIN.lastIndex) : undefined;
    if (end !== undefined) found.push({ start, end });
  }
  return found;
};
