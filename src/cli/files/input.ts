import { createReadStream, statSync } from 'node:fs';
import type { Codec } from '../../formats/byte-encoding.js';
import type { Chunk } from '../../formats/file-reader.js';
import { type FileFormat, FileReader } from '../../formats/file-reader.js';
import type { Flags } from '../../server/settings/load.js';
import { CloakroomError } from '../../support/errors.js';
import { fileFault } from '../../support/text-file.js';
import { Progress } from './progress.js';

export const STDIN = '-';

/** What `--format` takes. */
const FORMATS = {
  text: 'text',
  json: 'text',
  jsonl: 'text',
  csv: 'csv',
  html: 'markup',
  xml: 'markup',
  eml: 'mail',
} as const;

export interface FileFlags extends Flags {
  format?: keyof typeof FORMATS;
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

function formatOf(path: string, { format }: FileFlags): FileFormat | undefined {
  if (format) return FORMATS[format];
  if (/\.(?:x?html?|xml|svg|plist)$/i.test(path)) return 'markup';
  if (/\.(?:eml|mbox|mht(?:ml)?)$/i.test(path)) return 'mail';
  if (/\.[ct]sv$/i.test(path)) return 'csv';
  return /\.(?:jsonl?|ndjson|log)$/i.test(path) ? 'text' : undefined;
}

/** One file's chunks, as they arrive. */
export async function* chunksIn(path: string, flags: FileFlags): AsyncGenerator<{ chunk: Chunk; codec: Codec }> {
  const reader = new FileReader(formatOf(path, flags), nameOf(path));
  const progress = new Progress(nameOf(path), path === STDIN ? 0 : statSync(path).size);
  try {
    for await (const bytes of path === STDIN ? process.stdin : createReadStream(path)) {
      const chunk = reader.read(bytes);
      if (chunk) yield { chunk, codec: reader.codec };
      progress.advance(bytes.length);
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError(nameOf(path), error) : error;
  } finally {
    progress.clear();
  }
  const chunk = reader.read(Buffer.alloc(0), true);
  if (chunk) yield { chunk, codec: reader.codec };
}
