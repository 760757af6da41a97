import { mkdir, rmdir } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RootDatabase, RootDatabaseOptions, RootDatabaseOptionsWithPath } from 'lmdb';
import { CloakroomError } from '../../support/errors.js';
import libraries from '../../support/libraries.cjs';
import { codeOf, hasCode, unavailable } from '../errors.js';

/** A process that is killed while it holds the lock never releases it. */
const ABANDONED_AFTER_MS = 3000;

const OPTIONS = {
  noSubdir: true,
  permissionsMode: 0o600,
  // Without overlapping sync a commit is flushed before it resolves, and before any other process can build on it.
  overlappingSync: false,
  // Batching makes a promise that no caller can catch. A failed commit would reject it and end the process.
  eventTurnBatching: false,
};

export const openFile = <Value>(path: string, options: RootDatabaseOptions = {}): RootDatabase<Value> =>
  libraries.lmdb().open({ ...OPTIONS, ...options, path } as RootDatabaseOptionsWithPath);

export async function orUnavailable<T>(action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof CloakroomError) throw error;
    // A failed commit carries its cause as a second rejected promise, which would end the process if left unhandled.
    (error as { commitError?: Promise<unknown> }).commitError?.catch(() => {});
    throw unavailable(`the embedded store failed (${codeOf(error)}). Is the disk full?`);
  }
}

/**
 * Lets one process at a time open or close the file. The last process to close it destroys LMDB's mutexes, which breaks
 * one that is opening it just then. The lock is a folder. If that cannot be created, the action runs without it.
 */
export async function oneAtATime<T>(path: string, action: () => T | Promise<T>): Promise<T> {
  const lock = `${path}-turn`;
  const release = (): Promise<void> => rmdir(lock).catch(() => {});
  const isTaken = (): Promise<boolean> =>
    mkdir(lock).then(
      () => false,
      (error) => hasCode(error, 'EEXIST'),
    );
  for (const deadline = performance.now() + ABANDONED_AFTER_MS; await isTaken(); await sleep(5)) {
    if (performance.now() > deadline) break;
  }
  try {
    return await action();
  } finally {
    await release();
  }
}
