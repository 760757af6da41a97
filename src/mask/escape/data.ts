import { isJsonNumber, toJsonBody } from '../../formats/json-string.js';
import type { Entry } from '../mapping.js';
import { plainValue } from '../mapping.js';
import { CharacterSyntax, doubled, hexOf, type Syntax } from './syntax.js';

export class Json extends CharacterSyntax {
  #isInString = false;
  #isAfterBackslash = false;

  protected take(character: string): void {
    if (character === '"' && !this.#isAfterBackslash) this.#isInString = !this.#isInString;
    this.#isAfterBackslash = this.#isInString && character === '\\' && !this.#isAfterBackslash;
  }

  protected spell(value: string, entry: Entry): string {
    if (!this.#isInString) return isJsonNumber(value) ? value : JSON.stringify(value);
    return (this.#isAfterBackslash ? '\\' : '') + (entry.form === 'escaped' ? entry.value : toJsonBody(value));
  }
}

export const percentEncoded = (value: string): string =>
  encodeURIComponent(value.replace(/\p{Surrogate}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (mark) => `%${hexOf(mark, 2).toUpperCase()}`,
  );

export class Url extends CharacterSyntax {
  protected take(): void {}

  protected spell(value: string, { type }: Entry): string | undefined {
    if (type === 'URL' && /(?:^|\s)$/.test(this.before)) return value;
    if (type === 'IP_ADDRESS' && /(?:\/\/|@)\[$/.test(this.before) && /^[\da-f:.]+$/i.test(value)) return value;
    // Dots alone climb the path, even when they are encoded.
    return /^\.\.?$/.test(value) ? undefined : percentEncoded(value);
  }
}

const SEPARATORS = ',;\t';
const NEEDS_QUOTES = /[,;\t"\r\n]/;
const OPENS_FORMULA = /^(?: *[=+@-]|[\t\r])/;

/** RFC 4180. The separator is the first comma, semicolon or tab. A cell without quotes waits, since a value may need them. */
export class Csv implements Syntax {
  #separator: string | undefined;
  #state: 'bare' | 'quoted' | 'afterQuote' = 'bare';
  #cell = '';
  #needsQuotes = false;
  #isBlank = true;

  text(text: string): string {
    let written = '';
    for (const character of text) written += this.#take(character);
    return written;
  }

  value(entry: Entry): string | undefined {
    const value = plainValue(entry);
    // A spreadsheet takes a cell that begins with an apostrophe for text.
    const text = this.#isBlank && entry.form !== 'number' && OPENS_FORMULA.test(value) ? `'${value}` : value;
    if (this.#state === 'afterQuote') return undefined;
    this.#isBlank &&= value.trim() === '';
    if (this.#state === 'quoted') return doubled(text, '"');
    this.#needsQuotes ||= NEEDS_QUOTES.test(text);
    this.#cell += text;
    return '';
  }

  end(): string {
    const cell = this.#needsQuotes ? `"${doubled(this.#cell, '"')}"` : this.#cell;
    [this.#cell, this.#needsQuotes] = ['', false];
    return cell;
  }

  #take(character: string): string {
    const isQuote = character === '"';
    if (this.#state === 'quoted') {
      if (isQuote) this.#state = 'afterQuote';
      else this.#isBlank &&= character === ' ';
      return character;
    }
    if (isQuote && (this.#state === 'afterQuote' || (this.#isBlank && this.#cell === ''))) {
      this.#isBlank &&= this.#state === 'bare';
      this.#state = 'quoted';
      return character;
    }
    this.#state = 'bare';
    if (SEPARATORS.includes(character)) this.#separator ??= character;
    if (character === this.#separator || character === '\n' || character === '\r') {
      this.#isBlank = true;
      return this.end() + character;
    }
    this.#isBlank &&= character === ' ' || character === '\ufeff';
    if (character === '\ufeff' && this.#cell === '') return character;
    this.#cell += character;
    return '';
  }
}
