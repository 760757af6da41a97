import { Engine } from '../../src/detect/engine.js';

const engine = new Engine({});

/** Removes the «marks» from an example, detects one type in it, and marks what was found. */
export function remark(type: string, example: string, field?: string): string {
  const text = example.replace(/[«»]/g, '');
  const [entities = []] = engine.search({ entities: [type] }).detect([{ text, name: field }]);
  return entities.reduceRight(
    (marked, { start, end }) => `${marked.slice(0, start)}«${marked.slice(start, end)}»${marked.slice(end)}`,
    text,
  );
}

/** One example on each line; `⏎` is a line break inside one. */
export const examples = (lines: string): string[] =>
  lines
    .trim()
    .split('\n')
    .map((line) => line.trim().replaceAll('⏎', '\n'));
