import { withoutBytes } from './bytes.js';
import { interpolate, namesOf } from './functions.js';
import { ALREADY_REDACTED, type RedactorOptions } from './style.js';
import { TextRedactor } from './text-redactor.js';
import { isBinary, isError, memberOf, redactValues } from './values.js';

const LEVEL = Symbol.for('level');
/** The finished line, if a format before ours has made it. */
const MESSAGE = Symbol.for('message');
/** The arguments after the message. */
const SPLAT = Symbol.for('splat');
/** In a finished line: a member whose key is an index, and whose value is one character or one byte. */
const SPREAD_MEMBER = /(?<=[{,]\s{0,16})(["']?)\d+\1: ?(?:(["'])(?:\\u[\da-f]{4}|\\?.)\2|\d{1,3})(?:,|(?=\s*\}))/g;

type Members = Record<string | symbol, unknown>;

export interface WinstonRedaction {
  transform<Info extends object>(info: Info): Info;
}

/**
 * winston merges an argument into the record, which for a string or a Buffer adds a member for each character or byte.
 * No recognizer would find a value in those.
 */
function isSpread(info: object, args: readonly unknown[]): boolean {
  if (Array.isArray(args[0]) || !Object.hasOwn(info, 0)) return false;
  const first = memberOf(info, 0);
  if (typeof first === 'string') return first.length === 1;
  // `format.splat` empties a list of several arguments as it merges them, so their kinds are no longer known.
  return isBinary(info) || args.some(isBinary) || (typeof first === 'number' && SPLAT in info && args.length === 0);
}

function recordOf(info: object, message: unknown, dropsIndexes: boolean): object {
  if (isError(info) && !dropsIndexes && message === info.message) return info;
  // A plain copy of an instance has no `toJSON` to hide the level behind.
  const keys = new Set([
    ...Object.keys(info),
    ...(isError(info) ? ['stack'] : []),
    ...('message' in info ? ['message'] : []),
  ]);
  return Object.fromEntries(
    [...keys]
      .filter((key) => !(dropsIndexes && /^\d+$/.test(key)))
      .map((key) => [key, key === 'message' ? message : memberOf(info, key)]),
  );
}

/** A format before ours may have filled the arguments in. What was then redacted in the message must not stay among them. */
function withoutFilledIn(args: unknown[], message: unknown, redactedMessage: unknown): unknown[] {
  if (typeof message !== 'string' || message === redactedMessage) return args;
  const occurrences = (text: unknown, part: unknown): number => String(text).split(String(part)).length;
  return args.map((arg) =>
    Object(arg) !== arg &&
    arg !== '' &&
    occurrences(message, arg) > occurrences(String(redactedMessage).replace(ALREADY_REDACTED, ' '), arg)
      ? '[REDACTED]'
      : arg,
  );
}

/**
 * A winston format. Put it first, where it sees field names and errors as they were logged.
 *
 * @example
 * winston.createLogger({ format: winston.format.combine(winstonRedaction(), winston.format.json()) });
 */
export function winstonRedaction(options?: RedactorOptions): WinstonRedaction {
  const redactor = new TextRedactor(options);
  return {
    transform<Info extends object>(info: Info): Info {
      const { [LEVEL]: level, [MESSAGE]: line } = info as Members;
      // `format.splat` also takes the arguments from a member of that name.
      const splatKey = [SPLAT, 'splat'].find((key) => Array.isArray(memberOf(info, key)));
      const args = splatKey ? ((info as Members)[splatKey] as unknown[]) : [];
      const given = memberOf(info, 'message');
      const [message, ...rest] = typeof given === 'string' ? interpolate(redactor, given, args) : [given, ...args];
      const spread = isSpread(info, args);
      const symbols = Object.getOwnPropertySymbols(info).filter(
        (key) => key !== LEVEL && key !== MESSAGE && key !== SPLAT,
      );

      const parts = [
        recordOf(info, message, spread),
        typeof line === 'string' ? withoutBytes(spread ? line.replace(SPREAD_MEMBER, '') : line) : line,
        symbols.map((key) => memberOf(info, key)),
      ];
      const names = [...parts.map(() => undefined), ...namesOf([message, ...rest]).slice(1)];
      const [record, redactedLine, bySymbol, ...redactedRest] = redactValues(redactor, [...parts, ...rest], names);
      const copy = record as Members;
      for (const [index, key] of symbols.entries()) copy[key] = (bySymbol as unknown[])[index];
      if (splatKey) copy[splatKey] = withoutFilledIn(redactedRest, message, copy.message);
      return Object.assign(copy as Info, { [LEVEL]: level }, line && { [MESSAGE]: redactedLine });
    },
  };
}
