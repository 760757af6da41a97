import { escapeJson } from '../formats/part.js';
import type { Entry } from '../mask/ledger.js';
import { MAX_OPENING, OPENS_JSON } from '../mask/links.js';
import { plainValue } from '../mask/unmask.js';
import type { Writer } from '../mask/unmask-stream.js';

const MAX_KEY_LENGTH = 64;

/** Follows a reply as it is written, so that inside JSON a value is escaped, and a masked number is a number again. */
export class ValueWriter implements Writer {
  #isJson: boolean;
  readonly #written: Set<Entry>;
  readonly #mayBeNumber: ((key: string) => boolean) | undefined;
  /** The last string, as far as a key could be long, and the last key. */
  #string = '';
  #key = '';
  /** The reply's first characters, while they could still turn out to open JSON. */
  #opening: string | undefined;
  #inString = false;
  #afterBackslash = false;
  /** An opening quote that waits to see what follows, and the number that followed it. */
  #held: { number?: string; isClosed?: boolean } | undefined;

  /** Without `isJson`, the first characters decide. `mayBeNumber` says under which keys to hold a quote back. */
  constructor(isJson: boolean, mayBeNumber: ((key: string) => boolean) | undefined, written: Set<Entry>) {
    this.#written = written;
    this.#isJson = isJson;
    this.#opening = isJson ? undefined : '';
    this.#mayBeNumber = mayBeNumber;
  }

  text(text: string): string {
    if (!this.#isJson && this.#opening === undefined) return text;
    let written = '';
    for (const character of text) written += this.#character(character);
    return written;
  }

  value(entry: Entry): string {
    this.#written.add(entry);
    this.#opening = undefined;
    const value = plainValue(entry);
    if (!this.#isJson) return value;
    if (this.#held && this.#held.number === undefined && entry.form === 'number') {
      this.#held.number = value;
      return '';
    }
    if (!this.#inString) return this.#release() + (entry.form === 'number' ? value : JSON.stringify(value));
    // The model's backslash was meant for the bracket, and must not escape the value's first letter.
    const completion = this.#afterBackslash ? '\\' : '';
    this.#afterBackslash = false;
    return this.#release() + completion + escapeJson(value, 1);
  }

  end(): string {
    return this.#held?.isClosed ? this.#release('') : this.#release();
  }

  #character(character: string): string {
    if (this.#opening !== undefined) {
      this.#opening += character;
      this.#isJson = OPENS_JSON.test(this.#opening);
      if (this.#isJson || this.#opening.length > MAX_OPENING) this.#opening = undefined;
    }
    if (!this.#isJson) return character;
    const isQuote = character === '"' && !this.#afterBackslash;
    this.#afterBackslash = this.#inString && character === '\\' && !this.#afterBackslash;
    if (isQuote) this.#inString = !this.#inString;
    if (this.#inString) this.#string = isQuote ? '' : (this.#string + character).slice(0, MAX_KEY_LENGTH);
    else if (character === ':') this.#key = this.#string;

    if (isQuote && this.#held?.number !== undefined && !this.#held.isClosed) {
      this.#held.isClosed = true;
      return '';
    }
    // A key must stay a string.
    const before = this.#held?.isClosed && /[\s,\]}]/.test(character) ? this.#release('') : this.#release();
    if (!isQuote || !this.#inString || !this.#mayBeNumber?.(this.#key)) return before + character;
    this.#held = {};
    return before;
  }

  #release(quote = '"'): string {
    const held = this.#held;
    this.#held = undefined;
    return held ? quote + (held.number ?? '') + (held.isClosed ? quote : '') : '';
  }
}
