import { fromJsonEscape, isUnfinishedEscape } from './json-string.js';

/** A token of JSON text. `raw` is as it was written, and the `text` of a string's content is without its escapes. */
export type JsonToken =
  { kind: 'open' | 'close' | 'outside'; raw: string } | { kind: 'content'; raw: string; text: string };

const TOKEN = /\\u[\da-fA-F]{4}|\\(?:u[\da-fA-F]{0,3})?$|\\.|"|[^"\\]+/gs;
const MAX_KEY_LENGTH = 256;

/** Reads JSON that comes in chunks, and tells which string each token belongs to. */
export class JsonChunks {
  isInString = false;
  /** For each open object the key of its current member, which is absent until the colon. For each list, nothing. */
  readonly #containers: { isList: boolean; key?: string | undefined }[] = [];
  #lastString = '';
  #unfinished = '';

  /** Whether a key is being read, or comes next. */
  get isAtKey(): boolean {
    const container = this.#containers.at(-1);
    return container?.isList === false && container.key === undefined;
  }

  /** The keys that lead to the current value, innermost first. Only the nearest and the outermost ones, if there are many. */
  get keys(): string[] {
    const containers = this.#containers;
    const some = containers.length > 16 ? [...containers.slice(0, 8), ...containers.slice(-8)] : containers;
    return some.flatMap(({ key }) => key ?? []).reverse();
  }

  *read(chunk: string): Generator<JsonToken> {
    const text = this.#unfinished + chunk;
    this.#unfinished = '';
    for (const { 0: raw, index } of text.matchAll(TOKEN)) {
      if (raw === '"') {
        this.isInString = !this.isInString;
        if (this.isInString) this.#lastString = '';
        yield { kind: this.isInString ? 'open' : 'close', raw };
      } else if (index + raw.length === text.length && isUnfinishedEscape(raw)) this.#unfinished = raw;
      else if (this.isInString) {
        const content = raw[0] === '\\' ? fromJsonEscape(raw) : raw;
        if (this.#lastString.length <= MAX_KEY_LENGTH) this.#lastString += content;
        yield { kind: 'content', raw, text: content };
      } else {
        this.#readStructure(raw);
        yield { kind: 'outside', raw };
      }
    }
  }

  /** Gives up on an escape that the text so far has left unfinished, and returns it. */
  dropUnfinished(): string {
    const unfinished = this.#unfinished;
    this.#unfinished = '';
    return unfinished;
  }

  #readStructure(text: string): void {
    for (const character of text) {
      const container = this.#containers.at(-1);
      if (character === '{' || character === '[') this.#containers.push({ isList: character === '[' });
      else if (character === '}' || character === ']') this.#containers.pop();
      else if (container && character === ',') container.key = undefined;
      else if (container && character === ':') container.key = this.#lastString.slice(0, MAX_KEY_LENGTH);
    }
  }
}
