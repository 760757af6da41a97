import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { gatewayForTest, model } from './gateway/support.js';

const run = promisify(execFile);

test.each(['openai', 'anthropic'])('the example for %s prints a restored reply', async (name) => {
  const { url, received } = await gatewayForTest({ text: 'Regards, [PERSON_1]' });
  const env = { OPENAI_API_KEY: 'provider-key', ANTHROPIC_API_KEY: 'provider-key' };
  const { stdout } = await run(process.execPath, [`examples/${name}.mjs`, model, url], { env });
  expect(stdout).toContain('Regards, Priya Nair');
  expect(stdout).toContain('PERSON=1, EMAIL_ADDRESS=1');
  expect(received[0].raw).not.toMatch(/priya/i);
});

test.skipIf(spawnSync('python3', ['--version']).status !== 0)('the example in Python masks and unmasks', async () => {
  const { url } = await gatewayForTest();
  const { stdout } = await run('python3', ['examples/mask.py', url]);
  expect(stdout).toMatch(/reads: I am \[PERSON_1\].*reads: Thanks, Priya Nair! We will write to priya@example.com/s);
});
