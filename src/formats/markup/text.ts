import libraries from '../../support/libraries.cjs';
import { finish, isDue, type Work } from '../../support/work.js';
import type { Span } from '../../text/span.js';
import { DecodedText } from '../decoded-text.js';
import type { Layer } from '../format.js';
import { type Attribute, type Section, type Tag, TagScanner } from './tags.js';
import { isInline, isPresentation, spacingOf } from './vocabulary.js';

export const CHARACTER_REFERENCE = /&(?:#\d{1,8}|#[xX][\da-fA-F]{1,6}|[A-Za-z][A-Za-z\d]{1,31});/;
const CHARACTER_REFERENCES = new RegExp(CHARACTER_REFERENCE.source, 'g');
const IN_TEXT: Record<string, string> = { '&': '&amp;', '<': '&lt;' };
const IN_ATTRIBUTE: Record<string, string> = { ...IN_TEXT, '"': '&quot;', "'": '&#39;' };

/** The attributes that may hold personal data. */
export const examinedAttributes = ({ name, attributes }: Tag): Attribute[] =>
  attributes.filter(({ name: own, value }) => value && !isPresentation(name.toLowerCase(), own.toLowerCase(), value));

/** Whether a text goes on through it. */
export const isInsideText = (token: Tag | Section): boolean =>
  token.kind === 'comment' || ('name' in token && isInline(token.name.toLowerCase()));

function* decodeReferences(decoded: DecodedText, written: string, { start, end }: Span): Work<void> {
  const stretch = written.slice(start, end);
  if (!stretch.includes('&')) return;
  for (const { 0: reference, index } of stretch.matchAll(CHARACTER_REFERENCES)) {
    const text = libraries.entities().decodeHTMLStrict(reference);
    // A space that does not break is a matter of layout, and the value has an ordinary one.
    if (text !== reference)
      decoded.replace({ start: start + index, end: start + index + reference.length }, text.replace('\u00a0', ' '));
    if (isDue()) yield;
  }
}

/** Two links in a row, or two spans such as `<span>Name</span><span>Ines</span>`, are set apart by a style sheet. */
function beginsAnotherWord(written: string, closing: Tag, opening: Tag): boolean {
  if (opening.name.includes(':')) return false;
  const around = written.charAt(closing.start - 1) + written.charAt(opening.end);
  return (closing.name === 'a' && opening.name === 'a') || /[\p{Ll}\d]\p{Lu}/u.test(around);
}

/** The text of an element, read through its character references, inline tags and comments. */
export const ELEMENT_TEXT: Layer = {
  *decode(written) {
    const [decoded, scanner] = [new DecodedText(written), new TagScanner(written)];
    let [read, last]: [number, Tag | Section | undefined] = [0, undefined];
    for (let token = scanner.next(); token; token = scanner.next()) {
      if (isDue(token.end - token.start)) yield;
      if (!isInsideText(token)) continue;
      yield* decodeReferences(decoded, written, { start: read, end: token.start });
      if ('name' in token) {
        const isApart =
          last?.kind === 'close' &&
          token.kind === 'open' &&
          read === token.start &&
          beginsAnotherWord(written, last, token);
        const spacing = (token.kind === 'close' ? '' : spacingOf(token.name.toLowerCase())) || (isApart ? ' ' : '');
        decoded.replace(token, spacing, examinedAttributes(token).length > 0 ? 'barrier' : 'markup');
      } else
        decoded.replace(token, '', written.slice(token.content.start, token.content.end).trim() ? 'barrier' : 'markup');
      [read, last] = [token.end, token];
    }
    yield* decodeReferences(decoded, written, { start: read, end: written.length });
    return decoded;
  },
  encode: (text) => text.replace(/[&<]/g, (sign) => IN_TEXT[sign] as string),
};

export const ATTRIBUTE_VALUE: Layer = {
  *decode(written) {
    const decoded = new DecodedText(written);
    yield* decodeReferences(decoded, written, { start: 0, end: written.length });
    return decoded;
  },
  encode: (text) => text.replace(/[&<"']/g, (sign) => IN_ATTRIBUTE[sign] as string),
};

const MAX_WRITTEN_LABEL = 2000;
const MAX_LABEL = 80;

/** What an element's text reads as, if it is short enough to name a value. */
export function labelIn(written: string): string | undefined {
  if (written.length > MAX_WRITTEN_LABEL) return undefined;
  const text = /[<&]/.test(written) ? finish(ELEMENT_TEXT.decode(written)).text : written;
  const label = text.replace(/\s+/g, ' ').trim();
  return label.length <= MAX_LABEL ? label : undefined;
}
