import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { unlessThrown } from '../../support/unless-thrown.js';
import { FLOOR_PATTERN, keysOf, SWEEP_KEY, storeKeyIn } from './redis-keys.js';
import type { Primaries } from './redis-node.js';
import { runScript } from './redis-scripts.js';

const CHECK_EVERY_MS = 60_000;
const SWEEP_EVERY_MS = 24 * 3600 * 1000;
const PAUSE_MS = 10;
const FAILURES_BEFORE_WARNING = 10;

/** Which primary is being scanned and how far, or when the last pass ended. */
const progressSchema = z.object({ node: z.int().min(0), cursor: z.string().regex(/^\d+$/), endedAt: z.number() });
type Progress = z.infer<typeof progressSchema>;

const START: Progress = { node: 0, cursor: '0', endedAt: 0 };

/** After a failover the cursor may skip floors, which then wait for the next pass. */
async function sweepBatch(primaries: Primaries, { node, cursor }: Progress): Promise<Progress> {
  const { nodes } = primaries;
  const [next, names] = (await nodes[node]?.scanFrom(cursor, FLOOR_PATTERN)) ?? ['0', []];
  const keys = [...new Set(names.map(storeKeyIn))];
  await Promise.all(keys.map((key) => runScript(primaries, 'sweepFloor', [...keysOf(key), Date.now()])));
  if (next !== '0') return { ...START, node, cursor: next };
  return node + 1 < nodes.length ? { ...START, node: node + 1 } : { ...START, endedAt: Date.now() };
}

/**
 * Removes the floors that have ended, once a day. Redis cannot be left to expire them: under the volatile-* policies it
 * evicts keys that have an expiry. Progress is kept in Redis, so that any process can continue another's pass.
 * Returns a function that stops it.
 */
export function startFloorSweep(primaries: Primaries, warn: (message: string) => void): () => void {
  let isClosed = false;
  let failures = 0;

  async function sweep(): Promise<void> {
    let seen = (await primaries.call(SWEEP_KEY, (redis) => redis.get(SWEEP_KEY))) ?? '';
    let progress = unlessThrown(() => progressSchema.parse(JSON.parse(seen))) ?? START;
    // `abs`, because a process with a wrong clock may have recorded a time in the future.
    while (!isClosed && Math.abs(Date.now() - progress.endedAt) >= SWEEP_EVERY_MS) {
      progress = await sweepBatch(primaries, progress);
      const next = JSON.stringify(progress);
      // Of several processes that swept the same batch, only the first goes on.
      if ((await runScript(primaries, 'advanceSweep', [SWEEP_KEY, seen, next])) === 0) return;
      seen = next;
      await sleep(PAUSE_MS, undefined, { ref: false });
    }
  }

  async function attempt(): Promise<void> {
    try {
      await sweep();
      failures = 0;
    } catch (error) {
      // An outage has a warning of its own, so only a failure that lasts is reported, and only once.
      if (++failures === FAILURES_BEFORE_WARNING) warn(`Old floors cannot be removed. ${(error as Error).message}`);
    }
  }

  const timer = setInterval(attempt, CHECK_EVERY_MS).unref();
  void attempt();
  return () => {
    isClosed = true;
    clearInterval(timer);
  };
}
