import type { Entity } from '../detect/entity.js';
import type { NextEntities } from '../detect/source-entities.js';
import type { SourceField } from '../formats/field.js';
import { fromJsonBody, isJsonNumber, toJsonBody } from '../formats/json-string.js';
import type { Source } from '../formats/reader.js';
import { type Entry, LITERAL } from '../mask/mapping.js';
import type { Masker } from '../mask/masker.js';
import { restoredValuesOf } from '../mask/restored-values.js';
import { jsonDepthOf, needsQuotes, type SourceEntity } from '../mask/source-entity.js';
import { SyntaxContext } from '../mask/syntax-context.js';
import { type MaskEdit, TextMasker } from '../mask/text-masker.js';
import { spellingIn } from '../mask/value-writer.js';
import type { Work } from '../support/work.js';
import type { BodyText } from './body-texts.js';
import { ValueLines } from './value-lines.js';

/** Fields in which tools give a file or a command's output. */
const HOLDS_FILE = /(?:contents?|text|output|stdout|stderr|result|body|data|source|file|diff|patch)$/i;
const MAX_LEVELS = 4;
const ENDS_NUMBER = /^ *(?:[,\]}\r\n]|$|\\+[rn])/;

/**
 * Masks a text for a model, which may copy lines from it. So that those copies unmask byte for byte, a value gets one
 * placeholder for each of its lines, and the session notes how it was spelled between quotes. A text that the model
 * wrote gets back the placeholders that it had.
 */
export class CopyMasker extends TextMasker {
  readonly #isFromModel: boolean;
  readonly #isJson: boolean;
  /** A tool's result, a document, or a message with code in it. */
  readonly #mayHoldFile: boolean;
  /** The values that the text spells with escapes somewhere. */
  readonly #escaped = new Set<string>();
  /** Values that were cut into lines. */
  readonly #wholeValues: Omit<Entry, 'number'>[] = [];
  #lines: [SourceField, ValueLines] | undefined;

  constructor(source: Source, { kind, tool, isData }: BodyText, isFromModel: boolean, masker: Masker) {
    const context = new SyntaxContext(!isFromModel ? 'code' : kind === 'json' ? 'json' : tool ? 'code' : 'prose');
    super(source, masker, { isString: false, escapesValues: true, quotesNumbers: true }, { context });
    this.#isFromModel = isFromModel;
    this.#isJson = context.kind === 'json';
    this.#mayHoldFile = isData === true || source.text.includes('```');
  }

  override *editing(next: NextEntities): Work<MaskEdit[]> {
    const edits = yield* super.editing(next);
    // The session must hide the whole value later on too, though a line of it may be too short to be hidden alone.
    for (const whole of this.#wholeValues) this.masker.entryFor(whole, true);
    return edits;
  }

  protected override split(whole: Entity, field: SourceField): readonly Entity[] {
    const hasLines = field.text.slice(whole.start, whole.end).includes('\n');
    const entities = hasLines ? this.#linesOf(whole, field) : [whole];
    for (const { start, end } of entities) {
      let plain = field.text.slice(start, end);
      // Only the source can tell `é` from its escape, so any such value of a decoded field may have been escaped.
      if (field.isDecoded && /[^\w .@-]/.test(plain)) this.#escaped.add(plain);
      for (let level = 0; level < MAX_LEVELS && plain.includes('\\'); level++) {
        plain = fromJsonBody(plain) ?? '';
        this.#escaped.add(plain);
      }
    }
    return entities;
  }

  #linesOf(entity: Entity, field: SourceField): Entity[] {
    const { text, name } = field;
    if (this.#lines?.[0] !== field) this.#lines = [field, new ValueLines(text)];
    const [, valueLines] = this.#lines;
    const value = text.slice(entity.start, entity.end);
    const lines = this.masker.isReversible(entity.type) ? valueLines.of(entity) : [];
    if (lines.length === 0) return [entity];
    const [whole] = this.#isFromModel ? this.#restored(value) : [];
    if (whole) {
      // The model was shown the lines if they were numbered first.
      const isOlder = ({ start, end }: Entity): boolean =>
        this.#restored(text.slice(start, end)).some(({ number }) => number < whole.number);
      return lines.every(isOlder) ? lines : [entity];
    }
    const isInString = jsonDepthOf(field) > 0;
    const fillsField = isInString && text.trim().length <= value.length && !HOLDS_FILE.test(name ?? '');
    // An address in a sentence is one thing to the model, which would otherwise pass on only its first line.
    const isInProse = !this.#isFromModel && !this.#mayHoldFile && !isInString && !valueLines.isInListing(entity);
    if (fillsField || (isInProse && entity.type !== 'SECRET')) return [entity];
    if (!this.#isFromModel) this.#wholeValues.push({ type: entity.type, value });
    return lines;
  }

  /** A number gets its quotes even if only a few lines of its JSON are here. */
  protected override *stringsAroundNumber(found: SourceEntity): Work<number | undefined> {
    const { start, end, field } = found;
    const [value, depth] = [this.valueOf(found), jsonDepthOf(field)];
    if (needsQuotes(field)) {
      // The model may have copied the placeholder without quotes from a numbered listing.
      const held = this.#isFromModel && (depth > 0 || !this.#isJson) ? this.#restored(value) : [];
      return held.length > 0 && held.every(({ form }) => form !== 'number') ? undefined : depth;
    }
    const after = this.source.text.slice(end, end + 16);
    const endsField =
      depth > 0 && /^ *\\*"/.test(after) && field?.text.trimEnd().endsWith(value) && field.text !== value;
    if (!isJsonNumber(value) || !(endsField || ENDS_NUMBER.test(after))) return undefined;
    const { innermost, strings } = yield* this.contextAt(start);
    const isKnown = this.masker.mapping.entriesFor(value).some(({ form }) => form === 'number');
    const isNumber = isKnown ? innermost.mayTakeNumber : innermost.isAfterKey && !this.#isFromModel;
    return isNumber && strings >= depth ? strings : undefined;
  }

  /** The model's own markup is no file to be copied, so it teaches the session no spelling. */
  protected override *entryAtSite(found: SourceEntity, nextStart: number | undefined): Work<Entry> {
    if (!this.#isFromModel) return yield* super.entryAtSite(found, nextStart);
    const { type, layered } = found;
    if (!layered) return yield* this.entryFor(found);
    return this.#restored(this.valueOf(found))[0] ?? this.masker.entryFor({ type, value: layered.value }, true);
  }

  protected override *entryFor(found: SourceEntity): Work<Entry> {
    const value = this.valueOf(found);
    const restored = this.#isFromModel && found.type !== LITERAL ? yield* this.#entryRestored(found, value) : undefined;
    if (restored) return restored;
    if (value.includes('\\')) return yield* this.#entrySpelled(found, value);
    // Restoring takes the quotes off a masked number, so digits that the file has in quotes need another placeholder.
    const isQuoted = this.source.text[found.start - 1] === '"' && isJsonNumber(value);
    const entry = this.masker.entryFor({ type: found.type, value }, !isQuoted);
    const isEscaped = value.length !== found.end - found.start || this.#escaped.has(value);
    const mayDiffer = isEscaped || this.masker.spellings.has(entry) || toJsonBody(value) !== value;
    return mayDiffer ? yield* this.#entrySpelled(found, value) : entry;
  }

  #restored(spelling: string): readonly Entry[] {
    return restoredValuesOf(this.masker.mapping).entriesSpelled(spelling);
  }

  /** If several entries can have this spelling, picks the one that unmasking would have written this way here. */
  *#entryRestored({ start, end }: SourceEntity, value: string): Work<Entry | undefined> {
    const entries = this.#restored(value);
    if (entries.length < 2) return entries[0];
    const [outer, raw] = [yield* this.contextAt(start), this.source.text.slice(start, end)];
    // A client may write a tool's arguments again with other escapes, so only what their strings hold is compared.
    const [context, written] = outer.kind === 'json' && outer.inner ? [outer.inner, fromJsonBody(raw)] : [outer, raw];
    const { spellings } = this.masker;
    const fitting = entries.filter((entry) => spellingIn(context, entry, spellings) === written);
    const isQuoted = this.source.text[start - 1] === '"';
    return (
      fitting.find((entry) => context.inner && spellings.get(entry, context.label) !== undefined) ??
      fitting.find(({ form }) => !isQuoted || form !== 'number') ??
      entries[0]
    );
  }

  /** Returns the entry of the value without its escapes, and notes its spelling at each level of nested strings. */
  *#entrySpelled({ type, field, start, end }: SourceEntity, value: string): Work<Entry> {
    const { masker } = this;
    const labelled: [label: string, spelling: string][] = [];
    let plain = this.source.text.slice(start, end);
    for (let context = yield* this.contextAt(start); context.inner; context = context.inner) {
      labelled.push([context.label, plain]);
      const decoded = fromJsonBody(plain);
      if (decoded === undefined) break;
      plain = decoded;
    }
    if (labelled.length < jsonDepthOf(field)) plain = value;

    let entry = masker.entryFor({ type, value: plain }, !isJsonNumber(plain) && !plain.includes('\\'));
    const escaped = { type, value: labelled.at(-1)?.[1] ?? '', form: 'escaped' } as const;
    if (labelled.length === 0 || this.#isFromModel) return entry;
    if (fromJsonBody(escaped.value) === plain) {
      // Two spellings of a value under one label can only be told apart by their placeholders.
      const clashes = labelled.some(
        ([label, spelling]) => (masker.spellings.get(entry, label) ?? spelling) !== spelling,
      );
      if (clashes) entry = masker.entryFor(escaped, false);
    }
    for (const [label, spelling] of labelled) masker.spellings.add(entry, label, spelling, masker.numbering);
    return entry;
  }
}
