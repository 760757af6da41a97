import { matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';
import { isStandIn, looksGenerated } from './value-shapes.js';

const USER = source`[^\s:/"'”<>[]{0,128}`;
const PORT = source`\d{1,5}[/?#,]`;
// People leave `@`, `/` and `#` unescaped in passwords, so the password runs to the last `@` before the host.
const PASSWORD = source`(?:(?!://)[^\s"”<>]){1,256}`;
const USER_AND_PASSWORD = new RegExp(source`${USER}:(?!${PORT})(${PASSWORD})@(?=[\w[{$<%/\u00c0-\uffff-])`, 'dy');
const TOKEN_AS_USER = /([\w.~-]{20,256})@/dy;
const SAMPLE_PASSWORD = /^[[<{]?(?:my|your)?_?(?:pass(?:word|wd)?|pwd?)[\]>}]?$/i;
/** The email recognizer skips `password@host.example` in a URL, so even a stand-in of that form is hidden here. */
const READS_AS_EMAIL = /[\w.+-]{1,256}@(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2}/iy;

function passwordAt(text: string, start: number): Span | undefined {
  for (const pattern of [USER_AND_PASSWORD, TOKEN_AS_USER]) {
    const [from, to] = matchAt(pattern, text, start)?.indices?.[1] ?? [];
    if (from === undefined || to === undefined) continue;
    // An `@` in the path or query, after a host, is not the password's.
    const value = text.slice(from, to).replace(/@(?:localhost|[\w-]+[.:][\w.:-]+)[/?].*/, '');
    if (pattern === USER_AND_PASSWORD && matchAt(READS_AS_EMAIL, text, from))
      return { start: from, end: from + value.length };
    const counts = pattern === TOKEN_AS_USER ? looksGenerated(value, 20) : !SAMPLE_PASSWORD.test(value);
    if (value && counts && !isStandIn(value)) return { start: from, end: from + value.length };
  }
  return undefined;
}

export const findUrlPasswords: Finder = ({ text }, { triggers }) =>
  triggers.flatMap(({ end }) => passwordAt(text, end) ?? []);
