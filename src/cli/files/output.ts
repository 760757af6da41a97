import { once } from 'node:events';
import { fstatSync, type Stats, statSync } from 'node:fs';
import type { Codec } from '../../formats/byte-encoding.js';
import type { Chunk } from '../../formats/file-reader.js';
import { CloakroomError } from '../../support/errors.js';
import { chunksIn, type FileFlags, fileError, nameOf, STDIN } from './input.js';
import { type Write, writeOutputFile } from './output-file.js';
import { Progress } from './progress.js';

function refuseOverwrite(inputs: readonly string[], output: Stats | undefined): void {
  if (!output?.isFile()) return;
  for (const path of inputs) {
    const { dev, ino } = path === STDIN ? fstatSync(0) : statSync(path);
    if (dev === output.dev && ino === output.ino) {
      throw new CloakroomError('INVALID_REQUEST', `${nameOf(path)}: the output is this same file. Write to another`);
    }
  }
}

const toStdout: Write = async (bytes) => process.stdout.write(bytes) || once(process.stdout, 'drain');

function statsOf(output: string): Stats | undefined {
  try {
    return output === STDIN ? fstatSync(1) : statSync(output, { throwIfNoEntry: false });
  } catch (error) {
    throw fileError(output, error);
  }
}

/** Writes each file's chunks, as `rewriterFor` changes them, to the output in the encoding that they came in. */
export async function rewriteFiles(
  inputs: readonly string[],
  flags: FileFlags & { isPrivate?: boolean },
  rewriterFor: (path: string) => (chunk: Chunk, codec: Codec) => string | Promise<string>,
): Promise<void> {
  const { output = STDIN, isPrivate = false } = flags;
  const existing = statsOf(output);
  refuseOverwrite(inputs, existing);
  if (output === STDIN && process.stdout.isTTY) Progress.isWanted = false;

  async function work(write: Write): Promise<void> {
    for (const path of inputs) {
      const rewrite = rewriterFor(path);
      for await (const { chunk, codec } of chunksIn(path, flags))
        await write(codec.encode(await rewrite(chunk, codec)));
    }
  }
  await (output === STDIN ? work(toStdout) : writeOutputFile({ path: output, existing, isPrivate }, work));
}
