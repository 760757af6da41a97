import type { Core } from '../core.js';
import { byPosition, type Span } from '../detect/entity.js';
import { CloakroomError } from '../errors.js';
import { type Caller, countByType } from '../observer.js';
import { operatorFor, unprocessable } from './operators.js';

/** In code points. */
interface Result extends Span {
  type: string;
  score: number;
}

function resultOf(given: unknown, length: number): Result {
  const { start, end, entity_type: type, score } = Object(given);
  for (const [name, isThere] of [
    ['start', Number.isInteger(start)],
    ['end', Number.isInteger(end)],
    ['entity_type', typeof type === 'string' && type],
  ]) {
    if (!isThere) throw unprocessable(`Invalid input, result must contain ${name}`);
  }
  if (score == null || Number.isNaN(Number(score)))
    throw unprocessable('Invalid input, analyzer result must contain score');
  if (start < 0 || end < 0) throw unprocessable('Invalid input, result start and end must be positive');
  if (start > end) throw unprocessable(`Invalid input, start index '${start}' must be smaller than end index '${end}'`);
  if (end > length)
    throw unprocessable(
      `Invalid analyzer result, start: ${start} and end: ${end}, while text length is only ${length}.`,
    );
  return { start, end, type, score: Number(score) };
}

/** Presidio's rules, in its order. The result is sorted, and only spans of different types may still overlap. */
function withoutConflicts(results: Result[], points: readonly string[]): Result[] {
  const lastOfType = new Map<string, Result>();
  const merged = results.sort(byPosition).filter((result) => {
    const last = lastOfType.get(result.type);
    if (!last || result.start >= last.end) return lastOfType.set(result.type, result);
    Object.assign(last, { end: Math.max(last.end, result.end), score: Math.max(last.score, result.score) });
    return false;
  });

  const kept: Result[] = [];
  for (const result of merged.sort((a, b) => byPosition(a, b) || b.score - a.score)) {
    const last = kept.at(-1);
    if (last && result.end <= last.end) continue;
    const isNeighbour = last?.type === result.type && /^ +$/.test(points.slice(last.end, result.start).join(''));
    if (last && isNeighbour) last.end = result.end;
    else kept.push(result);
  }
  return kept;
}

export async function anonymize(core: Core, body: unknown, caller: Caller): Promise<object> {
  const { text = '', analyzer_results: given, anonymizers } = Object(body);
  if (typeof text !== 'string' || Object.keys(Object(body)).length === 0)
    throw new CloakroomError('INVALID_REQUEST', 'Invalid request json');
  const operators = new Map(
    Object.entries(Object(anonymizers)).map(([name, settings]) => [name, operatorFor(Object(settings))]),
  );
  const otherwise = operators.get('DEFAULT') ?? operatorFor({ type: 'replace' });
  if (!Array.isArray(given)) throw unprocessable('Invalid input, request must contain analyzer results');
  const points = [...text];
  const results = withoutConflicts(
    given.map((result) => resultOf(result, points.length)),
    points,
  );

  let [output, length, copied] = ['', 0, 0];
  const items = results.map(({ start, end, type }, index) => {
    const { name, operate } = operators.get(type) ?? otherwise;
    const written = operate(points.slice(start, end).join(''), type);
    output += points.slice(copied, start).join('') + written;
    const from = length + start - copied;
    length = from + [...written].length;
    copied = Math.min(end, results[index + 1]?.start ?? end);
    return { start: from, end: length, entity_type: type, text: written, operator: name };
  });
  await core.report({ action: 'redact', caller, counts: countByType(results) });
  return { text: output + points.slice(copied).join(''), items: items.reverse() };
}
