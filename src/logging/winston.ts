import { interpolate } from './functions.js';
import { Redaction } from './redaction.js';
import type { RedactorOptions } from './style.js';
import { isError, memberOf, redactValues } from './values.js';

const LEVEL = Symbol.for('level');
/** The finished line, if a format before ours has made it. */
const MESSAGE = Symbol.for('message');
/** The arguments after the message. */
const SPLAT = Symbol.for('splat');

export interface WinstonRedaction {
  transform<Info extends object>(info: Info): Info;
}

/**
 * A winston format. Put it first, where it sees field names and errors as they were logged.
 *
 * @example
 * winston.createLogger({ format: winston.format.combine(winstonRedaction(), winston.format.json()) });
 */
export function winstonRedaction(options?: RedactorOptions): WinstonRedaction {
  const redaction = new Redaction(options);
  return {
    transform<Info extends object>(info: Info): Info {
      const { [LEVEL]: level, [MESSAGE]: line, [SPLAT]: splat } = info as Record<symbol, unknown>;
      const given = memberOf(info, 'message');
      const [message, ...rest] =
        typeof given === 'string' && Array.isArray(splat)
          ? interpolate(redaction, given, splat)
          : [given, ...(Array.isArray(splat) ? splat : [])];
      // The spread of an instance has no `toJSON` to hide the level behind.
      const record = isError(info)
        ? info
        : Object.fromEntries(Object.keys(info).map((key) => [key, key === 'message' ? message : memberOf(info, key)]));
      const [copy, redactedLine, ...redactedRest] = redactValues(redaction, [record, line, ...rest]);
      return Object.assign(
        copy as Info,
        { [LEVEL]: level },
        line && { [MESSAGE]: redactedLine },
        splat && { [SPLAT]: redactedRest },
      );
    },
  };
}
