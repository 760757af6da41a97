import libraries from '../../support/libraries.cjs';
import { isDue, type Work } from '../../support/work.js';
import { matchAt } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { readable } from '../byte-encoding.js';
import { damaged } from '../containers/unpacking.js';
import { localName } from '../markup/names.js';

/** A text or a comment. The span of a text includes the marks of CDATA, and that of a comment leaves its marks out. */
export interface XmlText extends Span {
  text: string;
  isComment?: boolean;
}

/** Its span is that of the value, without quotes. */
export interface XmlAttribute extends XmlText {
  name: string;
}

export interface XmlElement extends Span {
  /** With its prefix. */
  tag: string;
  name: string;
  attributes: XmlAttribute[];
  children: (XmlElement | XmlText)[];
  /** Where the opening tag ends. */
  contentStart: number;
}

const TAG = /<(\/?)([^\s<>/!?="']+)/y;
const ATTRIBUTE = /\s+([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const END_OF_TAG = /\s*(\/?)>/y;
const SECTIONS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;
const MAX_DEPTH = 500;
const MAX_ATTRIBUTES = 200;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };
const NOT_IN_XML = /[^\P{Cc}\t\n\r\x7f-\x9f]|[\p{Cs}\ufffe\uffff]/gu;

function decode(written: string): string {
  const text = readable(written.includes('\r') ? written.replace(/\r\n?/g, '\n') : written);
  return text.includes('&') ? libraries.entities().decodeXML(text) : text;
}

const escaped = (text: string, signs: RegExp): string =>
  text.replace(NOT_IN_XML, '\ufffd').replace(signs, (sign) => ESCAPES[sign] ?? `&#${sign.charCodeAt(0)};`);
export const asContent = (text: string): string => escaped(text, /[&<>\r]/g);
export const asAttribute = (text: string): string => escaped(text, /[&<>"'\t\n\r]/g);

export const isElement = (node: XmlElement | XmlText): node is XmlElement => 'tag' in node;
export const elementsOf = ({ children }: XmlElement, name?: string): XmlElement[] =>
  children.filter((child): child is XmlElement => isElement(child) && (name === undefined || child.name === name));
export const childOf = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element && elementsOf(element, name)[0];
export const attributeText = (element: XmlElement | undefined, name: string): string | undefined =>
  element?.attributes.find((attribute) => attribute.name === name)?.text;
export const prefixOf = ({ tag, name }: XmlElement): string => tag.slice(0, tag.length - name.length);

/** All the text of an element that has no elements in it. */
export function contentOf({ children, contentStart }: XmlElement): XmlText {
  const text = children.map((child) => (isElement(child) || child.isComment ? '' : child.text)).join('');
  const last = children.at(-1);
  return {
    start: contentStart,
    end: last ? last.end + (!isElement(last) && last.isComment ? 3 : 0) : contentStart,
    text,
  };
}

function readSection(xml: string, start: number, parent: XmlElement): number {
  const [opening, closing] = SECTIONS.find(([mark]) => xml.startsWith(mark, start)) ?? [];
  // A document type could declare entities with text in them. Office files may not have one.
  const end = opening && closing ? xml.indexOf(closing, start + opening.length) : -1;
  if (!opening || !closing || end < 0) throw damaged();
  const text = readable(xml.slice(start + opening.length, end));
  if (opening === '<!--') parent.children.push({ start: start + opening.length, end, text, isComment: true });
  if (opening === '<![CDATA[') parent.children.push({ start, end: end + closing.length, text });
  return end + closing.length;
}

function readAttributes(xml: string, from: number, attributes: XmlAttribute[]): number {
  let end = from;
  for (let match = matchAt(ATTRIBUTE, xml, end); match; match = matchAt(ATTRIBUTE, xml, end)) {
    const [found, name = '', double, single] = match;
    const written = double ?? single ?? '';
    end += found.length;
    if (attributes.length >= MAX_ATTRIBUTES) throw damaged();
    if (!name.startsWith('xmlns'))
      attributes.push({ name: localName(name), text: decode(written), start: end - 1 - written.length, end: end - 1 });
  }
  return end;
}

/**
 * Parses a part into a tree with offsets, under a root that has no name. Unlike the scanner for pasted markup, it throws if
 * the XML is malformed. An element that `take` accepts at its end is left out, so that a long sheet is never held whole.
 */
export function* parseXml(xml: string, take?: (element: XmlElement) => boolean): Work<XmlElement> {
  const root: XmlElement = { tag: '', name: '', attributes: [], children: [], start: 0, contentStart: 0, end: 0 };
  const open = [root];
  for (let read = 0; read < xml.length; ) {
    const parent = open.at(-1) as XmlElement;
    const start = xml.indexOf('<', read);
    const end = start < 0 ? xml.length : start;
    if (read < end) parent.children.push({ start: read, end, text: decode(xml.slice(read, end)) });
    if (isDue(end - read)) yield;
    if (start < 0) break;
    const [opening, slash, tag] = matchAt(TAG, xml, start) ?? [];
    if (opening === undefined || tag === undefined) {
      read = readSection(xml, start, parent);
      continue;
    }
    const attributes: XmlAttribute[] = [];
    read = readAttributes(xml, start + opening.length, attributes);
    const ending = matchAt(END_OF_TAG, xml, read);
    if (!ending || (slash && tag !== parent.tag) || open.length > MAX_DEPTH) throw damaged();
    read += ending[0].length;
    if (!slash)
      open.push({ tag, name: localName(tag), attributes, children: [], start, contentStart: read, end: read });
    if (!slash && !ending[1]) continue;
    const element = Object.assign(open.pop() as XmlElement, { end: read });
    if (!take?.(element)) open.at(-1)?.children.push(element);
  }
  if (open.length > 1) throw damaged();
  return root;
}
