import { type CheckLimit, noLimits } from '../support/limits.js';
import { isDue, type Work } from '../support/work.js';
import { type Field, SourceField } from './field.js';
import type { Format, PlaceList } from './format.js';
import { jsonFormat } from './json.js';

/** A text is split by the first of these that may hold it. */
const FORMATS: Format[] = [jsonFormat];
const MAX_NESTING = 4;

/** A text to read: a call's `text`, a string of its `json`, a message, a logged value or a chunk of a file. */
export interface Source extends Field {
  /** Its places, if they are known, as in a chunk that continues a file. */
  places?: PlaceList | undefined;
  /** It is to be one field, whatever it holds. */
  isWhole?: boolean | undefined;
}

/** It may return work, which is done before the next field. */
export type FieldVisitor = (field: SourceField) => Work<void> | undefined;

/** The one reader: it finds the fields of a text, through formats that lie inside each other. */
export class Reader {
  readonly #isOneValue: (name: string) => boolean;

  /** A text under a name that `isOneValue`, such as `password`, stays one field whatever it looks like. */
  constructor(isOneValue: (name: string) => boolean) {
    this.#isOneValue = isOneValue;
  }

  /** Whether the source is its own only field. Most are, and callers with many can then skip `eachField`. */
  isPlain(source: Source): boolean {
    return !source.places && !this.#formatOf(source);
  }

  /** Visits the fields in order. Reading a source again gives the same fields. */
  eachField(source: Source, visit: FieldVisitor, check = noLimits): Work<void> {
    return this.#eachIn(new SourceField(source), source.places ?? this.#formatOf(source), visit, check);
  }

  #formatOf({ text, name, role, isWhole }: Source): Format | undefined {
    const format = role || isWhole ? undefined : FORMATS.find(({ mayHold }) => mayHold(text));
    return format && name !== undefined && this.#isOneValue(name) ? undefined : format;
  }

  *#eachIn(
    outer: SourceField,
    layout: PlaceList | Format | undefined,
    visit: FieldVisitor,
    check: CheckLimit,
  ): Work<void> {
    if (!layout) {
      const work = visit(outer);
      return work && (yield* work);
    }
    const places = 'split' in layout ? yield* layout.split(outer.text, outer.name, check) : layout;
    for (let index = 0; index < places.length; index++) {
      const place = places.at(index);
      const { name, role, encoding } = place;
      const written = outer.text.slice(place.start, place.end);
      const hasEscapes = encoding?.escapeSign !== undefined && written.includes(encoding.escapeSign);
      const decoded = hasEscapes ? yield* encoding.decode(written) : undefined;
      const field = new SourceField({ text: decoded ?? written, name, role }, outer, place, written);
      // One format cannot lie inside another without escapes.
      const inner = decoded !== undefined && field.encodings.length < MAX_NESTING ? this.#formatOf(field) : undefined;
      const work = inner ? this.#eachIn(field, inner, visit, check) : visit(field);
      if (work) yield* work;
      if (isDue(written.length)) yield;
    }
  }
}
