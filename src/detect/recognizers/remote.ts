import type { Field } from '../../formats/field.js';
import { CloakroomError } from '../../support/errors.js';
import type { Entity } from '../entity.js';
import { TokenizedField } from '../tokenized-field.js';
import type { Recognizer } from './recognizer.js';
import { checkedMatches, recognizerFailed } from './user-code.js';

const DEFAULT_TIMEOUT_MS = 2000;
const CONCURRENT_CALLS = 8;

interface Target {
  field: Field;
  tokenized: TokenizedField | undefined;
  candidates: Entity[];
}

/** Adds what an asynchronous recognizer finds to each target. Rejects if it throws or runs out of time. */
export async function runRemote(recognizer: Recognizer, threshold: number, targets: readonly Target[]): Promise<void> {
  const { name, type, definition } = recognizer;
  const { findAsync, timeoutMs = DEFAULT_TIMEOUT_MS } = definition;
  if (!findAsync) return;
  const controller = new AbortController();
  const { signal } = controller;
  const queue = targets.values();

  const work = async (): Promise<void> => {
    for (const { field, tokenized, candidates } of queue) {
      const { text, fieldName } = tokenized ?? new TokenizedField(field);
      if (signal.aborted) return;
      if (text.trim() === '') continue;
      for (const match of checkedMatches(name, await findAsync(text, { field: fieldName, signal }), text)) {
        const { start, end, score = recognizer.score } = match;
        if (score >= threshold) candidates.push({ type, start, end, score, recognizer: name });
      }
    }
  };

  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const message = `Recognizer "${name}" did not answer within ${timeoutMs} ms`;
    timer = setTimeout(() => reject(new CloakroomError('RECOGNIZER_FAILED', message)), timeoutMs);
  });
  try {
    await Promise.race([late, Promise.all(Array.from({ length: CONCURRENT_CALLS }, work))]);
  } catch (error) {
    controller.abort();
    throw recognizerFailed(name, error);
  } finally {
    clearTimeout(timer);
  }
}
