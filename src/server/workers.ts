import cluster, { type Worker } from 'node:cluster';
import type { Logger } from 'pino';
import { AggregatorRegistry, type Registry } from 'prom-client';
import { CloakroomError } from '../errors.js';

const RESTART_AFTER_MS = 500;

interface Message {
  url?: string;
  wantsMetrics?: number;
  metricsFor?: number;
  text?: string;
}

/** Resolves to the address once the worker listens. */
function fork(
  registry: AggregatorRegistry<typeof Registry.PROMETHEUS_CONTENT_TYPE>,
): Promise<{ worker: Worker; url: string }> {
  const worker = cluster.fork();
  // A worker may die while it is being written to. Its exit says so.
  worker.on('error', () => {});
  return new Promise((resolve, reject) => {
    worker.once('exit', () => reject(new CloakroomError('INVALID_SETTINGS', 'A worker could not start')));
    worker.on('message', async ({ url, wantsMetrics }: Message) => {
      if (url !== undefined) resolve({ worker, url });
      if (wantsMetrics === undefined) return;
      worker.send({ metricsFor: wantsMetrics, text: await registry.clusterMetrics().catch(() => undefined) });
    });
  });
}

/** Runs this same command in several processes on one port, and replaces any that dies. */
export async function startWorkers(count: number, log: Logger): Promise<{ url: string; close(): Promise<void> }> {
  const registry = new AggregatorRegistry<typeof Registry.PROMETHEUS_CONTENT_TYPE>();
  let isClosing = false;

  async function keepRunning(): Promise<string> {
    const { worker, url } = await fork(registry);
    worker.once('exit', (code, signal) => {
      if (isClosing) return;
      log.error({ code, signal }, 'a worker died, and is being replaced');
      replace();
    });
    return url;
  }
  const replace = (): unknown => setTimeout(() => isClosing || keepRunning().catch(replace), RESTART_AFTER_MS);

  async function close(): Promise<void> {
    isClosing = true;
    const running = Object.values(cluster.workers ?? {}).filter((worker) => worker && !worker.isDead()) as Worker[];
    await Promise.all(running.map(({ process: child }) => new Promise((exited) => child.once('exit', exited).kill())));
  }

  // One goes first, so that a wrong setting is reported once.
  const url = await keepRunning();
  await Promise.all(Array.from({ length: count - 1 }, keepRunning)).catch(async (error) => {
    await close();
    throw error;
  });
  return { url, close };
}

/** In a worker: a way to get the sum of all workers' metrics. */
export function metricsOfAllWorkers(own: Registry): () => Promise<string> {
  AggregatorRegistry.setRegistries([own] as Parameters<typeof AggregatorRegistry.setRegistries>[0]);
  // Creating one makes this process answer the primary's requests.
  new AggregatorRegistry();
  const waiting = new Map<number | undefined, (text: string | undefined) => void>();
  let lastId = 0;
  process.on('message', ({ metricsFor, text }: Message) => {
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
