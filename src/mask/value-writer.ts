import { fromJsonBody, isJsonNumber, toJsonBody } from '../formats/json-string.js';
import { type ExactRules, exactSpelling, verbatimLabel } from './exact-spelling.js';
import type { Entry } from './mapping.js';
import { plainValue } from './mapping.js';
import type { SourceSpellings } from './source-spellings.js';
import { SyntaxContext, type TextKind } from './syntax-context.js';
import type { Writer } from './writer.js';

/** A quote at the end of a text, with the backslashes of the strings around it, or the start of such a quote. */
const LAST_QUOTE = /\\{0,15}"?$/;

/** The quote that opens a string inside so many others. */
export const quoteInside = (strings: number): string => `${'\\'.repeat(2 ** strings - 1)}"`;

/** The value as a file spelled it, if the text so far is a copy of that line. */
function copiedIn(context: SyntaxContext, entry: Entry, spellings: SourceSpellings | undefined): string | undefined {
  const { inner, isCode, isJson } = context;
  const copied = inner && (isCode || isJson) && spellings?.has(entry) ? spellings.get(entry, context.label) : undefined;
  return copied !== undefined && (isCode || fromJsonBody(copied) !== undefined) ? copied : undefined;
}

/** A value as it must be written at the end of `context`: as the file had it there, or else escaped for any JSON around it. */
export function spellingIn(context: SyntaxContext, entry: Entry, spellings: SourceSpellings | undefined): string {
  const { inner, isJson } = context;
  const copied = copiedIn(context, entry, spellings);
  if (copied !== undefined) return copied;
  if (inner && isJson) return toJsonBody(spellingIn(inner, entry, spellings));
  const value = plainValue(entry);
  return value.includes('\n') ? value.replaceAll('\n', `\n${context.patchSign}`) : value;
}

export interface WriterOptions {
  kind: TextKind;
  spellings?: SourceSpellings | undefined;
  /** The text is to come back letter for letter as it was masked, so nothing is done to suit a model's habits. */
  exact?: ExactRules | undefined;
  /** Under which keys of a reply's own JSON a masked number loses its quotes. Absent if no value was a number. */
  mayBeNumber?: ((key: string) => boolean) | undefined;
  /** Collects the values that are written. */
  written?: Set<Entry> | undefined;
  /** Escapes the result for a language. It is given each value plain, or as the line that is copied spelled it. */
  escaper?: Writer | undefined;
}

/** Follows a text as it is written, so that each value is spelled to suit its place, and a masked number is a number again. */
export class ValueWriter implements Writer {
  readonly #options: WriterOptions;
  readonly #context: SyntaxContext;
  /** Text that waits: a quote that may open a masked number, or what has followed that number. */
  #held = '';
  #number: { quote: string; digits: string } | undefined;

  constructor(options: WriterOptions) {
    this.#options = options;
    this.#context = new SyntaxContext(options.kind);
  }

  /** How many characters of text wait to be written. */
  get waiting(): number {
    return this.#held.length;
  }

  text(text: string): string {
    if (!this.#options.mayBeNumber) return this.#write(text);
    this.#held += text;
    if (this.#number?.quote.startsWith(this.#held)) return '';
    const number = this.#writeNumber();
    const held = this.#held;
    this.#held = LAST_QUOTE.exec(held.slice(-16))?.[0] ?? '';
    return number + this.#write(held.slice(0, held.length - this.#held.length));
  }

  value(entry: Entry, placeholder: string): string {
    this.#options.written?.add(entry);
    if (entry.form === 'number' && !this.#number && this.#opensNumber()) {
      [this.#number, this.#held] = [{ quote: this.#held, digits: entry.value }, ''];
      return '';
    }
    const before = this.#release();
    const { escaper, spellings } = this.#options;
    if (!escaper) return before + this.#write(this.#spell(entry));
    const copied = copiedIn(this.#context, entry, spellings);
    this.#context.read(copied ?? placeholder);
    const { type, number } = entry;
    return before + escaper.value(copied === undefined ? entry : { type, number, value: copied }, placeholder);
  }

  end(): string {
    return this.#release() + (this.#options.escaper?.end() ?? '');
  }

  #release(): string {
    const number = this.#writeNumber();
    const held = this.#held;
    this.#held = '';
    return number + this.#write(held);
  }

  #opensNumber(): boolean {
    const context = this.#context;
    if (this.#held !== quoteInside(context.strings) || !context.innermost.mayTakeNumber) return false;
    return context.inner !== undefined || context.isCode || this.#options.mayBeNumber?.(context.key) === true;
  }

  #writeNumber(): string {
    if (!this.#number) return '';
    const { quote, digits } = this.#number;
    this.#number = undefined;
    // A key must stay a string.
    const isAlone = this.#held.startsWith(quote) && this.#held[quote.length] !== ':';
    if (isAlone) this.#held = this.#held.slice(quote.length);
    return this.#write(isAlone ? digits : quote + digits);
  }

  #spell(entry: Entry): string {
    const { kind, spellings, exact } = this.#options;
    const context = this.#context;
    if (exact) {
      const isNoted = exact.escapesValues && entry.form === 'escaped' && context.jsonStrings > 0;
      return (
        (isNoted ? spellings?.get(entry, verbatimLabel(context)) : undefined) ?? exactSpelling(context, entry, exact)
      );
    }
    if (!context.inner && (kind === 'json' || (kind === 'prose' && context.expectsJsonValue))) {
      const value = plainValue(entry);
      return entry.form === 'number' || (context.isCode && isJsonNumber(value)) ? value : JSON.stringify(value);
    }
    // The model's backslash was meant for the bracket, and must not escape the value's first letter.
    const completion = context.isAfterBackslash && context.isJson && !context.isCode ? '\\' : '';
    // A tool's arguments are no copy of a file, though the strings in them may be.
    if (kind !== 'json') return completion + spellingIn(context, entry, spellings);
    return completion + toJsonBody(spellingIn(context.inner as SyntaxContext, entry, spellings));
  }

  #write(text: string): string {
    this.#context.read(text);
    return this.#options.escaper ? this.#options.escaper.text(text) : text;
  }
}
