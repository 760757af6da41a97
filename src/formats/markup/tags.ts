import { matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { BOOLEAN_ATTRIBUTES } from './vocabulary.js';

/** Its span is that of the value, without quotes. */
export interface Attribute extends Span {
  name: string;
  value: string;
}

export interface Tag extends Span {
  kind: 'open' | 'close' | 'empty';
  name: string;
  attributes: Attribute[];
}

export interface Section extends Span {
  kind: 'comment' | 'cdata';
  content: Span;
}

/** A name with a long number in it is more likely a value. */
const NAME = source`(?![\w:.-]{0,80}?\d{5})[\p{L}_][\p{L}\p{N}_:.-]{0,80}`;
const OPENING = new RegExp(source`<(/?)(${NAME})`, 'uy');
const ATTRIBUTE = new RegExp(
  source`(?:\s+|(?<=["']))([@:#]?${NAME})(?:(\s*=\s*)(?:"([^"]*)"|'([^']*)'|((?:[^\s"'<>/]|/(?!>))+)))?`,
  'uy',
);
const CLOSING = /\s*(\/?)>/y;
const SECTIONS = [
  { kind: 'comment', opening: '<!--', closing: '-->' },
  { kind: 'cdata', opening: '<![CDATA[', closing: ']]>' },
] as const;
/** How many times over a text may be read in attempts that turn out not to be tags. */
const MAX_REREADING = 4;

/**
 * Finds the tags, comments and CDATA sections of a text. Only what is well formed counts. An HTML parser would take
 * `<ines@example.com>` and `<Ines Duarte>` for tags, and all that follows `a <b` too, which would then go unexamined.
 */
export class TagScanner {
  readonly #text: string;
  readonly #unclosed = new Set<string>();
  #reread = 0;
  /** Where the search goes on. */
  offset = 0;

  constructor(text: string) {
    this.#text = text;
  }

  next(): Tag | Section | undefined {
    const text = this.#text;
    for (let start = text.indexOf('<', this.offset); start >= 0; start = text.indexOf('<', this.offset)) {
      this.offset = start + 1;
      const found = text[start + 1] === '!' ? this.#sectionAt(start) : this.#tagAt(start);
      if (!found) continue;
      this.offset = found.end;
      return found;
    }
    return undefined;
  }

  #sectionAt(start: number): Section | undefined {
    const section = SECTIONS.find(({ opening }) => this.#text.startsWith(opening, start));
    if (!section || this.#unclosed.has(section.kind)) return undefined;
    const { kind, opening, closing } = section;
    const content = { start: start + opening.length, end: this.#text.indexOf(closing, start + opening.length) };
    if (content.end >= 0) return { kind, start, end: content.end + closing.length, content };
    this.#unclosed.add(kind);
    return undefined;
  }

  #tagAt(start: number): Tag | undefined {
    const text = this.#text;
    const [opening, slash, name] = matchAt(OPENING, text, start) ?? [];
    if (opening === undefined || name === undefined) return undefined;
    const [attributes, flags]: [Attribute[], string[]] = [[], []];
    let end = start + opening.length;
    for (let match = slash ? null : matchAt(ATTRIBUTE, text, end); match; match = matchAt(ATTRIBUTE, text, end)) {
      const [found, attribute = '', equals, double, single, bare] = match;
      end += found.length;
      const [value, valueEnd] = [double ?? single ?? bare ?? '', bare === undefined ? end - 1 : end];
      if (equals) attributes.push({ name: attribute, value, start: valueEnd - value.length, end: valueEnd });
      else flags.push(attribute);
    }
    const closing = matchAt(CLOSING, text, end);
    if (closing && flags.every((flag) => BOOLEAN_ATTRIBUTES.test(flag))) {
      const kind = slash ? 'close' : closing[1] ? 'empty' : 'open';
      return { kind, name, attributes, start, end: end + closing[0].length };
    }
    this.#reread += end - start;
    if (this.#reread > MAX_REREADING * text.length) this.offset = end;
    return undefined;
  }
}
