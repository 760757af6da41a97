import { once } from 'node:events';
import { fstatSync, realpathSync, rmSync, type Stats, statSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { CloakroomError } from '../../errors.js';
import type { Codec } from '../../formats/encoding.js';
import type { Block } from '../../formats/part.js';
import { blocksIn, type FileFlags, fileError, nameOf, STDIN } from './input.js';
import { Progress } from './progress.js';

type Write = (bytes: Buffer) => Promise<unknown>;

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

/** The file appears whole or not at all, so work that fails leaves nothing that looks finished. */
async function toFile(path: string, existing: Stats | undefined, work: (write: Write) => Promise<void>): Promise<void> {
  const isDevice = existing !== undefined && !existing.isFile();
  const target = existing?.isFile() ? realpathSync(path) : path;
  const draft = isDevice ? path : `${target}.${process.pid}.part`;
  const fail = (error: unknown): never => {
    throw fileError(path, error);
  };
  const file = await open(draft, isDevice ? 'w' : 'wx', existing?.mode).catch(fail);
  if (!isDevice) {
    process.once('exit', () => rmSync(draft, { force: true }));
    process.once('SIGINT', () => process.exit(130));
  }
  await work((bytes) => file.writeFile(bytes).catch(fail)).finally(() => file.close());
  if (!isDevice) await rename(draft, target).catch(fail);
}

/** Writes each file's blocks, as `rewriterFor` changes them, to the output in the encoding that they came in. */
export async function rewriteFiles(
  inputs: readonly string[],
  flags: FileFlags,
  rewriterFor: (path: string) => (block: Block, codec: Codec) => string | Promise<string>,
): Promise<void> {
  const { output = STDIN } = flags;
  const existing = output === STDIN ? fstatSync(1) : statSync(output, { throwIfNoEntry: false });
  refuseOverwrite(inputs, existing);
  if (output === STDIN && process.stdout.isTTY) Progress.isWanted = false;

  async function work(write: Write): Promise<void> {
    for (const path of inputs) {
      const rewrite = rewriterFor(path);
      for await (const { block, codec } of blocksIn(path, flags))
        await write(codec.encode(await rewrite(block, codec)));
    }
  }
  await (output === STDIN ? work(toStdout) : toFile(output, existing, work));
}
