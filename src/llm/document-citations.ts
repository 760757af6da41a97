import { firstEndingAfter, type Span } from '../text/span.js';
import { type JsonObject, objectOf, objectsOf } from './json-object.js';
import type { MaskedRequest } from './request-masker.js';

type MaskedDocument = NonNullable<NonNullable<MaskedRequest['documents']>[number]>;

/** Where a placeholder stood in the masked document, and where its value stands in the caller's. */
type PlaceholderSpan = Span & { original: Span };

const spansByDocument = new WeakMap<MaskedDocument, PlaceholderSpan[]>();

/** Anthropic counts code points. */
const lengthOf = (text: string): number => text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);

function placeholderSpansIn({ text, edits }: MaskedDocument): PlaceholderSpan[] {
  let [read, masked, original] = [0, 0, 0];
  return edits.map((edit) => {
    const gap = lengthOf(text.slice(read, edit.start));
    const [start, originalStart] = [masked + gap, original + gap];
    read = edit.end;
    masked = start + lengthOf(edit.text);
    original = originalStart + lengthOf(text.slice(edit.start, edit.end));
    return { start, end: masked, original: { start: originalStart, end: original } };
  });
}

/** An offset inside a placeholder moves to that `side` of its value. */
function originalOffset(spans: readonly PlaceholderSpan[], offset: number, side: keyof Span): number {
  const index = firstEndingAfter(spans, offset);
  const [before, next] = [spans[index - 1], spans[index]];
  if (next && next.start < offset) return next.original[side];
  return before ? offset - before.end + before.original.end : offset;
}

/** Moves the offsets of Anthropic's citations, in a reply or an event, from the masked documents to the caller's. */
export function shiftDocumentCitations(data: JsonObject, documents: readonly (MaskedDocument | undefined)[]): void {
  const blocks = [...objectsOf(data.content), objectOf(data.content_block)];
  for (const citation of [
    objectOf(objectOf(data.delta).citation),
    ...blocks.flatMap(({ citations }) => objectsOf(citations)),
  ]) {
    const document = citation.type === 'char_location' ? documents[Number(citation.document_index)] : undefined;
    if (!document) continue;
    const spans = spansByDocument.get(document) ?? placeholderSpansIn(document);
    spansByDocument.set(document, spans);
    for (const side of ['start', 'end'] as const) {
      const offset = citation[`${side}_char_index`];
      if (typeof offset === 'number') citation[`${side}_char_index`] = originalOffset(spans, offset, side);
    }
  }
}
