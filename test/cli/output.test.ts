import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempDir } from '../support/folders.js';
import { CLI, runCli, runCommand, spawnCli } from '../support/service.js';

const LINE = 'Write to [EMAIL_ADDRESS_1] about the order that has not arrived\n';
const modeOf = (path) => statSync(path).mode & 0o777;

async function vault() {
  const cwd = tempDir({ 'out/old.txt': 'old', 'in.txt': 'ines@example.com\n' });
  await runCommand(['mask', 'in.txt', '--session', 's', '--ner', 'off', '-o', 'masked.txt'], { cwd });
  return { cwd, out: join(cwd, 'out'), unmask: (output) => ['unmask', '--session', 's', '-o', output] };
}

test('a signal in the middle of the work leaves the folder as it was', async () => {
  const { cwd, out, unmask } = await vault();
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGKILL']) {
    const run = spawnCli(unmask('out/old.txt'), { cwd });
    // This is more than a pipe holds, so once it has been taken, values have been written.
    await new Promise((taken) => run.child.stdin.write(LINE.repeat(20_000), taken));
    expect(readdirSync(out)).toEqual(['old.txt']);
    await run.kill(signal);
    expect(run.child.signalCode).toBe(signal);
    expect([readdirSync(out), readFileSync(join(out, 'old.txt'), 'utf8')]).toEqual([['old.txt'], 'old']);
  }
});

test('a new unmasked file is private, a masked one is ordinary, and a replaced one keeps its mode', async () => {
  const { cwd, out, unmask } = await vault();
  expect(modeOf(join(cwd, 'masked.txt'))).toBe(0o666 & ~process.umask());
  chmodSync(join(out, 'old.txt'), 0o660);
  const input = LINE.repeat(20_000);
  for (const name of ['new.txt', 'old.txt']) await runCli(unmask(`out/${name}`), { cwd, input });
  expect(readdirSync(out).map((name) => modeOf(join(out, name)))).toEqual([0o600, 0o660]);
  expect(readFileSync(join(out, 'old.txt'), 'utf8')).toBe(input.replaceAll('[EMAIL_ADDRESS_1]', 'ines@example.com'));
});

test('an output that cannot be written is an error, and leaves nothing', async () => {
  const cwd = tempDir({ 'a.txt': LINE.repeat(1000) });
  const redact = [CLI, 'redact', 'a.txt', '--ner', 'off', '-o'];
  for (const output of ['too-large.txt', 'a.txt/b.txt']) {
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, ...redact, output];
    const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' });
    expect([status, stderr, readdirSync(cwd)]).toEqual([2, expect.stringContaining(`error: ${output}: `), ['a.txt']]);
  }
});
