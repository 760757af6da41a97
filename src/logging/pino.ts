import { types } from 'node:util';
import { CloakroomError } from '../errors.js';
import { Redaction } from './redaction.js';
import type { RedactorOptions } from './style.js';
import { binaryNote, isBinary, isError, memberOf, UNREADABLE } from './values.js';

const MAX_DEPTH = 16;
const MAX_OBJECTS = 10_000;
/** How JSON spells a Buffer and a Uint8Array. Bytes that were not seen as arguments, as in child bindings, end up so. */
const SERIALISED_BYTES =
  /(?<=[:,[])(?:\{"type":"Buffer","data":\[[\d,]*\]\}|\{"0":\d+,"1":\d+,"2":\d+,"3":\d+,"4":\d+,"5":\d+,"6":\d+,"7":[\d,":]+\})/g;

export interface PinoRedaction {
  hooks: {
    logMethod(this: unknown, args: unknown[], method: (...args: never[]) => void): void;
    streamWrite(line: string): string;
  };
}

/** Copies plain data so that JSON can hold it. Instances stay as they are, for the user's serializers. */
function serialisable(value: unknown, ancestors: unknown[], budget: { objects: number }): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ancestors.includes(value)) return '[Circular]';
  if (ancestors.length >= MAX_DEPTH || --budget.objects < 0) return value;
  const inner = (member: unknown): unknown => serialisable(member, [...ancestors, value], budget);
  try {
    if (isBinary(value)) return binaryNote(value.byteLength);
    if (Array.isArray(value)) return value.map(inner);
    if (types.isSet(value)) return Array.from(value, inner);
    if (types.isMap(value))
      return Object.fromEntries(Array.from(value, ([key, member]) => [String(key), inner(member)]));
    if (isError(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.keys(value).map((key) => [key, inner(memberOf(value, key))]));
  } catch {
    return UNREADABLE;
  }
}

function requireStreamHook(logger: unknown): void {
  const [major = 0, minor = 0] = String((logger as { version?: string }).version)
    .split('.')
    .map(Number);
  // An older pino would ignore the hook, and write everything as it is.
  if (major < 9 || (major === 9 && minor < 6))
    throw new CloakroomError('INVALID_SETTINGS', 'pinoRedaction needs pino 9.6 or later');
}

/**
 * Options that make pino redact each finished line, and so its bindings, serializers and mixins too.
 *
 * @example
 * const log = pino({ level: 'debug', ...pinoRedaction() });
 */
export function pinoRedaction(options?: RedactorOptions): PinoRedaction {
  const redaction = new Redaction(options);
  let isChecked = false;
  return {
    hooks: {
      logMethod(args, method) {
        if (!isChecked) requireStreamHook(this);
        isChecked = true;
        const budget = { objects: MAX_OBJECTS };
        Reflect.apply(
          method,
          this,
          args.map((arg) => serialisable(arg, [], budget)),
        );
      },
      streamWrite: (line) => redaction.text(line.replace(SERIALISED_BYTES, '"[Binary data]"')),
    },
  };
}
