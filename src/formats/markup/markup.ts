import type { CheckLimit } from '../../support/limits.js';
import { isDue, type Work } from '../../support/work.js';
import type { Span } from '../../text/span.js';
import { type Format, type Layer, PlaceList, verbatim } from '../format.js';
import { OpenElements } from './elements.js';
import { attributeNames, givenName } from './names.js';
import { type Section, type Tag, TagScanner } from './tags.js';
import {
  ATTRIBUTE_VALUE,
  CHARACTER_REFERENCE,
  ELEMENT_TEXT,
  examinedAttributes,
  isInsideText,
  labelIn,
} from './text.js';
import { isLayout } from './vocabulary.js';

const HAS_TAG = /<(?:\/[\p{L}_]|!--|!\[CDATA\[|w?br>|[\p{L}_][\p{L}\p{N}_:.-]{0,80}(?: ?\/>|\s[^<>=]{1,200}=))/iu;
const CLOSING_TAG = /<\/([^\s<>]{1,81})\s{0,8}>/g;
const END_OF_CODE = { script: /<\/script\s{0,8}>/gi, style: /<\/style\s{0,8}>/gi };
/** What a style sheet may hold besides rules: comments, addresses and generated text. */
const TEXT_IN_CSS = /\/\*[^*]*|url\([^)]*|content:\s*(?:"[^"]*|'[^']*)/g;
/** A picture or another file that a page carries in itself. Fonts hold no personal data. */
const DATA_URL =
  /\bdata:(?![\w/.-]{0,40}font)([\w.+-]{1,40}\/[\w.+-]{1,80})(?:;[\w=.-]{1,40}){0,3};base64,[\w+/=]{20,}/g;

/** A place whose names may still change, since those of a cell depend on the rest of its row. */
interface Pending extends Span {
  layer: Layer;
  names: () => readonly string[];
}

const VERBATIM = verbatim();
const NO_NAMES = (): string[] => [];

/** Splits HTML or XML, whole or a fragment, alone or amid other text, into its texts and the values of its attributes. */
class MarkupSplitter {
  readonly #text: string;
  readonly #name: string | undefined;
  readonly #scanner: TagScanner;
  readonly #places = new PlaceList();
  readonly #elements = new OpenElements();
  /** The names that have a closing tag somewhere, in lower case. */
  readonly #closed = new Set<string>();
  readonly #pending: Pending[] = [];
  /** The places inside the tags of the text that is being read. */
  readonly #inTags: Pending[] = [];
  #textStart = 0;
  /** Whether that text has anything but tags and white space. */
  #hasWords = false;
  #read = 0;
  /** How far the end of a script or style sheet has been looked for, so that nothing is searched twice. */
  #codeEnd = 0;

  constructor(text: string, name: string | undefined) {
    this.#text = text;
    this.#name = name;
    this.#scanner = new TagScanner(text);
  }

  *split(check: CheckLimit): Work<PlaceList> {
    const text = this.#text;
    for (const [found, name] of text.matchAll(CLOSING_TAG)) {
      this.#closed.add((name as string).toLowerCase());
      if (isDue(found.length)) yield;
    }
    for (const { 0: found, 1: mediaType, index: start } of text.includes(';base64,') ? text.matchAll(DATA_URL) : [])
      this.#places.unread.push({ start, end: start + found.length, reason: 'binary', mediaType });
    for (let token = this.#scanner.next(); token; token = this.#scanner.next()) {
      if ('name' in token) this.#readTag(token);
      else this.#readSection(token);
      if (!this.#elements.isInRow) yield* this.#flush();
      check('distinctFields', this.#pending.length + this.#inTags.length);
      check('fields', this.#places.length);
      if (isDue(token.end - token.start)) yield;
    }
    if (this.#read === 0 && !CHARACTER_REFERENCE.test(text))
      this.#places.push({ start: 0, end: text.length, name: this.#name });
    else this.#endText({ start: text.length, end: text.length });
    this.#elements.closeAll();
    yield* this.#flush();
    return this.#places;
  }

  #readTag(tag: Tag): void {
    const name = tag.name.toLowerCase();
    const isClosed = this.#closed.has(name);
    // `<Ines>` and `List<String>` are text.
    if (tag.kind === 'open' && tag.attributes.length === 0 && !isClosed && !isLayout(name)) return;
    const isInside = isInsideText(tag);
    if (isInside) this.#passOver(tag);
    else this.#endText(tag);
    const given = tag.attributes.length > 0 ? givenName(tag) : undefined;
    const around = this.#elements.namesOfControl();
    for (const attribute of examinedAttributes(tag)) {
      const { start, end } = attribute;
      const names = (): string[] => attributeNames(tag, attribute, given, around);
      (isInside ? this.#inTags : this.#pending).push({ start, end, layer: ATTRIBUTE_VALUE, names });
    }
    if (isInside) return;
    if (tag.kind === 'close') this.#elements.close(name);
    else this.#elements.open(tag, given, tag.kind === 'open' && isClosed);
    if (tag.kind === 'open' && (name === 'script' || name === 'style') && isClosed) this.#readCode(name, tag.end);
  }

  #readSection({ kind, content, ...section }: Section): void {
    const written = this.#text.slice(content.start, content.end);
    if (kind === 'comment') {
      this.#passOver(section);
      if (written.trim()) this.#inTags.push({ ...content, layer: VERBATIM, names: NO_NAMES });
      return;
    }
    this.#endText(section);
    if (written.trim())
      this.#pending.push({ ...content, layer: VERBATIM, names: this.#elements.namesOfText(labelIn(written)) });
  }

  /** A script has no tags or character references. A style sheet's rules are not read at all. */
  #readCode(name: keyof typeof END_OF_CODE, start: number): void {
    if (start < this.#codeEnd) return;
    END_OF_CODE[name].lastIndex = start;
    const end = END_OF_CODE[name].exec(this.#text)?.index;
    this.#codeEnd = end ?? this.#text.length;
    if (end === undefined) return;
    const code = this.#text.slice(start, end);
    // XML has elements of these names too, with other elements or CDATA in them.
    if (/^\s*<[^!]|^\s*<!\[/.test(code) && name === 'script') return;
    if (name === 'style' && !code.includes('{')) return;
    const found = name === 'style' ? [...code.matchAll(TEXT_IN_CSS)] : [{ 0: code, index: 0 }];
    for (const { 0: part, index } of found)
      if (part)
        this.#pending.push({
          start: start + index,
          end: start + index + part.length,
          layer: VERBATIM,
          names: NO_NAMES,
        });
    [this.#scanner.offset, this.#textStart, this.#read] = [end, end, end];
  }

  #passOver({ start, end }: Span): void {
    this.#hasWords ||= /\S/.test(this.#text.slice(this.#read, start));
    this.#read = end;
  }

  /** Ends the text before a tag, and begins the next after it. */
  #endText(tag: Span): void {
    this.#passOver(tag);
    if (this.#hasWords) {
      const span = { start: this.#textStart, end: tag.start };
      const names = this.#elements.namesOfText(labelIn(this.#text.slice(span.start, span.end)));
      this.#pending.push({ ...span, layer: ELEMENT_TEXT, names });
    }
    for (const place of this.#inTags.splice(0)) this.#pending.push(place);
    [this.#textStart, this.#hasWords] = [tag.end, false];
  }

  *#flush(): Work<void> {
    for (const { start, end, layer, names } of this.#pending.splice(0)) {
      const [first = layer === ELEMENT_TEXT ? this.#name : undefined, second] = new Set(names());
      this.#places.push({ start, end, layer, name: first && bounded(first) });
      if (second) this.#places.push({ start, end, layer, name: bounded(second) });
      if (isDue()) yield;
    }
  }
}

const bounded = (name: string): string => name.slice(-128);

export const markupFormat: Format = {
  mayHold: (text) =>
    (text.includes('<') && HAS_TAG.test(text)) || (text.includes('&') && CHARACTER_REFERENCE.test(text)),
  isGuess: true,
  split: (text, name, check) => new MarkupSplitter(text, name).split(check),
};
