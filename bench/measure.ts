import { readFileSync } from 'node:fs';

export interface Labelled {
  text: string;
  spans?: { start: number; end: number; type: string }[];
}

export interface Input {
  name: string;
  documents: Labelled[];
}

/** A line of the report. `holds` is absent where there is no target. */
export interface Row {
  measure: string;
  result: string;
  target?: string;
  holds?: boolean;
}

export const readInput = (name: string, file: string): Input => ({
  name,
  documents: readFileSync(file, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line)),
});

export const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))] ?? Number.NaN;
export const median = (values: readonly number[]): number => quantile(values, 0.5);
export const shown = (value: number): string => Number(value.toPrecision(value >= 100 ? 3 : 2)).toLocaleString('en');

export async function millisecondsFor(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Runs each measurement in turn, round after round, so that all meet the same machine. The first round only warms up. */
export async function interleaved<Name extends string>(
  rounds: number,
  measurements: Record<Name, (round: number) => number | Promise<number>>,
): Promise<Record<Name, number>> {
  const names = Object.keys(measurements) as Name[];
  const samples = names.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, name] of names.entries()) {
      const sample = await measurements[name](round);
      if (round > 0) samples[index]?.push(sample);
    }
  }
  return Object.fromEntries(names.map((name, index) => [name, median(samples[index] ?? [])])) as Record<Name, number>;
}

/** Real text of this length, from a place that `seed` chooses. */
export function textOf({ documents }: Input, length: number, seed = 0): string {
  let text = '';
  for (let index = seed * 37; text.length < length; index++) text += `${documents[index % documents.length]?.text}\n`;
  return text.slice(0, length);
}

const NAMES = [
  'Priya Nair',
  'Chidi Okafor',
  'Ines Duarte',
  'Tomasz Wojcik',
  'Mei Tanaka',
  'Omar Haddad',
  'Grace Whitfield',
];
const FILLER =
  'The parcel was meant to arrive last week, but the tracking page has not changed since it left the depot. I tried the help ' +
  'pages and they only send me back to the same form. If it is lost, please send another, and if that is not possible I would ' +
  'like my money back. ';

/** A support message with five values, different for each `index`. */
export function ticket(index: number, length = 1024): string {
  const serial = String(index % 10_000).padStart(4, '0');
  const values =
    `Hello, my name is ${NAMES[index % NAMES.length]}. You can reach me at user${index}@example.com or on (415) 555-${serial}. ` +
    `I paid with 4111 1111 1111 1111 and live at ${1 + (index % 900)} Alder Street, Portland, OR 97205. `;
  return (values + FILLER.repeat(Math.ceil(length / FILLER.length))).slice(0, length);
}
