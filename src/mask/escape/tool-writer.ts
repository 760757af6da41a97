import { JsonChunks } from '../../formats/json-chunks.js';
import { toJsonBody } from '../../formats/json-string.js';
import type { Entry } from '../mapping.js';
import type { Writer } from '../writer.js';
import { type Escape, escapingWriter, type Listeners } from './index.js';

/** By tool: the language of all that it is given, or that of each argument. */
export type ToolEscapes = Record<string, Escape | Record<string, Escape>>;

interface Destination {
  tool?: string | undefined;
  /** The argument that the text is, if it is one alone. */
  argument?: string | undefined;
  isJson?: boolean | undefined;
}

const own = <Value>(record: Record<string, Value> | undefined, key: string | undefined): Value | undefined =>
  record && key !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;

/** Escapes the values in those strings of a tool's JSON arguments that have a language. The rest is left to `next`. */
class ArgumentWriter implements Writer {
  readonly #next: Writer;
  readonly #escaperFor: (keys: string[]) => Writer | undefined;
  readonly #strings = new JsonChunks();
  /** Of the string that is open. */
  #escaper: Writer | undefined;
  /** The first half of a surrogate pair waits for the second. */
  #half = '';

  constructor(next: Writer, escaperFor: (keys: string[]) => Writer | undefined) {
    this.#next = next;
    this.#escaperFor = escaperFor;
  }

  text(text: string): string {
    let written = '';
    for (const token of this.#strings.read(text)) {
      if (token.kind === 'open') this.#escaper = this.#escaperHere();
      if (token.kind === 'close') written += this.#endString();
      written += token.kind === 'content' && this.#escaper ? this.#encoded(this.#escaper.text(token.text)) : token.raw;
    }
    return this.#next.text(written);
  }

  value(entry: Entry, placeholder: string): string {
    if (!this.#strings.isInString && entry.form !== 'number' && this.#escaperHere()) {
      return this.text('"') + this.value(entry, placeholder) + this.text('"');
    }
    const unfinished = this.#strings.dropUnfinished();
    if (!this.#escaper) return this.#next.text(unfinished) + this.#next.value(entry, placeholder);
    return this.#next.text(this.#encoded(this.#escaper.text(unfinished) + this.#escaper.value(entry, placeholder)));
  }

  end(): string {
    return this.#next.text(this.#endString() + this.#strings.dropUnfinished()) + this.#next.end();
  }

  #escaperHere(): Writer | undefined {
    return this.#strings.isAtKey ? undefined : this.#escaperFor(this.#strings.keys);
  }

  #endString(): string {
    const rest = this.#half + (this.#escaper?.end() ?? '');
    [this.#escaper, this.#half] = [undefined, ''];
    return toJsonBody(rest);
  }

  #encoded(content: string): string {
    const text = this.#half + content;
    this.#half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    return toJsonBody(text.slice(0, text.length - this.#half.length));
  }
}

/** The writer for a text that goes to a tool: `plain`, unless the policy names a language for the tool. */
export function toolWriter(
  plain: Writer,
  escapes: ToolEscapes | undefined,
  { tool, argument, isJson }: Destination,
  listeners?: Listeners,
  /** Puts a writer before an escaper, that keeps the spelling of lines which are copied from a file. */
  copying = (escaper: Writer): Writer => escaper,
): Writer {
  const languages = own(escapes, tool);
  if (!languages) return plain;

  function escaperFor(keys: (string | undefined)[]): Writer | undefined {
    const language =
      typeof languages === 'string' ? languages : [...keys, argument].map((key) => own(languages, key)).find(Boolean);
    const escaper = language && escapingWriter(language, listeners);
    // Of these languages, only a command writes files.
    return escaper && language === 'shell' ? copying(escaper) : escaper;
  }
  // The free text of a custom tool is its `input`.
  return isJson
    ? new ArgumentWriter(plain, escaperFor)
    : (escaperFor(argument === undefined ? ['input'] : []) ?? plain);
}
