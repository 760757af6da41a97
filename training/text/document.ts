import type { Span } from '../../src/text/span.js';

/** The model's four labels, then `OTHER` for the name of any other thing, and `UNSURE` for text that teaches nothing. */
export type Label = 'PERSON' | 'STREET_ADDRESS' | 'LOCATION' | 'ORGANIZATION' | 'OTHER' | 'UNSURE';

export interface LabelledSpan extends Span {
  type: Label;
  /** How sure the teacher is, on a span that it found. */
  probability?: number;
}

/** A training text. Its spans are sorted and do not overlap. */
export interface Document {
  text: string;
  spans: LabelledSpan[];
}

export const LANGUAGES = [
  'en',
  'es',
  'fr',
  'de',
  'pt',
  'it',
  'nl',
  'ru',
  'hi',
  'hi-Latn',
  'ar',
  'zh',
  'ja',
  'ko',
] as const;
export type Language = (typeof LANGUAGES)[number];

/** A stretch of a document that is one span, or that lies between spans. */
export interface Part {
  text: string;
  type?: Label;
}

export function partsOf({ text, spans }: Document): Part[] {
  const parts: Part[] = [];
  let read = 0;
  for (const { start, end, type } of spans) {
    if (start > read) parts.push({ text: text.slice(read, start) });
    parts.push({ text: text.slice(start, end), type });
    read = end;
  }
  return read < text.length ? [...parts, { text: text.slice(read) }] : parts;
}

export function documentOf(parts: readonly Part[]): Document {
  const document: Document = { text: '', spans: [] };
  for (const { text, type } of parts) {
    if (type && text)
      document.spans.push({ start: document.text.length, end: document.text.length + text.length, type });
    document.text += text;
  }
  return document;
}
