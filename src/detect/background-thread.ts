import { parentPort, workerData } from 'node:worker_threads';
import { CloakroomError } from '../errors.js';
import type { Job, JobResult } from './background.js';
import { Engine } from './engine.js';

const engine = new Engine(workerData);

async function work({ pieces, options }: Job): Promise<JobResult> {
  try {
    const search = engine.search(options);
    return { found: search.settle(await search.find(pieces)) };
  } catch (error) {
    if (!(error instanceof CloakroomError)) throw error;
    return { error: { code: error.code, message: error.message } };
  }
}

parentPort?.on('message', async (job: Job) => parentPort?.postMessage(await work(job)));
