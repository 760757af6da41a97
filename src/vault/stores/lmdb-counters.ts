import { existsSync, readdirSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import type { RootDatabase } from 'lmdb';
import { type Counters, memoryCounters, spendFrom, type Tally } from './counters.js';
import { openFile, orUnavailable } from './lmdb-file.js';

const BOOT_ID = '/proc/sys/kernel/random/boot_id';
const FILE = /^limits-[\da-f]+\.mdb(?:-lock)?$/;
const ROOM_BYTES = 256 * 1024;

/**
 * A file that is never flushed can be torn by a power cut, so each boot of the machine starts its own. Where boots
 * cannot be told apart, it is flushed after all.
 */
function openTallies(folder: string): RootDatabase<Tally> {
  const boot = existsSync(BOOT_ID) ? readFileSync(BOOT_ID, 'latin1').slice(0, 8) : undefined;
  const name = `limits-${boot ?? 0}.mdb`;
  const path = join(folder, name);
  for (const file of readdirSync(folder)) {
    if (FILE.test(file) && !file.startsWith(name)) rmSync(join(folder, file), { force: true });
  }
  // LMDB writes a new lock file through a memory map, which on a full disk ends the process.
  const { bavail, bsize } = statfsSync(folder);
  if (!existsSync(path) && bavail * bsize < ROOM_BYTES) throw new Error('ENOSPC');
  return openFile(path, { noSync: boot !== undefined, encoding: 'json' });
}

/** Counters that the processes of one machine share, in a file of their own that is made on first use. */
export function lmdbCounters(folder: string, warn: (message: string) => void): Counters {
  const own = memoryCounters();
  let file: RootDatabase<Tally> | undefined;
  let isFailing = false;

  function spendShared(name: string, limit: number, windowMs: number): Promise<number> {
    file ??= openTallies(folder);
    const tallies = { get: file.get.bind(file), set: file.putSync.bind(file) };
    return file.transaction(() => spendFrom(tallies, name, limit, windowMs));
  }

  return {
    async spend(name, limit, windowMs) {
      try {
        const waitMs = await orUnavailable(() => spendShared(name, limit, windowMs));
        isFailing = false;
        return waitMs;
      } catch {
        // A full disk must not stop the calls that only read.
        if (!isFailing) warn('Rate limits cannot be written to the data folder: each process counts on its own');
        isFailing = true;
        return own.spend(name, limit, windowMs);
      }
    },
    async removeEnded() {
      await own.removeEnded();
      await orUnavailable(() =>
        file?.transaction(() => {
          for (const { key, value } of [...(file?.getRange() ?? [])]) {
            if (value.endsAt <= Date.now()) file?.removeSync(key);
          }
        }),
      );
    },
    close: async () => file?.close(),
  };
}
