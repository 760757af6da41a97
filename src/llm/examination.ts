import type { Core } from '../core/core.js';
import type { Entity } from '../detect/entity.js';
import type { Finding, Search } from '../detect/search.js';
import { PieceTable } from '../formats/piece-table.js';
import { checkSessionSize, type Mapping } from '../mask/mapping.js';
import { addingRestoredValues } from '../mask/restored-values.js';
import { IntList } from '../support/int-list.js';
import { checkLimit } from '../support/limits.js';
import { inSlices, isDue, type Work } from '../support/work.js';
import type { FoundInParts, RequestText } from './request-text.js';

/** What recognizers found in some request texts that belong together. */
export class Examination {
  readonly #search: Search;
  readonly #requestTexts: readonly RequestText[];
  /** The piece of each part, through all the request texts. */
  readonly #pieceIndexes = new IntList();
  readonly #partCounts: number[] = [];
  #findings: readonly Finding[] = [];

  private constructor(search: Search, requestTexts: readonly RequestText[]) {
    this.#search = search;
    this.#requestTexts = requestTexts;
  }

  static async of(requestTexts: readonly RequestText[], search: Search, core: Core): Promise<Examination> {
    const examination = new Examination(search, requestTexts);
    const { pieces } = await inSlices(examination.#tabulate());
    examination.#findings = await core.find(search, pieces);
    return examination;
  }

  /** The entities of each request text, with the mapping's values among them. */
  *settle(mapping: Mapping): Work<FoundInParts[]> {
    const byPiece = yield* this.#search.settling(this.#findings, yield* mapping.indexing());
    const all: FoundInParts[] = [];
    let [next, count] = [0, 0];
    for (const [index, { isFromModel }] of this.#requestTexts.entries()) {
      const found: FoundInParts = { parts: [], entities: [] };
      for (let part = 0; part < (this.#partCounts[index] as number); part++) {
        const piece = this.#pieceIndexes.at(next++);
        const { text } = (this.#findings[piece] as Finding).piece;
        const own = byPiece[piece] as readonly Entity[];
        const entities = isFromModel ? yield* addingRestoredValues(text, own, mapping) : own;
        if (entities.length > 0) {
          found.parts.push(part);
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
        const value = (this.#findings[index] as Finding).piece.text.slice(start, end);
        values.set(`${type} ${value}`, [value, type]);
        checkSessionSize(values.size);
        if (isDue(value.length)) yield;
      }
      if (isDue()) yield;
    }
    return [...values.values()];
  }

  *#tabulate(): Work<PieceTable> {
    const table = new PieceTable();
    for (const requestText of this.#requestTexts) {
      const before = this.#pieceIndexes.length;
      yield* requestText.eachPiece((piece) => {
        this.#pieceIndexes.push(table.add(piece));
        checkLimit('distinctFields', table.pieces.length);
        checkLimit('fields', this.#pieceIndexes.length);
      });
      this.#partCounts.push(this.#pieceIndexes.length - before);
    }
    return table;
  }
}
