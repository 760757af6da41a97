import { synchronousEngine } from '../detect/detector.js';
import type { Entity } from '../detect/entity.js';
import type { Search } from '../detect/search.js';
import type { PrivateKeyTracker } from '../detect/secrets/private-key-tracker.js';
import type { Piece } from '../detect/tokenized-field.js';
import { blockOf } from '../formats/json-splitter.js';
import { type Block, fitted, type Part, partOf, rewriteBlock } from '../formats/part.js';
import { validate } from '../support/validate.js';
import type { Edit } from '../text/edits.js';
import { firstEndingAfter } from '../text/span.js';
import { isBookkeeping } from './bookkeeping.js';
import { ALREADY_REDACTED, createStyle, type RedactorOptions, redactorOptionsSchema, type Style } from './style.js';

const MAX_CLEAN_KEYS = 5000;
const MAX_CLEAN_KEY_LENGTH = 40;
const NONE: readonly Entity[] = [];

function withoutMarkers(text: string, entities: readonly Entity[]): readonly Entity[] {
  if (entities.length === 0 || !text.includes('[')) return entities;
  const markers = [...text.matchAll(ALREADY_REDACTED)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }));
  return entities.filter(({ start, end }) => {
    const marker = markers[firstEndingAfter(markers, start)];
    return !marker || marker.start > start || marker.end < end;
  });
}

/** Irreversible, synchronous redaction of strings and blocks. Every logging adapter is a thin layer over this. */
export class TextRedactor {
  readonly #search: Search;
  readonly #style: Style;
  /** The same few keys are in every line. */
  readonly #cleanKeys = new Set<string>();

  constructor(options: RedactorOptions = {}) {
    const {
      style,
      pseudonymKey,
      allow,
      ner = 'fast',
      ...detection
    } = validate(redactorOptionsSchema, options, 'INVALID_SETTINGS');
    this.#search = synchronousEngine({ ...detection, ner }).search({ allow });
    this.#style = createStyle({ style, pseudonymKey });
  }

  /** The entities of each part. What is found in one is looked for in the others. */
  find(parts: readonly Part[], keys?: PrivateKeyTracker): (readonly Entity[])[] {
    const examined = parts.filter(
      (part) => !(part.isKey ? this.#cleanKeys.has(part.text) : part.text === '' || isBookkeeping(part)),
    );
    const findings = this.#search.findNow(examined);
    if (keys && this.#search.looksFor('SECRET')) for (const finding of findings) keys.addTo(finding);
    const found = this.#search.settle(findings);
    let next = 0;
    return parts.map((part) => {
      const entities = part === examined[next] ? (found[next++] as Entity[]) : NONE;
      if (part.isKey && entities !== NONE && entities.length === 0) this.#rememberClean(part.text);
      return fitted(part, withoutMarkers(part.text, entities));
    });
  }

  block(block: Block, keys?: PrivateKeyTracker): string {
    const found = this.find(block.parts, keys);
    return rewriteBlock(block, (part, index) => this.#edits(part, found[index] ?? NONE));
  }

  text(text: string, field?: string): string {
    return this.block(blockOf({ text, field }));
  }

  /** Redacts strings that belong together, such as those of one object. */
  texts(pieces: readonly Piece[]): string[] {
    const blocks = pieces.map(blockOf);
    const found = this.find(blocks.flatMap(({ parts }) => parts)).values();
    return blocks.map((block) => rewriteBlock(block, (part) => this.#edits(part, found.next().value ?? NONE)));
  }

  key(key: string): string {
    return this.#cleanKeys.has(key)
      ? key
      : this.block({ source: key, parts: [{ ...partOf('text', 0, key), isKey: true }] });
  }

  #edits({ text }: Part, entities: readonly Entity[]): Edit[] {
    return entities.map(({ type, start, end }) => ({
      start,
      end,
      text: this.#style(type, text.slice(start, end), this.#search.actionFor(type)),
    }));
  }

  #rememberClean(key: string): void {
    if (key.length > MAX_CLEAN_KEY_LENGTH) return;
    if (this.#cleanKeys.size >= MAX_CLEAN_KEYS) this.#cleanKeys.clear();
    // A slice would keep its whole block alive.
    this.#cleanKeys.add([...key].join(''));
  }
}
