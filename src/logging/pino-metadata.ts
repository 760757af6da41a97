import type { PinoLogger, PinoSymbols } from './pino-internals.js';
import { isError, memberOf } from './values.js';

/** A destination that sets this is given the parts of each call beside its line. `pino.multistream` sets it. */
export const WANTS_METADATA = Symbol.for('pino.metadata');

type Members = Record<string, unknown>;

export interface Destination {
  [WANTS_METADATA]?: boolean;
  lastLevel?: unknown;
  lastTime?: unknown;
  lastObj?: unknown;
  lastMsg?: unknown;
  lastLogger?: unknown;
  write(line: string): unknown;
}

function parsed(line: string): Members {
  try {
    return JSON.parse(line);
  } catch {
    // A custom timestamp or prefix can make a line something other than JSON.
    return {};
  }
}

/** The members of the logged object, as the line has them. An error is an `Error` again, for destinations that report those. */
function asWritten(logged: object, written: Members): Members {
  const keys = Object.keys(logged).filter((key) => Object.hasOwn(written, key));
  return Object.fromEntries(
    keys.map((key) => {
      const member = written[key];
      const wasError = isError(memberOf(logged, key)) && typeof member === 'object';
      return [key, wasError ? Object.assign(new Error(), member) : member];
    }),
  );
}

/** The logger with redacted bindings. Few destinations read them, so they are redacted on demand. */
function withRedactedBindings(
  logger: PinoLogger,
  { chindings }: PinoSymbols,
  redact: (line: string) => string,
): object {
  return Object.create(logger, {
    [chindings]: {
      // pino keeps them as JSON members, each after a comma.
      get: () => logger[chindings] && `,${redact(`{${String(logger[chindings]).slice(1)}}`).slice(1, -1)}`,
      set(value: unknown) {
        Object.defineProperty(this, chindings, { value, writable: true, configurable: true });
      },
    },
  });
}

/**
 * Stands between pino and a destination that wants metadata, so that the raw values never reach it. It gets the ones in
 * the redacted line, which serializers and `redact` paths have been through too.
 */
export function metadataFilter(
  destination: Destination,
  logger: PinoLogger,
  symbols: PinoSymbols,
  redact: (line: string) => string,
): Destination {
  return {
    [WANTS_METADATA]: true,
    write(this: Destination, line: string): unknown {
      const record = parsed(line);
      const nestedKey = logger[symbols.nestedKey] as string | undefined;
      destination.lastLevel = this.lastLevel;
      destination.lastTime = this.lastTime;
      destination.lastObj = asWritten(Object(this.lastObj), nestedKey ? Object(record[nestedKey]) : record);
      destination.lastMsg = this.lastMsg === undefined ? undefined : record[logger[symbols.messageKey] as string];
      destination.lastLogger = withRedactedBindings(logger, symbols, redact);
      // The destination may use the logger while it writes, to flush it for one.
      logger[symbols.stream] = destination;
      return destination.write(line);
    },
  };
}
