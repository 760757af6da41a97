import { firstEndingAfter, type Span } from '../text/span.js';
import { type JsonObject, objectOf, objectsOf } from './body-texts.js';
import type { MaskedRequest } from './request-masker.js';

type Document = NonNullable<NonNullable<MaskedRequest['documents']>[number]>;

/** Where a placeholder stood in the masked document, and where its value stands in the caller's. */
type Replacement = Span & { original: Span };

const replacementsByDocument = new WeakMap<Document, Replacement[]>();

/** Anthropic counts code points. */
const lengthOf = (text: string): number => text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);

function replacementsIn({ text, edits }: Document): Replacement[] {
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
function originalOffset(replacements: readonly Replacement[], offset: number, side: keyof Span): number {
  const index = firstEndingAfter(replacements, offset);
  const [before, next] = [replacements[index - 1], replacements[index]];
  if (next && next.start < offset) return next.original[side];
  return before ? offset - before.end + before.original.end : offset;
}

/** Moves the offsets of Anthropic's citations, in a reply or an event, from the masked documents to the caller's. */
export function shiftDocumentCitations(data: JsonObject, documents: readonly (Document | undefined)[]): void {
  const blocks = [...objectsOf(data.content), objectOf(data.content_block)];
  for (const citation of [
    objectOf(objectOf(data.delta).citation),
    ...blocks.flatMap(({ citations }) => objectsOf(citations)),
  ]) {
    const document = citation.type === 'char_location' ? documents[Number(citation.document_index)] : undefined;
    if (!document) continue;
    const replacements = replacementsByDocument.get(document) ?? replacementsIn(document);
    replacementsByDocument.set(document, replacements);
    for (const side of ['start', 'end'] as const) {
      const offset = citation[`${side}_char_index`];
      if (typeof offset === 'number') citation[`${side}_char_index`] = originalOffset(replacements, offset, side);
    }
  }
}
