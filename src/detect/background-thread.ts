import { parentPort, workerData } from 'node:worker_threads';
import { CloakroomError } from '../support/errors.js';
import { checkLimit, LIMITS } from '../support/limits.js';
import { finish } from '../support/work.js';
import { countTokens } from '../text/tokens.js';
import type { Job, JobResult } from './background.js';
import { type Batch, packEntities, piecesIn } from './background-messages.js';
import { Engine } from './engine.js';
import type { Piece } from './tokenized-field.js';

const engine = new Engine(workerData);
const batches: Piece[][] = [];

async function work({ options }: Job): Promise<JobResult> {
  const pieces = batches.splice(0).flat();
  try {
    for (const { text } of pieces) if (text.length > LIMITS.tokens.most) checkLimit('tokens', countTokens(text));
    const search = engine.search(options);
    return { found: packEntities(finish(search.settling(await search.find(pieces), undefined, checkLimit))) };
  } catch (error) {
    if (!(error instanceof CloakroomError)) throw error;
    return { error: { code: error.code, message: error.message } };
  }
}

// The batches of pieces come first, and then the job.
parentPort?.on('message', async (message: Batch | Job) => {
  if ('texts' in message) batches.push(piecesIn(message));
  else parentPort?.postMessage(await work(message));
});
