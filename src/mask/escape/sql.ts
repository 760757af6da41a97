import type { Entry } from '../mapping.js';
import { CharacterSyntax, doubled, onOneLine } from './syntax.js';

const DOLLAR_QUOTE = /(?<![\w$])\$(?:[A-Za-z_]\w*)?\$$/;
const BEFORE_CODE = /\b(?:AS|DO(?:\s+LANGUAGE\s+\w+)?)\s*\$\w*\$$/i;

const inQuotes = (value: string): string => doubled(value, "'");
const inEscapeString = (value: string): string => inQuotes(doubled(value, '\\'));
/** A space keeps a slash and a star apart, also from those around the value. */
const inComment = (value: string): string => value.replace(/^(?=[*/])|(?<=[*/])(?=[*/]|$)/g, ' ');

export const SQL_SPELLINGS = [
  inQuotes,
  inEscapeString,
  inComment,
  onOneLine,
  (value: string) => doubled(value, '"'),
  (value: string) => doubled(value, '`'),
];

/** Standard SQL, with PostgreSQL's `E'…'` and dollar quotes, and backticks around a name. */
export class Sql extends CharacterSyntax {
  /** What closes the string, the name or the comment that is open. */
  #closer = '';
  #comments = 0;
  #hasBackslashEscapes = false;
  #isAfterBackslash = false;
  /** The dollar quotes around the body of a function, which is SQL itself. */
  #body = '';
  /** How many characters were read since the last opening or closing, which cannot share a character with the next. */
  #sinceMark = 0;

  protected take(character: string): void {
    const text = (this.before + character).slice(-++this.#sinceMark);
    if (this.#body && text.endsWith(this.#body)) {
      [this.#body, this.#comments] = ['', 0];
      this.#enter('');
    } else if (this.#isAfterBackslash) this.#isAfterBackslash = false;
    else if (this.#closer === '') this.#takeOutside(character, text);
    else if (this.#closer === '*/') {
      if (!text.endsWith('/*') && !text.endsWith('*/')) return;
      this.#comments += character === '*' ? 1 : -1;
      this.#enter(this.#comments > 0 ? '*/' : '');
    } else if (text.endsWith(this.#closer)) this.#enter('');
    else this.#isAfterBackslash = character === '\\' && this.#closer === "'" && this.#hasBackslashEscapes;
  }

  #takeOutside(character: string, text: string): void {
    // After a doubled quote, the same string goes on.
    if (character === "'" && !this.before.endsWith("'")) this.#hasBackslashEscapes = /(?<![\w$])e$/i.test(this.before);
    if ('\'"`'.includes(character)) this.#enter(character);
    else if (text.endsWith('--')) this.#enter('\n');
    else if (text.endsWith('/*')) {
      this.#comments = 1;
      this.#enter('*/');
    } else if (character === '$') {
      const quote = DOLLAR_QUOTE.exec(text)?.[0];
      if (!quote) return;
      const opensBody = !this.#body && BEFORE_CODE.test(this.before + character);
      if (opensBody) this.#body = quote;
      this.#enter(opensBody ? '' : quote);
    }
  }

  #enter(closer: string): void {
    this.#closer = closer;
    this.#sinceMark = 0;
  }

  protected spell(value: string, { form }: Entry): string | undefined {
    const closer = this.#closer;
    // Dollar quotes have no escapes.
    const closes = (quote: string): boolean => quote.startsWith('$') && `$${value}$`.includes(quote);
    if (value.includes('\0') || closes(closer) || closes(this.#body)) return undefined;
    if (closer === '') {
      const space = /[\w'$&-]$/.test(this.before) ? ' ' : '';
      return space + (form === 'number' ? value : `'${inQuotes(value)}'`);
    }
    if (closer === '\n') return onOneLine(value);
    if (closer === '*/') return inComment(value);
    if (closer === "'" && this.#hasBackslashEscapes)
      return (this.#isAfterBackslash ? '\\' : '') + inEscapeString(value);
    return closer.startsWith('$') ? value : doubled(value, closer);
  }
}
