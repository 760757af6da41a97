import type { Piece } from '../detect/tokenized-field.js';
import { NeighbourNames } from './neighbour-names.js';

/** Forgetting costs only a second look at a piece, whereas a map of millions stops the process whenever it grows. */
const MAX_REMEMBERED = 1 << 17;
/** V8 hashes a string of 16,384 characters or more by its length alone. */
const MAX_REMEMBERED_LENGTH = 16_000;

/** The pieces of a document, each once: records repeat their keys and many of their values. */
export class PieceTable {
  readonly pieces: Piece[] = [];
  readonly #names = new NeighbourNames();
  readonly #byField = new Map<string | undefined, { field: string | undefined; indexes: Map<string, number> }>();
  #remembered = 0;

  /** Takes the pieces in the order of their document, and returns each one's index in `pieces`. */
  add(piece: Piece): number {
    const { text, isEscaped = false, isKey = false, isNumber = false } = piece;
    const { field, indexes } = this.#under(this.#names.fieldOf(piece));
    const isShort = text.length <= MAX_REMEMBERED_LENGTH;
    const index = isShort ? indexes.get(text) : undefined;
    const same = index === undefined ? undefined : this.pieces[index];
    if (same?.isEscaped === isEscaped && same.isKey === isKey && same.isNumber === isNumber) return index as number;
    if (isShort) indexes.set(text, this.pieces.length);
    this.#remembered++;
    return this.pieces.push({ text, field, isEscaped, isKey, isNumber, isNamed: true }) - 1;
  }

  #under(field: string | undefined): { field: string | undefined; indexes: Map<string, number> } {
    if (this.#remembered > MAX_REMEMBERED) {
      this.#byField.clear();
      this.#remembered = 0;
    }
    let known = this.#byField.get(field);
    if (!known) {
      known = { field, indexes: new Map() };
      this.#byField.set(field, known);
      // A map weighs as much as several entries.
      this.#remembered += 4;
    }
    return known;
  }
}
