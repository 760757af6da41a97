import { createReadStream, statSync } from 'node:fs';
import type { Codec } from '../../formats/byte-encoding.js';
import { BlockReader, type Format } from '../../formats/file-reader.js';
import type { Block } from '../../formats/part.js';
import type { Flags } from '../../server/settings/load.js';
import { CloakroomError } from '../../support/errors.js';
import { fileFault } from '../../support/text-file.js';
import { Progress } from './progress.js';

export const STDIN = '-';

export interface FileFlags extends Flags {
  format?: 'text' | 'json' | 'jsonl' | 'csv';
  output?: string;
}

export const fileError = (path: string, error: unknown): CloakroomError =>
  new CloakroomError('INVALID_REQUEST', `${path}: ${fileFault(error)}`);

export const nameOf = (path: string): string => (path === STDIN ? '(standard input)' : path);

/** The files to read, each checked before any output is written. */
export function inputsOf(paths: string[]): string[] {
  if (paths.length === 0 && process.stdin.isTTY) process.stderr.write('Reading standard input. Ctrl-D ends it.\n');
  for (const path of paths) {
    try {
      if (path !== STDIN) statSync(path);
    } catch (error) {
      throw fileError(path, error);
    }
  }
  return paths.length ? paths : [STDIN];
}

function formatOf(path: string, { format }: FileFlags): Format | undefined {
  if (format) return format === 'csv' ? 'csv' : 'text';
  if (/\.[ct]sv$/i.test(path)) return 'csv';
  return /\.(?:jsonl?|ndjson|log)$/i.test(path) ? 'text' : undefined;
}

/** One file's blocks, as they arrive. */
export async function* blocksIn(path: string, flags: FileFlags): AsyncGenerator<{ block: Block; codec: Codec }> {
  const reader = new BlockReader(formatOf(path, flags), nameOf(path));
  const progress = new Progress(nameOf(path), path === STDIN ? 0 : statSync(path).size);
  try {
    for await (const chunk of path === STDIN ? process.stdin : createReadStream(path)) {
      const block = reader.read(chunk);
      if (block?.source) yield { block, codec: reader.codec };
      progress.advance(chunk.length);
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError(nameOf(path), error) : error;
  } finally {
    progress.clear();
  }
  const block = reader.read(Buffer.alloc(0), true);
  if (block?.source) yield { block, codec: reader.codec };
}
