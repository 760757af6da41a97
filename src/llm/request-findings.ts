import type { Core } from '../core/core.js';
import type { Entity } from '../detect/entity.js';
import type { Finding, Search } from '../detect/search.js';
import { Document } from '../formats/document.js';
import { checkSessionSize, type Mapping } from '../mask/mapping.js';
import { addingRestoredValues } from '../mask/restored-values.js';
import { checkLimit } from '../support/limits.js';
import { inSlices, isDue, type Work } from '../support/work.js';
import type { FoundInFields, RequestText } from './request-text.js';

/** What recognizers found in some request texts that belong together. */
export class RequestFindings {
  readonly #search: Search;
  readonly #requestTexts: readonly RequestText[];
  readonly #document: Document;
  /** Where the fields of each text end in the document's order. */
  readonly #ends: number[] = [];
  #findings: readonly Finding[] = [];

  private constructor(search: Search, requestTexts: readonly RequestText[]) {
    this.#search = search;
    this.#document = new Document(search.reader, checkLimit);
    this.#requestTexts = requestTexts;
  }

  static async of(requestTexts: readonly RequestText[], search: Search, core: Core): Promise<RequestFindings> {
    const findings = new RequestFindings(search, requestTexts);
    await inSlices(findings.#read());
    findings.#findings = await core.find(search, findings.#document.fields);
    return findings;
  }

  /** The entities of each request text, with the mapping's values among them. */
  *settle(mapping: Mapping): Work<FoundInFields[]> {
    const byField = yield* this.#search.settling(this.#findings, yield* mapping.indexing());
    const all: FoundInFields[] = [];
    let [next, count] = [0, 0];
    for (const [index, { isFromModel }] of this.#requestTexts.entries()) {
      const found: FoundInFields = { positions: [], entities: [] };
      for (let position = 0; next < (this.#ends[index] as number); position++) {
        const fieldIndex = this.#document.order.at(next++);
        const { text } = (this.#findings[fieldIndex] as Finding).field;
        const own = byField[fieldIndex] as readonly Entity[];
        const entities = isFromModel ? yield* addingRestoredValues(text, own, mapping) : own;
        if (entities.length > 0) {
          found.positions.push(position);
          found.entities.push(entities);
          count += entities.length;
          checkLimit('entities', count);
        }
        if (isDue(isFromModel ? text.length : 0)) yield;
      }
      all.push(found);
    }
    return all;
  }

  /** The values that were found, each once, with their types. */
  *values(): Work<[value: string, type: string][]> {
    const values = new Map<string, [string, string]>();
    for (const [index, entities] of (yield* this.#search.settling(this.#findings)).entries()) {
      for (const { type, start, end } of entities) {
        const value = (this.#findings[index] as Finding).field.text.slice(start, end);
        values.set(`${type} ${value}`, [value, type]);
        checkSessionSize(values.size);
        if (isDue(value.length)) yield;
      }
      if (isDue()) yield;
    }
    return [...values.values()];
  }

  *#read(): Work<void> {
    for (const { source, isFromModel } of this.#requestTexts) {
      // What the model wrote is searched for restored values letter for letter, so its margins must stay.
      const work = this.#document.add(source, isFromModel);
      if (work) yield* work;
      this.#ends.push(this.#document.order.length);
      if (isDue(source.text.length)) yield;
    }
  }
}
