import { fromJsonEscape } from '../formats/json-string.js';
import { source } from '../text/patterns.js';
import { Link } from './link.js';

/** The start of a target that could name a host, however it is disguised with entities, escapes or line breaks. */
const ABSOLUTE = source`(?:[/\\][\t\n\r]*[/\\]|/?[fhpstw]{0,5}(?:&[#a-z]|\\)|/[\t\n\r]+&|[fhpstw]{1,5}[\t\n\r]
  |(?:https?|ftps?|wss?|mailto|tel|sms|javascript|data):)`;
/** The start of any other target that is written as a link is, and not as an argument or a sentence. */
const PATH = source`[\w.+%-]{0,200}[/\\?&:]`;
const ATTRIBUTE = source`\b(?:href|src|(?:image)?srcset|(?:form)?action|poster|background|ping|data|(?<=;\s?)url)`;
const IN_TAG = source`(?<=<[a-z][^<>]{0,200})`;
const AFTER_INDEX = source`(?<=\w\[\w{0,40}\]\(\s{0,8})`;
const QUOTE = source`\\{0,7}["']`;
const FILE_EXTENSION = source`(?:[jt]sx?|json|txt|csv|html?|pdf|log|ya?ml|xml|git|old|bak|tmp)\b`;
const DOMAIN = source`(?<![\w@/.-])(?:[a-z\d-]{1,63}\.){1,8}(?!${FILE_EXTENSION})[a-z]{2,12}(?::\d{1,5})?`;

/** Each alternative ends where a target begins, but for `bare`, which is the target's own beginning. */
function openingPattern(target: string): RegExp {
  const alternatives = [
    source`(?<inline>\]\(\s*(?<angle><[\0-\x20]*)?)(?=${target}|(?!${AFTER_INDEX})${PATH})`,
    source`\]:\s*(?<definition><[\0-\x20]*)?(?=${target})`,
    source`(?<attribute>${ATTRIBUTE})\s*=\s*(?:(?<quote>${QUOTE})[\0-\x20]*)?(?=${target}|${PATH}${IN_TAG}|(?<=srcset=.))`,
    source`(?<style>\burl\(|@import|image-set\()\s*(?:(?<styleQuote>${QUOTE})\s*)?(?=${target})`,
    source`(?<bare>\b(?:https?|ftps?|wss?)(?::|%3a)|\bwww\.|\bmailto:|(?<=["'(=])//|${DOMAIN}(?:/|\?(?=[\w%-]{1,64}=|$)))`,
  ];
  return new RegExp(alternatives.join('|'), 'gi');
}

const OPENING = openingPattern(ABSOLUTE);
/** After a `<base>` tag, a relative link may lead anywhere. */
const OPENING_AFTER_BASE = openingPattern('');
/** Every opening has one of these, and many texts between two values have none. */
const MAY_OPEN = /[(/:=?%]|www\.|@import/i;
/** JSON's other spelling of a slash. Not at the start of a target, where a browser reads it as two slashes. */
const ESCAPED_SLASH = /(?<![\0- "'=(\\])\\{1,4}\//g;
/** JSON's other spellings of characters that can open a link, but end none. */
const DISGUISED = /\\u00(?:2[e8f]|3[\dadf]|4[1-9a-f]|5[\dad]|6[1-9a-f]|7[\da])/gi;

/** In a JSON string that is written out, a line break is `\n`. */
const BREAK = source`\s|(?<!\\)\\[nr](?![\w.-]{0,63}@)`;
/** Besides a break: markup, a quote that ends an item, and punctuation of scripts that put no space after it. */
const AFTER_BARE_LINK = source`<|\]\(|["'][,;)\]}+]|\*\*|[»\u3001\u3002\u3008-\u3011\uff01\uff08\uff09\uff0c\uff1a\uff1b\uff1f\u2014\u2026\u201d\u060c\u061b\u0964]`;

const ROW_BEFORE = /\S([,;])\S[^\n]*\n$/;

const LOOK_BEHIND = 256;
/** How far back an opening may begin that the text before a value left unfinished. */
const OVERLAP = 96;
const MAX_OPEN_LINKS = 4;

const ESCAPED = String.raw`(?<escaped>\\[^])`;
const NEVER = '(?!)';

/** A backslash keeps a quote from closing, unless the opening quote had one too. */
const closingQuote = (quote: string): string => (quote.length > 1 ? quote.slice(-1) : `${ESCAPED}|${quote}`);

/** A renderer fetches some links with no click, so those in markup run to the end of that markup, whatever they hold. */
function marksInMarkup({
  inline,
  angle,
  definition,
  attribute,
  quote,
  style,
  styleQuote,
}: Record<string, string | undefined>): string {
  if (angle ?? definition) return `${ESCAPED}|>`;
  if (quote ?? styleQuote) return closingQuote((quote ?? styleQuote) as string);
  if (inline ?? style) return String.raw`${ESCAPED}|[()]|\n\n`;
  return attribute ? String.raw`[ \t\n\r\f>]` : String.raw`[ \t\n\r]`;
}

/** `preceding` is the text before the link. */
function marksOfBare(preceding: string): string {
  const before = preceding.slice(-1);
  if (before === '<') return String.raw`[\s>]`;
  if (/["'`]/.test(before)) return String.raw`${BREAK}|\]\(|${before}`;
  const marks = `${BREAK}|${AFTER_BARE_LINK}${before === '(' ? '|[()]' : ''}`;
  // In a row of CSV or of a table the link is a cell. For a first cell, only the row above shows that.
  const separator = /[,;|]/.test(before) ? before : ROW_BEFORE.exec(preceding)?.[1];
  const cellEnd = separator ? `|[${separator}]` : '';
  const firstCellEnd = before === '' || before === '\n' ? ',;' : '';
  return String.raw`${marks}${cellEnd}|(?<jsonInQuery>=[[{]+")|(?<query>[?=])|(?<unlessInQuery>[>|\x60${firstCellEnd}])`;
}

/** Nothing ends a link in a `url`. An `argument` that begins with a link may be fetched, so only a space ends that one. */
export type TextRole = 'text' | 'argument' | 'url';

/** Reads a text with its values, and tells whether its end lies in something that a renderer would make a link. */
export class LinkScanner {
  /** The links that are open. Where one begins inside another, renderers differ on which of them counts. */
  links: Link[] = [];
  #tail = '';
  /** The offset in the tail after the last opening. */
  #afterOpening = 0;
  #hasBase = false;
  #role: TextRole = 'text';

  /** Begins another text. */
  restart(role: TextRole): void {
    for (const link of this.links) link.isClosed = true;
    [this.links, this.#tail, this.#afterOpening, this.#role] = [[], '', 0, role];
  }

  read(written: string): void {
    const withSlashes = written.replace(ESCAPED_SLASH, '/');
    const plain = withSlashes.replace(DISGUISED, fromJsonEscape);
    const text = this.#tail + plain;
    this.#hasBase ||= /<base\b/i.test(written);
    const earlier = this.links;
    let open = earlier.map((link) => ({ link, end: link.read(text, this.#tail.length) }));

    const pattern = this.#hasBase ? OPENING_AFTER_BASE : OPENING;
    pattern.lastIndex = Math.max(this.#afterOpening, this.#tail.length - OVERLAP);
    const mayOpen = MAY_OPEN.test(text.slice(Math.max(0, this.#tail.length - 8)));
    for (let found = mayOpen && pattern.exec(text); found; found = pattern.exec(text)) {
      const { index, groups = {} } = found;
      const before = text.charAt(index - 1);
      open = open.filter(({ end }) => end > index);
      const isPartOfLink = groups.bare && open.length > 0 && (index === this.#afterOpening || !/\s/.test(before));
      this.#afterOpening = pattern.lastIndex;
      if (isPartOfLink || open.length > MAX_OPEN_LINKS) continue;
      // The last link that there is room for has no host and no end, and so stands for all that follow.
      const isOverflow = open.length === MAX_OPEN_LINKS;
      const preceding = text.slice(Math.max(0, index - OVERLAP), index);
      const isArgument = this.#role === 'argument' && preceding.trim() === '';
      const marks = groups.bare ? (isArgument ? String.raw`\s` : marksOfBare(preceding)) : marksInMarkup(groups);
      const link = isOverflow ? new Link(NEVER, ' ') : new Link(this.#role === 'url' ? NEVER : marks, groups.bare);
      open.push({ link, end: link.read(text, pattern.lastIndex) });
    }
    this.links = open.map(({ link }) => link).filter(({ isClosed }) => !isClosed);
    // Where such a link leads depends on whether its reader decodes the escapes.
    if (plain !== withSlashes) for (const link of [...earlier, ...this.links]) link.obscureHost();
    this.#keepTail(text);
  }

  /** A value can begin a link, but its spaces and quotes are not trusted to end one. */
  readValue(value: string): void {
    for (const link of this.links) link.add(value, '\0');
    if (this.links.length > 0) this.#keepTail(`${this.#tail}_`);
    else this.read(value);
  }

  #keepTail(text: string): void {
    this.#tail = text.slice(-LOOK_BEHIND);
    this.#afterOpening = Math.max(0, this.#afterOpening - (text.length - this.#tail.length));
  }
}
