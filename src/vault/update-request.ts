import { CloakroomError } from '../errors.js';
import { type Additions, checkRoom, type Ledger } from '../mask/ledger.js';

export interface UpdateTarget {
  tenant: string;
  /** Without it, a fresh id is issued. */
  sessionId?: string;
  /** The session's lifetime from now on, renewed on every use. Infinity: until erased. Absent: as it was. */
  ttlSeconds?: number;
  /** The lifetime of a new session that is given none. */
  defaultTtlSeconds: number;
}

interface Planned<T> {
  additions: Additions;
  result: T;
}

/** Decides what to add. It must not change the ledger, and runs again whenever the ledger turns out to be behind. */
export type Plan<T> = (ledger: Ledger) => Planned<T> | Promise<Planned<T>>;

/** 0 stands for no end, as in the stores. */
export function toTtlMs(seconds: number): number {
  if (seconds === Number.POSITIVE_INFINITY) return 0;
  if (seconds > 0 && seconds < 1e10) return Math.ceil(seconds * 1000);
  throw new CloakroomError('INVALID_REQUEST', 'ttlSeconds: must be a positive number of seconds');
}

/** Runs the plan. `additions` is absent if there is nothing to store, in any field that Additions has or gains. */
export async function runPlan<T>(plan: Plan<T>, ledger: Ledger): Promise<{ additions?: Additions; result: T }> {
  const { additions, result } = await plan(ledger);
  if (Object.values(additions).every((field) => field === undefined || field?.length === 0)) return { result };
  checkRoom(ledger, additions);
  return { additions, result };
}
