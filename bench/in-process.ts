import { pino } from 'pino';
import { createCloakroom, createDetector } from '../dist/index.js';
import { createRedactor, pinoRedaction } from '../dist/logging/index.js';
import { Mapping } from '../dist/mask/mapping.js';
import { ChunkUnmasker } from '../dist/mask/unmask-stream.js';
import { type Input, interleaved, millisecondsFor, type Row, shown, textOf, ticket } from './measure.js';

async function microsecondsEach(count: number, work: (index: number) => unknown): Promise<number> {
  const started = performance.now();
  for (let index = 0; index < count; index++) {
    const result = work(index);
    if (result instanceof Promise) await result;
  }
  return (1000 * (performance.now() - started)) / count;
}

export async function measureUnmask(prose: Input): Promise<Row[]> {
  const cloakroom = await createCloakroom();
  const { text, sessionId } = await cloakroom.mask({ text: textOf(prose, 1_000_000) });
  const mapping = new Mapping();
  mapping.apply({ entries: [{ type: 'PERSON', number: 1, value: 'Priya Nair' }], reserved: [] });
  const chunks = textOf(prose, 200_000).match(/\s*\S{1,6}/g) ?? [];
  const stream = new ChunkUnmasker(mapping);
  const { whole, streamed, chunk } = await interleaved(7, {
    whole: async () =>
      Buffer.byteLength(text) / 1000 / (await millisecondsFor(() => cloakroom.unmask({ sessionId, text }))),
    streamed: async () =>
      16_384 / (await microsecondsEach(60, (index) => stream.push(text.slice(index * 16_384, (index + 1) * 16_384)))),
    chunk: () => microsecondsEach(chunks.length, (index) => stream.push(chunks[index] as string)),
  });
  await cloakroom.close();
  return [
    {
      measure: 'Unmask, whole (and in chunks of 16 KB)',
      result: `${shown(whole)} (${shown(streamed)}) MB/s`,
      target: '100',
      holds: whole >= 100,
    },
    {
      measure: "Unmask, a token's chunk with no placeholder, without the web stream around it",
      result: `${shown(chunk)} µs`,
      target: 'under 2',
      holds: chunk < 2,
    },
  ];
}

export async function measureSessions(redisUrl: string, masterKeys: string): Promise<Row[]> {
  const cloakroom = await createCloakroom({ redisUrl, masterKeys, ner: 'fast' });
  const filled = async (count: number): Promise<string> =>
    (await cloakroom.mask({ text: Array.from({ length: count }, (_, index) => `held${index}@example.com`).join(' ') }))
      .sessionId;
  const large = await filled(10_000);
  let serial = 0;
  async function call(sessionId: string): Promise<void> {
    const { text } = await cloakroom.mask({ sessionId, text: ticket(serial++) });
    await cloakroom.unmask({ sessionId, text });
  }
  const times = await interleaved(300, {
    async small() {
      const sessionId = await filled(10);
      await cloakroom.mask({ sessionId, text: '' });
      return millisecondsFor(() => call(sessionId));
    },
    large: () => millisecondsFor(() => call(large)),
  });
  await cloakroom.close();
  const ratio = times.large / times.small;
  return [
    {
      measure: 'Mask and unmask on a session of 10,000 values over one of 10',
      result: `${shown(ratio)} times`,
      target: 'at most 2',
      holds: ratio <= 2,
    },
  ];
}

export async function measureShapes(): Promise<Row[]> {
  const detector = createDetector();
  const shapes = {
    digits: '1234567890',
    dots: '.',
    spaces: ' ',
    'a@': 'a@',
    'capitalised words': 'Lorem Ipsum Dolor Amet ',
    'one word': 'abcdefghij',
  };
  const ratios: [string, number][] = [];
  for (const [name, unit] of Object.entries(shapes)) {
    const timeAt = (length: number) => () => millisecondsFor(() => detector.detect(unit.repeat(length / unit.length)));
    const { small, large } = await interleaved(5, { small: timeAt(100_000), large: timeAt(1_000_000) });
    ratios.push([name, large / small]);
  }
  const result = ratios.map(([name, ratio]) => `${name} ${shown(ratio)}`).join(', ');
  return [
    {
      measure: 'Detection, 1 MB over 100 KB of one shape',
      result,
      target: 'at most 15',
      holds: ratios.every(([, ratio]) => ratio <= 15),
    },
  ];
}

export async function measureLogging(): Promise<Row[]> {
  const record = (index: number): object => ({
    reqId: `req-${index.toString(36)}`,
    req: { method: 'POST', url: `/api/orders/${index}/items`, remoteAddress: `91.203.${index % 250}.${index % 199}` },
    res: { statusCode: 200 },
    user: `user${index}@example.com`,
    responseTime: (index % 977) / 8,
  });
  const message = 'order updated after payment was confirmed';
  const lines: string[] = [];
  const collector = pino({}, { write: (line) => void lines.push(line) });
  for (let index = 0; index < 5000; index++) collector.info(record(index), message);
  const [plain, redacting] = [pino({}, { write() {} }), pino(pinoRedaction(), { write() {} })];
  const { redact } = createRedactor();
  const { line, alone, together } = await interleaved(7, {
    line: () => microsecondsEach(lines.length, (index) => redact(lines[index] as string)),
    alone: () => microsecondsEach(lines.length, (index) => plain.info(record(index), message)),
    together: () => microsecondsEach(lines.length, (index) => redacting.info(record(index), message)),
  });
  const result = `${shown(line)} µs (pino alone ${shown(alone)}, with redaction ${shown(together)})`;
  return [
    {
      measure: `Redacting a JSON log line of ${lines.at(-1)?.length} bytes with two values`,
      result,
      target: 'at most 50',
      holds: line <= 50,
    },
  ];
}

export async function measureGuards(): Promise<Row[]> {
  const named = ['injection', 'risk', 'prompt_leak', 'foreign_data', 'grounding', 'provider_outcome'].map((guard) => ({
    guard,
  }));
  const guards = [
    ...named,
    { guard: 'length', maxCharacters: 8000 },
    { guard: 'topics', topics: { orders: { keywords: ['parcel', 'refund'] } } },
    { guard: 'rules', terms: ['MegaMart'], patterns: [String.raw`\btake \d+ ?mg\b`] },
    { guard: 'records', maxPeople: 3 },
    { guard: 'codes', list: ['E11.9'] },
  ];
  const cloakroom = await createCloakroom({ policies: { default: { guards } } });
  const { sessionId, text: masked } = await cloakroom.mask({ text: ticket(0, 2048) });
  const given = {
    sessionId,
    context: masked,
    systemPrompt: 'You answer questions about orders for a shop. Be brief. '.repeat(10),
  };
  let serial = 0;
  const unique = (): string =>
    `${masked} ${(serial++).toString(36).replace(/\d/g, (digit) => 'ABCDEFGHIJ'.charAt(Number(digit)))}`;
  const { input, output } = await interleaved(7, {
    input: () => microsecondsEach(300, () => cloakroom.guard({ stage: 'input', text: unique(), sessionId })),
    output: () => microsecondsEach(300, () => cloakroom.guard({ stage: 'output', text: unique(), ...given })),
  });
  await cloakroom.close();
  const result = `input ${shown(input / 1000)} ms, output ${shown(output / 1000)} ms`;
  return [
    {
      measure: 'Twelve guards that need no model, on 2 KB',
      result,
      target: 'under 1',
      holds: Math.max(input, output) < 1000,
    },
  ];
}
