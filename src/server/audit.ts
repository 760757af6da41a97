import type { Logger } from 'pino';
import { CloakroomError } from '../support/errors.js';
import type { Caller } from '../support/observer.js';
import { fileFault } from '../support/text-file.js';
import { appendingTo, type LineWriter, standardError } from './line-writer.js';
import type { Settings } from './settings/schema.js';

/**
 * Writes one audit event, whose fields must hold nothing that a caller wrote. Resolves to the reason if the event could
 * not be written. It never rejects, so a caller that does not await it needs no error handler.
 */
export type Audit = (action: string, caller: Caller | undefined, fields: object) => Promise<string | undefined>;

export const auditFailed = (fault: string): CloakroomError =>
  new CloakroomError('OVERLOADED', `The call failed because its audit event cannot be written (${fault})`, {
    retryAfterSeconds: 1,
  });

function writerFor(file: string | undefined): LineWriter {
  try {
    return file === undefined ? standardError() : appendingTo(file);
  } catch (error) {
    throw new CloakroomError('INVALID_SETTINGS', `CLOAKROOM_AUDIT_FILE: ${fileFault(error)}`);
  }
}

/** JSON lines in a file, or on standard error unless that is silenced. The log says when an outage begins and ends. */
export function createAudit({ audit, auditFile, logLevel }: Settings, log: Logger): Audit {
  if (!audit || (logLevel === 'silent' && auditFile === undefined)) return async () => undefined;
  const writer = writerFor(auditFile);
  let unwritten = 0;
  return async (action, caller, fields) => {
    const event = {
      time: new Date().toISOString(),
      audit: action,
      key: caller?.name,
      tenant: caller?.tenant,
      ...fields,
    };
    const fault = await writer.write(`${JSON.stringify(event)}\n`);
    if (fault && unwritten === 0) log.error({ reason: fault }, 'audit events cannot be written, so calls fail');
    if (!fault && unwritten > 0) log.warn({ unwritten }, 'audit events are being written again');
    unwritten = fault ? unwritten + 1 : 0;
    return fault;
  };
}
