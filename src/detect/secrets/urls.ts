import type { Span } from '../../text/span.js';
import type { Finder } from '../recognizers/recognizer.js';
import { isStandIn, looksGenerated } from './shapes.js';

// People leave `@`, `/` and `#` unescaped in passwords, so the password runs to the last `@` before the host.
const USER_AND_PASSWORD =
  /[^\s:/"'”<>[]{0,128}:(?!\d{1,5}[/?#,])((?:(?!:\/\/)[^\s"”<>]){1,256})@(?=[\w[${<%/\u00c0-\uffff-])/dy;
const TOKEN_AS_USER = /([\w.~-]{20,256})@/dy;
const NAMES_ITS_PLACE = /^[[<{]?(?:my|your)?_?(?:pass(?:word|wd)?|pwd?)[\]>}]?$/i;
/** The email recognizer leaves this to us, so it is hidden even if it looks like a stand-in. */
const READS_AS_EMAIL = /[\w.+-]{1,256}@(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2}/iy;

function passwordAt(text: string, start: number): Span | undefined {
  for (const pattern of [USER_AND_PASSWORD, TOKEN_AS_USER]) {
    pattern.lastIndex = start;
    const [from, to] = pattern.exec(text)?.indices?.[1] ?? [];
    if (from === undefined || to === undefined) continue;
    // An `@` in the path or query, after a host, is not the password's.
    const value = text.slice(from, to).replace(/@(?:localhost|[\w-]+[.:][\w.:-]+)[/?].*/, '');
    READS_AS_EMAIL.lastIndex = from;
    if (pattern === USER_AND_PASSWORD && READS_AS_EMAIL.test(text)) return { start: from, end: from + value.length };
    const counts = pattern === TOKEN_AS_USER ? looksGenerated(value, 20) : !NAMES_ITS_PLACE.test(value);
    if (value && counts && !isStandIn(value)) return { start: from, end: from + value.length };
  }
  return undefined;
}

export const createUrlPasswordFinder =
  (): Finder =>
  ({ text }, { triggers }) =>
    triggers.flatMap(({ end }) => passwordAt(text, end) ?? []);
