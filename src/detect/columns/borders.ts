import { isLabel } from '../../formats/tables/headings.js';
import type { TextTable } from '../../formats/tables/text-table.js';
import { byPosition, firstEndingAfter, type Span } from '../../text/span.js';
import type { Entity } from '../entity.js';

/** The model reads a table as running text, so it may take two cells for one value, or a heading for a value. */
export const isGuessed = ({ type }: Entity): boolean => type === 'PERSON' || type === 'STREET_ADDRESS';

/**
 * Whether a heading only looks like a name or an address, as `Address 1 - Street` does. A row of values may have been taken
 * for the header, so it is not enough that it holds a label, as `12 Oak Street` and `Patient Ines Duarte` do.
 */
export const isCaption = (heading: string): boolean =>
  isLabel(heading) || (isLabel(heading.split(' ', 1)[0] ?? '') && /^\S+ \d{1,2} - \D+$/.test(heading));

/** The parts of an entity that are left without the borders between the sorted cells. */
function cutAtBorders(text: string, entity: Entity, cells: readonly Span[]): Entity[] {
  const parts: Entity[] = [];
  let { start } = entity;
  for (let index = firstEndingAfter(cells, start); (cells[index + 1]?.start ?? entity.end) < entity.end; index++) {
    const [{ end }, next] = [cells[index] as Span, cells[index + 1] as Span];
    if (end <= start || next.start < end || /[\p{L}\d]/u.test(text.slice(end, next.start))) continue;
    parts.push({ ...entity, start, end });
    start = next.start;
  }
  return [...parts, { ...entity, start }];
}

/** Keeps the model's entities inside the cells of tables that have headings, so that a masked table keeps its shape. */
export function fitToCells(text: string, tables: readonly TextTable[], found: Entity[]): void {
  if (!found.some(isGuessed)) return;
  const columns = tables.flatMap((table) => table.columns).filter(({ name, mayBeProse }) => name && !mayBeProse);
  const captions = [
    ...columns.flatMap(({ name = '', heading }) => (heading && isCaption(name) ? heading : [])),
    ...tables.flatMap(({ caption }) => caption ?? []),
  ].sort(byPosition);
  const cells = columns.flatMap(({ heading, cells }) => (heading ? [heading, ...cells] : cells)).sort(byPosition);
  for (const entity of found.splice(0)) {
    for (const part of isGuessed(entity) ? cutAtBorders(text, entity, cells) : [entity]) {
      const caption = isGuessed(part) ? captions[firstEndingAfter(captions, part.start)] : undefined;
      if (!caption || part.start < caption.start || part.end > caption.end) found.push(part);
    }
  }
}
