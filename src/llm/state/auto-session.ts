import type { Core } from '../../core/core.js';
import { type Additions, Mapping } from '../../mask/mapping.js';
import type { Caller } from '../../support/observer.js';
import { inSlices } from '../../support/work.js';
import { hasCode } from '../../vault/errors.js';
import type { Binding } from './binding.js';

/** A session that the gateway opened, as it was when it had this many records. */
export type Checkpoint = NonNullable<Binding['session']>;

const NOTHING: Additions = { entries: [], reserved: [] };

const joined = (records: readonly Additions[]): Additions => ({
  entries: records.flatMap(({ entries }) => entries),
  reserved: records.flatMap(({ reserved }) => reserved),
  notes: records.flatMap(({ notes = [] }) => notes),
});

function unlessGone(error: unknown): undefined {
  if (!hasCode(error, 'SESSION_NOT_FOUND')) throw error;
}

/**
 * A copy of the session as it was at the checkpoint, or nothing if it is gone. What other branches of the conversation
 * have added since is left out, so that users who start from one shared reply cannot get each other's values.
 */
export async function mappingAt(
  core: Core,
  [sessionId, records]: Checkpoint,
  caller: Caller,
): Promise<Mapping | undefined> {
  const session = await core.mapping({ sessionId }, caller).catch(unlessGone);
  if (!session || session.mapping.records.length < records) return undefined;
  const mapping = new Mapping();
  for (const record of session.mapping.records.slice(0, records)) mapping.apply(record);
  await inSlices(mapping.buildingLookups());
  return mapping;
}

/** Stores a request's mapping: in the session that it came from, or in a new one if another branch has added to that. */
export async function saveMapping(
  core: Core,
  records: readonly Additions[],
  from: Checkpoint | undefined,
  caller: Caller,
): Promise<Checkpoint> {
  if (from) {
    const [sessionId, count] = from;
    const additions = joined(records.slice(count));
    if (Object.values(additions).every(({ length }) => length === 0)) return from;
    const updated = await core
      .update({ sessionId }, caller, ({ records: { length } }) => ({
        additions: length === count ? additions : NOTHING,
        result: length === count,
      }))
      .catch(unlessGone);
    if (updated?.result) return [sessionId, count + 1];
  }
  const { sessionId } = await core.update({}, caller, () => ({ additions: joined(records), result: undefined }));
  return [sessionId, 1];
}
