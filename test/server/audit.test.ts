import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync, readFileSync, readSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LineWriter } from '../../src/server/line-writer.js';
import { tempDir } from '../support/folders.js';
import { CLI, callerOf, serviceForTest, spawnService } from '../support/service.js';

const REFUSED = {
  status: 503,
  body: { error: { code: 'OVERLOADED', message: expect.stringContaining('audit event') } },
};
const text = 'ines@example.com';
const recordsIn = (lines) =>
  lines
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
const detectionsIn = (lines) => recordsIn(lines).filter(({ audit }) => audit === 'detect').length;

/** Calls on eight connections until each is refused, and returns how many calls were served. */
async function servedUntilRefused(call) {
  let served = 0;
  const caller = async () => {
    let answer = await call('/detect', { text });
    for (; answer.status === 200 && ++served < 20_000; ) answer = await call('/detect', { text });
    expect(answer).toMatchObject(REFUSED);
  };
  await Promise.all(Array.from({ length: 8 }, caller));
  return served;
}

describe('on standard error', () => {
  test('hands out no value once the reader has gone', async () => {
    const { call, child, kill } = await spawnService({ CLOAKROOM_NER: 'off', CLOAKROOM_LOG_LEVEL: 'debug' });
    await call('/mask', { sessionId: 'a', text });
    await once(child.stderr.destroy(), 'close');
    expect(await call('/unmask', { sessionId: 'a', text: '[EMAIL_ADDRESS_1]' })).toMatchObject(REFUSED);
    const others = [call('/mask', {}), call('/guard', { stage: 'input', text }), call('/healthz')];
    expect((await Promise.all(others)).map(({ status }) => status)).toEqual([400, 200, 200]);
    expect(await kill('SIGTERM')).toBe(0);
  });

  test('fails calls while nobody reads, recovers with every line whole, and stops on SIGTERM', async () => {
    const env = { CLOAKROOM_NER: 'off', CLOAKROOM_LOG_LEVEL: 'debug', CLOAKROOM_WORKERS: '2' };
    const { call, child, stderr } = await spawnService(env);
    child.stderr.pause();
    const served = await servedUntilRefused(call);
    expect((await call('/healthz')).status).toBe(200);
    child.stderr.resume();
    await expect.poll(() => detectionsIn(stderr())).toBe(served);
    expect((await call('/detect', { text })).status).toBe(200);
    await expect.poll(stderr).toMatch(/"unwritten":\d+/);

    child.stderr.pause();
    await servedUntilRefused(call);
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([0, null]);
    child.stderr.resume();
  });
});

test.skipIf(spawnSync('mkfifo', []).error)(
  'a named pipe may get its reader late, lose it, and get another',
  async () => {
    const auditFile = join(tempDir(), 'pipe');
    execFileSync('mkfifo', [auditFile]);
    const { call, logged } = await serviceForTest({ auditFile, ner: 'off' });
    for (let round = 0; round < 2; round++) {
      expect(await call('/detect', { text })).toMatchObject(REFUSED);
      const reader = openSync(auditFile, constants.O_RDONLY | constants.O_NONBLOCK);
      expect((await call('/detect', { text })).status).toBe(200);
      const buffer = Buffer.alloc(1000);
      expect(detectionsIn(buffer.toString('utf8', 0, readSync(reader, buffer)))).toBe(1);
      closeSync(reader);
    }
    expect(logged.filter(({ msg }) => msg.startsWith('audit events'))).toHaveLength(4);
  },
);

test('a file that has no room holds whole lines, one for each call that was served', async () => {
  const cwd = tempDir();
  const file = join(cwd, 'audit.jsonl');
  // The limit is on every file, so the audit file starts close to it and the vault stays far below.
  const limit = 64 << 20;
  closeSync(openSync(file, 'w'));
  truncateSync(file, limit - 1000);
  const serve = [process.execPath, CLI, 'serve', '--port', '0', '--ner', 'off'];
  const child = spawn('sh', ['-c', `ulimit -f ${limit / 512}; exec "$@"`, 'sh', ...serve], {
    cwd,
    env: { PATH: process.env.PATH, CLOAKROOM_AUDIT_FILE: file },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const call = callerOf(/listening on (\S+)/.exec(await once(child.stdout, 'data'))[1]);
  const served = await servedUntilRefused(call);
  const written = readFileSync(file).toString('utf8', limit - 1000);
  expect([served > 0, detectionsIn(written), written.at(-1)]).toEqual([true, served, '\n']);
  truncateSync(file);
  expect((await call('/detect', { text })).status).toBe(200);
  expect(detectionsIn(readFileSync(file, 'utf8'))).toBe(1);
});

describe('the line writer', () => {
  /** Takes three bytes at a time while it has room, and then fails with `code`. */
  function narrow(code, room) {
    const sink = { room, taken: '' };
    const write = (bytes) => {
      const count = Math.min(3, bytes.length, sink.room);
      if (count === 0) throw Object.assign(new Error(), { code });
      sink.room -= count;
      sink.taken += bytes.subarray(0, count);
      return count;
    };
    return [new LineWriter(write), sink];
  }

  test('finishes a line that was cut before it begins another', async () => {
    const [writer, sink] = narrow('ENOSPC', 4);
    expect([await writer.write('first\n'), await writer.write('second\n')]).toEqual(['ENOSPC', 'ENOSPC']);
    sink.room = 100;
    expect([await writer.write('third\n'), sink.taken]).toEqual([undefined, 'first\nthird\n']);
  });

  test('keeps a bounded number of lines, in order, for a reader that is behind', async () => {
    const [writer, sink] = narrow('EAGAIN', 0);
    const lines = Array.from({ length: 10_001 }, (_, index) => `${index}\n`);
    const faults = lines.map((line) => writer.write(line));
    sink.room = Number.POSITIVE_INFINITY;
    expect((await Promise.all(faults)).filter(Boolean)).toEqual(['nothing is reading']);
    expect(sink.taken).toBe(lines.slice(0, -1).join(''));
  });
});
