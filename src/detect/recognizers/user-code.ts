import { CloakroomError } from '../../support/errors.js';
import type { Match } from './schema.js';

/** The error that fails a call. It drops the recognizer's own message, which may quote the text. */
export function recognizerFailed(name: string, error: unknown): CloakroomError {
  if (error instanceof CloakroomError && error.code === 'RECOGNIZER_FAILED') return error;
  const kind = error instanceof Error ? error.constructor.name : typeof error;
  return new CloakroomError('RECOGNIZER_FAILED', `Recognizer "${name}" threw ${kind}`);
}

/** Refuses what is not a list of spans of `text`: a wrong offset would leave a value showing. */
export function checkedMatches(name: string, returned: Iterable<Match>, text: string): Match[] {
  const fail = (what: string): CloakroomError =>
    new CloakroomError('RECOGNIZER_FAILED', `Recognizer "${name}" returned ${what}`);
  if (returned instanceof Promise) {
    returned.catch(() => {});
    throw fail('a promise; use "findAsync" for that');
  }
  if (typeof returned?.[Symbol.iterator] !== 'function') throw fail('no list of spans');
  return Array.from(returned, ({ start, end, score }) => {
    const fits = Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start < end && end <= text.length;
    if (!fits) throw fail('a span that is not within the text');
    if (score !== undefined && !(score >= 0 && score <= 1)) throw fail('a score that is not between 0 and 1');
    return { start, end, score };
  });
}
