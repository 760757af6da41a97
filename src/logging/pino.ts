import { types } from 'node:util';
import { withoutBytes } from './bytes.js';
import { type PinoLogger, type PinoSymbols, symbolsOf } from './pino-internals.js';
import { type Destination, metadataFilter, WANTS_METADATA } from './pino-metadata.js';
import type { RedactorOptions } from './style.js';
import { TextRedactor } from './text-redactor.js';
import { binaryNote, isBinary, memberOf, UNREADABLE } from './values.js';

const MAX_DEPTH = 16;
const MAX_OBJECTS = 10_000;

export interface PinoRedaction {
  hooks: {
    logMethod(this: unknown, args: unknown[], method: (...args: never[]) => void): void;
    streamWrite(line: string): string;
  };
}

type Stringify = (value: unknown, fallback: unknown) => string;
type Formatters = { log?: (logged: object) => object };

/** An instance, or an object that writes itself out, needs its members as they are. */
const isPlainData = (value: object): boolean =>
  Object.getPrototypeOf(value) === Object.prototype && !('toJSON' in value) && !Object.hasOwn(value, 'toString');

/** Copies plain data so that JSON can hold it. */
function serialisable(value: unknown, ancestors: unknown[] = [], budget = { objects: MAX_OBJECTS }): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ancestors.includes(value)) return '[Circular]';
  if (ancestors.length >= MAX_DEPTH || --budget.objects < 0) return value;
  const inner = (member: unknown): unknown => serialisable(member, [...ancestors, value], budget);
  try {
    if (isBinary(value)) return binaryNote(value.byteLength);
    if ('toJSON' in value) return value;
    if (Array.isArray(value)) return value.map(inner);
    if (types.isSet(value)) return Array.from(value, inner);
    return types.isMap(value) || isPlainData(value) ? recordOf(value, inner) : value;
  } catch {
    return UNREADABLE;
  }
}

function recordOf(value: object, copy = (member: unknown): unknown => member): object {
  return Object.fromEntries(
    types.isMap(value)
      ? Array.from(value, ([key, member]) => [String(key), copy(member)])
      : Object.keys(value).map((key) => [key, copy(memberOf(value, key))]),
  );
}

/** Only what no code of the user's will see is copied here: bytes in place of the logged object, and what fills in `%o`. */
function argumentsFor(args: unknown[]): unknown[] {
  const messageAt = typeof args[0] === 'object' || args[0] === undefined ? 1 : 0;
  // pino would write each byte as a member of its own.
  const logged = isBinary(args[0]) ? { data: binaryNote(args[0].byteLength) } : args[0];
  return args.map((arg, index) => (index === 0 ? logged : index > messageAt ? serialisable(arg) : arg));
}

/**
 * Options that make pino redact each finished line, and so its bindings, serializers and mixins too.
 *
 * @example
 * const log = pino({ level: 'debug', ...pinoRedaction() });
 */
export function pinoRedaction(options?: RedactorOptions): PinoRedaction {
  const redactor = new TextRedactor(options);
  const redact = (line: string): string => redactor.text(withoutBytes(line));
  let symbols: PinoSymbols | undefined;
  return {
    hooks: {
      // pino has no hook after the user's serializers or before a destination's metadata. So, for the length of a
      // call, the logger's own parts at those two places are wrapped.
      logMethod(args, method) {
        const logger = this as PinoLogger;
        if (!symbols || !(symbols.stream in logger)) symbols = symbolsOf(logger);
        const own = symbols;
        const stringify = logger[own.stringify] as Stringify;
        const formatters = logger[own.formatters] as Formatters;
        const stream = logger[own.stream] as Destination;
        logger[own.stringify] = (value: unknown, fallback: unknown) => stringify(serialisable(value), fallback);
        logger[own.formatters] = {
          ...formatters,
          log: (logged: object) => recordOf(Object(formatters.log ? formatters.log(logged) : logged)),
        };
        if (stream[WANTS_METADATA]) logger[own.stream] = metadataFilter(stream, logger, own, redact);
        try {
          Reflect.apply(method, logger, argumentsFor(args));
        } finally {
          logger[own.stringify] = stringify;
          logger[own.formatters] = formatters;
          if (stream[WANTS_METADATA]) logger[own.stream] = stream;
        }
      },
      streamWrite: redact,
    },
  };
}
