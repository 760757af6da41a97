import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import {
  type Input,
  interleaved,
  median,
  millisecondsFor,
  quantile,
  type Row,
  shown,
  textOf,
  ticket,
} from './measure.js';
import { post, requestRate, type Server, startCloakroom } from './processes.js';

const LOAD_MS = 2000;
const LARGEST = 3_900_000;

async function redisCpuSeconds(redisUrl: string): Promise<number> {
  const { stdout } = await promisify(execFile)('redis-cli', ['-u', redisUrl, 'info', 'cpu']);
  return [...stdout.matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)].reduce(
    (sum, [, seconds]) => sum + Number(seconds),
    0,
  );
}

export async function measureThroughput(baseline: Server, redisUrl: string, masterKeys: string): Promise<Row[]> {
  const onRedis = { CLOAKROOM_REDIS_URL: redisUrl, CLOAKROOM_MASTER_KEYS: masterKeys };
  const [fast, full] = [await startCloakroom({ ...onRedis, CLOAKROOM_NER: 'fast' }), await startCloakroom(onRedis)];
  const tickets = Array.from({ length: 5000 }, (_, index) => ({ text: ticket(index) }));
  const masked: object[] = [];
  for (const body of tickets.slice(0, 500)) {
    const { sessionId, text } = (await (await post(`${fast.url}/mask`, body)).json()) as Record<string, string>;
    masked.push({ sessionId, text });
  }

  const redisCost = { mask: [] as number[], unmask: [] as number[] };
  async function costed(route: 'mask' | 'unmask', bodies: object[]): Promise<number> {
    const before = await redisCpuSeconds(redisUrl);
    const rate = await requestRate(`${fast.url}/${route}`, bodies, LOAD_MS);
    redisCost[route].push((1e9 * ((await redisCpuSeconds(redisUrl)) - before)) / (rate * LOAD_MS));
    return rate;
  }
  const rates = await interleaved(5, {
    bare: () => requestRate(`${baseline.url}/bare`, tickets, LOAD_MS),
    fast: () => costed('mask', tickets),
    full: () => requestRate(`${full.url}/mask`, tickets, LOAD_MS),
    unmask: () => costed('unmask', masked),
  });
  await Promise.all([fast.stop(), full.stop()]);

  const row = (measure: string, rate: number, least: number): Row => {
    const percent = (100 * rate) / rates.bare;
    return {
      measure,
      result: `${shown(percent)}% (${shown(rate)} a second)`,
      target: `${least}%`,
      holds: percent >= least,
    };
  };
  return [
    { measure: 'A bare Fastify route with one Redis call, 32 connections', result: `${shown(rates.bare)} a second` },
    row('`/mask`, 1 KB with five values, new session, `fast`', rates.fast, 20),
    row('The same, `full`', rates.full, 10),
    row('`/unmask`', rates.unmask, 50),
    {
      measure: "Redis's processor time for a mask, and an unmask",
      result: `${shown(median(redisCost.mask))} µs, ${shown(median(redisCost.unmask))} µs`,
    },
  ];
}

export async function measureStart(): Promise<Row[]> {
  const memory: number[] = [];
  const { ms } = await interleaved(5, {
    async ms() {
      const started = performance.now();
      const service = await startCloakroom();
      await post(`${service.url}/mask`, { text: ticket(0) });
      const elapsed = performance.now() - started;
      await sleep(500);
      memory.push(service.memory());
      await service.stop();
      return elapsed;
    },
  });
  return [
    { measure: 'From start to the first answer', result: `${shown(ms)} ms`, target: 'under 1,000', holds: ms < 1000 },
    { measure: 'Idle memory', result: `${shown(median(memory))} MB`, target: 'under 200', holds: median(memory) < 200 },
  ];
}

export async function measureLargeInputs(prose: Input): Promise<Row[]> {
  const service = await startCloakroom();
  const mask = async (body: object | string): Promise<unknown> =>
    (await post(`${service.url}/mask`, body)).arrayBuffer();
  const whole = JSON.stringify({ text: textOf(prose, LARGEST) });
  for (let index = 0; index < 300; index++) await mask({ text: ticket(index) });
  await mask(whole);

  // Small requests go out at a steady rate, answered or not, so a stall counts for as many as would have met it.
  const small: Promise<number>[] = [];
  const ticker = setInterval(() => small.push(millisecondsFor(() => mask({ text: ticket(small.length) }))), 10);
  for (let round = 0; round < 3; round++) await mask(whole);
  clearInterval(ticker);
  const slowest = quantile(await Promise.all(small), 0.99);
  await service.stop();

  return [
    {
      measure: 'Small requests beside `/mask` on 3.9 MB, 99th percentile',
      result: `${shown(slowest)} ms`,
      target: 'under 50',
      holds: slowest < 50,
    },
  ];
}

/** Mixed load on the embedded vault with short-lived sessions, and the memory after each minute. */
export async function measureSoak(minutes: number): Promise<Row[]> {
  const service = await startCloakroom({ CLOAKROOM_TTL_SECONDS: '30' });
  const memory: number[] = [];
  let calls = 0;
  for (let minute = 0; minute < minutes; minute++) {
    const until = performance.now() + 60_000;
    const client = async (): Promise<void> => {
      for (; performance.now() < until; await sleep(30)) {
        const text = ticket(calls++);
        const masked = (await (await post(`${service.url}/mask`, { text })).json()) as Record<string, string>;
        const restored = await post(`${service.url}/unmask`, { sessionId: masked.sessionId, text: masked.text });
        if (((await restored.json()) as { text: string }).text !== text) throw new Error('A text did not come back');
      }
    };
    await Promise.all(Array.from({ length: 16 }, client));
    memory.push(service.memory());
  }
  await service.stop();
  return [
    {
      measure: `Memory after each minute of ${shown(calls)} round trips`,
      result: `${memory.map(shown).join(', ')} MB`,
    },
  ];
}
