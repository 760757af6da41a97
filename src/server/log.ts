import { type DestinationStream, type Logger, pino } from 'pino';
import { pinoRedaction } from '../logging/pino.js';
import { CloakroomError } from '../support/errors.js';
import { memoized } from '../support/memoized.js';
import { standardError } from './line-writer.js';

/** What the log says about one request. Nothing in it is text that the caller wrote. */
export interface RequestLogLine {
  method?: string;
  /** The route's pattern, never the URL. */
  route?: string;
  status: number;
  durationMs?: number;
  error?: unknown;
}

/** The redactor is slow to build and a healthy service may log nothing, so it is built for the first line. */
const redaction = memoized(() => pinoRedaction());
const streamWrite = (line: string): string => redaction().hooks.streamWrite(line);

/** JSON lines on standard error. Fastify is never given this logger: its own lines quote URLs and error messages. */
export function createLog(level: string, stream: DestinationStream = standardError()): Logger {
  return pino({ level, hooks: { streamWrite } }, stream);
}

/** Where an error came from. Another library's message may quote its input, so it is left out. */
export function describeFault(error: unknown): { class: string; frames: string[] } {
  if (!(error instanceof Error)) return { class: typeof error, frames: [] };
  const stack = String(error.stack);
  // The message can itself hold lines that look like frames, so only what follows it counts.
  const start = stack.indexOf(`${error.message}\n    at `);
  const lines = start < 0 ? [] : stack.slice(start + error.message.length).split('\n');
  const frames = lines.filter((line) => /^ {4}at .*:\d+:\d+\)?$/.test(line)).map((line) => line.trim());
  return { class: error.constructor.name, frames };
}

export function logRequest(log: Logger, { error, ...fields }: RequestLogLine): void {
  if (error === undefined) log.debug(fields, 'request');
  else if (!(error instanceof CloakroomError)) {
    log.error({ ...fields, code: 'INTERNAL_ERROR', fault: describeFault(error) }, 'request failed');
  } else if (error.status >= 500 && error.code !== 'OVERLOADED')
    log.error({ ...fields, code: error.code, reason: error.message }, 'request failed');
  // A refusal's message may name a field that the caller made up.
  else log.debug({ ...fields, code: error.code }, 'request refused');
}
