import { type CheckLimit, noLimits } from '../support/limits.js';
import { isDue, type Work } from '../support/work.js';
import type { Span } from '../text/span.js';
import { type Field, SourceField } from './field.js';
import type { Format, PlaceList } from './format.js';
import { jsonFormat } from './json.js';

/** A text is split by the first of these that may hold it. */
const FORMATS: Format[] = [jsonFormat];
const MAX_NESTING = 5;
const NO_MARKS: readonly never[] = [];

/** A text to read: a call's `text`, a string of its `json`, a message, a logged value or a chunk of a file. */
export interface Source extends Field {
  /** Its places, if they are known, as in a chunk that continues a file. */
  places?: PlaceList | undefined;
  /** It is to be one field, whatever it holds. */
  isWhole?: boolean | undefined;
  /**
   * At which depth a text that holds a format is examined whole as well: 0, the default, for the source itself, and 1 if
   * the source is serialised data such as a log record. Infinity for never.
   */
  wholeAtDepth?: number | undefined;
}

/** What a walk over a source does. It can carry marks, such as entities, from a text to the fields that it holds. */
export interface Walk<Mark extends Span> {
  /** Is given a text that holds a format before its fields, since a label or a value may reach across them. */
  whole(field: SourceField): readonly Mark[];
  /** `marks` are cut to the field. It may return work, which is done before the next one. */
  field(field: SourceField, marks: readonly Mark[]): Work<void> | undefined;
  check?: CheckLimit;
}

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
  eachField<Mark extends Span>(source: Source, walk: Walk<Mark>): Work<void> {
    const { places, wholeAtDepth = places ? 1 : 0 } = source;
    return this.#eachIn(new SourceField(source), places ?? this.#formatOf(source), walk, wholeAtDepth, NO_MARKS);
  }

  #formatOf({ text, name, role, isWhole }: Source): Format | undefined {
    const format = role || isWhole ? undefined : FORMATS.find(({ mayHold }) => mayHold(text));
    return format && name !== undefined && this.#isOneValue(name) ? undefined : format;
  }

  *#eachIn<Mark extends Span>(
    outer: SourceField,
    layout: PlaceList | Format | undefined,
    walk: Walk<Mark>,
    wholeAtDepth: number,
    inherited: readonly Mark[],
  ): Work<void> {
    if (!layout) {
      const work = walk.field(outer, inherited);
      return work && (yield* work);
    }
    const places = 'split' in layout ? yield* layout.split(outer.text, outer.name, walk.check ?? noLimits) : layout;
    // A text that only opens like a format is its own one field, which need not be examined twice.
    const isPlain = places.length === 1 && places.at(0).end - places.at(0).start === outer.text.length;
    const marks = wholeAtDepth === 0 && !isPlain ? walk.whole(outer) : inherited;
    for (let index = 0; index < places.length; index++) {
      const place = places.at(index);
      const { name, role, encoding } = place;
      const written = outer.text.slice(place.start, place.end);
      const hasEscapes = encoding?.escapeSign !== undefined && written.includes(encoding.escapeSign);
      const decoded = hasEscapes ? yield* encoding.decode(written) : undefined;
      const field = new SourceField({ text: decoded ?? written, name, role }, outer, place, written);
      // One format cannot lie inside another without escapes.
      const inner = decoded !== undefined && field.encodings.length < MAX_NESTING ? this.#formatOf(field) : undefined;
      const own = marks.length > 0 ? field.marksWithin(marks) : marks;
      const work = inner ? this.#eachIn(field, inner, walk, wholeAtDepth - 1, own) : walk.field(field, own);
      if (work) yield* work;
      if (isDue(written.length)) yield;
    }
  }
}
