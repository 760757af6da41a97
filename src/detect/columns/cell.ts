import type { Entity } from '../entity.js';

/** One cell of a table, whether it lies in a text or is a field of its own. */
export interface Cell {
  value: string;
  /** Where it begins in the normalised text of its field. */
  start: number;
  /** The entities of its field, which new ones are added to. */
  found: Entity[];
  /** The entity that covers all of it, if one does. */
  entity: Entity | undefined;
}

export interface CellColumn {
  name: string | undefined;
  cells: Cell[];
}

/** Examines a value as a field of this name. The entities have offsets into the value. */
export type Examine = (value: string, name: string | undefined) => Entity[];

/** A full stop or a bracket at the edge of a cell may be left out of its entity. */
export const covers = ({ start, end }: Entity, value: string, offset = 0): boolean =>
  !/[\p{L}\d]/u.test(value.slice(0, Math.max(0, start - offset)) + value.slice(Math.max(0, end - offset)));

/** Adds an entity that has offsets into the cell's value. */
export function addTo(cell: Cell, entity: Entity): void {
  const inField = { ...entity, start: cell.start + entity.start, end: cell.start + entity.end };
  cell.found.push(inField);
  if (covers(entity, cell.value)) cell.entity ??= inField;
}

/** What the rest of a table says of a cell is less sure than a label. */
export const INFERRED_SCORE = 0.6;

/** Examines a cell as if it stood under `label`, and keeps what that finds of one type, if it is the whole cell. */
export function readAs(cell: Cell, label: string, type: string | undefined, examine: Examine): void {
  const entity = examine(cell.value, label).find((one) => one.type === (type ?? one.type) && covers(one, cell.value));
  if (entity) addTo(cell, { ...entity, score: Math.min(entity.score, INFERRED_SCORE) });
}
