// Only the service starts threads. Their files are named here, because a bundler that met them would try to include them.
import { Worker } from 'node:worker_threads';

/** Runs a file of dist/, also when this runs from src/. */
const start = (file: string, workerData?: unknown): Worker =>
  new Worker(new URL(`../../dist/${file}`, import.meta.url), { workerData, execArgv: [] });

export const startDetectionThread = (options: unknown): Worker => start('detect/background-thread.js', options);

export const startSearchThread = (): Worker => start('guards/checks/searches/thread.js');

export const startPdfThread = (): Worker => start('llm/pdf-thread.js');
