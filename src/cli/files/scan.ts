import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pickDetectorOptions } from '../../detect/options.js';
import { PrivateKeyTracker } from '../../detect/secrets/private-key-tracker.js';
import { TextRedactor } from '../../logging/text-redactor.js';
import { loadSettings } from '../../server/settings/load.js';
import { CloakroomError } from '../../support/errors.js';
import { formatTable } from '../table.js';
import { chunksIn, type FileFlags, fileError, inputsOf, nameOf, STDIN } from './input.js';

const SKIPPED_FOLDERS = ['.git', 'node_modules'];

function filesUnder(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return SKIPPED_FOLDERS.includes(entry.name) ? [] : filesUnder(path);
      return entry.isFile() ? [path] : [];
    });
  } catch (error) {
    throw error instanceof CloakroomError ? error : fileError(folder, error);
  }
}

/** Tells the line of offsets that only rise, from chunk to chunk. */
function lineCounter(): (source: string, offset: number) => number {
  let [line, read] = [1, 0];
  return (source, offset) => {
    for (; read < offset; read++) {
      if (source[read] === '\n' || (source[read] === '\r' && source[read + 1] !== '\n')) line++;
    }
    if (offset === source.length) read = 0;
    return line;
  };
}

const add = (counts: Map<string, number>, key: string): unknown => counts.set(key, (counts.get(key) ?? 0) + 1);

async function scanFile(
  path: string,
  flags: FileFlags,
  redactor: TextRedactor,
  totals: Map<string, number>,
): Promise<void> {
  const [keys, lineAt] = [new PrivateKeyTracker(), lineCounter()];
  for await (const { chunk } of chunksIn(path, flags)) {
    const counts = new Map<string, number>();
    for (const { type, start } of redactor.entitiesIn(chunk, keys)) {
      add(counts, `${nameOf(path)}:${lineAt(chunk.text, start)}: ${type}`);
      add(totals, type);
    }
    lineAt(chunk.text, chunk.text.length);
    // Set now, so that it holds if the reader closes the pipe.
    if (counts.size > 0) process.exitCode = 1;
    process.stdout.write([...counts].map(([place, count]) => `${place} ${count}\n`).join(''));
  }
}

export async function scan(paths: string[], flags: FileFlags): Promise<void> {
  const redactor = new TextRedactor(pickDetectorOptions(loadSettings(flags)));
  const totals = new Map<string, number>();
  let scanned = 0;
  for (const given of inputsOf(paths)) {
    const isFolder = given !== STDIN && statSync(given).isDirectory();
    for (const path of isFolder ? filesUnder(given).sort() : [given]) {
      try {
        await scanFile(path, flags, redactor, totals);
        scanned++;
      } catch (error) {
        if (!isFolder || (error as CloakroomError).code !== 'UNSUPPORTED_MEDIA_TYPE') throw error;
        process.stderr.write(`${path}: skipped, as it is not text\n`);
      }
    }
  }
  const files = `${scanned} ${scanned === 1 ? 'file' : 'files'}`;
  console.log(totals.size ? `\nFound in ${files}:\n${formatTable([...totals].sort())}` : `Nothing found in ${files}`);
}
