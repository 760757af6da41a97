import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import * as bodies from './load-bodies.js';
import { API_BYTES, BODIES, CHAT, type Content, GATEWAY_BYTES, SESSION, type Shape } from './load-bodies.js';
import { HealthProbe, type Sending, send } from './load-client.js';
import { type Input, median, millisecondsFor, type Row, shown, ticket } from './measure.js';
import { post, type Server, startCloakroom } from './processes.js';

const HEAP_MB = 768;
/** As in deploy/kubernetes. */
const MEMORY_LIMIT_MIB = 1536;
const HEALTH_MS = 250;
const MOST_FOR_TEN_TIMES = 12;
const TOOL_RESULT_BYTES = 24_000_000;
const CROWD = 60;
const PATIENCE_MS = 1000;
/** Served, refused, or given up by the caller. */
const IN_ORDER = /^(?:200|400|413|503|left)$/;

const ROUTES = Object.keys(BODIES);

type Parts = (string | Buffer)[];
type Post = (route: string, parts: Parts, sending?: Sending) => Promise<string>;
/** Resolves to what became of each of its requests. */
type Load = (post: Post) => Promise<string[]>;

let serial = 0;
const bodyFor = (route: string, content: Content): string[] => BODIES[route]?.(content, serial++) ?? [];

async function inTurn<Item>(
  items: readonly Item[],
  run: (item: Item) => Promise<string | string[]>,
): Promise<string[]> {
  const outcomes: string[] = [];
  for (const item of items) outcomes.push(...[await run(item)].flat());
  return outcomes;
}

const onEach =
  (routes: readonly string[], shape: Shape, bytes: number, isValue: boolean, sending?: Sending): Load =>
  (call) => {
    const content = shape(bytes, isValue);
    return inTurn(routes, (route) => call(route, bodyFor(route, content), sending));
  };

/** Half of the bodies hold the records as a value, and half in a string. */
const crowdOn =
  (routes: readonly string[], patienceMs?: number): Load =>
  (call) => {
    const contents = [true, false].map((isValue) => bodies.records(API_BYTES, isValue));
    return inTurn(routes, (route) => {
      // The callers share the bytes of the records.
      const made = contents.map((content) => Buffer.from(bodyFor(route, content)[1] as string));
      const signal = patienceMs === undefined ? undefined : AbortSignal.timeout(patienceMs);
      if (signal) setMaxListeners(2 * CROWD, signal);
      return Promise.all(
        Array.from({ length: CROWD }, (_, index) => {
          const [head = '', , tail = ''] = bodyFor(route, { text: '', isValue: index % 2 === 0 });
          return call(route, [head, made[index % 2] as Buffer, tail], { signal });
        }),
      );
    });
  };

function loadsFor(input: Input): Record<string, Load> {
  const inSession = (name: string): Sending => ({ headers: { 'x-cloakroom-session': name } });
  const loads: Record<string, Load> = {};
  for (const [form, isValue] of Object.entries({ 'as a value': true, 'in a string': false })) {
    loads[`24 MB of records ${form}, every route`] = onEach(ROUTES, bodies.records, TOOL_RESULT_BYTES, isValue);
    loads[`4 MB of deep emails ${form}, every route`] = onEach(ROUTES, bodies.deepEmails, API_BYTES, isValue);
  }
  loads['24 MB of records, chat in a session'] = onEach(
    [CHAT],
    bodies.records,
    TOOL_RESULT_BYTES,
    false,
    inSession('records'),
  );
  loads['Sixty of 4 MB of records at once, every route'] = crowdOn(ROUTES);
  loads['The same, callers leaving after a second'] = crowdOn(ROUTES, PATIENCE_MS);
  for (const [name, shape] of Object.entries({ Prose: bodies.prose(input), ...bodies.OTHER_SHAPES })) {
    loads[`${name}: 4 MB to \`/mask\` and \`/unmask\`, 33 MB to chat`] = async (call) => [
      ...(await onEach(['/mask', '/unmask'], shape, API_BYTES, true)(call)),
      ...(await onEach([CHAT], shape, GATEWAY_BYTES, true)(call)),
    ];
  }
  loads['Messages, and content blocks: 1 MB and 33 MB to chat'] = (call) =>
    inTurn([bodies.manyMessages, bodies.manyBlocks], (body) =>
      inTurn([1_000_000, GATEWAY_BYTES], (bytes) => call(CHAT, [body(bytes)])),
    );
  loads['A value of 100 KB, unmasked 300 and 200,000 times'] = async (call) => {
    const value = `key-${'x'.repeat(100_000)}`;
    const mask = JSON.stringify({ sessionId: 'long', text: value, known: [{ value, type: 'LONG' }] });
    const unmasks = [300, 200_000].flatMap((count) => [
      JSON.stringify({ sessionId: 'long', text: '[LONG_1] '.repeat(count) }),
      JSON.stringify({ sessionId: 'long', json: new Array(count).fill('[LONG_1]') }),
    ]);
    return [await call('/mask', [mask]), ...(await inTurn(unmasks, (body) => call('/unmask', [body])))];
  };
  return loads;
}

/** A service that has loaded and compiled what the loads use, and holds the session that they refer to. */
async function warmService(provider: Server, env: Record<string, string> = {}): Promise<Server> {
  const service = await startCloakroom({
    NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}`,
    CLOAKROOM_OPENAI_URL: `${provider.url}/sink`,
    CLOAKROOM_ANTHROPIC_URL: `${provider.url}/sink`,
    ...env,
  });
  await post(`${service.url}/mask`, { sessionId: SESSION, text: `${ticket(1)} ${ticket(2)}` });
  for (const route of ROUTES) await send(service.url + route, bodyFor(route, { text: ticket(3), isValue: false }));
  return service;
}

function tally(outcomes: readonly string[]): string {
  const kinds = [...new Set(outcomes)].sort();
  return kinds.map((kind) => `${outcomes.filter((outcome) => outcome === kind).length} × ${kind}`).join(', ');
}

/** Work goes on for a while after its caller has left. */
async function untilIdle(service: Server): Promise<void> {
  for (let before = Number.NEGATIVE_INFINITY; service.processorMs() - before > 50; await sleep(200))
    before = service.processorMs();
}

/** All loads meet one process, one after the other, so each also finds what the others have left behind. */
export async function measureLoads(provider: Server, input: Input): Promise<Row[]> {
  const service = await warmService(provider);
  const probe = new HealthProbe(service.url);
  const rows: Row[] = [];
  for (const [measure, load] of Object.entries(loadsFor(input))) {
    service.forgetPeak();
    await probe.slowest();
    const started = performance.now();
    const outcomes = await load((route, parts, sending) => send(service.url + route, parts, sending));
    const target = `under ${MEMORY_LIMIT_MIB.toLocaleString('en')} MiB and ${HEALTH_MS} ms`;
    if (!service.isRunning()) {
      rows.push({ measure, result: 'the process died', target, holds: false });
      break;
    }
    await untilIdle(service);
    const [seconds, peak, slowest] = [
      (performance.now() - started) / 1000,
      service.memory('VmHWM'),
      await probe.slowest(),
    ];
    const result = `${tally(outcomes)} in ${shown(seconds)} s; ${shown(peak)} MiB; \`/healthz\` ${shown(slowest)} ms`;
    const holds = outcomes.every((outcome) => IN_ORDER.test(outcome)) && peak < MEMORY_LIMIT_MIB && slowest < HEALTH_MS;
    rows.push({ measure, result, target, holds });
    console.error(`  ${measure}: ${result}`);
  }
  await Promise.all([probe.stop(), service.stop()]);
  return rows;
}

/** The median time of a request, and the most memory that three in a row added to the idle, warmed process. */
async function costOf(service: Server, route: string, body: () => Parts, idle: number): Promise<[number, number]> {
  const times: number[] = [];
  service.forgetPeak();
  for (let round = 0; round < 3; round++) {
    const parts = body();
    times.push(
      await millisecondsFor(async () => {
        const outcome = await send(service.url + route, parts);
        if (outcome !== '200') throw new Error(`${route} answered ${outcome}`);
      }),
    );
  }
  return [median(times), service.memory('VmHWM') - idle];
}

/** Each case has a process of its own, since one that has grown already would hide what a request adds. */
export async function measureTenTimes(provider: Server, input: Input): Promise<Row[]> {
  const shaped = (route: string, shape: Shape, isValue: boolean) =>
    [route, (bytes: number) => bodyFor(route, shape(bytes, isValue))] as const;
  const cases: Record<string, readonly [string, (bytes: number) => Parts]> = {
    '`/mask`, prose': shaped('/mask', bodies.prose(input), false),
    '`/mask`, records': shaped('/mask', bodies.records, true),
    '`/mask`, deep emails': shaped('/mask', bodies.deepEmails, true),
    '`/unmask`, placeholders': shaped('/unmask', bodies.placeholders, false),
    '`/guard`, quotations': ['/guard', (bytes) => [bodies.manyQuotations(bytes)]],
    '`/guard`, links': ['/guard', (bytes) => [bodies.manyLinks(bytes)]],
    'chat, records': shaped(CHAT, bodies.records, false),
  };
  const rows: Row[] = [];
  for (const [name, [route, body]] of Object.entries(cases)) {
    const service = await warmService(provider);
    // Large enough to start the thread that examines large inputs.
    for (let round = 0; round < 2; round++) await send(service.url + route, body(API_BYTES / 25));
    await untilIdle(service);
    const idle = service.memory();
    const [tenthMs, tenthMib] = await costOf(service, route, () => body(API_BYTES / 10), idle);
    const [wholeMs, wholeMib] = await costOf(service, route, () => body(API_BYTES), idle);
    await service.stop();
    const [time, memory] = [wholeMs / tenthMs, wholeMib / Math.max(tenthMib, 0)];
    rows.push({
      measure: `4 MB over 400 KB: ${name}`,
      result: `time ${shown(time)} times (${shown(wholeMs)} ms); added memory ${shown(memory)} times (${shown(wholeMib)} MiB)`,
      target: `at most ${MOST_FOR_TEN_TIMES}`,
      holds: Math.max(time, memory) <= MOST_FOR_TEN_TIMES,
    });
  }
  return rows;
}
