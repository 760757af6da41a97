import { parentPort } from 'node:worker_threads';
import { createSearch, type SearchJob } from './index.js';

// A search that throws ends the thread, which fails that guard alone. The next job gets a new thread.
parentPort?.on('message', (job: SearchJob) => parentPort?.postMessage(createSearch(job)(...job.texts)));
