import type { Entity } from '../detect/entity.js';
import { eachField, type NextEntities } from '../detect/source-entities.js';
import type { SourceField } from '../formats/field.js';
import { fromJsonBody, toJsonBody } from '../formats/json-string.js';
import type { Source } from '../formats/reader.js';
import { inTextOrder } from '../formats/source-edits.js';
import { isDue, type Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';
import { type ExactRules, exactSpelling, verbatimLabel } from './exact-spelling.js';
import { type FieldEntity, maskingWhole } from './layers/rewritten.js';
import { SiteReader } from './layers/site-reader.js';
import type { Written } from './layers/written-forms.js';
import type { Entry } from './mapping.js';
import type { Masker } from './masker.js';
import { editsForAll } from './redact.js';
import { mayHoldEscapedValues, withEscapedValues } from './restored-values.js';
import { inSource, jsonDepthOf, needsQuotes, type SourceEntity } from './source-entity.js';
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

/** What came before a text that continues another. */
interface Preceding {
  /** It has read all of that, and is read on. */
  context?: SyntaxContext;
  /** The end of it as it was masked, from `lookingBack`. */
  masked?: string;
}

/** Masks one text in place, so that unmasking gives it back letter for letter. */
export class TextMasker {
  protected readonly source: Source;
  protected readonly masker: Masker;
  readonly #rules: ExactRules;
  readonly #edits: MaskEdit[] = [];
  readonly #sites: SiteReader;
  #context: SyntaxContext | undefined;
  #read = 0;

  constructor(source: Source, masker: Masker, rules: ExactRules, { context, masked }: Preceding = {}) {
    this.source = source;
    this.masker = masker;
    this.#rules = rules;
    this.#context = context;
    this.#sites = new SiteReader(source.text, this.#edits, masked);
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

    const edits = this.#edits;
    // Each is let go as soon as its edit is made.
    for (
      const all = (yield* masker.withLiterals(source.text, inTextOrder(located.splice(0)))).reverse();
      all.length > 0;
    ) {
      const entity = all.pop() as SourceEntity;
      masker.entityCount += entity.parts?.length ?? 1;
      if (entity.parts) for (const edit of yield* this.#rewritten(entity, entity.parts)) edits.push(edit);
      else if (masker.isReversible(entity.type)) edits.push(yield* this.#masked(entity, all.at(-1)?.start));
      else edits.push(this.#removed(entity));
      if (isDue(entity.end - entity.start)) yield;
    }
    return edits;
  }

  *#locate(field: SourceField, found: readonly Entity[], located: SourceEntity[]): Work<void> {
    const values = yield* withEscapedValues(field.text, found, this.masker.mapping);
    // Escapes can hide a look-alike from the search of the source, and a model would see through them.
    for (const whole of field.isDecoded ? yield* this.masker.withLiterals(field.text, values) : values) {
      for (const part of field.cut(whole)) {
        if (field.container) this.#locateInContainer({ ...part, field }, located);
        else
          for (const entity of this.split(part, field)) this.masker.checkCount(located.push(inSource(entity, field)));
      }
      if (isDue(whole.end - whole.start)) yield;
    }
  }

  /** The fields of one container follow each other. */
  #locateInContainer(part: FieldEntity, located: SourceEntity[]): void {
    const [field] = part.field.containers as [SourceField];
    if (located.at(-1)?.field !== field) located.push({ ...part, ...field.sourceSpan, field, parts: [] });
    this.masker.checkCount(located.length + (located.at(-1)?.parts?.push(part) as number));
  }

  *#rewritten({ start, end }: SourceEntity, parts: FieldEntity[]): Work<MaskEdit[]> {
    const { masker, source } = this;
    const { text, entries } = yield* maskingWhole(parts, masker, (original = source.text.slice(start, end)) =>
      this.#asWritten(original, start),
    );
    const entities = parts.map(({ field, ...entity }, index): MaskedEntity => {
      const entry = entries[index];
      const masked = entry && { type: entry.type, placeholder: masker.placeholderOf(entry) };
      return { ...entity, ...field.toSource(entity), ...masked };
    });
    return editsForAll({ start, end, text }, entities);
  }

  #removed(found: SourceEntity): MaskEdit {
    const { type, start, end, score, recognizer, field } = found;
    const text = this.masker.removed(type, found.layered?.value ?? this.valueOf(found));
    const quote = needsQuotes(field) ? quoteInside(jsonDepthOf(field)) : '';
    return {
      start,
      end,
      text: quote + text + quote + (found.layered?.kept ?? ''),
      entity: { type, start, end, score, recognizer },
    };
  }

  *#masked(found: SourceEntity, nextStart: number | undefined): Work<MaskEdit> {
    const { masker } = this;
    const { type, start, end, score, recognizer, layered } = found;
    const strings = layered ? undefined : yield* this.stringsAroundNumber(found);
    const entry =
      strings === undefined && this.source.role !== 'number'
        ? yield* this.entryAtSite(found, nextStart)
        : masker.entryFor({ type, value: this.valueOf(found), form: 'number' }, false);
    const placeholder = masker.placeholderOf(entry);
    const quote = strings === undefined ? '' : quoteInside(strings);
    const text = quote + placeholder + quote + (layered?.kept ?? '');
    return { start, end, text, entity: { type: entry.type, start, end, score, recognizer, placeholder } };
  }

  /** An entry that unmasking will give this spelling amid this markup. `nextStart` is that of the next entity. */
  protected *entryAtSite(found: SourceEntity, nextStart: number | undefined): Work<Entry> {
    const { masker } = this;
    const { type, start, end, layered } = found;
    if (!layered) {
      const entry = yield* this.entryFor(found);
      const needsSite = !entry.form && (this.#sites.mayBeMarked(found) || masker.chooser.forms.isSpelled(entry));
      return needsSite ? masker.chooser.plainAt(this.#sites.of(found, nextStart), entry) : entry;
    }
    const { value, kept } = layered;
    const written = { ...(yield* this.#asWritten(this.source.text.slice(start, end), start)), ...(kept && { kept }) };
    const site = this.#sites.of(found, nextStart, kept);
    return masker.chooser.spelledAt(
      site,
      () => masker.entryFor({ type, value }, false),
      written,
      this.#rules.escapesValues,
    );
  }

  /** The value and form that unmasking will spell as `written` at this offset. */
  *#asWritten(written: string, start: number): Work<Written> {
    if (toJsonBody(written) === written) return { value: written };
    const context = yield* this.contextAt(start);
    const depth = this.#rules.escapesValues ? context.jsonStrings : 0;
    const plain = context.inner && written.includes('\\') ? unescaped(written, Math.max(1, depth)) : undefined;
    const candidates: Written[] =
      plain === undefined ? [{ value: written }] : [{ value: plain }, { value: written, form: 'escaped' }];
    const fitting = candidates.find((candidate) => exactSpelling(context, candidate, this.#rules) === written);
    return fitting ?? { value: written, form: 'verbatim' };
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

    const fitting = yield* this.#asWritten(written, start);
    if (fitting.form !== 'verbatim') return masker.entryFor({ type, ...fitting }, false);

    // The text only looks like JSON here, so the session notes that this value is not to be escaped.
    const entry = masker.entryFor({ type, value: toJsonBody(written), form: 'escaped' }, false);
    masker.spellings.add(entry, verbatimLabel(yield* this.contextAt(start)), written, masker.numbering);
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

function unescaped(written: string, times: number): string | undefined {
  const once = times > 0 ? fromJsonBody(written) : written;
  return once !== undefined && times > 1 ? unescaped(once, times - 1) : once;
}
