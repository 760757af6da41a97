import { IntList } from '../support/int-list.js';
import type { CheckLimit } from '../support/limits.js';
import type { Work } from '../support/work.js';
import type { Span } from '../text/span.js';

/** How a format spells a field's text. */
export interface Encoding {
  /** The character that begins an escape, if there are escapes. An escape stands for one character. */
  escapeSign?: string | undefined;
  escapeLength(written: string, offset: number): number;
  /** Returns nothing if the escapes are malformed. The field is then read as it is written. */
  decode(written: string): Work<string | undefined>;
  /** `written` is the field that the text goes into. */
  encode(text: string, written: string): string;
}

/** Where a format has found a field. */
export interface Place extends Span {
  name?: string | undefined;
  role?: (typeof ROLES)[number];
  encoding?: Encoding | undefined;
}

/** One way of laying out fields in a text. To add one, write a file that exports it, and list it in `reader.ts`. */
export interface Format {
  /** A quick test, which every text meets. */
  mayHold(text: string): boolean;
  /** Lists the places in order. What is malformed, or in no format, is a place of plain text under the text's own `name`. */
  split(text: string, name: string | undefined, check: CheckLimit): Work<PlaceList>;
}

/** Splits a file that comes in chunks. It may leave the end of a chunk, which then begins the next, unless this is the last. */
export interface FileSplitter {
  split(text: string, isLast: boolean): Work<{ places: PlaceList; end: number }>;
}

export const ROLES = [undefined, 'key', 'number'] as const;
const ROW_LENGTH = 4;
const FEW_NAMES = 256;
const MAX_REMEMBERED_NAMES = 1 << 14;

/** Places as rows of numbers, since an object for each would take many times the room of small records. */
export class PlaceList {
  readonly #rows = new IntList();
  readonly #names: (string | undefined)[] = [undefined];
  readonly #encodings: (Encoding | undefined)[] = [undefined];
  #nameIndexes: Map<string, number> | undefined;

  get length(): number {
    return this.#rows.length / ROW_LENGTH;
  }

  /** Drops the last places. */
  truncate(length: number): void {
    this.#rows.length = length * ROW_LENGTH;
  }

  push({ start, end, name, role, encoding }: Place): void {
    if (!this.#encodings.includes(encoding)) this.#encodings.push(encoding);
    this.#rows.push(start);
    this.#rows.push(end);
    this.#rows.push(this.#encodings.indexOf(encoding) * ROLES.length + ROLES.indexOf(role));
    this.#rows.push(name === undefined ? 0 : this.#indexOf(name));
  }

  at(index: number): Place {
    const [rows, row] = [this.#rows, index * ROW_LENGTH];
    const kind = rows.at(row + 2);
    return {
      start: rows.at(row),
      end: rows.at(row + 1),
      name: this.#names[rows.at(row + 3)],
      role: ROLES[kind % ROLES.length],
      encoding: this.#encodings[Math.floor(kind / ROLES.length)],
    };
  }

  #indexOf(name: string): number {
    if (this.#names.length < FEW_NAMES) return this.#names.push(name) - 1;
    if (!this.#nameIndexes || this.#nameIndexes.size > MAX_REMEMBERED_NAMES) this.#nameIndexes = new Map();
    const index = this.#nameIndexes.get(name) ?? this.#names.push(name) - 1;
    this.#nameIndexes.set(name, index);
    return index;
  }
}
