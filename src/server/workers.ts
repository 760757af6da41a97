import cluster, { type Worker } from 'node:cluster';
import type { Logger } from 'pino';
import type { Registry } from 'prom-client';
import { CloakroomError } from '../support/errors.js';
import { type MetricsReport, MetricsSum } from './metrics-sum.js';

const RESTART_AFTER_MS = 500;
const REPORT_WITHIN_MS = 5000;

/** A worker that is scraped asks the primary for the sum, and the primary asks every worker for its report. */
interface WorkerMessage {
  url?: string;
  wantsMetrics?: number;
  wantsReport?: true;
  report?: MetricsReport;
  metricsFor?: number;
  text?: string;
}

/** Resolves to false if the worker neither reports nor ends in time. */
function askForReport(worker: Worker): Promise<boolean> {
  return new Promise((resolve) => {
    function settle(isInTime: boolean): void {
      clearTimeout(timer);
      worker.off('message', onMessage).off('exit', onExit);
      resolve(isInTime);
    }
    const timer = setTimeout(settle, REPORT_WITHIN_MS, false);
    const onMessage = ({ report }: WorkerMessage): unknown => report && settle(true);
    const onExit = (): void => settle(true);
    worker.on('message', onMessage).on('exit', onExit).send({ wantsReport: true });
  });
}

/** In the primary: gathers the workers' metrics for whichever of them is scraped. */
class MetricsCollector {
  readonly #sum = new MetricsSum();
  readonly #workers = new Set<Worker>();
  #collecting: Promise<string | undefined> | undefined;

  add(worker: Worker, index: number): void {
    worker.on('message', async ({ url, report, wantsMetrics }: WorkerMessage) => {
      // A report can arrive after the exit, and would then be counted twice.
      if (worker.isDead()) return;
      // A worker that is still starting would not answer.
      if (url !== undefined) this.#workers.add(worker);
      if (report) this.#sum.update(index, report);
      if (wantsMetrics !== undefined) worker.send({ metricsFor: wantsMetrics, text: await this.#collect() });
    });
    worker.once('exit', () => {
      this.#workers.delete(worker);
      this.#sum.end(index);
    });
  }

  /** Scrapes that overlap share one round of reports. */
  #collect(): Promise<string | undefined> {
    this.#collecting ??= Promise.all([...this.#workers].map(askForReport)).then((inTime) => {
      this.#collecting = undefined;
      return inTime.every(Boolean) ? this.#sum.text() : undefined;
    });
    return this.#collecting;
  }
}

/** Resolves to the address once the worker listens. */
function fork(metrics: MetricsCollector, index: number): Promise<{ worker: Worker; url: string }> {
  const worker = cluster.fork();
  // A worker may die while it is being written to. Its exit says so.
  worker.on('error', () => {});
  metrics.add(worker, index);
  return new Promise((resolve, reject) => {
    worker.once('exit', () => reject(new CloakroomError('INVALID_SETTINGS', 'A worker could not start')));
    worker.on('message', ({ url }: WorkerMessage) => {
      if (url !== undefined) resolve({ worker, url });
    });
  });
}

/** Runs this same command in several processes on one port, and replaces any that dies. */
export async function startWorkers(count: number, log: Logger): Promise<{ url: string; close(): Promise<void> }> {
  const metrics = new MetricsCollector();
  let isClosing = false;

  async function keepRunning(index: number): Promise<string> {
    const { worker, url } = await fork(metrics, index);
    worker.once('exit', (code, signal) => {
      if (isClosing) return;
      log.error({ code, signal }, 'a worker died, and is being replaced');
      replace(index);
    });
    return url;
  }
  const replace = (index: number): unknown =>
    setTimeout(() => isClosing || keepRunning(index).catch(() => replace(index)), RESTART_AFTER_MS);

  async function close(): Promise<void> {
    isClosing = true;
    const running = Object.values(cluster.workers ?? {}).filter((worker) => worker && !worker.isDead()) as Worker[];
    await Promise.all(running.map(({ process: child }) => new Promise((exited) => child.once('exit', exited).kill())));
  }

  // One goes first, so that a wrong setting is reported once.
  const url = await keepRunning(0);
  await Promise.all(Array.from({ length: count - 1 }, (_, index) => keepRunning(index + 1))).catch(async (error) => {
    await close();
    throw error;
  });
  return { url, close };
}

/** In a worker: a way to get the sum of all workers' metrics. */
export function metricsOfAllWorkers(own: Registry): () => Promise<string> {
  const waiting = new Map<number | undefined, (text: string | undefined) => void>();
  let lastId = 0;
  process.on('message', async ({ wantsReport, metricsFor, text }: WorkerMessage) => {
    if (wantsReport) process.send?.({ report: await own.getMetricsAsJSON() });
    waiting.get(metricsFor)?.(text);
    waiting.delete(metricsFor);
  });
  return async () => {
    const text = await new Promise<string | undefined>((resolve) => {
      waiting.set(++lastId, resolve);
      process.send?.({ wantsMetrics: lastId });
    });
    if (text === undefined) throw new CloakroomError('OVERLOADED', 'A worker did not report its metrics in time');
    return text;
  };
}
