import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsync,
  openSync,
  read,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  writeFile,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { constants } from 'node:os';
import { promisify } from 'node:util';
import { fileError } from './input.js';

const OWNER_ONLY = 0o600;
const GROUP_BITS = 0o070;
const COPY_BYTES = 1 << 20;
/** The signals that end a process, and that Node lets it handle without side effects. */
const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR2', 'SIGALRM', 'SIGVTALRM', 'SIGXCPU'] as const;

export type Write = (bytes: Buffer) => Promise<unknown>;

interface Output {
  path: string;
  /** What is at the path now. */
  existing: Stats | undefined;
  /** It will hold personal data, so a new file is for its owner alone. */
  isPrivate: boolean;
}

const [readAt, append, sync] = [promisify(read), promisify(writeFile), promisify(fsync)];

/** Removes the file if the process ends, until the function that it returns is called. */
function removeOnExit(path: string): () => void {
  const remove = (): void => rmSync(path, { force: true });
  function release(): void {
    process.off('exit', remove);
    for (const signal of SIGNALS) process.off(signal, stop);
  }
  function stop(signal: NodeJS.Signals): void {
    remove();
    release();
    process.kill(process.pid, signal);
    // A container's first process survives a signal that it does not handle.
    process.exit(128 + constants.signals[signal]);
  }
  process.on('exit', remove);
  for (const signal of SIGNALS) process.on(signal, stop);
  return release;
}

async function copy(from: number, to: number): Promise<void> {
  const buffer = Buffer.allocUnsafe(COPY_BYTES);
  for (let position = 0; ; ) {
    const { bytesRead } = await readAt(from, buffer, 0, COPY_BYTES, position);
    if (bytesRead === 0) return;
    await append(to, buffer.subarray(0, bytesRead));
    position += bytesRead;
  }
}

function keepPermissions(file: number, { mode, uid, gid }: Stats): void {
  let kept = mode & 0o777;
  try {
    fchownSync(file, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // The file now has another group, which must not gain what the old one had.
    kept &= ~GROUP_BITS;
  }
  try {
    fchmodSync(file, kept);
  } catch {
    // Some file systems have no permissions.
  }
}

async function replaceFile(
  { path, existing, isPrivate }: Output,
  work: (write: Write) => Promise<void>,
): Promise<void> {
  const target = existing ? realpathSync(path) : path;
  const draft = `${target}.${randomBytes(4).toString('hex')}.part`;
  const opened: number[] = [];
  // Synchronous, so that no signal is handled between the file's creation and our knowing of it.
  function create(mode: number): number {
    const file = openSync(draft, 'wx+', mode);
    opened.push(file);
    return file;
  }
  const release = removeOnExit(draft);
  try {
    // The system frees a file without a name however the process ends. It cannot be named again, hence the copy.
    const scratch = create(OWNER_ONLY);
    rmSync(draft);
    await work((bytes) => append(scratch, bytes));

    const file = create(existing || isPrivate ? OWNER_ONLY : 0o666);
    await copy(scratch, file);
    await sync(file);
    if (existing) keepPermissions(file, existing);
    renameSync(draft, target);
  } finally {
    if (opened.length > 0) rmSync(draft, { force: true });
    for (const file of opened) closeSync(file);
    release();
  }
}

/** Gives `work` a way to write to the path. A file appears whole or not at all; a device or a pipe is written directly. */
export async function writeOutputFile(output: Output, work: (write: Write) => Promise<void>): Promise<void> {
  try {
    if (!output.existing || output.existing.isFile()) return await replaceFile(output, work);
    const device = await open(output.path, 'w');
    await work((bytes) => device.writeFile(bytes)).finally(() => device.close());
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError(output.path, error) : error;
  }
}
