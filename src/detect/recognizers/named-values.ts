import type { Column } from '../../formats/pasted-table.js';
import { byPosition, firstEndingAfter, type Span } from '../../text/span.js';
import type { TokenizedField } from '../tokenized-field.js';
import type { Cues } from './recognizer.js';

/** Almost any words pass for an address or a password, so these need more than what may be prose. */
const sureColumns = ({ columns = new Set() }: Cues): Column[] => [...columns].filter(({ mayBeProse }) => !mayBeProse);

/** Says whether a value, without the spaces around it, is what its name suggests. */
type Judge = (value: string, name: string) => boolean;

/**
 * The values that a recognizer's label names as a whole, and that `accepts`: the field itself, and the cells under such a
 * heading in a pasted table. A cell is judged as it would be in a file.
 */
export function namedValues({ text, fieldName = '' }: TokenizedField, cues: Cues, accepts: Judge): Span[] {
  const label = cues.labels.find(({ link, valueStart }) => link === 'field' && !cues.barred?.has(valueStart));
  const found =
    label && accepts(text.trim(), fieldName) ? [{ start: label.valueStart, end: text.trimEnd().length }] : [];
  for (const { name = '', cells } of sureColumns(cues)) {
    for (const cell of cells) if (accepts(text.slice(cell.start, cell.end), name)) found.push(cell);
  }
  return found;
}

/** The labels that stand in the text before a value. A column's heading does not. */
export function labelsInText(cues: Cues): Cues['labels'] {
  const { labels, barred } = cues;
  const headings = sureColumns(cues)
    .flatMap(({ heading }) => heading ?? [])
    .sort(byPosition);
  return labels.filter(({ link, keyword, valueStart }) => {
    const heading = headings[firstEndingAfter(headings, keyword.start)];
    return link !== 'field' && !(heading && heading.start <= keyword.start) && !barred?.has(valueStart);
  });
}
