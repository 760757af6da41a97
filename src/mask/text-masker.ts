import type { Entity } from '../detect/entity.js';
import { eachField, type NextEntities } from '../detect/source-entities.js';
import type { SourceField } from '../formats/field.js';
import { JSON_STRING } from '../formats/json.js';
import { fromJsonBody, toJsonBody } from '../formats/json-string.js';
import type { Source } from '../formats/reader.js';
import { isDue, type Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';
import { type ExactRules, exactSpelling, verbatimLabel } from './exact-spelling.js';
import type { Entry } from './mapping.js';
import type { Masker } from './masker.js';
import { mayHoldEscapedValues, withEscapedValues } from './restored-values.js';
import { SyntaxContext } from './syntax-context.js';
import { quoteInside } from './value-writer.js';

/** In characters: how far a long text is read between pauses. */
const SLICE_LENGTH = 1 << 14;

interface MaskedEntity extends Entity {
  placeholder?: string;
}

export interface MaskEdit extends Edit {
  entity: MaskedEntity;
}

/** An entity with offsets into the source. A look-alike of a placeholder may have no field. */
export interface SourceEntity extends Entity {
  field?: SourceField | undefined;
}

/** How many JSON strings a field lies in, up to the first encoding of another format. */
export function jsonDepthOf(field: SourceField | undefined): number {
  const encodings = field?.encodings ?? [];
  const other = encodings.findIndex((encoding) => encoding !== JSON_STRING);
  return other < 0 ? encodings.length : other;
}

/** Masks one text in place, so that unmasking gives it back letter for letter. */
export class TextMasker {
  protected readonly source: Source;
  protected readonly masker: Masker;
  readonly #rules: ExactRules;
  #context: SyntaxContext | undefined;
  #read = 0;

  /** `context` has read whatever came before the text, and is read on. */
  constructor(source: Source, masker: Masker, rules: ExactRules, context?: SyntaxContext) {
    this.source = source;
    this.masker = masker;
    this.#rules = rules;
    this.#context = context;
  }

  /** What to write in place of each entity, and of each look-alike of a placeholder. */
  *editing(next: NextEntities): Work<MaskEdit[]> {
    const { source, masker } = this;
    const located: SourceEntity[] = [];
    const hasEscapedValues = yield* mayHoldEscapedValues(source.text, masker.mapping);
    yield* eachField(masker.rules, source, next, (field, entities) => {
      const needsLook = entities.length > 0 || field.isDecoded || hasEscapedValues;
      return needsLook ? this.#locate(field, entities, located) : undefined;
    });

    const edits: MaskEdit[] = [];
    // Each is let go as soon as its edit is made.
    for (const all = (yield* masker.withLiterals(source.text, located.splice(0))).reverse(); all.length > 0; ) {
      const entity = all.pop() as SourceEntity;
      masker.entityCount++;
      edits.push(masker.isReversible(entity.type) ? yield* this.#masked(entity) : this.#removed(entity));
      if (isDue(entity.end - entity.start)) yield;
    }
    return edits;
  }

  *#locate(field: SourceField, found: readonly Entity[], located: SourceEntity[]): Work<void> {
    const values = yield* withEscapedValues(field.text, found, this.masker.mapping);
    // Escapes can hide a look-alike from the search of the source, and a model would see through them.
    for (const whole of field.isDecoded ? yield* this.masker.withLiterals(field.text, values) : values) {
      for (const entity of this.split(whole, field)) {
        const { type, score, recognizer } = entity;
        const { start, end } = field.toSource(entity);
        this.masker.checkCount(located.push({ type, start, end, score, recognizer, field }));
      }
      if (isDue(whole.end - whole.start)) yield;
    }
  }

  #removed(found: SourceEntity): MaskEdit {
    const { type, start, end, score, recognizer, field } = found;
    const text = this.masker.removed(type, this.valueOf(found));
    const quote = needsQuotes(field) ? quoteInside(jsonDepthOf(field)) : '';
    return { start, end, text: quote + text + quote, entity: { type, start, end, score, recognizer } };
  }

  *#masked(found: SourceEntity): Work<MaskEdit> {
    const { start, end, score, recognizer } = found;
    const strings = yield* this.stringsAroundNumber(found);
    const entry =
      strings === undefined && this.source.role !== 'number'
        ? yield* this.entryFor(found)
        : this.masker.entryFor({ type: found.type, value: this.valueOf(found), form: 'number' }, false);
    const placeholder = this.masker.placeholderOf(entry);
    const text = strings === undefined ? placeholder : quoteInside(strings) + placeholder + quoteInside(strings);
    return { start, end, text, entity: { type: entry.type, start, end, score, recognizer, placeholder } };
  }

  /** The value without the escapes of the JSON strings that its field lies in. */
  protected valueOf({ start, end, field }: SourceEntity): string {
    const written = this.source.text.slice(start, end);
    return field?.isDecoded ? (unescaped(written, jsonDepthOf(field)) ?? written) : written;
  }

  /** The entities that stand for one value, with offsets into its field. */
  protected split(entity: Entity, _field: SourceField): readonly Entity[] {
    return [entity];
  }

  /** For a JSON number that gets quotes, how many strings it lies in. Unmasking must be sure to take them off again. */
  protected *stringsAroundNumber({ start, field }: SourceEntity): Work<number | undefined> {
    if (!this.#rules.quotesNumbers || !needsQuotes(field) || this.source.text[start - 1] === '"') return undefined;
    const { strings, innermost } = yield* this.contextAt(start);
    return strings === jsonDepthOf(field) && innermost.mayTakeNumber ? strings : undefined;
  }

  /** An entry that unmasking will spell, in this place, as the source does. */
  protected *entryFor({ type, start, end, field }: SourceEntity): Work<Entry> {
    const { masker, source } = this;
    const written = source.text.slice(start, end);
    // Unmasking turns a masked number between quotes into a number, so only digits outside strings may share its entry.
    const isInString = this.#rules.isString || jsonDepthOf(field) > 0 || source.text[start - 1] === '"';
    if (toJsonBody(written) === written) return masker.entryFor({ type, value: written }, !isInString);

    const context = yield* this.contextAt(start);
    const depth = this.#rules.escapesValues ? context.jsonStrings : 0;
    const plain = context.inner && written.includes('\\') ? unescaped(written, Math.max(1, depth)) : undefined;
    const escaped = { type, value: written, form: 'escaped' } as const;
    const candidates = plain === undefined ? [{ type, value: written }] : [{ type, value: plain }, escaped];
    const fitting = candidates.find((entry) => exactSpelling(context, entry, this.#rules) === written);
    if (fitting) return masker.entryFor(fitting, false);

    // The text only looks like JSON here, so the session notes that this value is not to be escaped.
    const entry = masker.entryFor({ ...escaped, value: toJsonBody(written) }, false);
    masker.spellings.add(entry, verbatimLabel(context), written, masker.numbering);
    return entry;
  }

  /** Offsets must only rise. Most texts never need a context, so it is read on demand. */
  protected *contextAt(offset: number): Work<SyntaxContext> {
    this.#context ??= new SyntaxContext('code');
    while (this.#read < offset) {
      const slice = this.source.text.slice(this.#read, Math.min(offset, this.#read + SLICE_LENGTH));
      this.#context.read(slice);
      this.#read += slice.length;
      if (isDue(slice.length)) yield;
    }
    return this.#context;
  }
}

/** The edits for a text that is never unmasked as a whole, given its entities. */
export const editingWhole = (text: string, entities: readonly Entity[], masker: Masker): Work<MaskEdit[]> =>
  new TextMasker({ text, isWhole: true }, masker, {
    isString: false,
    escapesValues: false,
    quotesNumbers: false,
  }).editing(() => entities);

/** In a table's cell, quotes would need the table's escapes too. */
export const needsQuotes = (field: SourceField | undefined): boolean =>
  field?.isJsonNumber === true && jsonDepthOf(field) === field.encodings.length;

function unescaped(written: string, times: number): string | undefined {
  const once = times > 0 ? fromJsonBody(written) : written;
  return once !== undefined && times > 1 ? unescaped(once, times - 1) : once;
}
