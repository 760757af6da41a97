import { endOfMatch, matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';

const NAME_PART = source`\x60[^\x60\n]{1,128}\x60|["”][^"”\n]{1,128}["”]|\[[^\]\n]{1,128}\]|[\p{L}_#][\p{L}\d_$#]{0,127}`;
const NAME = new RegExp(source`(?:(?:${NAME_PART})\.){0,3}(${NAME_PART}|'\w{1,128}')`, 'duy');
/** The marks of a quoted reply count as space. */
const SPACE = /(?:\s+|(?<=\n)(?:> ?){1,8}|--(?: [^\n]*)?\n|\/\*[^*]{0,500}\*\/){0,50}/y;
const OPENING_QUOTE = /(?:[NnEe]|_[a-z\d]{2,12} ?)?(['"”])|(\$\w{0,16}\$)/y;
const NUMBER = /[-+]?\d[\d.]*(?![\w'])/y;
const PARAMETER = /\?\d*|\$\d+|%s|%\(\w+\)s|[:@]\w+/y;
const WORD = /::|[\p{L}\d_.]+/uy;
/** What a program puts into a statement that it builds. */
const TEMPLATE = /^(?:%s|%\(\w+\)s|\?|[$#]?\{.{0,80}\}|\$[a-z_]+|["”'] ?[+.&].*)$/s;
const AFTER_VALUE = /\s{0,40}(?:[,);\]}]|::|$)/y;
const NEXT_STATEMENT = /INSERT INTO |UPDATE \S{1,128} SET |CREATE TABLE /iy;
const MAX_WORDS_IN_VALUE = 64;

/** One value in a statement: a `literal` without its quotes, a `parameter` such as `?` or `$1`, or neither. */
export interface SqlValue {
  literal?: Span | undefined;
  parameter?: string | undefined;
}

/** Reads the parts of SQL in any dialect, and forgives what is cut short. It only moves forward, so reading takes linear time. */
export class SqlCursor {
  readonly text: string;
  offset = 0;
  /** MySQL escapes a quote with a backslash. To other databases, a backslash is a character like any other. */
  hasBackslashEscapes = false;
  /** A search for the end of a string has failed here, so strings that open before it end with their line. */
  #searchedTo = 0;
  /** Where the last string without a closing quote ended. */
  #cutShortAt = -1;

  constructor(text: string) {
    this.text = text;
  }

  /** Moves past space, comments and then the sticky pattern, if it matches there. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    this.#skipSpace();
    const match = matchAt(pattern, this.text, this.offset);
    if (match) this.offset = pattern.lastIndex;
    return match ?? undefined;
  }

  /** The last part of a name such as `"public"."users"`, without its quotes. */
  name(): Span | undefined {
    const [start, end] = this.take(NAME)?.indices?.[1] ?? [];
    if (start === undefined || end === undefined) return undefined;
    const quote = this.text.charAt(start);
    if (quote === '`') this.hasBackslashEscapes = true;
    return '`"”[\''.includes(quote) ? { start: start + 1, end: end - 1 } : { start, end };
  }

  /** A literal or a parameter that stands right here. */
  simpleValue(): SqlValue | undefined {
    const [, quote, tag] = this.take(OPENING_QUOTE) ?? [];
    const closing = quote ?? tag;
    if (closing) {
      const literal = this.#restOfString(closing);
      return TEMPLATE.test(this.text.slice(literal.start, literal.end)) ? {} : { literal };
    }
    const number = this.take(NUMBER);
    if (number) return { literal: { start: number.index, end: this.offset } };
    const parameter = this.take(PARAMETER)?.[0];
    return parameter ? { parameter } : undefined;
  }

  /**
   * Reads an expression up to the comma or bracket after it. Its value is its first string or parameter, as in
   * `TO_DATE('1979-02-03', 'YYYY-MM-DD')`, or a number that stands alone.
   */
  expression(): SqlValue {
    let value: SqlValue | undefined;
    for (let [depth, words] = [0, 0]; words < MAX_WORDS_IN_VALUE; words++) {
      this.#skipSpace();
      const [start, character] = [this.offset, this.text.charAt(this.offset)];
      if (character === '' || character === ';' || (depth === 0 && ',)]}'.includes(character))) break;
      // A statement that a log has cut short must not take the next one for a value.
      if (endOfMatch(NEXT_STATEMENT, this.text, start) !== undefined) break;
      const simple = this.text.startsWith('::', start) ? undefined : this.simpleValue();
      if (simple) {
        if (words === 0 || simple.literal?.start !== start) value ??= simple;
        if (this.offset === this.#cutShortAt) break;
      } else if (!this.take(WORD)) {
        if ('([{'.includes(character)) depth++;
        else if (')]}'.includes(character)) depth--;
        this.offset++;
      }
    }
    return value ?? {};
  }

  /** Reads values up to the bracket that closes their list. `isClosed` is false if the list is cut short. */
  list(): { values: SqlValue[]; isClosed: boolean } {
    const values = [this.expression()];
    while (this.text[this.offset] === ',') {
      this.offset++;
      values.push(this.expression());
    }
    const isClosed = this.text[this.offset] === ')' || this.text[this.offset] === ']';
    if (isClosed) this.offset++;
    return { values, isClosed };
  }

  #skipSpace(): void {
    const code = this.text.charCodeAt(this.offset);
    if (code <= 32 || code === 45 || code === 47)
      this.offset = endOfMatch(SPACE, this.text, this.offset) ?? this.offset;
  }

  #restOfString(quote: string): Span {
    const { text, offset: start } = this;
    const [sign] = quote;
    let lineEnd: number | undefined;
    let end = start;
    for (; end < text.length; end++) {
      const character = text[end];
      if (character === '\n') {
        lineEnd ??= text[end - 1] === '\r' ? Math.max(start, end - 1) : end;
        if (end < this.#searchedTo) break;
      } else if (character === '\\') {
        const endsValue = text[end + 1] === sign && endOfMatch(AFTER_VALUE, text, end + 2) !== undefined;
        if (text[end + 1] !== '\n' && (this.hasBackslashEscapes || !endsValue)) end++;
      } else if (character === sign && text.startsWith(quote, end)) {
        const after = end + quote.length;
        if (text[after] === quote) end++;
        // Detection reads a typographic apostrophe as a plain one, so a quote inside a word closes nothing.
        else if (!/^\p{L}{2}$/u.test(text.charAt(end - 1) + text.charAt(after))) {
          if (lineEnd !== undefined && endOfMatch(AFTER_VALUE, text, after) === undefined) break;
          this.offset = after;
          return { start, end };
        }
      }
    }
    // Logs cut long statements short. Such a string ends with its line, and takes none of the lines after it.
    this.#searchedTo = Math.max(this.#searchedTo, end);
    this.offset = lineEnd ?? text.length;
    this.#cutShortAt = this.offset;
    return { start, end: this.offset };
  }
}
