// The steps of training hand their results on as files in one folder, which is also what lets a run go on after a stop.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A file appears only once it is whole. */
export function writeArray(work: string, name: string, array: NodeJS.ArrayBufferView): void {
  writeFileSync(join(work, 'unfinished'), array);
  renameSync(join(work, 'unfinished'), join(work, `${name}.bin`));
}

export const readArray = (work: string, name: string): ArrayBuffer =>
  new Uint8Array(readFileSync(join(work, `${name}.bin`))).buffer;

export const writeLines = (work: string, name: string, values: readonly unknown[]): void =>
  writeFileSync(join(work, `${name}.jsonl`), values.map((value) => `${JSON.stringify(value)}\n`).join(''));
