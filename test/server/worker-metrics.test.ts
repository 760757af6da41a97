import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MetricsSum } from '../../src/server/metrics-sum.js';
import { spawnService } from '../support/service.js';

// A new connection for each call, so that the calls spread over the workers.
const fresh = { headers: { connection: 'close' } };

test('no counter or histogram falls when workers are replaced, and their gauges end with them', async () => {
  const { call, child } = await spawnService({ CLOAKROOM_WORKERS: '2', CLOAKROOM_NER: 'off' });
  const workers = () =>
    execFileSync('pgrep', ['-P', `${child.pid}`], { encoding: 'utf8' })
      .trim()
      .split('\n');
  async function scrape() {
    const { status, text } = await call('/metrics', undefined, fresh);
    expect(status).toBe(200);
    return new Map([...text.matchAll(/^([^#\n]+) (\S+)$/gm)].map(([, series, value]) => [series, Number(value)]));
  }
  const isCumulative = ([series]) => /^cloakroom_|_seconds_(?:total|count)/.test(series);
  // Each process adds the same limit to this gauge.
  const limitOfTwo = (await scrape()).get('process_max_fds');

  for (const [round, pid] of workers().entries()) {
    for (let calls = 0; calls < 6; calls++) await call('/mask', { text: 'lena@example.com' }, fresh);
    const before = await scrape();
    expect(before.get('cloakroom_requests_total{route="/mask",status="200"}')).toBe(6 * (round + 1));
    process.kill(Number(pid), 'SIGKILL');
    await expect.poll(workers).not.toContain(pid);

    for (let isReplaced = false; !isReplaced; await sleep(50)) {
      const after = await scrape();
      expect([...before].filter(isCumulative).filter(([series, value]) => !(after.get(series) >= value))).toEqual([]);
      expect([limitOfTwo / 2, limitOfTwo]).toContain(after.get('process_max_fds'));
      isReplaced = after.get('process_max_fds') === limitOfTwo;
    }
  }
  expect((await scrape()).get('cloakroom_request_duration_seconds_count{route="/mask"}')).toBe(12);
});

test('a sum of seconds does not fall by rounding when a worker ends', async () => {
  const sum = new MetricsSum();
  for (const [index, value] of [0.1, 0.2, 0.3].entries()) {
    sum.update(index, [
      { name: 'seconds', help: 'Time', type: 'counter', aggregator: 'sum', values: [{ value, labels: {} }] },
    ]);
  }
  for (const index of [0, 2, 1]) {
    sum.end(index);
    expect(await sum.text()).toContain(`seconds ${0.1 + 0.2 + 0.3}\n`);
  }
});
