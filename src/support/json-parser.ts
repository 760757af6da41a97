import { CloakroomError } from './errors.js';
import { type Json, MAX_JSON_DEPTH, numberFrom, setMember, tooDeep } from './json.js';
import { checkLimit } from './limits.js';
import { isDue, type Work } from './work.js';

const PLAIN_RUN = String.raw`[^"\\\0-\x1f]{1,256}`;
const ESCAPE = String.raw`\\["\\/bfnrt]|\\u[\da-fA-F]{4}`;
/** A bounded slice of a string's inside, which never ends within an escape. */
const STRING_SLICE = new RegExp(`(?:${PLAIN_RUN}|${ESCAPE}){0,2048}`, 'y');
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const SPACE = /[ \t\n\r]*/y;
const LITERALS = [true, false, null];

function endOfSlice(source: string, start: number): number {
  STRING_SLICE.lastIndex = start;
  STRING_SLICE.test(source);
  return STRING_SLICE.lastIndex;
}

const unescaped = (slice: string): string => (slice.includes('\\') ? JSON.parse(`"${slice}"`) : slice);

/** Reads the inside of a JSON string from `start`, as far as it is valid. */
export function* readStringBody(source: string, start: number): Work<{ text: string; end: number }> {
  const slices: string[] = [];
  for (let from = start; ; ) {
    const end = endOfSlice(source, from);
    if (end === from) return { text: slices.join(''), end };
    slices.push(unescaped(source.slice(from, end)));
    if (isDue(end - from)) yield;
    from = end;
  }
}

/** As `parseJson`, for a text too large to parse in one go. It pauses, and stops at the limits on a request. */
export class JsonParser {
  /** How many values it has read. */
  count = 0;
  readonly #source: string;
  readonly #maxDepth: number;
  #offset = 0;

  constructor(source: string, maxDepth = MAX_JSON_DEPTH) {
    this.#source = source;
    this.#maxDepth = maxDepth;
  }

  *read(): Work<Json> {
    let value = this.#shortValue();
    if (value === undefined) value = yield* this.#longValue(1);
    if (this.#peek() !== undefined) throw this.#malformed();
    return value;
  }

  /** Returns nothing for a value that may need a pause. Most need none, and a generator for each would be slow. */
  #shortValue(): Json | undefined {
    checkLimit('values', ++this.count);
    const [source, first, start] = [this.#source, this.#peek(), this.#offset];
    if (first === '[' || first === '{') return undefined;
    if (first === '"') return this.#shortString();
    NUMBER.lastIndex = start;
    if (NUMBER.test(source)) {
      this.#offset = NUMBER.lastIndex;
      return numberFrom(source.slice(start, this.#offset));
    }
    const literal = LITERALS.find((value) => source.startsWith(String(value), start));
    if (literal === undefined) throw this.#malformed();
    this.#offset += String(literal).length;
    return literal;
  }

  #longValue(depth: number): Work<Json> {
    if (this.#peek() === '"') return this.#longString();
    if (depth > this.#maxDepth) throw tooDeep();
    return this.#source[this.#offset++] === '[' ? this.#array(depth) : this.#object(depth);
  }

  #shortString(): string | undefined {
    const start = this.#offset + 1;
    const end = endOfSlice(this.#source, start);
    if (this.#source[end] !== '"') return undefined;
    this.#offset = end + 1;
    return unescaped(this.#source.slice(start, end));
  }

  *#longString(): Work<string> {
    const { text, end } = yield* readStringBody(this.#source, this.#offset + 1);
    this.#offset = end;
    if (this.#source[end] !== '"') throw this.#malformed();
    this.#offset++;
    return text;
  }

  *#array(depth: number): Work<Json> {
    const items: Json[] = [];
    if (this.#take(']')) return items;
    do {
      const start = this.#offset;
      const item = this.#shortValue();
      items.push(item === undefined ? yield* this.#longValue(depth + 1) : item);
      if (isDue(this.#offset - start)) yield;
    } while (this.#take(','));
    if (!this.#take(']')) throw this.#malformed();
    // An array that was grown keeps room for 16 more items, and a copy does not.
    return items.length < 64 ? items.slice() : items;
  }

  *#object(depth: number): Work<Json> {
    const object: Record<string, Json> = {};
    if (this.#take('}')) return object;
    let members = 0;
    do {
      checkLimit('members', ++members);
      const start = this.#offset;
      if (this.#peek() !== '"') throw this.#malformed();
      const key = this.#shortString() ?? (yield* this.#longString());
      if (!this.#take(':')) throw this.#malformed();
      const member = this.#shortValue();
      setMember(object, key, member === undefined ? yield* this.#longValue(depth + 1) : member);
      if (isDue(this.#offset - start)) yield;
    } while (this.#take(','));
    if (!this.#take('}')) throw this.#malformed();
    return object;
  }

  /** The next character after any white space. */
  #peek(): string | undefined {
    if (this.#source.charCodeAt(this.#offset) <= 32) {
      SPACE.lastIndex = this.#offset;
      SPACE.test(this.#source);
      this.#offset = SPACE.lastIndex;
    }
    return this.#source[this.#offset];
  }

  #take(sign: string): boolean {
    const isThere = this.#peek() === sign;
    if (isThere) this.#offset++;
    return isThere;
  }

  #malformed(): CloakroomError {
    return new CloakroomError('INVALID_JSON', `Malformed JSON at position ${this.#offset}`);
  }
}
