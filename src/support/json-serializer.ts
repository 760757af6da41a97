import { RawJson, stringifyJson } from './json.js';
import { isDue, type Work } from './work.js';

/** In characters, roughly. `stringifyJson` writes this much in about a millisecond. */
const CHUNK_LENGTH = 1 << 16;
/** Each value is counted as this many characters more than it has. */
const VALUE_LENGTH = 16;

function* slicesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; ) {
    // Each half of a surrogate pair would be written as an escape, or encoded as a replacement character.
    const end = start + CHUNK_LENGTH + ((text.codePointAt(start + CHUNK_LENGTH - 1) ?? 0) > 0xffff ? 1 : 0);
    yield text.slice(start, end);
    start = end;
  }
}

function* stringChunks(text: string): Generator<string> {
  yield '"';
  for (const slice of slicesOf(text)) yield JSON.stringify(slice).slice(1, -1);
  yield '"';
}

/** As `stringifyJson`, for a value that may be too large to write in one go. The value must not change meanwhile. */
export class JsonSerializer {
  /** Whether the whole value is one chunk. */
  readonly isSmall: boolean;
  readonly #chunks: Iterator<string>;
  /** Listing the keys of a huge object is slow and cannot pause, and each level above that object would do it again. */
  #largeKeyLists: Map<object, string[]> | undefined;

  constructor(value: unknown) {
    this.isSmall = this.#roomAfter(value, CHUNK_LENGTH) >= 0;
    this.#chunks = (this.isSmall ? [stringifyJson(value)] : this.#chunksOf(value))[Symbol.iterator]();
  }

  /** The next chunk of the text, or an empty string at its end. */
  *next(): Work<string> {
    const texts: string[] = [];
    for (let length = 0; length < CHUNK_LENGTH; ) {
      const { done, value: text } = this.#chunks.next();
      if (done) break;
      texts.push(text);
      length += text.length;
      if (!this.isSmall && isDue(text.length)) yield;
    }
    return texts.join('');
  }

  *whole(): Work<string> {
    const chunks: string[] = [];
    for (let chunk = yield* this.next(); chunk; chunk = yield* this.next()) chunks.push(chunk);
    return chunks.join('');
  }

  #chunksOf(value: unknown): Iterable<string> {
    if (value instanceof RawJson) return slicesOf(String(value));
    if (this.#roomAfter(value, CHUNK_LENGTH) >= 0) return [stringifyJson(value)];
    if (typeof value === 'string') return stringChunks(value);
    return Array.isArray(value) ? this.#arrayChunks(value) : this.#objectChunks(value as Record<string, unknown>);
  }

  *#arrayChunks(items: readonly unknown[]): Generator<string> {
    for (let start = 0; start < items.length; ) {
      let end = start;
      for (let room = CHUNK_LENGTH; end < items.length; end++) {
        room = this.#roomAfter(items[end], room);
        if (room < 0) break;
      }
      yield start === 0 ? '[' : ',';
      if (end > start) yield stringifyJson(items.slice(start, end)).slice(1, -1);
      else yield* this.#chunksOf(items[end++]);
      start = end;
    }
    yield ']';
  }

  *#objectChunks(object: Record<string, unknown>): Generator<string> {
    let before = '';
    yield '{';
    for (const key of this.#keysOf(object)) {
      if (object[key] === undefined) continue;
      yield `${before}${JSON.stringify(key)}:`;
      yield* this.#chunksOf(object[key]);
      before = ',';
    }
    yield '}';
  }

  /** What is left of `room` after the value, or something negative as soon as it is clear that the value does not fit. */
  #roomAfter(value: unknown, room: number): number {
    let left = room - VALUE_LENGTH;
    if (typeof value === 'string' || value instanceof RawJson) return left - String(value).length;
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length && left >= 0; index++) left = this.#roomAfter(value[index], left);
    } else if (typeof value === 'object' && value !== null) {
      for (const key of this.#keysOf(value)) {
        if (left < 0) break;
        left = this.#roomAfter((value as Record<string, unknown>)[key], left - key.length);
      }
    }
    return left;
  }

  #keysOf(object: object): string[] {
    const keys = this.#largeKeyLists?.get(object) ?? Object.keys(object);
    if (keys.length * VALUE_LENGTH > CHUNK_LENGTH)
      this.#largeKeyLists = (this.#largeKeyLists ?? new Map()).set(object, keys);
    return keys;
  }
}
