import type { Span } from '../detect/entity.js';
import { stringTracker } from '../detect/text/view.js';
import { type Json, numberFrom } from '../json.js';
import { applyEdits } from './edits.js';
import { type Escape, escapingWriter } from './escape/index.js';
import { plainValue } from './json-string.js';
import { mapJson } from './json-walk.js';
import type { Entry, Values } from './ledger.js';
import { entryRead, isOrdinaryText } from './lookup.js';
import { isStandard, nextReading, typeOf } from './placeholder.js';
import { type Writer, writeFound } from './writer.js';

interface Content {
  text?: string | undefined;
  json?: Json | undefined;
  escape?: Escape | undefined;
}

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
  content({ text, json, escape: language }: Content): { text: string } | { json: Json } {
    if (text === undefined) return { json: this.json(json ?? null, language) };
    return { text: language ? this.through(text, this.escaper(language)) : this.text(text) };
  }

  /** A writer that lists as unresolved each placeholder whose value cannot be escaped where it stands. */
  escaper(language: Escape): Writer {
    return escapingWriter(language, { onRefused: (placeholder) => this.#unresolved.add(placeholder) });
  }

  through(text: string, writer: Writer): string {
    return writeFound(text, this.placeholdersIn(text), writer);
  }

  text(text: string, write: (entry: Entry, offset: number) => string = ({ value }) => value): string {
    return applyEdits(
      text,
      this.placeholdersIn(text).map(({ start, end, entry }) => ({ start, end, text: write(entry, start) })),
    );
  }

  /** The placeholders that the session holds. */
  placeholdersIn(text: string): (Span & { entry: Entry })[] {
    const found: (Span & { entry: Entry })[] = [];
    let reportedUntil = 0;
    for (let reading = nextReading(text, 0); reading; ) {
      const { start, end, name } = reading;
      const entry = entryRead(reading, this.#ledger);
      if (entry) {
        found.push({ start, end, entry });
        this.restored.add(entry);
      } else if (start >= reportedUntil && !isOrdinaryText(reading, this.#ledger)) {
        const type = typeOf(name);
        if (this.#types.has(type) || this.#ledger.hasType(type) || isStandard(text, reading)) {
          this.#unresolved.add(text.slice(start, end));
          reportedUntil = end;
        }
      }
      reading = nextReading(text, entry ? end : start + 1);
    }
    return found;
  }

  /** With a `language`, each string is a text of its own in that language. Keys are not. */
  json(value: Json, language?: Escape): Json {
    return mapJson(value, (text, { role }) => {
      if (role === 'number') return undefined;
      const whole = role === 'string' ? nextReading(text, 0) : undefined;
      const entry = whole?.start === 0 && whole.end === text.length ? entryRead(whole, this.#ledger) : undefined;
      if (entry?.form === 'number') return numberFrom(entry.value);
      if (language && role === 'string') return this.through(text, this.escaper(language));
      // Serialising escapes the string, so a value keeps its own escapes only inside JSON that the string holds.
      const isInString = stringTracker(text);
      return this.text(text, (found, offset) => (isInString(offset) ? found.value : plainValue(found)));
    });
  }
}
