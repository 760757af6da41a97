import type { Entity } from '../../detect/entity.js';
import { type Block, escapeJson, fitted, type Part, rewriteBlock } from '../../formats/part.js';
import type { Role } from '../../mask/document.js';
import type { Escape } from '../../mask/escape/index.js';
import { plainValue } from '../../mask/json-string.js';
import type { Entry } from '../../mask/mapping.js';
import type { Masker } from '../../mask/masker.js';
import type { Unmasker } from '../../mask/unmasker.js';
import { applyEdits, type Edit } from '../../text/edits.js';

const ROLES: Record<Part['kind'], Role> = { text: 'text', string: 'escaped', number: 'number', cell: 'string' };

/** `found` holds the entities of each part. */
export function maskBlock(block: Block, found: readonly (readonly Entity[])[], masker: Masker): string {
  return rewriteBlock(block, (part, index) =>
    masker.edits(part.text, fitted(part, found[index] ?? []), ROLES[part.kind]),
  );
}

/** Restores each value as its place needs it written. `spell` has the last word on the characters. */
export function unmaskBlock(block: Block, unmasker: Unmasker, spell: (value: string) => string): string {
  const edits = block.parts.flatMap((part): Edit[] => {
    const found = unmasker.placeholdersIn(part.text);
    const [first] = found;
    if (!first) return [];
    if (
      part.kind === 'string' &&
      !part.isKey &&
      first.entry.form === 'number' &&
      first.end - first.start === part.text.length
    ) {
      const quote = escapeJson('"', part.depth - 1);
      const isQuoted = block.source.startsWith(quote, part.end) && block.source.endsWith(quote, part.start);
      if (isQuoted)
        return [{ start: part.start - quote.length, end: part.end + quote.length, text: first.entry.value }];
    }
    const written = (entry: Entry): string => {
      if (part.kind === 'cell') return plainValue(entry);
      return entry.form === 'escaped' ? entry.value : escapeJson(entry.value, part.depth);
    };
    const body = applyEdits(
      part.body,
      found.map(({ start, end, entry }) => ({ start, end, text: spell(written(entry)) })),
    );
    return [{ start: part.start, end: part.end, text: part.wrap?.(body) ?? body }];
  });
  return applyEdits(block.source, edits);
}

/** As `unmaskBlock`, for the blocks of one file that is a text in this language, whatever format it seems to have. */
export function escapingUnmasker(
  unmasker: Unmasker,
  language: Escape,
): (block: Block, spell: (value: string) => string) => string {
  const writer = unmasker.escaper(language);
  // Escaping needs a value's own characters, so those outside ASCII are spelled afterwards.
  return ({ source }, spell) => unmasker.through(source, writer).replace(/[^\0-\x7f\udc80-\udcff]+/gu, spell);
}
