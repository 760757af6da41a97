import type { Entity } from '../entity.js';
import { resolveOverlaps } from '../resolve.js';
import { TokenizedField } from '../tokenized-field.js';
import { CueReader } from './cue-reader.js';
import type { Recognizer } from './recognizer.js';
import { runRemote } from './remote.js';
import { DEFAULT_THRESHOLD, runRecognizer } from './run.js';

/** Runs one recognizer alone on each of its examples, and describes those that do not hold. */
export async function failedExamples(recognizer: Recognizer, threshold = DEFAULT_THRESHOLD): Promise<string[]> {
  const reader = new CueReader([recognizer], threshold);
  async function valuesIn(text: string): Promise<string[]> {
    const tokenized = new TokenizedField({ text });
    const found: Entity[] = [];
    const cues = reader.read(tokenized).get(recognizer);
    if (cues) runRecognizer({ recognizer, tokenized, cues, threshold, deadline: Number.POSITIVE_INFINITY, found });
    await runRemote(recognizer, threshold, [{ field: { text }, tokenized, candidates: found }]);
    return resolveOverlaps(found, () => 0)
      .map((entity) => tokenized.normalized.toOriginal(entity))
      .map(({ start, end }) => text.slice(start, end));
  }

  const { match = [], ignore = [] } = recognizer.definition.examples ?? {};
  const examples = [
    ...match.map((example) => (typeof example === 'string' ? { text: example, values: undefined } : example)),
    ...ignore.map((text) => ({ text, values: [] })),
  ];
  const failures: string[] = [];
  for (const { text, values } of examples) {
    const found = JSON.stringify(await valuesIn(text));
    if (values ? found === JSON.stringify(values) : found !== '[]') continue;
    failures.push(`${JSON.stringify(text)}: expected ${values ? JSON.stringify(values) : 'a match'}, found ${found}`);
  }
  return failures;
}
