import type { Field } from '../formats/field.js';
import { ROLES } from '../formats/format.js';
import { isDue, type Work } from '../support/work.js';
import type { Entity } from './entity.js';
import type { Finding } from './search.js';

/** Copying objects between threads is slow and cannot pause, so fields cross in batches of columns. */
export interface Batch {
  texts: string[];
  nameIndexes: number[];
  names: (string | undefined)[];
  roleIndexes: number[];
}

/** Entities cross as rows of numbers: the field, the start, the end and an index into `kinds`. */
export interface PackedEntities {
  rows: Int32Array<ArrayBuffer>;
  kinds: Pick<Entity, 'type' | 'score' | 'recognizer'>[];
}

const BATCH_FIELDS = 4096;
const BATCH_CHARACTERS = 1 << 20;
const ROW_LENGTH = 4;
const NONE: Entity[] = [];

export function* sendInBatches(fields: readonly Field[], send: (batch: Batch) => void): Work<void> {
  for (let next = 0; next < fields.length; ) {
    const batch: Batch = { texts: [], nameIndexes: [], names: [], roleIndexes: [] };
    const nameIndexes = new Map<string | undefined, number>();
    let characters = 0;
    while (next < fields.length && batch.texts.length < BATCH_FIELDS && characters < BATCH_CHARACTERS) {
      const { text, name, role } = fields[next++] as Field;
      if (!nameIndexes.has(name)) nameIndexes.set(name, batch.names.push(name) - 1);
      batch.texts.push(text);
      batch.nameIndexes.push(nameIndexes.get(name) as number);
      batch.roleIndexes.push(ROLES.indexOf(role));
      characters += text.length + 1;
    }
    send(batch);
    if (isDue(characters)) yield;
  }
}

export const fieldsIn = ({ texts, nameIndexes, names, roleIndexes }: Batch): Field[] =>
  texts.map((text, index) => ({
    text,
    name: names[nameIndexes[index] as number],
    role: ROLES[roleIndexes[index] as number],
  }));

export function packEntities(found: readonly (readonly Entity[])[]): PackedEntities {
  const rows = new Int32Array(ROW_LENGTH * found.reduce((count, { length }) => count + length, 0));
  const kinds: PackedEntities['kinds'] = [];
  const kindIndexes = new Map<string, number>();
  let row = 0;
  for (const [field, entities] of found.entries()) {
    for (const { type, start, end, score, recognizer } of entities) {
      const name = `${type} ${score} ${recognizer}`;
      if (!kindIndexes.has(name)) kindIndexes.set(name, kinds.push({ type, score, recognizer }) - 1);
      rows.set([field, start, end, kindIndexes.get(name) as number], row);
      row += ROW_LENGTH;
    }
  }
  return { rows, kinds };
}

export function* unpackFindings(fields: readonly Field[], { rows, kinds }: PackedEntities): Work<Finding[]> {
  const findings: Finding[] = [];
  let row = 0;
  for (const field of fields) {
    let rowsEnd = row;
    while (rows[rowsEnd] === findings.length) rowsEnd += ROW_LENGTH;
    const candidates: Entity[] = rowsEnd === row ? NONE : new Array((rowsEnd - row) / ROW_LENGTH);
    for (let index = 0; row < rowsEnd; row += ROW_LENGTH) {
      const { type, score, recognizer } = kinds[rows[row + 3] as number] as Entity;
      candidates[index++] = { type, start: rows[row + 1] as number, end: rows[row + 2] as number, score, recognizer };
      if (isDue()) yield;
    }
    findings.push({ field, tokenized: undefined, candidates, isSettled: true });
    if (isDue()) yield;
  }
  return findings;
}
