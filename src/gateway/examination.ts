import type { Core } from '../core.js';
import type { Entity } from '../detect/entity.js';
import type { Finding, Search } from '../detect/search.js';
import { PieceTable } from '../detect/text/piece-table.js';
import { IntList } from '../int-list.js';
import { checkLimit } from '../limits.js';
import { checkSessionSize, type Ledger } from '../mask/ledger.js';
import { addingRestoredValues } from '../mask/restored-values.js';
import { inSlices, isDue, type Work } from '../work.js';
import type { FoundInParts, Passage } from './passage.js';

/** What recognizers found in some passages that belong together. */
export class Examination {
  readonly #search: Search;
  readonly #passages: readonly Passage[];
  /** The piece of each part, through all the passages. */
  readonly #pieceIndexes = new IntList();
  readonly #partCounts: number[] = [];
  #findings: readonly Finding[] = [];

  private constructor(search: Search, passages: readonly Passage[]) {
    this.#search = search;
    this.#passages = passages;
  }

  static async of(passages: readonly Passage[], search: Search, core: Core): Promise<Examination> {
    const examination = new Examination(search, passages);
    const { pieces } = await inSlices(examination.#tabulate());
    examination.#findings = await core.find(search, pieces);
    return examination;
  }

  /** The entities of each passage, with the ledger's values among them. */
  *settle(ledger: Ledger): Work<FoundInParts[]> {
    const byPiece = yield* this.#search.settling(this.#findings, yield* ledger.indexing());
    const all: FoundInParts[] = [];
    let [next, count] = [0, 0];
    for (const [index, { isFromModel }] of this.#passages.entries()) {
      const found: FoundInParts = { parts: [], entities: [] };
      for (let part = 0; part < (this.#partCounts[index] as number); part++) {
        const piece = this.#pieceIndexes.at(next++);
        const { text } = (this.#findings[piece] as Finding).piece;
        const own = byPiece[piece] as readonly Entity[];
        const entities = isFromModel ? yield* addingRestoredValues(text, own, ledger) : own;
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
    for (const passage of this.#passages) {
      const before = this.#pieceIndexes.length;
      yield* passage.eachPiece((piece) => {
        this.#pieceIndexes.push(table.add(piece));
        checkLimit('pieces', table.pieces.length);
        checkLimit('parts', this.#pieceIndexes.length);
      });
      this.#partCounts.push(this.#pieceIndexes.length - before);
    }
    return table;
  }
}
