export { createRedactor, type Redactor } from './create-redactor.js';
export { redactConsole, redactFunction } from './functions.js';
export { pinoRedaction } from './pino.js';
export { fastifyRequestLogger, type RequestLoggerOptions, type RequestRecord, requestLogger } from './requests.js';
export { createRedactingStream } from './stream.js';
export type { RedactorOptions } from './style.js';
export { winstonRedaction } from './winston.js';
