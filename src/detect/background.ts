import { Worker } from 'node:worker_threads';
import { CloakroomError, type ErrorCode } from '../errors.js';
import type { Entity } from './entity.js';
import type { DetectOptions, DetectorOptions } from './options.js';
import type { Piece } from './text/scan.js';

/** The thread holds a second copy of the recognizers and the model, so it does not stay. */
const IDLE_MS = 30_000;
/** Through the package's root, so that it is the built file whether this runs from `dist` or from `src`. */
const SCRIPT = new URL('../../dist/detect/background-thread.js', import.meta.url);

export interface Job {
  pieces: Piece[];
  options: DetectOptions;
}

export type JobResult = { found: Entity[][] } | { error: { code: ErrorCode; message: string } };

/** Detects in large inputs on another thread, one at a time, so that they hold up neither small requests nor much memory. */
export class Background {
  readonly #options: DetectorOptions;
  #thread: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #idle: NodeJS.Timeout | undefined;

  /** The options must survive a structured clone. */
  constructor(options: DetectorOptions) {
    this.#options = options;
  }

  detect(pieces: readonly Piece[], options: DetectOptions): Promise<Entity[][]> {
    const result = this.#queue.then(() =>
      this.#run({
        options,
        pieces: pieces.map(({ text, field, isEscaped, isKey }) => ({ text, field, isEscaped, isKey })),
      }),
    );
    this.#queue = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  close(): void {
    clearTimeout(this.#idle);
    this.#thread?.terminate();
    this.#thread = undefined;
  }

  async #run(job: Job): Promise<Entity[][]> {
    clearTimeout(this.#idle);
    this.#thread ??= new Worker(SCRIPT, { workerData: this.#options, execArgv: [] }).on('error', () => {});
    const thread = this.#thread;
    const result = await new Promise<JobResult | undefined>((resolve) => {
      const finish = (message: JobResult | number): void => {
        thread.off('message', finish).off('exit', finish);
        resolve(typeof message === 'number' ? undefined : message);
      };
      if (thread.threadId === -1) resolve(undefined);
      else thread.on('message', finish).on('exit', finish).postMessage(job);
    });
    this.#idle = setTimeout(() => this.close(), IDLE_MS).unref();
    if (result && 'found' in result) return result.found;
    if (result) throw new CloakroomError(result.error.code, result.error.message);
    this.close();
    throw new CloakroomError('INTERNAL_ERROR', 'The thread that examines large inputs stopped');
  }
}
