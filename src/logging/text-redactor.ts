import { synchronousEngine } from '../detect/detector.js';
import type { Entity } from '../detect/entity.js';
import type { Search } from '../detect/search.js';
import type { PrivateKeyTracker } from '../detect/secrets/private-key-tracker.js';
import { type Found, inOrder } from '../detect/source-entities.js';
import { Document } from '../formats/document.js';
import type { Field } from '../formats/field.js';
import type { Chunk } from '../formats/file-reader.js';
import type { Source } from '../formats/reader.js';
import { replacingEdits } from '../mask/redact.js';
import { validate } from '../support/validate.js';
import { finish } from '../support/work.js';
import { applyEdits, type Edit } from '../text/edits.js';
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

/** Irreversible, synchronous redaction of strings and chunks of files. Every logging adapter is a thin layer over this. */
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

  text(text: string, name?: string): string {
    return this.texts([{ text, name, wholeAtDepth: name === undefined && text.startsWith('{') ? 1 : 0 }])[0] as string;
  }

  /** Redacts strings that belong together, such as those of one object. What is found in one is looked for in the others. */
  texts(sources: readonly Source[]): string[] {
    return this.edits(sources).map((edits, index) => applyEdits((sources[index] as Source).text, edits));
  }

  key(key: string): string {
    return this.#cleanKeys.has(key) ? key : (this.texts([{ text: key, role: 'key' }])[0] as string);
  }

  chunk(chunk: Chunk, keys: PrivateKeyTracker): string {
    return applyEdits(chunk.raw, this.edits([chunk], keys)[0] ?? []);
  }

  /** What `chunk` would redact. */
  entitiesIn(chunk: Chunk, keys: PrivateKeyTracker): Entity[] {
    return this.edits([chunk], keys).flatMap((edits) => edits.map(({ entity }) => entity));
  }

  /** For each source, the edits that redact it. */
  edits(sources: readonly Source[], keys?: PrivateKeyTracker): (Edit & { entity: Entity })[][] {
    const document = finish(new Document(this.#search.reader).adding(sources));
    const found = this.#find(document.fields, keys);
    if (found.every(({ length }) => length === 0)) return sources.map(() => []);
    const next = inOrder(document, found);
    const replacement = (type: string, value: string): string => this.#style(type, value, this.#search.actionFor(type));
    return sources.map((source) => finish(replacingEdits(this.#search, source, next, replacement)));
  }

  #find(fields: readonly Field[], keys?: PrivateKeyTracker): Found {
    const examined = fields.filter(
      (field) => !(field.role === 'key' ? this.#cleanKeys.has(field.text) : field.text === '' || isBookkeeping(field)),
    );
    const findings = this.#search.findNow(examined);
    if (keys && this.#search.looksFor('SECRET')) for (const finding of findings) keys.addTo(finding);
    const found = this.#search.settle(findings);
    let next = 0;
    return fields.map((field) => {
      if (field !== examined[next]) return NONE;
      const entities = found[next++] as Entity[];
      if (field.role === 'key' && entities.length === 0) this.#rememberClean(field.text);
      return withoutMarkers(field.text, entities);
    });
  }

  #rememberClean(key: string): void {
    if (key.length > MAX_CLEAN_KEY_LENGTH) return;
    if (this.#cleanKeys.size >= MAX_CLEAN_KEYS) this.#cleanKeys.clear();
    // A slice would keep its whole chunk alive.
    this.#cleanKeys.add([...key].join(''));
  }
}
