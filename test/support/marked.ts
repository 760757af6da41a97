import { Engine } from '../../src/detect/engine.js';
import { createDetector } from '../../src/index.js';
import type { Span } from '../../src/text/span.js';

const engine = new Engine({});

const withMarks = (text: string, spans: readonly Span[]): string =>
  spans.reduceRight(
    (marked, { start, end }) => `${marked.slice(0, start)}«${marked.slice(start, end)}»${marked.slice(end)}`,
    text,
  );

/** Removes the «marks» from an example, detects one type in it, and marks what was found. */
export function remark(type: string, example: string, field?: string): string {
  const text = example.replace(/[«»]/g, '');
  const [entities = []] = engine.search({ entities: [type] }).detect([{ text, name: field }]);
  return withMarks(text, entities);
}

/** One example on each line; `⏎` is a line break inside one. */
export const examples = (lines: string): string[] =>
  lines
    .trim()
    .split('\n')
    .map((line) => line.trim().replaceAll('⏎', '\n'));

const detector = createDetector();

/** As `remark`, for every type that is on by default, and through the reader. */
export function remarkAll(example: string): string {
  const text = example.replace(/[«»]/g, '');
  return withMarks(text, detector.detect(text));
}
