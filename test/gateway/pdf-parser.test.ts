import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { PdfParser } from '../../src/llm/pdf-parser.js';

const BUSY_ON_ONE = `const { parentPort } = require('node:worker_threads');
  parentPort.on('message', ({ file, unread }) => {
    while (file[0] === 1);
    parentPort.postMessage({ text: 'read', unread });
  });`;

test('a PDF that keeps the parser busy is given up once, and the next is read', async () => {
  let started = 0;
  const parser = new PdfParser(() => {
    started++;
    return new Worker(BUSY_ON_ONE, { eval: true, execArgv: [] });
  }, 2000);
  onTestFinished(() => parser.close());
  for (let turn = 0; turn < 2; turn++) await expect(parser.parse(Buffer.of(1), [])).rejects.toThrow('too long');
  expect(started).toBe(1);
  expect(await parser.parse(Buffer.of(2), [])).toEqual({ text: 'read', unread: [] });
});
