import { CloakroomError } from './errors.js';

export const MAX_JSON_DEPTH = 128;

/** JSON text that is written as it is. */
export class RawJson {
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  toString(): string {
    return this.#source;
  }
}

/** A JSON number that a JavaScript number would spell differently, such as `1.50`. */
export class ExactNumber extends RawJson {}

/** Any JSON value. An integer too long for `number` is a `bigint`. */
export type Json = string | number | bigint | ExactNumber | boolean | null | Json[] | { [key: string]: Json };

/** The simplest value that is written back as exactly `source`. */
export function numberFrom(source: string): number | bigint | ExactNumber {
  const number = Number(source);
  if (/^-?[1-9]\d{0,99}$/.test(source)) return Number.isSafeInteger(number) ? number : BigInt(source);
  return String(number) === source ? number : new ExactNumber(source);
}

/** As assignment, except that `__proto__` is an ordinary key. */
export function setMember(object: Record<string, Json>, key: string, value: Json): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

export function tooDeep(): CloakroomError {
  return new CloakroomError('JSON_TOO_DEEP', `JSON is nested more than ${MAX_JSON_DEPTH} levels deep`);
}

/** The index after the string that opens at `start`. */
function endOfString(source: string, start: number): number {
  for (let quote = source.indexOf('"', start + 1); quote >= 0; quote = source.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (source[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return source.length;
}

/** Checks the depth, and lists the numbers that `JSON.parse` would change. */
function inexactNumbers(source: string, maxDepth: number): RegExpExecArray[] {
  const token = /["[\]{}]|-?\d[\d.eE+-]*/g;
  const found: RegExpExecArray[] = [];
  let depth = 0;
  for (let match = token.exec(source); match; match = token.exec(source)) {
    const [text] = match;
    if (text === '"') token.lastIndex = endOfString(source, match.index);
    else if (text === ']' || text === '}') depth--;
    else if (text !== '[' && text !== '{') {
      if (typeof numberFrom(text) !== 'number') found.push(match);
    } else if (++depth > maxDepth) throw tooDeep();
  }
  return found;
}

/** `JSON.parse` that keeps every digit, and whose errors quote none of the input. */
export function parseJson(source: string, maxDepth = MAX_JSON_DEPTH): Json {
  const numbers = inexactNumbers(source, maxDepth);
  let value: Json;
  try {
    value = JSON.parse(source);
  } catch (error) {
    const position = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec((error as Error).message)?.[1];
    throw new CloakroomError('INVALID_JSON', `Malformed JSON${position ? ` at position ${position}` : ''}`);
  }
  if (numbers.length === 0) return value;

  // Node 20 gives a reviver no source text, so these numbers pass through as strings with an unguessable tag.
  const tag = crypto.randomUUID();
  let tagged = '';
  let copied = 0;
  for (const { 0: text, index } of numbers) {
    tagged += `${source.slice(copied, index)}"${tag}${text}"`;
    copied = index + text.length;
  }
  return JSON.parse(tagged + source.slice(copied), (_key, item) =>
    typeof item === 'string' && item.startsWith(tag) ? numberFrom(item.slice(tag.length)) : item,
  );
}

/** `JSON.stringify` that writes a `bigint` as a number, and `RawJson` as it is. */
export function stringifyJson(value: unknown): string {
  try {
    // Much faster without a replacer. A bigint throws, and RawJson leaves an empty object.
    const plain = JSON.stringify(value);
    if (!plain.includes('{}')) return plain;
  } catch {}
  let tag: string | undefined;
  const raw: string[] = [];
  const text = JSON.stringify(value, (_key, item) => {
    if (typeof item !== 'bigint' && !(item instanceof RawJson)) return item;
    tag ??= crypto.randomUUID();
    raw.push(String(item));
    return tag;
  });
  return tag ? text.split(`"${tag}"`).reduce((before, after, index) => before + raw[index - 1] + after) : text;
}
