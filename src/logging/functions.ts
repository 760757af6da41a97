import { format } from 'node:util';
import type { RedactorOptions } from './style.js';
import { TextRedactor } from './text-redactor.js';
import { redactValues } from './values.js';

const FORMAT_TOKEN = /%[sdifjoOc%]/g;
/** `%c3%a9` in a URL is no token. */
const PERCENT_ENCODED = /%[\da-f]{2}%[\da-f]{2}/i;
/** Words before a colon, an equals sign or "is", or else a word that stands alone. */
const NAME_OF_NEXT = /[\w .-]{1,40}(?=\s*(?:[:=]|\bis)\s*$)|^[\w.-]{1,40}$/;
const CONSOLE_METHODS = [
  'log',
  'info',
  'warn',
  'error',
  'debug',
  'trace',
  'assert',
  'group',
  'groupCollapsed',
  'dirxml',
] as const;

const isObject = (value: unknown): boolean => Object(value) === value;

/**
 * Fills in a format string, since `'password: %s'` says what its argument is. Returns the message, and the arguments
 * that it did not use. Objects in it are redacted already; the message as a whole is not.
 */
export function interpolate(
  redactor: TextRedactor,
  template: string,
  args: readonly unknown[],
): [string, ...unknown[]] {
  const count = template.match(FORMAT_TOKEN)?.filter((token) => token !== '%%').length ?? 0;
  if (count === 0 || args.length === 0 || PERCENT_ENCODED.test(template)) return [template, ...args];
  const used = args.slice(0, count).map((arg) => (isObject(arg) ? redactValues(redactor, [arg])[0] : arg));
  return [format(template, ...used), ...args.slice(count)];
}

/** What each argument is called, where the one before it says, as in `log('password:', value)`. */
export const namesOf = (args: readonly unknown[]): (string | undefined)[] =>
  args.map((_, index) => {
    const before = args[index - 1];
    return typeof before === 'string' ? NAME_OF_NEXT.exec(before.slice(-64))?.[0] : undefined;
  });

function redactArguments(redactor: TextRedactor, given: readonly unknown[]): unknown[] {
  // The format string is first, or follows pino's object or console.assert's condition.
  const at = typeof given[0] === 'string' ? 0 : 1;
  const template = given[at];
  const args =
    typeof template === 'string'
      ? [...given.slice(0, at), ...interpolate(redactor, template, given.slice(at + 1))]
      : given;
  return redactValues(redactor, args, namesOf(args));
}

type LogFunction = (...args: never[]) => unknown;

const wrap = <Log extends LogFunction>(redactor: TextRedactor, log: Log): Log =>
  function (this: unknown, ...args: unknown[]): unknown {
    return Reflect.apply(log, this, redactArguments(redactor, args));
  } as LogFunction as Log;

/**
 * Wraps any logging function, so that it gets redacted copies of its arguments.
 *
 * @example
 * const report = redactFunction((message, details) => monitor.send(message, details));
 */
export const redactFunction = <Log extends LogFunction>(log: Log, options?: RedactorOptions): Log =>
  wrap(new TextRedactor(options), log);

/**
 * Makes a console, by default the global one, redact what it prints. Returns a function that undoes this.
 *
 * @example
 * redactConsole();
 */
export function redactConsole({
  console: target = console,
  ...options
}: RedactorOptions & { console?: Console } = {}): () => void {
  const redactor = new TextRedactor(options);
  const originals = Object.fromEntries(
    [...CONSOLE_METHODS, 'dir' as const, 'table' as const].map((name) => [name, target[name]]),
  );
  for (const name of CONSOLE_METHODS) target[name] = wrap(redactor, target[name] as Console['log']);
  // Their second argument is a setting.
  for (const name of ['dir', 'table'] as const) {
    target[name] = (value: unknown, setting: unknown): void =>
      Reflect.apply(originals[name] as LogFunction, target, [redactValues(redactor, [value])[0], setting]);
  }
  return () => void Object.assign(target, originals);
}
