import { CloakroomError } from '../support/errors.js';

const NAMES = ['stream', 'stringify', 'formatters', 'chindings', 'messageKey', 'nestedKey'] as const;

/** A pino logger, as far as its symbols reach. */
export type PinoLogger = Record<symbol, unknown>;
export type PinoSymbols = Record<(typeof NAMES)[number], symbol>;

/**
 * What pino exports as `pino.symbols`. They are read off the logger, since its copy of pino may not be ours.
 * Throws for a pino that would ignore our hooks, and so write everything as it is.
 */
export function symbolsOf(logger: PinoLogger): PinoSymbols {
  const found = new Map<string | undefined, symbol>();
  for (let holder = logger; holder; holder = Object.getPrototypeOf(holder)) {
    for (const symbol of Object.getOwnPropertySymbols(holder)) found.set(symbol.description, symbol);
  }
  const symbols = NAMES.map((name) => [name, found.get(`pino.${name}`)]);
  const [major = 0, minor = 0] = String(Reflect.get(logger, 'version')).split('.').map(Number);
  if (major < 9 || (major === 9 && minor < 6) || symbols.some(([, symbol]) => !symbol))
    throw new CloakroomError('INVALID_SETTINGS', 'pinoRedaction needs pino 9.6 or later');
  return Object.fromEntries(symbols);
}
