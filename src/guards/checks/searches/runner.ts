import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { inSlices, type Work } from '../../../support/work.js';
import { createSearch, type SEARCHES, type SearchJob, type SearchName } from './index.js';

/** In characters: at most some tens of milliseconds of any search. */
const LARGE_INPUT = 32_768;
const IDLE_MS = 30_000;

type SearchOf<Name extends SearchName> = ReturnType<(typeof SEARCHES)[Name]>;

/** Searches the texts, and returns what `conclude` makes of the result: at once, unless the search is on the thread. */
export type Runner<Name extends SearchName> = <Conclusion>(
  texts: Parameters<SearchOf<Name>>,
  conclude: (found: ReturnType<SearchOf<Name>>) => Conclusion | Promise<Conclusion>,
) => Conclusion | Promise<Conclusion>;

let startThread: (() => Worker) | undefined;
let thread: Worker | undefined;
let idle: NodeJS.Timeout | undefined;
let lastJob: Promise<unknown> = Promise.resolve();

/** For a process that has other requests to serve. From now on, large texts are searched on a second thread. */
export function searchLargeTextsInBackground(start: () => Worker): void {
  startThread = start;
}

function endThread(): void {
  thread?.terminate();
  thread = undefined;
}

async function runOnThread(job: SearchJob, start: () => Worker): Promise<unknown> {
  clearTimeout(idle);
  try {
    thread ??= start();
    const answer = once(thread, 'message');
    thread.postMessage(job);
    // The request's connection keeps the process alive. Once that is closed, the search must not delay an exit.
    thread.unref();
    return (await answer)[0];
  } catch (error) {
    endThread();
    throw error;
  } finally {
    idle = setTimeout(endThread, IDLE_MS).unref();
  }
}

/** One at a time, so that only one job's texts are copied and worked on. */
function enqueue(job: SearchJob, start: () => Worker): Promise<unknown> {
  const result = lastJob.then(() => runOnThread(job, start));
  lastJob = Promise.allSettled([result]).then(() => {});
  return result;
}

const searching = new WeakSet<Promise<unknown>>();

/** Whether a check's result waits only for a search, which always ends, however long the text or the queue. */
export const waitsForSearch = (result: Promise<unknown>): boolean => searching.has(result);

/** Runs a check's own work in slices. Like a search, it always ends. */
export function searchInSlices<Result>(work: Work<Result>): Promise<Result> {
  const result = inSlices(work);
  searching.add(result);
  return result;
}

export function runnerOf<Name extends SearchName>(
  name: Name,
  settings: Parameters<(typeof SEARCHES)[Name]>[0],
): Runner<Name> {
  type Found = ReturnType<SearchOf<Name>>;
  const search = createSearch({ name, settings });
  return (texts: string[], conclude) => {
    const size = texts.reduce((sum, { length }) => sum + length, 0);
    if (!startThread || size < LARGE_INPUT) return conclude(search(...texts) as Found);
    const result = enqueue({ name, settings, texts }, startThread).then((found) => conclude(found as Found));
    searching.add(result);
    return result;
  };
}
