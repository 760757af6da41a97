import { isDue, type Work } from '../support/work.js';
import type { Entity } from './entity.js';
import type { Finding } from './search.js';
import type { Piece } from './tokenized-field.js';

/** Copying objects between threads is slow and cannot pause, so pieces cross in batches of columns. */
export interface Batch {
  texts: string[];
  fieldIndexes: number[];
  fields: (string | undefined)[];
  flags: number[];
}

/** Entities cross as rows of numbers: the piece, the start, the end and an index into `kinds`. */
export interface PackedEntities {
  rows: Int32Array<ArrayBuffer>;
  kinds: Pick<Entity, 'type' | 'score' | 'recognizer'>[];
}

const [ESCAPED, KEY, NAMED] = [1, 2, 4];
const BATCH_PIECES = 4096;
const BATCH_CHARACTERS = 1 << 20;
const ROW_LENGTH = 4;
const NONE: Entity[] = [];

export function* sendInBatches(pieces: readonly Piece[], send: (batch: Batch) => void): Work<void> {
  for (let next = 0; next < pieces.length; ) {
    const batch: Batch = { texts: [], fieldIndexes: [], fields: [], flags: [] };
    const fieldIndexes = new Map<string | undefined, number>();
    let characters = 0;
    while (next < pieces.length && batch.texts.length < BATCH_PIECES && characters < BATCH_CHARACTERS) {
      const { text, field, isEscaped, isKey, isNamed } = pieces[next++] as Piece;
      if (!fieldIndexes.has(field)) fieldIndexes.set(field, batch.fields.push(field) - 1);
      batch.texts.push(text);
      batch.fieldIndexes.push(fieldIndexes.get(field) as number);
      batch.flags.push((isEscaped ? ESCAPED : 0) | (isKey ? KEY : 0) | (isNamed ? NAMED : 0));
      characters += text.length + 1;
    }
    send(batch);
    if (isDue(characters)) yield;
  }
}

export const piecesIn = ({ texts, fieldIndexes, fields, flags }: Batch): Piece[] =>
  texts.map((text, index) => {
    const has = (flag: number): boolean => ((flags[index] as number) & flag) !== 0;
    const field = fields[fieldIndexes[index] as number];
    return { text, field, isEscaped: has(ESCAPED), isKey: has(KEY), isNamed: has(NAMED) };
  });

export function packEntities(found: readonly (readonly Entity[])[]): PackedEntities {
  const rows = new Int32Array(ROW_LENGTH * found.reduce((count, { length }) => count + length, 0));
  const kinds: PackedEntities['kinds'] = [];
  const kindIndexes = new Map<string, number>();
  let row = 0;
  for (const [piece, entities] of found.entries()) {
    for (const { type, start, end, score, recognizer } of entities) {
      const name = `${type} ${score} ${recognizer}`;
      if (!kindIndexes.has(name)) kindIndexes.set(name, kinds.push({ type, score, recognizer }) - 1);
      rows.set([piece, start, end, kindIndexes.get(name) as number], row);
      row += ROW_LENGTH;
    }
  }
  return { rows, kinds };
}

export function* unpackFindings(pieces: readonly Piece[], { rows, kinds }: PackedEntities): Work<Finding[]> {
  const findings: Finding[] = [];
  let row = 0;
  for (const piece of pieces) {
    let rowsEnd = row;
    while (rows[rowsEnd] === findings.length) rowsEnd += ROW_LENGTH;
    const candidates: Entity[] = rowsEnd === row ? NONE : new Array((rowsEnd - row) / ROW_LENGTH);
    for (let index = 0; row < rowsEnd; row += ROW_LENGTH) {
      const { type, score, recognizer } = kinds[rows[row + 3] as number] as Entity;
      candidates[index++] = { type, start: rows[row + 1] as number, end: rows[row + 2] as number, score, recognizer };
      if (isDue()) yield;
    }
    findings.push({ piece, tokenized: undefined, candidates, isSettled: true });
    if (isDue()) yield;
  }
  return findings;
}
