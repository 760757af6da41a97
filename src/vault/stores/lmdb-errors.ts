import { CloakroomError } from '../../errors.js';
import { codeOf, unavailable } from '../errors.js';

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
