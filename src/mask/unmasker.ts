import { type Place, transformingJson } from '../formats/json-value.js';
import { type Json, numberFrom } from '../support/json.js';
import { tally } from '../support/limits.js';
import { finish, isDue, type Work } from '../support/work.js';
import { applyingEdits, type Edit } from '../text/edits.js';
import { stringTracker } from '../text/normalized-text.js';
import type { Span } from '../text/span.js';
import { type Escape, escapingWriter } from './escape/index.js';
import { findPlaceholder } from './find-placeholder.js';
import { plainValue } from './json-string.js';
import type { Entry, Values } from './mapping.js';
import { isStandard, nextPlaceholder, type PlaceholderMatch, typeOf } from './placeholder.js';
import { entryOfMatch, isOrdinaryText } from './placeholder-lookup.js';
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
  readonly #mapping: Values;
  readonly #types: ReadonlySet<string>;
  /** The values that were put back. */
  readonly restored = new Set<Entry>();
  readonly #unresolved = new Set<string>();

  /** `types` tells a mangled placeholder, which is reported, from text such as `[Figure 1]`. */
  constructor(mapping: Values, types: ReadonlySet<string>) {
    this.#mapping = mapping;
    this.#types = types;
  }

  get unresolved(): string[] {
    return [...this.#unresolved];
  }

  /** Restores a request's `text` or `json`. */
  *restoring({ text, json, escape: language }: Content): Work<{ text: string } | { json: Json }> {
    const grow = tally('growth');
    if (text === undefined)
      return {
        json: yield* transformingJson(json ?? null, (part, { role }) => this.#inJson(part, role, language, grow)),
      };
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
  match(text: string): Work<void> {
    return this.#eachHeld(text, () => {});
  }

  /** Looks up the matches of one text in order, and notes what is restored and what is unresolved. */
  #lookUpIn(text: string): EntryOf {
    let reportedUntil = 0;
    return (match, placeholder) => {
      const entry = entryOfMatch(match, this.#mapping);
      if (entry) this.restored.add(entry);
      else if (match.start >= reportedUntil && !isOrdinaryText(match, this.#mapping)) {
        const type = typeOf(match.name);
        if (this.#types.has(type) || this.#mapping.hasType(type) || isStandard(text, match)) {
          this.#unresolved.add(placeholder);
          reportedUntil = match.end;
        }
      }
      return entry;
    };
  }

  *#eachHeld(text: string, visit: (match: PlaceholderMatch, entry: Entry) => void): Work<void> {
    const lookUp = this.#lookUpIn(text);
    for (let match = yield* findPlaceholder(text, 0); match; ) {
      const entry = lookUp(match, text.slice(match.start, match.end));
      if (entry) visit(match, entry);
      if (entry?.form && isDue(entry.value.length)) yield;
      match = yield* findPlaceholder(text, entry ? match.end : match.start + 1);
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
      const first = nextPlaceholder(text, 0);
      if (!first) return undefined;
      const isWhole = role === 'string' && first.start === 0 && first.end === text.length;
      const entry = isWhole ? entryOfMatch(first, this.#mapping) : undefined;
      if (entry?.form === 'number') return numberFrom(entry.value);
    }
    if (language && role === 'string') return writing(text, this.#lookUpIn(text), this.escaper(language), grow);
    // Serialising escapes the string, so a value keeps its own escapes only inside JSON that the string holds.
    const isInString = stringTracker(text);
    return this.#replacing(text, (found, offset) => (isInString(offset) ? found.value : plainValue(found)), grow);
  }
}
