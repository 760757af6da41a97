import { type Format, type Place, placesAmidText } from '../format.js';
import { QUOTED_CELL } from '../table.js';

const OPENS_CELL = /(?<=^|[,;\t|])"(?=\[?\{ ?"")/gm;

function* cellsIn(text: string, name: string | undefined): Generator<Place> {
  let read = 0;
  for (const { index } of text.matchAll(OPENS_CELL)) {
    if (index < read) continue;
    let end = text.indexOf('"', index + 1);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    if (end < 0) return;
    read = end + 1;
    yield { start: index + 1, end, name, encoding: QUOTED_CELL };
  }
}

/** JSON in a cell of pasted CSV, whose doubled quotes keep its keys from their values. */
export const jsonCellFormat: Format = {
  mayHold: (text) => text.includes('{""') || text.includes('{ ""'),
  // The table is examined as it is written too, so its other cells keep their headings.
  isGuess: true,
  split: placesAmidText(cellsIn),
};
