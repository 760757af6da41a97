import type { Span } from '../entity.js';
import { classAt, DIGIT, isInsideWord } from '../text/characters.js';

/** Where a label such as `passport no:` says that its value is. */
export interface Label {
  /** The label's own words; an empty span at 0 when the label is the field's name. */
  keyword: Span;
  valueStart: number;
  /** The quote that opens the value, just before `valueStart`. */
  quote: string | undefined;
  /** What joins label and value: a field's name, a sign (`:`, `=`), words (`is`), or only space. */
  link: 'field' | 'sign' | 'words' | 'space';
}

// Words that may follow a label without changing what it names: "card number", "ssn_value", "Tel. no.".
const FILLER = String.raw`(?:\.?[ _-]?(?:numbers?|nummer|num|nbr|n[or]\.?|n[º°]|id|value|str|details|#|[1-9](?=["'”]?\s?[:=]))(?![a-z]{2}\b))`;
const ASIDE = String.raw`(?: ?\([a-z .'/-]{1,24}\))`;
const SIGN = String.raw`(?:=>|:=|[:=|>#]|[-–—](?=\s)|\t)`;
const WORDS =
  '(?:is|was|are|as|of|on|at|to|be|will|should|now|still|currently|actually|here|reads|set|reset|changed|updated|file|record|ist|est|es)';
const LINK = new RegExp(
  String.raw`${FILLER}{0,3}${ASIDE}?(?:'s(?= ))?[.]?["'”*\x60\])]{0,3}(?<words>(?: ${WORDS}\b){0,4})` +
    String.raw`(?:[ ]{0,40}(?<sign>${SIGN})[-:#]?\*{0,2}[ \t]{0,40}(?:\r?\n[ \t]{0,40}(?![\w-]{1,40} ?[:=]))?|[,_-]?[ ]{0,40})` +
    String.raw`(?:\*\*|\[(?=["'”\d])|\((?=\d{5}|[a-z])|#)?(?<quote>["'“”‘\x60])?`,
  'iy',
);
const ONLY_FILLER = new RegExp(`${FILLER}{0,3}${ASIDE}?[\\s:_.\\d\\]]*$`, 'iy');

/** Reads past whatever joins a keyword in the text to its value. Returns nothing if the keyword runs on into a word. */
export function labelInText(text: string, keyword: Span): Label | undefined {
  LINK.lastIndex = keyword.end;
  const { sign, words, quote } = LINK.exec(text)?.groups ?? {};
  const valueStart = Math.max(LINK.lastIndex, keyword.end);
  if (isInsideWord(text, valueStart) && classAt(text, valueStart) !== DIGIT) return undefined;
  return { keyword, valueStart, quote, link: sign ? 'sign' : words ? 'words' : 'space' };
}

/** Whether a keyword that ends at `end` says what the whole field holds: so in `homePhoneNo`, not in `phoneModel`. */
export function namesField(field: string, end: number): boolean {
  ONLY_FILLER.lastIndex = end;
  return ONLY_FILLER.test(field);
}

export const labelFromField = (text: string): Label => ({
  keyword: { start: 0, end: 0 },
  valueStart: text.length - text.trimStart().length,
  quote: undefined,
  link: 'field',
});
