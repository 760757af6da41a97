import { IntList } from '../support/int-list.js';
import type { CheckLimit } from '../support/limits.js';
import { isDue, type Work } from '../support/work.js';
import type { Span } from '../text/span.js';
import { DecodedText } from './decoded-text.js';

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

/** A spelling that an `Encoding` cannot describe: pieces of it stand for several characters or for none. Make each one once. */
export interface Layer {
  decode(written: string): Work<DecodedText>;
  /** Spells a replacement. Absent if it is written as it is. */
  encode?(text: string): string;
  /** Given if no part can be replaced alone, as in Base64. It spells the whole edited text, in the manner of `written`. */
  rewrite?(text: string, written: string): string;
  /** The format of the decoded text, if it is known. Otherwise each is tried. */
  holds?: Format;
  /** Set if the place can hold its own format as it is, as a comment can hold tags. */
  isText?: boolean;
}

/** Something that a format found and could not read, so that what it holds is neither examined nor changed. */
export interface UnreadPart extends Span {
  /** `binary`: it is not text. `charset`: only its ASCII could be read. */
  reason: 'binary' | 'charset';
  mediaType?: string | undefined;
  /** This may be personal data. */
  fileName?: string | undefined;
}

/**
 * Where a format has found a field. A place with a layer may be listed twice in a row, and is then examined under both
 * names. The places in its barriers come after it.
 */
export interface Place extends Span {
  name?: string | undefined;
  role?: (typeof ROLES)[number];
  encoding?: Encoding | undefined;
  /** In place of an encoding. */
  layer?: Layer | undefined;
}

/** One way of laying out fields in a text. To add one, write a file that exports it, and list it in `reader.ts`. */
export interface Format {
  /** A quick test, which every text meets. */
  mayHold(text: string): boolean;
  /**
   * True if what it takes for syntax may be plain text, so that the text is always examined as it is written too. False if
   * that would find nothing more. Absent if the source decides.
   */
  isGuess?: boolean;
  /** Lists the places in order. What is malformed, or in no format, is a place of plain text under the text's own `name`. */
  split(text: string, name: string | undefined, check: CheckLimit): Work<PlaceList>;
}

/** A part of a text that the text's layout describes. */
export interface NamedSpan extends Span {
  name: string;
  /** Set if only its start may be the value, as in a reply. It is then examined as if its name and a colon stood before it. */
  isLoose?: boolean;
}

/**
 * Names parts of a text without splitting it, for layouts that need no decoding and whose values need their surroundings.
 * Each part is examined in addition to the text. To add one, write a file that exports it, and list it in `reader.ts`.
 */
export interface Annotator {
  /** A quick test, which every text meets. */
  mayHold(text: string, name: string | undefined): boolean;
  /** The spans may overlap and come in any order. It yields nothing now and then, so that the reader can pause. */
  find(text: string, name: string | undefined): Iterable<NamedSpan | undefined>;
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
  readonly unread: UnreadPart[] = [];
  readonly #rows = new IntList();
  readonly #names: (string | undefined)[] = [undefined];
  readonly #spellings: (Encoding | Layer | undefined)[] = [undefined];
  #nameIndexes: Map<string, number> | undefined;

  get length(): number {
    return this.#rows.length / ROW_LENGTH;
  }

  /** Drops the last places. */
  truncate(length: number): void {
    this.#rows.length = length * ROW_LENGTH;
  }

  push({ start, end, name, role, encoding, layer }: Place): void {
    const spelling = encoding ?? layer;
    if (!this.#spellings.includes(spelling)) this.#spellings.push(spelling);
    this.#rows.push(start);
    this.#rows.push(end);
    this.#rows.push(this.#spellings.indexOf(spelling) * ROLES.length + ROLES.indexOf(role));
    this.#rows.push(name === undefined ? 0 : this.#indexOf(name));
  }

  rename(index: number, name: string): void {
    this.#rows.set(index * ROW_LENGTH + 3, this.#indexOf(name));
  }

  at(index: number): Place {
    const [rows, row] = [this.#rows, index * ROW_LENGTH];
    const kind = rows.at(row + 2);
    const spelling = this.#spellings[Math.floor(kind / ROLES.length)];
    const isEncoding = spelling === undefined || 'escapeLength' in spelling;
    return {
      start: rows.at(row),
      end: rows.at(row + 1),
      name: this.#names[rows.at(row + 3)],
      role: ROLES[kind % ROLES.length],
      encoding: isEncoding ? spelling : undefined,
      layer: isEncoding ? undefined : spelling,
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

/** The `split` of a format that finds some places, in order, and leaves the rest as plain text. */
export const placesAmidText = (find: (text: string, name: string | undefined) => Iterable<Place>): Format['split'] =>
  function* (text, name, check) {
    const places = new PlaceList();
    let read = 0;
    for (const place of find(text, name)) {
      if (read < place.start) places.push({ start: read, end: place.start, name });
      places.push(place);
      check('fields', places.length);
      if (isDue(place.end - read)) yield;
      read = place.end;
    }
    if (read < text.length) places.push({ start: read, end: text.length, name });
    return places;
  };

/** The `split` of a format whose whole text is one place in one layer. */
export const wholePlace = (layer: Layer): Format['split'] =>
  placesAmidText((text, name) => [{ start: 0, end: text.length, name, layer }]);

/** A layer that changes nothing. Its place is a text of its own, in the format that it `holds` or else in any. */
export const verbatim = (holds?: Format): Layer => ({
  *decode(written) {
    if (isDue()) yield;
    return new DecodedText(written);
  },
  isText: true,
  ...(holds && { holds }),
});
