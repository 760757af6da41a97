import type { Core } from '../../core.js';
import { type Additions, Ledger } from '../../mask/ledger.js';
import type { Caller } from '../../observer.js';
import { hasCode } from '../../vault/errors.js';
import { inSlices } from '../../work.js';
import type { Binding } from './binding.js';

/** A session that the gateway opened, as it was when it had this many records. */
export type Checkpoint = NonNullable<Binding['session']>;

const NOTHING: Additions = { entries: [], reserved: [] };

const joined = (records: readonly Additions[]): Additions => ({
  entries: records.flatMap(({ entries }) => entries),
  reserved: records.flatMap(({ reserved }) => reserved),
  notes: records.flatMap(({ notes = [] }) => notes),
});

async function unlessGone<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (hasCode(error, 'SESSION_NOT_FOUND')) return undefined;
    throw error;
  }
}

/**
 * A copy of the session as it was at the checkpoint, or nothing if it is gone. What other branches of the conversation
 * have added since is left out, so that users who start from one shared reply cannot get each other's values.
 */
export async function ledgerAt(
  core: Core,
  [sessionId, records]: Checkpoint,
  caller: Caller,
): Promise<Ledger | undefined> {
  const session = await unlessGone(core.ledger({ sessionId }, caller));
  if (!session || session.ledger.records.length < records) return undefined;
  const ledger = new Ledger();
  for (const record of session.ledger.records.slice(0, records)) ledger.apply(record);
  await inSlices(ledger.mapping());
  return ledger;
}

/** Stores a request's ledger: in the session that it came from, or in a new one if another branch has added to that. */
export async function saveLedger(
  core: Core,
  records: readonly Additions[],
  from: Checkpoint | undefined,
  caller: Caller,
): Promise<Checkpoint> {
  if (from) {
    const [sessionId, count] = from;
    const additions = joined(records.slice(count));
    if (Object.values(additions).every(({ length }) => length === 0)) return from;
    const updated = await unlessGone(
      core.update({ sessionId }, caller, ({ records: { length } }) => ({
        additions: length === count ? additions : NOTHING,
        result: length === count,
      })),
    );
    if (updated?.result) return [sessionId, count + 1];
  }
  const { sessionId } = await core.update({}, caller, () => ({ additions: joined(records), result: undefined }));
  return [sessionId, 1];
}
