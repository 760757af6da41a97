import { classAt, DIGIT, isInsideWord } from '../../text/characters.js';
import type { Span } from '../../text/span.js';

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

const NUMBER_WORD = String.raw`numbers?|nummer|n[uú]m[eé]ro|num|nbr|n[or]\.?|n\.?[º°]|identifier|identification|i\.d\.?|id|#|№|番号|号码|號碼|号|번호|संख्या|नंबर|номер`;
// Words that may follow a label without changing what it names: "card number", "ssn_value", "Tel. no.".
const FILLER = String.raw`(?:\.?[ _-]?(?:${NUMBER_WORD}|value|str|details|[1-9](?=["'”]?\s?[:=]))(?:(?<=#)|(?![a-z]{2}\b)))`;
const ASIDE = String.raw`(?: ?\([a-z .'/#-]{1,24}\))`;
// The looser links below count only before something like a number, or any sentence would hold a label's value.
const NUMBER_AHEAD = String.raw`(?=[^\s\d]{0,8}\d)`;
const OWNER = `(?: (?:for|of|on|from|with)(?: [a-z][a-z'.-]{0,20}){1,4}?(?=(?: is| was|:) ${NUMBER_AHEAD}))`;
const LOOSE_WORDS = String.raw`(?:,? (?:(?:which|that|it) (?:is|was)|it's|(?:is )?(?:listed|shown|given|recorded|provided)(?: as| is)?|would be|remains|lautet|[èé]|är|er|है)(?=:? ${NUMBER_AHEAD})|[はが是为為는은]${NUMBER_AHEAD}|[はが是为為는은](?=[:、]? ?\d))`;
const WORDS =
  '(?:is|was|are|as|of|on|at|to|be|will|should|now|still|currently|actually|here|reads|set|reset|changed|updated|file|record|ist|est|es)';
const TAGS = String.raw`(?:</(?:td|th|dt|b|strong|span|label)>\s{0,40}(?:<(?:td|dd|span|b|strong)(?: [^<>]{0,80})?>)?)`;
const SIGN = String.raw`(?:=>|:=|[:=|>#]|[-–—](?=\s)|\t|\.{2,60} ?${NUMBER_AHEAD}|${TAGS}|(?<=["'”]),? ?["”]?value["”]? ?[:=])`;
const NEXT_LINE = String.raw`\r?\n[ \t]{0,40}(?![\w-]{1,40} ?[:=])`;
const LINK = new RegExp(
  String.raw`${FILLER}{0,3}${ASIDE}?(?:'s(?= ))?${OWNER}?(?:\.(?!\.))?["'”*\x60\])]{0,3}(?<words>${LOOSE_WORDS}|(?: ${WORDS}\b){0,4})` +
    String.raw`(?:[ ]{0,40}(?<sign>${SIGN})[-:#]?(?:\*{1,2}(?!\*))?${TAGS}?[ \t]{0,40}(?:${NEXT_LINE})?|${NEXT_LINE}(?=[a-z]{0,4}[\d -]{6})|[,_-]?[ ]{0,40})` +
    String.raw`(?:\*\*(?!\*)|\[(?=["'”\d]|[a-z]{1,4}-?\d{4})|\(#|\((?=\d{5}|\d{2,4}-\d|[a-z])|# ?(?=\d)|#)?(?<quote>["'“”‘\x60])?`,
  'iy',
);
const ONLY_FILLER = new RegExp(`${FILLER}{0,3}${ASIDE}?[\\s:_.\\d\\]]*$`, 'iy');
const NUMBERED = new RegExp(String.raw`(?:'s|\.|:(?= ?#))?[ _-]?(?:${NUMBER_WORD})`, 'iy');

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

/** Whether "number", "no.", "ID", "#" or the like follows a keyword that ends at `end`. */
export function isNumbered(text: string, end: number): boolean {
  NUMBERED.lastIndex = end;
  return NUMBERED.test(text);
}

export const labelFromField = (text: string): Label => ({
  keyword: { start: 0, end: 0 },
  valueStart: text.length - text.trimStart().length,
  quote: undefined,
  link: 'field',
});
