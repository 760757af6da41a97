import { createReadStream, statSync } from 'node:fs';
import { type Container, containerOf, mayBecomeContainer } from '../../formats/containers/signatures.js';
import type { FileFormat } from '../../formats/file-reader.js';
import type { Flags } from '../../server/settings/load.js';
import { CloakroomError } from '../../support/errors.js';
import { fileFault } from '../../support/text-file.js';
import { Progress } from './progress.js';

export const STDIN = '-';
/** The most that a packed file may be, and the most that it may unpack to with all the files in it. */
export const MAX_MEGABYTES = 256;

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

/** The format of a file's text, if its name or a flag tells it. */
export function formatOf(name: string, { format }: Pick<FileFlags, 'format'>): FileFormat | undefined {
  if (format) return FORMATS[format];
  const path = name.replace(/(?:\.gz){1,8}$/i, '');
  if (/\.(?:x?html?|xml|svg|plist)$/i.test(path)) return 'markup';
  if (/\.(?:eml|mbox|mht(?:ml)?)$/i.test(path)) return 'mail';
  if (/\.[ct]sv$/i.test(path)) return 'csv';
  return /\.(?:jsonl?|ndjson|log)$/i.test(path) ? 'text' : undefined;
}

async function* blocksIn(path: string): AsyncGenerator<Buffer, undefined> {
  const progress = new Progress(nameOf(path), path === STDIN ? 0 : statSync(path).size);
  try {
    for await (const bytes of path === STDIN ? process.stdin : createReadStream(path)) {
      yield bytes;
      progress.advance(bytes.length);
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError(nameOf(path), error) : error;
  } finally {
    progress.clear();
  }
}

async function* joined(head: Buffer, rest: AsyncGenerator<Buffer, undefined>): AsyncGenerator<Buffer> {
  try {
    yield head;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

type Input = { container: Container; bytes: Buffer } | { container?: undefined; blocks: AsyncIterable<Buffer> };

/** A packed file is read whole. Text comes as it arrives. The first bytes tell which it is, whatever its name says. */
export async function openInput(path: string): Promise<Input> {
  const blocks = blocksIn(path);
  let head: Buffer = Buffer.alloc(0);
  while (mayBecomeContainer(head)) {
    const { value } = await blocks.next();
    if (!value) break;
    head = Buffer.concat([head, value]);
  }
  const container = containerOf(head);
  if (!container) return { blocks: joined(head, blocks) };
  const all: Buffer[] = [];
  let length = 0;
  for await (const block of joined(head, blocks)) {
    length += block.length;
    if (length > MAX_MEGABYTES * 2 ** 20)
      throw new CloakroomError('BODY_TOO_LARGE', `${nameOf(path)}: it is larger than ${MAX_MEGABYTES} MB`);
    all.push(block);
  }
  return { container, bytes: Buffer.concat(all) };
}
