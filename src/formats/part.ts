import type { Entity } from '../detect/entity.js';
import type { Piece } from '../detect/tokenized-field.js';
import { applyEdits, type Edit } from '../text/edits.js';
import type { Span } from '../text/span.js';
import { readable } from './byte-encoding.js';

/** A stretch of a file that is examined as one piece: free text, a JSON string or number, or a table's cell. */
export interface Part extends Piece, Span {
  kind: 'text' | 'string' | 'number' | 'cell';
  /** What `text` was before its raw bytes were made readable. Edits apply to this. */
  body: string;
  /** How many JSON strings it lies inside. Its `text` keeps their escapes. */
  depth: number;
  isKey: boolean;
  /** Turns an edited body into what replaces the span, if that is not the body itself. */
  wrap?: ((body: string) => string) | undefined;
}

/** Some whole lines of a file, and the parts in them, in order. */
export interface Block {
  source: string;
  parts: Part[];
}

/** Cuts one file into blocks. It may keep the end of a text for the next call, unless this is the last. */
export interface Splitter {
  split(text: string, isLast: boolean): Block;
}

export function partOf(kind: Part['kind'], start: number, body: string, field?: string, depth = 0): Part {
  const isEscaped = kind === 'string';
  return {
    kind,
    start,
    end: start + body.length,
    body,
    text: readable(body),
    field,
    depth,
    isEscaped,
    isKey: false,
    wrap: undefined,
  };
}

export function escapeJson(text: string, times: number): string {
  return times > 0 ? escapeJson(JSON.stringify(text).slice(1, -1), times - 1) : text;
}

/** Each part's edits, as edits of the block's source. */
export function blockEdits({ parts }: Block, editsOf: (part: Part, index: number) => Edit[]): Edit[] {
  return parts.flatMap((part, index) => {
    const edits = editsOf(part, index);
    if (edits.length === 0) return edits;
    if (part.wrap) return { start: part.start, end: part.end, text: part.wrap(applyEdits(part.body, edits)) };
    return edits.map(({ start, end, text }) => ({ start: part.start + start, end: part.start + end, text }));
  });
}

/** The block with each part's edits made. Everything else stays as it was written. */
export const rewriteBlock = (block: Block, editsOf: (part: Part, index: number) => Edit[]): string =>
  applyEdits(block.source, blockEdits(block, editsOf));

/** Half a number cannot be replaced, nor half of an escape. */
export function fitted({ kind, text }: Part, entities: readonly Entity[]): readonly Entity[] {
  if (entities.length === 0) return entities;
  if (kind === 'number') return entities.slice(0, 1).map((entity) => ({ ...entity, start: 0, end: text.length }));
  if (kind !== 'string' || !text.includes('\\')) return entities;
  const cutsEscape = (offset: number): boolean => {
    let start = offset;
    while (text[start - 1] === '\\') start--;
    return (offset - start) % 2 === 1;
  };
  return entities
    .map((entity) => ({
      ...entity,
      start: entity.start + (cutsEscape(entity.start) ? 1 : 0),
      end: entity.end + (cutsEscape(entity.end) ? 1 : 0),
    }))
    .filter(({ start, end }) => start < end);
}
