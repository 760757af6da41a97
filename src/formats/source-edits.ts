import type { Work } from '../support/work.js';
import { applyingEdits, type Edit } from '../text/edits.js';
import type { Span } from '../text/span.js';
import type { SourceField } from './field.js';

/** Text to put in place of a span of a field. */
export interface Replacement extends Edit {
  field: SourceField;
}

/** Sorted and disjoint. Fields come in the order of their source, but for those in barriers, so there is seldom anything to do. */
export function inTextOrder<Item extends Span>(items: Item[]): Item[] {
  if (items.every(({ start }, index) => index === 0 || (items[index - 1] as Span).end <= start)) return items;
  let reached = 0;
  return items
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .filter(({ start, end }) => {
      if (start < reached) return false;
      reached = end;
      return true;
    });
}

/** The one edit of the source that makes some replacements, of which there must be at least one, inside one outermost container. */
export function* rewriting(replacements: readonly Replacement[]): Work<Edit> {
  /** The edits of each container, by how deep it lies. */
  const levels: Map<SourceField, Edit[]>[] = [];
  function add(container: SourceField, edit: Edit): void {
    const depth = container.containers.length - 1;
    const level = levels[depth] ?? new Map<SourceField, Edit[]>();
    levels[depth] = level;
    if (!level.get(container)?.push(edit)) level.set(container, [edit]);
  }
  for (const { field, text, start, end } of replacements)
    add(field.container as SourceField, field.write({ start, end }, text));
  for (let depth = levels.length - 1; ; depth--) {
    for (const [field, edits] of levels[depth] as Map<SourceField, Edit[]>) {
      const { edit, container } = field.rewrite(yield* applyingEdits(field.text, inTextOrder(edits)));
      if (!container) return edit;
      add(container, edit);
    }
  }
}
