import { ESCAPED_QUOTE } from '../../text/normalized-text.js';
import { source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { TokenizedField } from '../tokenized-field.js';

/** The text after a label. */
export interface Value extends Span {
  quoted: boolean;
  /** What joins it to the label: `=` or `:`, the words of a sentence, a command line's flag, or only space. */
  link: 'sign' | 'words' | 'flag' | 'space';
}

const QUOTE = source`["'”\x60]`;
const SUFFIX = source`(?:[ _-]?(?:value|string|str|base64|b64|hex|plain|text|confirm(?:ation)?|again|prod|dev|test
  |live|old|new)\b|_?\d\b)?`;
const ASIDE = source`(?: \([\w .'-]{1,30}\))?`;
const OWNER = source`(?: (?:for|to|of|on|at|in|from|I|we|you|für|de|du|para)(?: [\w@.'/-]{1,40}){1,5}?)?`;
const VERB = source`(?:'s|(?: (?:is|was|are|be|will|should|has|have|been|now|still|currently|just|set|reset
  |changed|updated|ist|lautet|est|es|é|è)\b){1,4}(?: (?:to|as)\b)?| (?:to|as|of)\b)`;
const SIGNS = [
  // A name and a value side by side, as in XML settings, Kubernetes manifests and HAR files.
  source`${QUOTE}?,?\s{1,40}${QUOTE}?value${QUOTE}? ?[:=] ?`,
  `${QUOTE},${QUOTE}value${QUOTE}:`,
  source`\??: ?&?(?:str|string|SecretStr|Optional\[str\]) ?= ?| string ?= ?|\[\d*\] ?= ?`,
  source`${QUOTE}?\]?\*{0,2}[ \t]{0,40}(?:[!=]==?(?= ?${QUOTE})|:=|=>|\?=|=(?!=)|:(?!:))(?:\*\*(?= ))?[ \t]{0,40}
    (?:[|>][-+]?(?=\r?\n))?(?:\r?\n[ \t]{0,40}(?=\S{1,512}\s{0,2}$)(?!\S{1,40}(?::|=[^=\s])))?`,
  source`(?: [\w:]{1,20}="[^"\n]{0,60}"){0,3}>\s{0,40}(?:<!\[CDATA\[)?
    (?=[^<\n]{1,512}\s{0,40}<\/|[^\n]{1,512}\]\]>)`,
  source`\((?=${QUOTE}[^\n"']{1,200}${QUOTE}\))`,
  source`(?<=(?:define|set\w{0,12}|put\w{0,3}|header|append|add)\( ?${QUOTE}[\w.-]{1,60})${QUOTE}, ?(?=${QUOTE})`,
  '[は是为][: ]{0,2}',
];
const LINK = new RegExp(
  source`${SUFFIX}${ASIDE}(?:(?<sign>${SIGNS.join('|')})|(?<words>${OWNER}(?:${VERB}(?::\s{1,2}| )| ?:\s{1,2})
    | (?:[-–—]|->) )|[ \t]{1,8})(?:(?:[bru]|@)(?=["'])|\[(?=")|\*\*(?=\w))?`,
  'imy',
);
const AFTER_FLAG = /(?<=(?:^|\s)--?[a-z-]{0,30})/my;
const CLOSING: Record<string, string> = { '"': '"', "'": "'", '`': '`', '“': '”', '‘': "'", '”': '”', '「': '」' };
/** Labels inside a rejected value are read in their turn, but only near its end, which keeps the cost linear. */
export const MAX_REREAD = 200;

// A quote ends the value unless a word goes on after it. The next `name=` of a query or connection string does too.
const UNQUOTED =
  /(?:(?![&;,] ?[\w .-]{1,30}=|,["”]|<\/|\]\]>|\)?\]\(http)[^\s"'”`\u3001-\u9fff]|["'”](?=[A-Za-z\d])){1,8192}/y;
/** A passphrase or the answer to a security question is several words, quoted or not. */
const PHRASE = /(?<=(?:pass ?phrase|answer) ?[:=] ?)[\p{L}\d'-]{1,30}(?: [\p{L}\d'-]{1,30}){1,11}(?=[\r\n".]|$)/iuy;
const BRACKETED = /<[\w .:/-]{1,60}>|\{\{[^\n]{0,80}?\}\}/y;
const OPENING: Record<string, string> = { ')': '(', ']': '[', '}': '{', '>': '<' };

function lengthAsWritten({ normalized }: TokenizedField, offset: number): number {
  const { start, end } = normalized.toOriginal({ start: offset, end: offset + 1 });
  return end - start;
}

function closingQuote(tokenized: TokenizedField, opening: number): number | undefined {
  const { text } = tokenized;
  const closing = CLOSING[text.charAt(opening)];
  if (!closing) return undefined;
  for (let offset = opening + 1; offset < text.length; offset++) {
    const character = text[offset];
    if (character === closing) {
      // In JSON inside JSON every quote is escaped, and one inside the value has more backslashes.
      if (closing !== ESCAPED_QUOTE || lengthAsWritten(tokenized, offset) <= lengthAsWritten(tokenized, opening))
        return offset;
    } else if (character === '\\' && closing === "'") offset++;
    else if (character === '\n' && !tokenized.normalized.isEscaped(offset)) break;
    else if (character === text[opening]) break;
  }
  return undefined;
}

/** Where an unquoted value ends, before any punctuation of the text around it. */
function unquotedEnd(tokenized: TokenizedField, start: number): number {
  const { text, normalized } = tokenized;
  BRACKETED.lastIndex = start;
  if (BRACKETED.test(text)) return BRACKETED.lastIndex;
  let end = start;
  for (;;) {
    UNQUOTED.lastIndex = end;
    while (UNQUOTED.test(text)) end = UNQUOTED.lastIndex;
    // A percent-encoded space or ampersand is part of the value, unless the whole text around it is encoded too.
    if (end === text.length || lengthAsWritten(tokenized, end) !== 3 || normalized.isEscaped(start - 1)) break;
    if (text[end] === ESCAPED_QUOTE) break;
    end++;
  }
  const value = text.slice(start, end);
  if (text.startsWith('**', start - 2) && value.includes('**')) return start + value.lastIndexOf('**');
  const shortest = Math.max(start, end - 8);
  for (; end > shortest; end--) {
    const last = text.charAt(end - 1);
    const opening = OPENING[last];
    if (opening ? value.includes(opening) : !'.,;:?\\'.includes(last)) break;
  }
  return end;
}

/** The value that the label ending at `labelEnd` introduces, if there is one. */
export function valueAfter(tokenized: TokenizedField, labelEnd: number): Value | undefined {
  const { text } = tokenized;
  LINK.lastIndex = labelEnd;
  const groups = LINK.exec(text)?.groups;
  if (!groups) return undefined;
  let start = LINK.lastIndex;
  AFTER_FLAG.lastIndex = labelEnd;
  const link = groups.sign ? 'sign' : groups.words ? 'words' : AFTER_FLAG.test(text) ? 'flag' : 'space';
  if (text[start] === '"' && endsString(text, start)) return undefined;
  const close = closingQuote(tokenized, start);
  if (close !== undefined) return { start: start + 1, end: close, quoted: true, link };
  if (CLOSING[text.charAt(start)]) start++;
  const isElement = groups.sign?.includes('>') && !/[=:]\s*>/.test(groups.sign);
  const element = isElement ? /^[^\n]*?(?=\s*<\/|\]\]>)/.exec(text.slice(start, start + 560))?.[0] : undefined;
  if (element !== undefined) return { start, end: start + element.length, quoted: true, link };
  PHRASE.lastIndex = start;
  if (link !== 'space' && PHRASE.test(text)) return { start, end: PHRASE.lastIndex, quoted: true, link };
  return { start, end: unquotedEnd(tokenized, start), quoted: false, link };
}

/** Whether this quote closes a string that ends with the label, as in `input("Password: ")`. */
const endsString = (text: string, quote: number): boolean =>
  /^"(?:[)}\]][\s,;:.)}\]"]|[)}\]]?$|[,:;]\s|[,:]["{[]| ?\+ ?\w+[\s;)]| [+%.<]|\r?\n)/.test(
    text.slice(quote, quote + 40),
  );
