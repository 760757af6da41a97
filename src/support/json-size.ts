import { RawJson } from './json.js';
import { checkLimit, type Limit } from './limits.js';
import { isDue, type Work } from './work.js';

/** Visits every value inside an array or an object, in no particular order. */
function* eachValue(root: object, visit: (value: unknown, key: string | number) => void): Work<void> {
  const pending = [root];
  for (let holder = pending.pop(); holder; holder = pending.pop()) {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const value = (holder as Record<string, unknown>)[key];
      visit(value, key);
      if (typeof value === 'object' && value !== null && !(value instanceof RawJson)) pending.push(value);
      if (isDue()) yield;
    }
  }
}

/** Throws as soon as the values inside `root` pass the limit. A number counts as `numberWeight`. */
export function checkValueCount(root: object, limit: Limit, numberWeight = 1): Work<void> {
  let count = 0;
  return eachValue(root, (value) => {
    count += typeof value === 'number' ? numberWeight : 1;
    checkLimit(limit, count);
  });
}

/** The length of all the strings and keys inside `root`. */
export function* countCharacters(root: object): Work<number> {
  let count = 0;
  yield* eachValue(root, (value, key) => {
    count += (typeof value === 'string' ? value.length : 0) + (typeof key === 'string' ? key.length : 0);
  });
  return count;
}
