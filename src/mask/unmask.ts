import type { Span } from '../detect/entity.js';
import { stringTracker } from '../detect/text/view.js';
import { type Json, numberFrom } from '../json.js';
import { tally } from '../limits.js';
import { finish, isDue, type Work } from '../work.js';
import { applyingEdits, type Edit } from './edits.js';
import { type Escape, escapingWriter } from './escape/index.js';
import { plainValue } from './json-string.js';
import { mappingJson, type Place } from './json-walk.js';
import type { Entry, Values } from './ledger.js';
import { entryRead, isOrdinaryText } from './lookup.js';
import { isStandard, nextReading, type Reading, typeOf } from './placeholder.js';
import { findReading } from './readings.js';
import { type EntryOf, type Writer, writeWhole, writing } from './writer.js';

interface Content {
  text?: string | undefined;
  json?: Json | undefined;
  escape?: Escape | undefined;
}

/** Longer than any placeholder, however it is spelled. */
const MAX_PLACEHOLDER_LENGTH = 4096;

/** Puts a session's values back, in one pass, and collects the placeholders that it does not hold. */
export class Unmasker {
  readonly #ledger: Values;
  readonly #types: ReadonlySet<string>;
  /** The values that were put back. */
  readonly restored = new Set<Entry>();
  readonly #unresolved = new Set<string>();

  /** `types` tells a mangled placeholder, which is reported, from text such as `[Figure 1]`. */
  constructor(ledger: Values, types: ReadonlySet<string>) {
    this.#ledger = ledger;
    this.#types = types;
  }

  get unresolved(): string[] {
    return [...this.#unresolved];
  }

  /** Restores a request's `text` or `json`. */
  *restoring({ text, json, escape: language }: Content): Work<{ text: string } | { json: Json }> {
    const grow = tally('growth');
    if (text === undefined)
      return { json: yield* mappingJson(json ?? null, (part, { role }) => this.#inJson(part, role, language, grow)) };
    if (language) return { text: yield* writing(text, this.#lookUpIn(text), this.escaper(language), grow) };
    return { text: yield* this.#replacing(text, ({ value }) => value, grow) };
  }

  /** As `restoring`, without pauses. */
  content(content: Content): { text: string } | { json: Json } {
    return finish(this.restoring(content));
  }

  /** A writer that lists as unresolved each placeholder whose value cannot be escaped where it stands. */
  escaper(language: Escape): Writer {
    return escapingWriter(language, { onRefused: (placeholder) => this.#unresolved.add(placeholder) });
  }

  through(text: string, writer: Writer): string {
    return writeWhole(text, this.#lookUpIn(text), writer);
  }

  text(text: string): string {
    return finish(this.#replacing(text, ({ value }) => value));
  }

  json(value: Json, language?: Escape): Json {
    return (this.content({ json: value, escape: language }) as { json: Json }).json;
  }

  /** The placeholders that the session holds. */
  placeholdersIn(text: string): (Span & { entry: Entry })[] {
    const found: (Span & { entry: Entry })[] = [];
    finish(this.#eachHeld(text, ({ start, end }, entry) => found.push({ start, end, entry })));
    return found;
  }

  /** Notes what would be restored in a text and what is unresolved, and writes nothing. */
  reading(text: string): Work<void> {
    return this.#eachHeld(text, () => {});
  }

  /** Looks up the readings of one text in order, and notes what is restored and what is unresolved. */
  #lookUpIn(text: string): EntryOf {
    let reportedUntil = 0;
    return (reading, placeholder) => {
      const entry = entryRead(reading, this.#ledger);
      if (entry) this.restored.add(entry);
      else if (reading.start >= reportedUntil && !isOrdinaryText(reading, this.#ledger)) {
        const type = typeOf(reading.name);
        if (this.#types.has(type) || this.#ledger.hasType(type) || isStandard(text, reading)) {
          this.#unresolved.add(placeholder);
          reportedUntil = reading.end;
        }
      }
      return entry;
    };
  }

  *#eachHeld(text: string, visit: (reading: Reading, entry: Entry) => void): Work<void> {
    const lookUp = this.#lookUpIn(text);
    for (let reading = yield* findReading(text, 0); reading; ) {
      const entry = lookUp(reading, text.slice(reading.start, reading.end));
      if (entry) visit(reading, entry);
      if (entry?.form && isDue(entry.value.length)) yield;
      reading = yield* findReading(text, entry ? reading.end : reading.start + 1);
    }
  }

  *#replacing(text: string, write: (entry: Entry, offset: number) => string, grow = tally('growth')): Work<string> {
    const edits: Edit[] = [];
    yield* this.#eachHeld(text, ({ start, end }, entry) => {
      grow(entry.value.length - (end - start));
      edits.push({ start, end, text: write(entry, start) });
    });
    return edits.length ? yield* applyingEdits(text, edits) : text;
  }

  /** With a `language`, each string is a text of its own in that language. Keys are not. */
  #inJson(
    text: string,
    role: Place['role'],
    language: Escape | undefined,
    grow: (added: number) => void,
  ): Json | undefined | Work<Json> {
    if (role === 'number') return undefined;
    if (text.length <= MAX_PLACEHOLDER_LENGTH) {
      const first = nextReading(text, 0);
      if (!first) return undefined;
      const isWhole = role === 'string' && first.start === 0 && first.end === text.length;
      const entry = isWhole ? entryRead(first, this.#ledger) : undefined;
      if (entry?.form === 'number') return numberFrom(entry.value);
    }
    if (language && role === 'string') return writing(text, this.#lookUpIn(text), this.escaper(language), grow);
    // Serialising escapes the string, so a value keeps its own escapes only inside JSON that the string holds.
    const isInString = stringTracker(text);
    return this.#replacing(text, (found, offset) => (isInString(offset) ? found.value : plainValue(found)), grow);
  }
}
