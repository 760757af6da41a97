import { setImmediate } from 'node:timers';

/**
 * A long computation that can pause: a generator whose loops say `if (isDue()) yield;`. `finish` runs one straight
 * through, and `inSlices` lets other requests run at its pauses.
 */
export type Work<Result> = Generator<void, Result, void>;

/** How long all work together may hold one turn of the event loop. */
const SLICE_MS = 10;
/** How long paused work may be put off for the sake of `giveWay`. */
const MAX_DELAY_MS = 100;
/** Reading the clock costs more than a cheap step, so it is read once in this many. */
const STEPS_PER_CLOCK_READ = 64;
/** Passing over this many characters counts as one step. */
const CHARACTERS_PER_STEP = 16;

/** Paused work, in the order in which it goes on. */
const paused: (() => void)[] = [];
/** Steps so short that all of them run in each turn, before the paused work. */
const deferred: (() => void)[] = [];
/** When this turn's time is up. Absent until some work has run in the turn. */
let turnEnd: number | undefined;
let lastSlice = 0;
let isGivingWay = false;
let mayPause = false;
let steps = 0;

/** Counts a step of work, over this many characters if it reads text, and says whether to pause. */
export function isDue(characters = 0): boolean {
  steps += 1 + characters / CHARACTERS_PER_STEP;
  if (steps < STEPS_PER_CLOCK_READ) return false;
  steps = 0;
  return mayPause && performance.now() > (turnEnd ?? Number.POSITIVE_INFINITY);
}

function advance<Result>(work: Work<Result>, isPausable: boolean): IteratorResult<void, Result> {
  const before = mayPause;
  mayPause = isPausable;
  try {
    return work.next();
  } finally {
    mayPause = before;
  }
}

function openTurn(): number {
  if (turnEnd === undefined) {
    turnEnd = performance.now() + SLICE_MS;
    setImmediate(nextTurn);
  }
  return turnEnd;
}

function nextTurn(): void {
  const skips = isGivingWay && paused.length + deferred.length > 0 && performance.now() < lastSlice + MAX_DELAY_MS;
  isGivingWay = false;
  if (skips) {
    setImmediate(nextTurn);
    return;
  }
  turnEnd = undefined;
  lastSlice = performance.now();
  for (const step of deferred.splice(0)) step();
  while (paused.length > 0 && performance.now() < openTurn()) paused.shift()?.();
}

/** Runs a short step in the next turn in which paused work goes on. */
export function defer(step: () => void): void {
  deferred.push(step);
  openTurn();
}

/** Lets paused work sit out the next turn of the event loop, so that the turn after it comes soon. */
export function giveWay(): void {
  isGivingWay = true;
}

/** Runs the work to its end without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = advance(work, false);
    if (step.done) return step.value;
  }
}

/** Starts the work at once. Whenever the turn's time is up, it waits behind other work for a later turn. */
export function inSlices<Result>(work: Work<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    function resume(): void {
      openTurn();
      try {
        const step = advance(work, true);
        if (step.done) resolve(step.value);
        else paused.push(resume);
      } catch (error) {
        reject(error);
      }
    }
    resume();
  });
}

/** `Array.prototype.map`, with pauses between the items. */
export function* mapped<Item, Result>(
  items: Iterable<Item>,
  change: (item: Item, index: number) => Result,
): Work<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(change(item, results.length));
    if (isDue()) yield;
  }
  return results;
}
