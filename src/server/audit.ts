import { openSync, writeSync } from 'node:fs';
import { destination } from 'pino';
import { CloakroomError } from '../errors.js';
import type { Caller } from '../observer.js';
import type { Settings } from '../settings/schema.js';
import { fileFault } from '../text-file.js';

/** Writes one audit event. Its fields must hold nothing that a caller wrote. */
export type Audit = (action: string, caller: Caller | undefined, fields: object) => void;

function lineWriter(file: string | undefined): (line: string) => void {
  if (file === undefined) {
    const stream = destination({ dest: 2, sync: true });
    return (line) => void stream.write(line);
  }
  try {
    // Each line is one append, so the lines of several workers do not mix.
    const descriptor = openSync(file, 'a', 0o600);
    return (line) => void writeSync(descriptor, line);
  } catch (error) {
    throw new CloakroomError('INVALID_SETTINGS', `CLOAKROOM_AUDIT_FILE: ${fileFault(error)}`);
  }
}

/** JSON lines in a file, or on standard error unless that is silenced. A line is out before its call is answered. */
export function createAudit({ audit, auditFile, logLevel }: Settings): Audit {
  if (!audit || (logLevel === 'silent' && auditFile === undefined)) return () => {};
  const write = lineWriter(auditFile);
  return (action, caller, fields) => {
    const event = {
      time: new Date().toISOString(),
      audit: action,
      key: caller?.name,
      tenant: caller?.tenant,
      ...fields,
    };
    write(`${JSON.stringify(event)}\n`);
  };
}
