import { fieldOf, type Piece } from '../detect/text/scan.js';
import { type Block, escapeJson, type Part, partOf, type Splitter } from './part.js';

const MAX_CONTAINERS = 256;
const MAX_NESTED_STRINGS = 3;
const OPENS_JSON = /\ufeff?[ \t]*[[{]/y;
const COMMENT = /[ \t]*\/[/*]/y;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?=[\s,\]}]|$)/y;
const LITERAL = /(?:true|false|null|NaN|-?Infinity)(?=[\s,\]}]|$)/y;
const BEFORE_COLON = /[ \t]*:/y;
const HOLDS_JSON = /^(?:\{(?:\\+[nrt]| )*\\+"|\[(?:\\+[nrt]| )*(?:\{|\\+"))/;

interface Container {
  isArray: boolean;
  /** The key that it stands under, and the key of the member being read. */
  outerKey: string | undefined;
  key: string | undefined;
}

/** Where the match ends, or -1. */
function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function closingQuote(text: string, from: number, limit: number): number {
  let offset = from;
  while (offset < limit && text.charCodeAt(offset) !== 34) offset += text.charCodeAt(offset) === 92 ? 2 : 1;
  return Math.min(offset, limit);
}

function unescaped(body: string): string | undefined {
  try {
    return body.includes('\\') ? JSON.parse(`"${body}"`) : body;
  } catch {
    return undefined;
  }
}

/** The parts of JSON that a string holds, placed in the text around that string. */
function nestedParts({ body, start, depth }: Part): Part[] | undefined {
  const inner = depth <= MAX_NESTED_STRINGS && HOLDS_JSON.test(body) ? unescaped(body) : undefined;
  const parts = inner === undefined ? undefined : new JsonSplitter(depth).split(inner, true).parts;
  if (!parts || parts.some(({ kind }) => kind === 'text')) return undefined;
  let [read, written] = [0, 0];
  const place = (offset: number): number => {
    for (; read < offset; read++) written += body[written] !== '\\' ? 1 : body[written + 1] === 'u' ? 6 : 2;
    return written;
  };
  return parts.map((part) => {
    const [from, to] = [place(part.start), place(part.end)];
    return {
      ...partOf(part.kind, start + from, body.slice(from, to), part.field, part.depth),
      isKey: part.isKey,
      wrap: part.wrap,
    };
  });
}

/**
 * Reads text, JSON and JSON Lines alike, and any mixture, as logs are. A line that is JSON, or goes on with JSON, gives
 * its keys, strings and numbers, each with its field name. Other lines are text. No parser serves here: one would have
 * to stream, forgive, and say where each token was.
 */
export class JsonSplitter implements Splitter {
  readonly #depth: number;
  readonly #quoted: (body: string) => string;
  #containers: Container[] = [];
  /** A very long line comes in several texts, and may be cut inside a string. */
  #isInString = false;

  constructor(depth = 0) {
    const quote = escapeJson('"', depth);
    this.#depth = depth;
    this.#quoted = (body) => quote + body + quote;
  }

  split(source: string, isLast: boolean): Block {
    const parts: Part[] = [];
    let textStart = 0;
    for (let start = 0; start < source.length; ) {
      const newline = source.indexOf('\n', start);
      const end = newline < 0 ? source.length : newline + 1;
      const mayBeJson = this.#containers.length > 0 || endOf(OPENS_JSON, source, start) >= 0;
      const found = mayBeJson ? this.#readLine(source, start, end, newline < 0 && !isLast) : undefined;
      if (found) {
        if (textStart < start) parts.push(partOf('text', textStart, source.slice(textStart, start)));
        for (const part of found) parts.push(part);
        textStart = end;
      } else if (mayBeJson && endOf(COMMENT, source, start) < 0) this.#containers = [];
      start = end;
    }
    if (textStart < source.length) parts.push(partOf('text', textStart, source.slice(textStart)));
    return { source, parts };
  }

  get #field(): string | undefined {
    const { key, outerKey } = this.#containers.at(-1) ?? {};
    return key === undefined ? key : fieldOf(key, outerKey);
  }

  /** Returns nothing if the line is not JSON. */
  #readLine(source: string, start: number, end: number, goesOn: boolean): Part[] | undefined {
    const parts: Part[] = [];
    // The line before was cut short, and this is a new record.
    if (source[start] === '{' && !this.#isInString && this.#containers.at(-1)?.isArray === false) this.#containers = [];
    for (let offset = start; offset < end; ) {
      const character = source[offset] as string;
      const container = this.#containers.at(-1);
      if (container && (this.#isInString || character === '"')) {
        const from = this.#isInString ? offset : offset + 1;
        const to = closingQuote(source, from, end);
        this.#isInString = to === end && goesOn;
        if (to === end && !goesOn) return undefined;
        const isKey = !container.isArray && endOf(BEFORE_COLON, source, to + 1) >= 0;
        const part = partOf('string', from, source.slice(from, to), isKey ? undefined : this.#field, this.#depth + 1);
        part.isKey = isKey;
        if (isKey) container.key = unescaped(part.text) ?? part.text;
        for (const found of nestedParts(part) ?? [part]) parts.push(found);
        offset = to + 1;
      } else if (character === '{' || character === '[') {
        if (this.#containers.length >= MAX_CONTAINERS) return undefined;
        const { key, outerKey } = container ?? {};
        const isArray = character === '[';
        this.#containers.push(isArray ? { isArray, key, outerKey } : { isArray, key: undefined, outerKey: key });
        offset++;
      } else if (character === '}' || character === ']') {
        this.#containers.pop();
        offset++;
      } else if (':, \t\r\n\ufeff'.includes(character)) offset++;
      else {
        if (!container) return undefined;
        const from = offset;
        offset = endOf(NUMBER, source, from);
        if (offset >= 0) {
          const part = partOf('number', from, source.slice(from, offset), this.#field, this.#depth);
          part.wrap = this.#quoted;
          parts.push(part);
        } else offset = endOf(LITERAL, source, from);
        if (offset < 0) return undefined;
      }
    }
    // In `[4111 1111 1111 1111]` the numbers are no list, and only mean something together.
    const isLoose = (part: Part, index: number): boolean =>
      part.kind === 'number' &&
      parts[index + 1]?.kind === 'number' &&
      source.slice(part.end, parts[index + 1]?.start).trim() === '';
    return parts.some(isLoose) ? undefined : parts;
  }
}

/** A string with a field name is one value, unless it holds JSON with names of its own. */
export function blockOf({ text, field }: Piece): Block {
  const block = new JsonSplitter().split(text, true);
  if (field === undefined) return block;
  if (block.parts.some(({ kind }) => kind === 'text')) return { source: text, parts: [partOf('text', 0, text, field)] };
  for (const part of block.parts) if (part.field === undefined && !part.isKey) part.field = field;
  return block;
}
