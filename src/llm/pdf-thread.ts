import { parentPort } from 'node:worker_threads';
import { parsePdf } from '../formats/containers/pdf.js';

// Whatever the fault is, the gateway puts the same note in the file's place.
parentPort?.on('message', async ({ file, unread }: { file: Uint8Array; unread: string[] }) => {
  parentPort?.postMessage(await parsePdf(file, unread).catch(() => undefined));
});
