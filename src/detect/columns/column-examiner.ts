import { gistOf, isMissing } from '../../formats/tables/headings.js';
import { type Column, textOf } from '../../formats/tables/text-table.js';
import { isDue, type Work } from '../../support/work.js';
import { firstEndingAfter, type Span } from '../../text/span.js';
import type { Entity } from '../entity.js';
import type { FieldExaminer } from '../field-examiner.js';
import type { CueReader } from '../recognizers/cue-reader.js';
import type { Recognizer } from '../recognizers/recognizer.js';
import { resolveOverlaps } from '../resolve.js';
import { TokenizedField } from '../tokenized-field.js';
import { fitToCells, isCaption, isGuessed } from './borders.js';
import { addTo, type Cell, type CellColumn, covers, type Examine, readAs } from './cell.js';
import { joinNames, labelsFromNeighbours } from './neighbours.js';
import { cellsLike, leadingEntity } from './vouching.js';

/** A longer cell is running text, which its column says little about. */
const MAX_CELL_LENGTH = 200;

const GROUPED_NUMBER = /^(?:\d{3}|\d{1,3},\d{3})(?:,\d{3}){2,5}$/;
/** The least that a recognizer gives a value whose label it knows. */
const LABELLED_SCORE = 0.9;
const PLAIN_LABELS: Record<string, string> = { PERSON: 'full name', SECRET: 'api key', PHONE_NUMBER: 'phone' };

/** Tables by their headings or numbers. A column that has had no cells is absent. */
type Tables = Map<string, CellColumn[]>;

function columnIn(tables: Tables, table: string, index: number, name: string | undefined): CellColumn {
  const columns = tables.get(table) ?? [];
  tables.set(table, columns);
  columns[index] ??= { name, cells: [] };
  return columns[index];
}

/** Looks again at the cells of tables that recognizers have passed over, with what their columns and rows say of them. */
export class ColumnExaminer {
  readonly #examiner: FieldExaminer;
  readonly #readers: readonly CueReader[];
  readonly #thresholds: ReadonlyMap<Recognizer, number>;
  /** The tables whose cells are fields of their own. */
  #tables: Tables | undefined;

  constructor(examiner: FieldExaminer, readers: readonly CueReader[], thresholds: ReadonlyMap<Recognizer, number>) {
    this.#examiner = examiner;
    this.#readers = readers;
    this.#thresholds = thresholds;
  }

  /** Adds to `found`, which holds what the recognizers have found in the field. */
  *examineTablesIn({ text, tables }: TokenizedField, found: Entity[]): Work<void> {
    fitToCells(text, tables, found);
    const entities = resolveOverlaps(found, () => 0);
    const byHeadings: Tables = new Map();
    for (const { start: tableStart, columns } of tables) {
      // A dump may have a statement for each row.
      const key = columns.some(({ name }) => name) ? columns.map(({ name }) => name).join() : String(tableStart);
      for (const [index, column] of columns.entries()) {
        if (column.mayBeProse) continue;
        const { cells } = columnIn(byHeadings, key, index, column.name);
        for (const span of column.cells) {
          if (span.end - span.start > MAX_CELL_LENGTH) continue;
          const [value, near] = [textOf(text, span), entities[firstEndingAfter(entities, span.start)]];
          const entity = near && near.start < span.end && covers(near, value, span.start) ? near : undefined;
          cells.push({ value, start: span.start, found, entity });
        }
        for (const parts of column.wrapped ?? []) this.#readWrapped(text, parts, column, found);
        if (isDue(column.cells.length)) yield;
      }
    }
    for (const columns of byHeadings.values()) {
      for (const column of columns) if (column) yield* this.#readAsFields(column);
      yield* this.#infer(columns);
    }
  }

  /** Keeps a field for `examineCells`, if it is a cell. `found` holds what the recognizers have found in it. */
  addCell({ text, cell, fieldName }: TokenizedField, found: Entity[]): void {
    if (!cell || text.length > MAX_CELL_LENGTH) return;
    const value = text.trim();
    if (cell.column === undefined) {
      if (isCaption(value)) found.push(...found.splice(0).filter((entity) => !isGuessed(entity)));
    } else if (!isMissing(value)) {
      const start = text.indexOf(value);
      const entity = resolveOverlaps(found, () => 0).find((one) => covers(one, value, start));
      this.#tables ??= new Map();
      const first = columnIn(this.#tables, cell.table, cell.column, fieldName);
      // JSON in a cell gives fields of several names.
      const column =
        first.name === fieldName ? first : columnIn(this.#tables, `${cell.table}.${fieldName}`, 0, fieldName);
      column.cells.push({ value, start, found, entity });
    }
  }

  *examineCells(): Work<void> {
    for (const columns of this.#tables?.values() ?? []) yield* this.#infer(columns);
  }

  readonly #examine: Examine = (text, name) => {
    const tokenized = new TokenizedField({ text, name });
    const found: Entity[] = [];
    this.#examiner.examine(tokenized, found);
    return found.map((entity) => tokenized.normalized.toOriginal(entity));
  };

  /** A value that is wrapped is whole only once its parts are joined. */
  #readWrapped(text: string, parts: readonly Span[], { name }: Column, found: Entity[]): void {
    let length = 0;
    const inValue = parts.map(({ start, end }) => {
      length += end - start;
      return { start: length - (end - start), end: length, shift: end - length };
    });
    for (const entity of this.#examine(parts.map((part) => textOf(text, part)).join(''), name)) {
      for (let index = firstEndingAfter(inValue, entity.start); index < inValue.length; index++) {
        const { start, end, shift } = inValue[index] as (typeof inValue)[number];
        if (start >= entity.end) break;
        found.push({ ...entity, start: Math.max(start, entity.start) + shift, end: Math.min(end, entity.end) + shift });
      }
    }
  }

  /** A heading may also be a context word, or part of a pattern. Those work only on a field of that name, as in a file. */
  *#readAsFields({ name, cells }: CellColumn): Work<void> {
    if (name === undefined) return;
    const mentioned = this.#readers.flatMap((reader) => [...reader.mentionedIn(name)]);
    // The finder of names has read the heading itself.
    const types = new Set(mentioned.map(({ type }) => type).filter((type) => type !== 'PERSON'));
    if (types.size === 0) return;
    for (const cell of cells) {
      if (cell.entity) continue;
      for (const entity of this.#examine(cell.value, gistOf(name))) if (types.has(entity.type)) addTo(cell, entity);
      if (isDue(cell.value.length)) yield;
    }
  }

  *#infer(sparse: readonly (CellColumn | undefined)[]): Work<void> {
    const columns = Array.from(sparse, (column) => column ?? { name: '', cells: [] });
    yield* joinNames(columns, this.#examine);
    for (const column of columns) {
      yield* this.#readGroupedNumbers(column);
      const leader = leadingEntity(column);
      const cells = leader ? cellsLike(leader, column) : [];
      const label = leader && cells.length > 0 ? this.#labelFor(leader, column) : undefined;
      if (label) yield* this.#readAll(cells, label, leader?.type);
    }
    for (const [index, label] of labelsFromNeighbours(columns).entries())
      if (label) yield* this.#readAll(columns[index]?.cells ?? [], label, undefined);
  }

  /** A spreadsheet may take an identifier for an amount, and write it with a comma between its thousands. */
  *#readGroupedNumbers({ name, cells }: CellColumn): Work<void> {
    for (const cell of name ? cells : []) {
      if (cell.entity || !GROUPED_NUMBER.test(cell.value)) continue;
      const [entity] = resolveOverlaps(this.#examine(cell.value.replaceAll(',', ''), name), () => 0);
      if (entity && entity.score >= LABELLED_SCORE) addTo(cell, { ...entity, start: 0, end: cell.value.length });
      if (isDue()) yield;
    }
  }

  *#readAll(cells: readonly Cell[], label: string, type: string | undefined): Work<void> {
    for (const cell of cells) {
      if (!cell.entity) readAs(cell, label, type, this.#examine);
      if (isDue(cell.value.length)) yield;
    }
  }

  /** A label under which recognizers accept more values of the entity's type, unless the column's heading rules them out. */
  #labelFor({ type, recognizer }: Entity, { name = '' }: CellColumn): string | undefined {
    const labelled = [...this.#thresholds.keys()].filter((one) => one.type === type && one.definition.labels?.length);
    const chosen = labelled.find((one) => one.name === recognizer) ?? labelled[0];
    if (!chosen || this.#readers.some((reader) => reader.bars(name, chosen))) return undefined;
    // The first label of a built-in recognizer may be in any language, and may be a vague one.
    return PLAIN_LABELS[type] ?? chosen.definition.labels?.[0]?.replace(/ ?#$/, ' number');
  }
}
