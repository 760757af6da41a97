import { once } from 'node:events';
import { request } from 'node:http';
import { Worker } from 'node:worker_threads';

export interface Sending {
  headers?: Record<string, string>;
  /** The caller leaves when this fires. */
  signal?: AbortSignal | undefined;
}

/** Posts a body and reads the whole answer. Resolves to the status, to `left`, or to `broken`. */
export function send(
  url: string,
  parts: readonly (string | Buffer)[],
  { headers, signal }: Sending = {},
): Promise<string> {
  const length = parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
  return new Promise((resolve) => {
    const fail = (): void => resolve(signal?.aborted ? 'left' : 'broken');
    const all = { 'content-type': 'application/json', 'content-length': length, connection: 'keep-alive', ...headers };
    const call = request(url, { method: 'POST', headers: all, agent: false, ...(signal && { signal }) }, (answer) => {
      answer.on('error', fail).on('end', () => {
        resolve(String(answer.statusCode));
        call.destroy();
      });
      answer.resume();
    });
    call.on('error', fail);
    for (const part of parts) call.write(part);
    call.end();
  });
}

const PROBE = `
const { parentPort, workerData } = require('node:worker_threads');
const { get } = require('node:http');
let [slowest, isAsked] = [0, false];
parentPort.on('message', () => { isAsked = true; });
(function probe() {
  const started = performance.now();
  const done = (isHealthy) => {
    slowest = Math.max(slowest, isHealthy ? performance.now() - started : Infinity);
    if (isAsked) parentPort.postMessage(slowest);
    if (isAsked) [slowest, isAsked] = [0, false];
    setTimeout(probe, 10);
  };
  get(workerData, { agent: false }, (answer) => answer.resume().on('end', () => done(answer.statusCode === 200)))
    .on('error', () => done(false));
})();`;

/** Asks for `/healthz` on a new connection every 10 ms, from a thread that making the loads does not hold up. */
export class HealthProbe {
  readonly #thread: Worker;

  constructor(serviceUrl: string) {
    this.#thread = new Worker(PROBE, { eval: true, execArgv: [], workerData: `${serviceUrl}/healthz` });
  }

  /** In milliseconds, since the last call. Infinity if a probe failed. */
  async slowest(): Promise<number> {
    this.#thread.postMessage('report');
    return (await once(this.#thread, 'message'))[0];
  }

  async stop(): Promise<void> {
    await this.#thread.terminate();
  }
}
