/** Who a call is made for. */
export interface Caller {
  tenant: string;
  /** The name of its API key. */
  name?: string | undefined;
  /** The guard policy that it is bound to. */
  policy?: string | undefined;
  /** The only types that may be restored, if they are limited. */
  reveal?: ReadonlySet<string> | undefined;
}

export type Counts = Record<string, number>;

/** A record of what was done with personal data, without the data itself. */
export interface Activity {
  action: 'mask' | 'unmask' | 'redact' | 'detect' | 'erase' | 'erase_tenant';
  caller: Caller;
  /** A keyed digest, since a caller's session id may itself be personal. */
  session?: string | undefined;
  counts?: Counts | undefined;
  unresolved?: number | undefined;
}

export type TimedStage = 'detect' | 'vault' | 'upstream';

/** Receives activity for the audit log and the metrics. A call awaits `acted`, and fails if it rejects. */
export interface Observer {
  acted(activity: Activity): void | Promise<void>;
  timed(stage: TimedStage, seconds: number): void;
}

export function countByType(items: Iterable<{ type: string }>): Counts {
  const counts: Counts = {};
  for (const { type } of items) counts[type] = (counts[type] ?? 0) + 1;
  return counts;
}
