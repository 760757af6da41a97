import { fieldOf, type Piece } from '../detect/tokenized-field.js';
import { readStringBody } from '../support/json-parser.js';
import { type CheckLimit, noLimits } from '../support/limits.js';
import { finish, isDue, type Work } from '../support/work.js';
import type { Span } from '../text/span.js';
import { readable } from './byte-encoding.js';
import type { Block, Splitter } from './part.js';
import { PartList, type Place } from './part-list.js';

const MAX_CONTAINERS = 256;
const MAX_NESTED_STRINGS = 3;
/** In characters: how far a string is read between pauses. */
const SLICE_LENGTH = 1 << 16;
/** In characters: how often a line's parts are counted, and a pause considered. */
const LOOK_EVERY = 256;
const OPENS_JSON = /\ufeff?[ \t]*[[{]/y;
const COMMENT = /[ \t]*\/[/*]/y;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?=[\s,\]}]|$)/y;
const LITERAL = /(?:true|false|null|NaN|-?Infinity)(?=[\s,\]}]|$)/y;
const BEFORE_COLON = /[ \t]*:/y;
const HOLDS_JSON = /^(?:\{(?:\\+[nrt]| )*\\+"|\[(?:\\+[nrt]| )*(?:\{|\\+"))/;

interface Line extends Span {
  source: string;
  /** The rest of it comes in the next text. */
  goesOn: boolean;
  field: string | undefined;
}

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

/** The closing quote, or else the first offset from `limit` on that is not inside an escape. */
function endOfBody(text: string, from: number, limit: number): number {
  let offset = from;
  while (offset < limit && text.charCodeAt(offset) !== 34) offset += text.charCodeAt(offset) === 92 ? 2 : 1;
  return offset;
}

const plainText = (start: number, end: number, field?: string): Place => ({
  kind: 'text',
  start,
  end,
  field,
  depth: 0,
  isKey: false,
});

function* holdsText(parts: PartList): Work<boolean> {
  for (let index = 0; index < parts.length; index++) {
    if (parts.placeAt(index).kind === 'text') return true;
    if (isDue()) yield;
  }
  return false;
}

function keyIn(body: string): string {
  try {
    return body.includes('\\') ? JSON.parse(`"${body}"`) : body;
  } catch {
    return body;
  }
}

/**
 * Reads text, JSON and JSON Lines alike, and any mixture, as logs are. A line that is JSON, or goes on with JSON, gives
 * its keys, strings and numbers, each with its field name. Other lines are text. No parser serves here: one would have
 * to stream, forgive, and say where each token was.
 */
export class JsonSplitter implements Splitter {
  readonly #depth: number;
  readonly #check: CheckLimit;
  #containers: Container[] = [];
  /** A very long line comes in several texts, and may be cut inside a string. */
  #isInString = false;

  constructor(depth = 0, check = noLimits) {
    this.#depth = depth;
    this.#check = check;
  }

  split(source: string, isLast: boolean): Block {
    return { source, parts: finish(this.splitting(source, isLast)).all() };
  }

  /** `field` names the values that no key does. */
  *splitting(source: string, isLast: boolean, field?: string): Work<PartList> {
    const parts = new PartList(source);
    let textStart = 0;
    for (let start = 0; start < source.length; ) {
      const newline = source.indexOf('\n', start);
      const end = newline < 0 ? source.length : newline + 1;
      if (this.#containers.length > 0 || endOf(OPENS_JSON, source, start) >= 0) {
        const before = parts.length;
        if (textStart < start) parts.push(plainText(textStart, start));
        const line = { source, start, end, goesOn: newline < 0 && !isLast, field };
        if (yield* this.#readLine(line, parts)) textStart = end;
        else {
          parts.truncate(before);
          if (endOf(COMMENT, source, start) < 0) this.#containers = [];
        }
      }
      if (isDue(end - start)) yield;
      start = end;
    }
    if (textStart < source.length) parts.push(plainText(textStart, source.length));
    return parts;
  }

  get #field(): string | undefined {
    const { key, outerKey } = this.#containers.at(-1) ?? {};
    return key === undefined ? key : fieldOf(key, outerKey);
  }

  /** Adds the line's parts, and says whether it is JSON. */
  *#readLine({ source, start, end, goesOn, field }: Line, parts: PartList): Work<boolean> {
    // In `[4111 1111 1111 1111]` the numbers are no list, and only mean something together.
    let [isAfterNumber, hasLooseNumbers] = [false, false];
    // The line before was cut short, and this is a new record.
    if (source[start] === '{' && !this.#isInString && this.#containers.at(-1)?.isArray === false) this.#containers = [];
    for (let offset = start, nextLook = start; offset < end; ) {
      const character = source[offset] as string;
      if (offset >= nextLook) {
        nextLook = offset + LOOK_EVERY;
        this.#check('fields', parts.length);
        if (isDue(LOOK_EVERY)) yield;
      }
      const followsNumber: boolean = isAfterNumber;
      isAfterNumber &&= ' \t\r\ufeff'.includes(character);
      const container = this.#containers.at(-1);
      if (container && (this.#isInString || character === '"')) {
        const from = this.#isInString ? offset : offset + 1;
        let to = from;
        while (to < end && source[to] !== '"') {
          const before = to;
          to = Math.min(end, endOfBody(source, to, Math.min(end, to + SLICE_LENGTH)));
          if (isDue(to - before)) yield;
        }
        this.#isInString = to === end && goesOn;
        if (to === end && !goesOn) return false;
        const isKey = !container.isArray && endOf(BEFORE_COLON, source, to + 1) >= 0;
        const body = source.slice(from, to);
        const depth = this.#depth + 1;
        const place: Place = {
          kind: 'string',
          start: from,
          end: to,
          field: isKey ? undefined : (this.#field ?? field),
          depth,
          isKey,
        };
        if (isKey) container.key = keyIn(readable(body));
        const mayHoldJson = depth <= MAX_NESTED_STRINGS && HOLDS_JSON.test(body);
        if (!(mayHoldJson && (yield* this.#readNested(body, from, field, parts)))) parts.push(place);
        offset = to + 1;
      } else if (character === '{' || character === '[') {
        if (this.#containers.length >= MAX_CONTAINERS) return false;
        const { key, outerKey } = container ?? {};
        const isArray = character === '[';
        this.#containers.push(isArray ? { isArray, key, outerKey } : { isArray, key: undefined, outerKey: key });
        offset++;
      } else if (character === '}' || character === ']') {
        this.#containers.pop();
        offset++;
      } else if (':, \t\r\n\ufeff'.includes(character)) offset++;
      else {
        if (!container) return false;
        const from = offset;
        offset = endOf(NUMBER, source, from);
        if (offset >= 0) {
          parts.push({
            kind: 'number',
            start: from,
            end: offset,
            field: this.#field ?? field,
            depth: this.#depth,
            isKey: false,
          });
          hasLooseNumbers ||= followsNumber;
          isAfterNumber = true;
        } else offset = endOf(LITERAL, source, from);
        if (offset < 0) return false;
      }
    }
    return !hasLooseNumbers;
  }

  /** Adds the parts of JSON that a string holds, placed in the text around that string. Says whether it is JSON. */
  *#readNested(body: string, start: number, field: string | undefined, parts: PartList): Work<boolean> {
    const { text, end } = yield* readStringBody(body, 0);
    if (end < body.length) return false;
    const inner = yield* new JsonSplitter(this.#depth + 1, this.#check).splitting(text, true, field);
    if (yield* holdsText(inner)) return false;
    let [read, written] = [0, 0];
    const inSource = (offset: number): number => {
      for (; read < offset; read++) written += body[written] !== '\\' ? 1 : body[written + 1] === 'u' ? 6 : 2;
      return start + written;
    };
    for (let index = 0; index < inner.length; index++) {
      const place = inner.placeAt(index);
      [place.start, place.end] = [inSource(place.start), inSource(place.end)];
      parts.push(place);
      if (isDue(place.end - place.start)) yield;
    }
    return true;
  }
}

/** A string with a field name is one value, unless it holds JSON with names of its own. */
export function* partsOf({ text, field }: Piece, check = noLimits): Work<PartList> {
  const parts = yield* new JsonSplitter(0, check).splitting(text, true, field);
  if (field !== undefined && (yield* holdsText(parts))) {
    parts.truncate(0);
    parts.push(plainText(0, text.length, field));
  }
  return parts;
}

/** As `partsOf`, without pauses, and with an object for each part. */
export const blockOf = (piece: Piece): Block => ({ source: piece.text, parts: finish(partsOf(piece)).all() });
