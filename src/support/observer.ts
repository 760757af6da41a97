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

/** Something that was done with personal data. It holds none. */
export interface Activity {
  action: 'mask' | 'unmask' | 'redact' | 'detect' | 'erase' | 'erase_tenant';
  caller: Caller;
  /** A keyed digest, since a caller's session id may itself be personal. */
  session?: string | undefined;
  counts?: Counts | undefined;
  unresolved?: number | undefined;
}

export type Stage = 'detect' | 'vault' | 'upstream';

/** What audit and metrics listen through. A call waits for `acted`, and fails if that does. */
export interface Observer {
  acted(activity: Activity): void | Promise<void>;
  timed(stage: Stage, seconds: number): void;
}

export function countByType(items: Iterable<{ type: string }>): Counts {
  const counts: Counts = {};
  for (const { type } of items) counts[type] = (counts[type] ?? 0) + 1;
  return counts;
}
