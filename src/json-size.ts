import { RawJson } from './json.js';
import { checkLimit, type Limit } from './limits.js';
import { isDue, type Work } from './work.js';

/** Counts the values inside a JSON value, and throws as soon as they pass the limit. A number counts as `numberWeight`. */
export function* countValues(root: unknown, limit: Limit, numberWeight = 1): Work<void> {
  const pending = [root];
  let count = 0;
  for (let value = pending.pop(); value; value = pending.pop()) {
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      const member = (value as Record<string, unknown>)[key];
      count += typeof member === 'number' ? numberWeight : 1;
      checkLimit(limit, count);
      if (typeof member === 'object' && member !== null && !(member instanceof RawJson)) pending.push(member);
      if (isDue()) yield;
    }
  }
}
