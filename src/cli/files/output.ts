import { once } from 'node:events';
import { fstatSync, type Stats, statSync } from 'node:fs';
import type { Container } from '../../formats/containers/signatures.js';
import { CloakroomError } from '../../support/errors.js';
import { FileWalker } from './file-walker.js';
import { type FileFlags, fileError, nameOf, STDIN } from './input.js';
import { type Write, writeOutputFile } from './output-file.js';
import { Progress } from './progress.js';
import type { Rewriter } from './rewriter.js';
import { Warnings } from './warnings.js';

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

/** Checks that each input can follow the others in one output. */
function outputChecker(count: number, isTerminal: boolean): (path: string, container?: Container) => void {
  let isGzip: boolean | undefined;
  return (path, container) => {
    const refusal = (reason: string): Error => new CloakroomError('INVALID_REQUEST', `${nameOf(path)}: ${reason}`);
    isGzip ??= container === 'gzip';
    if (isTerminal && (container === 'gzip' || container === 'zip'))
      throw refusal('the output would not be text. Name a file for it with -o');
    if ((container === 'zip' && count > 1) || isGzip !== (container === 'gzip'))
      throw refusal('it cannot share one output with the other files. Give it alone');
    if (container === 'pdf') process.stderr.write(`${nameOf(path)}: a PDF is written as text\n`);
  };
}

/** Writes each file, as the `rewriter` changes it, to the output in the format and the encoding that it came in. */
export async function rewriteFiles(
  inputs: readonly string[],
  flags: FileFlags & { isPrivate?: boolean },
  rewriter: Rewriter,
): Promise<void> {
  const { output = STDIN, isPrivate = false } = flags;
  const existing = statsOf(output);
  refuseOverwrite(inputs, existing);
  const isTerminal = output === STDIN && process.stdout.isTTY === true;
  if (isTerminal) Progress.isWanted = false;
  const [walker, check] = [new FileWalker(rewriter, new Warnings()), outputChecker(inputs.length, isTerminal)];

  async function work(write: Write): Promise<void> {
    for (const path of inputs) await walker.walk(path, flags, write, (container) => check(path, container));
  }
  await (output === STDIN ? work(toStdout) : writeOutputFile({ path: output, existing, isPrivate }, work));
}
