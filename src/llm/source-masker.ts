import type { Entity } from '../detect/entity.js';
import type { Part } from '../formats/part.js';
import { fromJsonBody, isJsonNumber, toJsonBody } from '../mask/json-string.js';
import { type Entry, LITERAL } from '../mask/mapping.js';
import type { Masker } from '../mask/masker.js';
import { restoredValuesOf } from '../mask/restored-values.js';
import { SyntaxContext } from '../mask/syntax-context.js';
import { quoteInside, spellingIn } from '../mask/value-writer.js';
import { isDue, type Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';
import type { BodyText } from './body-texts.js';
import { ValueLines } from './value-lines.js';

/** Fields in which tools give a file or a command's output. */
const HOLDS_FILE = /(?:contents?|text|output|stdout|stderr|result|body|data|source|file|diff|patch)$/i;
const MAX_LEVELS = 4;
/** In characters: how far a long text is read between pauses. */
const SLICE_LENGTH = 1 << 14;
const ENDS_NUMBER = /^ *(?:[,\]}\r\n]|$)/;

/** An entity of a part. `start` and `end` are offsets into the body text's text, where it may be written with escapes. */
interface Found {
  entity: Entity;
  part: Part;
  value: string;
  start: number;
  end: number;
}

/** For offsets into a string's content that only rise, the offsets into its `body`, which is escaped `depth` times. */
function bodyOffsets(body: string, depth: number): (offset: number) => number {
  let [read, written] = [0, 0];
  const outer = (offset: number): number => {
    for (; read < offset; read++) written += body[written] !== '\\' ? 1 : body[written + 1] === 'u' ? 6 : 2;
    return written;
  };
  const inner = depth > 1 ? bodyOffsets(fromJsonBody(body) as string, depth - 1) : undefined;
  return inner ? (offset) => outer(inner(offset)) : outer;
}

/**
 * Masks one body text so that what the model copies from it can be restored byte for byte. Only the values' own characters
 * change, a value has a placeholder for each of its lines, and the session notes how a value was spelled between quotes.
 * A body text that the model wrote gets back the placeholders that it had.
 */
export class SourceMasker {
  readonly #source: string;
  readonly #masker: Masker;
  readonly #isFromModel: boolean;
  /** A tool's result, a document, or a message with code in it. */
  readonly #mayHoldFile: boolean;
  readonly #context: SyntaxContext;
  #read = 0;
  readonly #found: Found[] = [];
  /** The values that the body text spells with escapes somewhere. */
  readonly #escaped = new Set<string>();
  /** Values that were cut into lines. */
  readonly #wholeValues: Omit<Entry, 'number'>[] = [];

  constructor({ text, kind, tool, isData }: BodyText, isFromModel: boolean, masker: Masker) {
    this.#source = text;
    this.#masker = masker;
    this.#isFromModel = isFromModel;
    this.#mayHoldFile = isData === true || text.includes('```');
    this.#context = new SyntaxContext(!isFromModel ? 'code' : kind === 'json' ? 'json' : tool ? 'code' : 'prose');
  }

  /** The edits for all that `locate` was given. */
  *edits(): Work<Edit[]> {
    const edits: Edit[] = [];
    // Each is let go as soon as its edit is made.
    for (const found = this.#found.reverse(); found.length > 0; ) {
      const one = found.pop() as Found;
      edits.push({ start: one.start, end: one.end, text: yield* this.#replacement(one) });
      if (isDue(one.value.length)) yield;
    }
    // The session must hide the whole value later on too, though a line of it may be too short to be hidden alone.
    for (const whole of this.#wholeValues) this.#masker.entryFor(whole, true);
    return edits;
  }

  /** Takes the body text's parts in order. The `body` of a JSON string is without its escapes, if they are valid. */
  *locate(part: Part, entities: readonly Entity[]): Work<void> {
    const all = yield* this.#masker.toReplace(part.body, entities);
    if (all.length === 0) return;
    const isDecoded = part.body.length !== part.end - part.start;
    const inBody = isDecoded ? bodyOffsets(this.#source.slice(part.start, part.end), part.depth) : undefined;
    let lines: ValueLines | undefined;
    let reached = 0;
    for (const whole of all) {
      for (; inBody && reached + SLICE_LENGTH < whole.start; reached += SLICE_LENGTH) {
        inBody(reached);
        if (isDue(SLICE_LENGTH)) yield;
      }
      if (isDue(whole.end - whole.start)) yield;
      const hasLines = part.body.slice(whole.start, whole.end).includes('\n');
      if (hasLines) lines ??= new ValueLines(part.body);
      for (const entity of hasLines ? this.#linesOf(whole, part, lines as ValueLines) : [whole]) {
        const value = part.body.slice(entity.start, entity.end);
        const start = part.start + (inBody?.(entity.start) ?? entity.start);
        const end = part.start + (inBody?.(entity.end) ?? entity.end);
        if (end - start !== value.length) this.#escaped.add(value);
        for (let plain = value, level = 0; level < MAX_LEVELS && plain.includes('\\'); level++) {
          plain = fromJsonBody(plain) ?? '';
          this.#escaped.add(plain);
        }
        this.#found.push({ entity, part, value, start, end });
      }
    }
  }

  #linesOf(entity: Entity, { body, depth, field }: Part, lines: ValueLines): Entity[] {
    const value = body.slice(entity.start, entity.end);
    const parts = this.#masker.isReversible(entity.type) ? lines.of(entity) : [];
    if (parts.length === 0) return [entity];
    const [whole] = this.#isFromModel ? this.#restored(value) : [];
    if (whole) {
      // The model was shown the lines if they were numbered first.
      const isOlder = ({ start, end }: Entity): boolean =>
        this.#restored(body.slice(start, end)).some(({ number }) => number < whole.number);
      return parts.every(isOlder) ? parts : [entity];
    }
    const fillsField = depth > 0 && body.trim().length <= value.length && !HOLDS_FILE.test(field ?? '');
    // An address in a sentence is one thing to the model, which would otherwise pass on only its first line.
    const isInProse = !this.#isFromModel && !this.#mayHoldFile && depth === 0 && !lines.isInListing(entity);
    if (fillsField || (isInProse && entity.type !== 'SECRET')) return [entity];
    if (!this.#isFromModel) this.#wholeValues.push({ type: entity.type, value });
    return parts;
  }

  *#replacement(found: Found): Work<string> {
    const { entity, part, value } = found;
    if (!this.#masker.isReversible(entity.type)) {
      const text = this.#masker.removed(entity.type, value);
      return part.kind === 'number' ? (part.wrap?.(text) ?? text) : text;
    }
    const strings = yield* this.#stringsAroundNumber(found);
    if (strings === undefined) return this.#masker.placeholderOf(yield* this.#entryFor(found));
    const entry = this.#masker.entryFor({ type: entity.type, value, form: 'number' }, false);
    return quoteInside(strings) + this.#masker.placeholderOf(entry) + quoteInside(strings);
  }

  /** How many strings a JSON number lies in, even if only a few lines of the JSON are here. Nothing for other values. */
  *#stringsAroundNumber({ entity, part, value, start }: Found): Work<number | undefined> {
    if (part.kind === 'number') {
      // The model may have copied the placeholder without quotes from a numbered listing.
      const held = this.#isFromModel && (part.depth > 0 || this.#context.kind !== 'json') ? this.#restored(value) : [];
      return held.length > 0 && held.every(({ form }) => form !== 'number') ? undefined : part.depth;
    }
    const isAlone = part.depth > 0 && value.length === part.body.length;
    if (isAlone || !isJsonNumber(value) || !ENDS_NUMBER.test(part.body.slice(entity.end, entity.end + 8)))
      return undefined;
    const { innermost, strings } = yield* this.#contextAt(start);
    const isKnown = this.#masker.mapping.entriesFor(value).some(({ form }) => form === 'number');
    const isNumber = isKnown ? innermost.mayTakeNumber : innermost.isAfterKey && !this.#isFromModel;
    return isNumber && strings >= part.depth ? strings : undefined;
  }

  *#entryFor(found: Found): Work<Entry> {
    const { entity, value } = found;
    const restored = this.#isFromModel && entity.type !== LITERAL ? yield* this.#entryRestored(found) : undefined;
    if (restored) return restored;
    if (value.includes('\\')) return yield* this.#entrySpelled(found);
    // Restoring takes the quotes off a masked number, so digits that the file has in quotes need another placeholder.
    const isQuoted = this.#source[found.start - 1] === '"' && isJsonNumber(value);
    const entry = this.#masker.entryFor({ type: entity.type, value }, !isQuoted);
    const mayDiffer = this.#escaped.has(value) || this.#masker.spellings.has(entry) || toJsonBody(value) !== value;
    return mayDiffer ? yield* this.#entrySpelled(found) : entry;
  }

  #restored(spelling: string): readonly Entry[] {
    return restoredValuesOf(this.#masker.mapping).entriesSpelled(spelling);
  }

  /** Of the entries that can be spelled this way, the one that restoring would spell so here. */
  *#entryRestored({ value, start, end }: Found): Work<Entry | undefined> {
    const entries = this.#restored(value);
    if (entries.length < 2) return entries[0];
    const [outer, raw] = [yield* this.#contextAt(start), this.#source.slice(start, end)];
    // A client may write a tool's arguments again with other escapes, so only what their strings hold is compared.
    const [context, written] = outer.kind === 'json' && outer.inner ? [outer.inner, fromJsonBody(raw)] : [outer, raw];
    const { spellings } = this.#masker;
    const fitting = entries.filter((entry) => spellingIn(context, entry, spellings) === written);
    const isQuoted = this.#source[start - 1] === '"';
    return (
      fitting.find((entry) => context.inner && spellings.get(entry, context.label) !== undefined) ??
      fitting.find(({ form }) => !isQuoted || form !== 'number') ??
      entries[0]
    );
  }

  /** The entry of the value without its escapes, with a note of its spelling in each of the texts that it stands in. */
  *#entrySpelled({ entity: { type }, part, value, start, end }: Found): Work<Entry> {
    const masker = this.#masker;
    const labelled: [label: string, spelling: string][] = [];
    let plain = this.#source.slice(start, end);
    for (let context = yield* this.#contextAt(start); context.inner; context = context.inner) {
      labelled.push([context.label, plain]);
      const decoded = fromJsonBody(plain);
      if (decoded === undefined) break;
      plain = decoded;
    }
    if (labelled.length < part.depth) plain = value;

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

  /** Offsets must only rise. Most body texts never need a context, so it is read on demand. */
  *#contextAt(offset: number): Work<SyntaxContext> {
    while (this.#read < offset) {
      const slice = this.#source.slice(this.#read, Math.min(offset, this.#read + SLICE_LENGTH));
      this.#context.read(slice);
      this.#read += slice.length;
      if (isDue(slice.length)) yield;
    }
    return this.#context;
  }
}
