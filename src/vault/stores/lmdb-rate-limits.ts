import { existsSync, readdirSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import type { RootDatabase } from 'lmdb';
import { openFile, orUnavailable } from './lmdb-file.js';
import { type Counters, type LimitWindow, memoryCounters, spendFrom } from './rate-limits.js';

const BOOT_ID = '/proc/sys/kernel/random/boot_id';
const FILE = /^limits-[\da-f]+\.mdb(?:-lock)?$/;
const ROOM_BYTES = 256 * 1024;

/**
 * For speed the file is not flushed, so a power cut can damage it. Each boot of the machine therefore gets a new file.
 * On a system that has no boot id, there is one file and it is flushed.
 */
function openWindows(folder: string): RootDatabase<LimitWindow> {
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
  let file: RootDatabase<LimitWindow> | undefined;
  let isFailing = false;

  function spendShared(name: string, limit: number, windowMs: number): Promise<number> {
    file ??= openWindows(folder);
    const windows = { get: file.get.bind(file), set: file.putSync.bind(file) };
    return file.transaction(() => spendFrom(windows, name, limit, windowMs));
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
