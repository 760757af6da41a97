import { type Additions, checkRoom, type Mapping } from '../mask/mapping.js';
import { CloakroomError } from '../support/errors.js';

export interface UpdateTarget {
  tenant: string;
  /** Without it, a fresh id is issued. */
  sessionId?: string;
  /** The session's lifetime from now on, renewed on every use. Infinity: until erased. Absent: as it was. */
  ttlSeconds?: number;
  /** The lifetime of a new session that is given none. */
  defaultTtlSeconds: number;
}

interface Update<T> {
  additions: Additions;
  result: T;
}

/** Decides what to add. It must not change the mapping, and runs again if the mapping was out of date. */
export type Updater<T> = (mapping: Mapping) => Update<T> | Promise<Update<T>>;

/** 0 stands for no end, as in the stores. */
export function toTtlMs(seconds: number): number {
  if (seconds === Number.POSITIVE_INFINITY) return 0;
  if (seconds > 0 && seconds < 1e10) return Math.ceil(seconds * 1000);
  throw new CloakroomError('INVALID_REQUEST', 'ttlSeconds: must be a positive number of seconds');
}

/** Runs the updater. `additions` is left out if all its fields are empty, so that no empty record is stored. */
export async function runUpdater<T>(
  updater: Updater<T>,
  mapping: Mapping,
): Promise<{ additions?: Additions; result: T }> {
  const { additions, result } = await updater(mapping);
  if (Object.values(additions).every((field) => field === undefined || field?.length === 0)) return { result };
  checkRoom(mapping, additions);
  return { additions, result };
}
