import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCli, runCommand } from '../support/service.js';

// Layouts of files that users of other tools report. Model-written; every detail is invented.
const FOLDER = resolve('test/fixtures/reported-files');
const PRIVATE = /19(?:84|90|91)-|5364180|sunshine|dragonfly|monkeys|111|Ren&|uml;ller|example\.com/;

describe.each(readdirSync(FOLDER))('%s', (name) => {
  const file = resolve(FOLDER, name);

  test('loses every value to redact, whether it is named or piped', async () => {
    const named = (await runCommand(['redact', file])).bytes.toString();
    expect(readFileSync(file, 'utf8')).toMatch(PRIVATE);
    expect(named).toContain('_REDACTED]');
    expect(named).not.toMatch(PRIVATE);
    expect((await runCli(['redact'], { input: readFileSync(file) })).stdout).toBe(named);
  });

  test('is reported by scan', async () => {
    expect(await runCommand(['scan', file])).toMatchObject({ code: 1, stdout: expect.stringContaining(name) });
  });
});
