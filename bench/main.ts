import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { startRedis } from '../test/support/redis-server.js';
import { drawChart } from './chart.js';
import { measureDetection, type Point } from './detection.js';
import { measureGateway } from './gateway.js';
import { measureGuards, measureLogging, measureSessions, measureShapes, measureUnmask } from './in-process.js';
import { measureLoads, measureTenTimes } from './load.js';
import { type Input, type Row, readInput, shown } from './measure.js';
import { startBaseline } from './processes.js';
import { measureLargeInputs, measureSoak, measureStart, measureThroughput } from './service.js';

const STANDARD = {
  prose: 'check/uner-en-ewt.dev.jsonl',
  records: 'check/openlabels-clinical.all.jsonl',
  prompts: 'clean/arena-hard.v0.jsonl',
};

const command = new Command('npm run bench --')
  .argument('[inputs...]', 'the folder of corpora, or JSON Lines files of {"text", "spans"?}', ['../shared/corpora'])
  .option('--only <parts>', 'parts to run, separated by commas; `soak` runs only when it is named')
  .option('--chart <file>', 'where to draw recall against speed', 'docs/recall-speed.svg')
  .parse();
const { only, chart } = command.opts<{ only?: string; chart: string }>();
const inputs = (command.processedArgs[0] as string[]).flatMap((path) => {
  try {
    if (path.endsWith('.jsonl')) return readInput(basename(path, '.jsonl'), path);
    return Object.entries(STANDARD).map(([name, file]) => readInput(name, join(path, file)));
  } catch (error) {
    return command.error(`${path}: ${(error as Error).message}. Name the folder of corpora, or .jsonl files`);
  }
});
const [prose, prompts] = [inputs[0], inputs.at(-1)] as [Input, Input];

function printTools(points: readonly Point[]): void {
  const cell = ({ megabytesPerSecond, recall }: Point): string =>
    shown(megabytesPerSecond) + (recall === undefined ? '' : ` (${recall.toFixed(2)})`);
  console.log(
    `| MB/s (recall) | ${inputs.map(({ name }) => name).join(' | ')} |\n${'|---'.repeat(inputs.length + 1)}|`,
  );
  for (const name of new Set(points.map(({ tool }) => tool)))
    console.log(
      `| ${name} | ${points
        .filter(({ tool }) => tool === name)
        .map(cell)
        .join(' | ')} |`,
    );
}

const redis = await startRedis();
const baseline = await startBaseline(redis.url);
const masterKeys = `k1:${randomBytes(32).toString('base64')}`;
const parts: Record<string, () => Promise<Row[]>> = {
  async detection() {
    const { rows, points } = await measureDetection(inputs);
    printTools(points);
    if (points.some(({ recall }) => recall !== undefined)) writeFileSync(chart, drawChart(points));
    return rows;
  },
  shapes: measureShapes,
  unmask: () => measureUnmask(prose),
  logging: measureLogging,
  guards: measureGuards,
  sessions: () => measureSessions(redis.url, masterKeys),
  throughput: () => measureThroughput(baseline, redis.url, masterKeys),
  large: () => measureLargeInputs(prose),
  loads: () => measureLoads(baseline, prose),
  scaling: () => measureTenTimes(baseline, prose),
  start: measureStart,
  gateway: () => measureGateway(baseline, prompts),
  soak: () => measureSoak(10),
};

const rows: Row[] = [];
for (const name of only?.split(',') ?? Object.keys(parts).filter((part) => part !== 'soak')) {
  const part = parts[name] ?? command.error(`--only: the parts are ${Object.keys(parts).join(', ')}`);
  console.error(`Measuring ${name}`);
  rows.push(...(await part()));
}
console.log('\n| Measure | Result | Target | Met |\n|---|---|---|---|');
for (const { measure, result, target = '', holds } of rows)
  console.log(`| ${measure} | ${result} | ${target} | ${holds === undefined ? '' : holds ? 'yes' : '**no**'} |`);
console.log(`\n${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
await Promise.all([baseline.stop(), redis.stop()]);
