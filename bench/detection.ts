import { type Input, interleaved, type Labelled, type Row, shown } from './measure.js';
import { loadTools, redactedBy, type Tool } from './tools.js';

/** Enough for a steady figure, and little enough for the slowest tool. */
const SAMPLE_BYTES = 100_000;
const MIN_MS = 150;
const NOT_PERSONAL = /^(?:DATE_TIME|LOCATION|ORGANIZATION|USERNAME|OTHER)$/;
const TARGETS = [
  ['Cloakroom full', 'plain stack', 15],
  ['Cloakroom fast', 'redact-pii', 1.2],
  ['Cloakroom off', '@redactpii/node', 0.5],
] as const;

export interface Point {
  input: string;
  tool: string;
  megabytesPerSecond: number;
  recall: number | undefined;
}

const bytesIn = (documents: readonly Labelled[]): number =>
  documents.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);

function sampleOf({ documents }: Input): Labelled[] {
  const step = Math.max(1, Math.round(bytesIn(documents) / SAMPLE_BYTES));
  return documents.filter((_, index) => index % step === 0);
}

async function speedOf(tool: Tool, documents: readonly Labelled[]): Promise<number> {
  const started = performance.now();
  let passes = 0;
  for (; performance.now() - started < MIN_MS; passes++) {
    for (const { text } of documents) {
      const result = tool(text);
      if (result instanceof Promise) await result;
    }
  }
  return (passes * bytesIn(documents)) / 1000 / (performance.now() - started);
}

/** Some peers give no offsets, so a value counts as hidden if each of its words occurs less often than before. */
async function recallOf(tool: Tool, documents: readonly Labelled[]): Promise<number | undefined> {
  const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];
  const count = (words: string[], wanted: string): number => words.filter((word) => word === wanted).length;
  const hidden: boolean[] = [];
  for (const { text, spans = [] } of documents) {
    const values = spans.filter(({ type }) => !NOT_PERSONAL.test(type));
    const [before, after] = [wordsIn(text), values.length ? wordsIn(await redactedBy(tool, text)) : []];
    for (const { start, end } of values) {
      const words = wordsIn(text.slice(start, end)).filter((word) => !/^(?:Dr|Mrs?|Ms|s)$/.test(word));
      hidden.push(words.every((word) => count(after, word) < count(before, word)));
    }
  }
  return hidden.length ? hidden.filter(Boolean).length / hidden.length : undefined;
}

export async function measureDetection(inputs: readonly Input[]): Promise<{ rows: Row[]; points: Point[] }> {
  const tools = Object.entries(await loadTools());
  const points: Point[] = [];
  for (const input of inputs) {
    const sample = sampleOf(input);
    const speeds = await interleaved(
      5,
      Object.fromEntries(tools.map(([name, tool]) => [name, () => speedOf(tool, sample)])),
    );
    for (const [name, tool] of tools) {
      points.push({
        input: input.name,
        tool: name,
        megabytesPerSecond: speeds[name] as number,
        recall: await recallOf(tool, sample),
      });
    }
  }
  const speeds = (wanted: string): number[] =>
    points.filter(({ tool }) => tool === wanted).map((point) => point.megabytesPerSecond);
  const rows = TARGETS.map(([ours, peer, least]) => {
    const ratios = speeds(ours).map((speed, index) => speed / (speeds(peer)[index] as number));
    return {
      measure: `${ours} over ${peer}, on each input`,
      result: `${ratios.map(shown).join(', ')} times`,
      target: `${least}`,
      holds: ratios.every((ratio) => ratio >= least),
    };
  });
  return { rows, points };
}
