import { open, type RootDatabase, type RootDatabaseOptions, type RootDatabaseOptionsWithPath } from 'lmdb';
import { CloakroomError } from '../../errors.js';
import { codeOf, unavailable } from '../errors.js';

const OPTIONS = {
  noSubdir: true,
  permissionsMode: 0o600,
  // Without overlapping sync a commit is flushed before it resolves, and before any other process can build on it.
  overlappingSync: false,
  // Such a batch has a promise that nobody can reach. A failed commit rejects it, which would end the process.
  eventTurnBatching: false,
};

export const openFile = <Value>(path: string, options: RootDatabaseOptions = {}): RootDatabase<Value> =>
  open({ ...OPTIONS, ...options, path } as RootDatabaseOptionsWithPath);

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
