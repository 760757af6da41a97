import type { JsonPath } from '../formats/json-value.js';

/** Keeps the answer's size linear when many entities lie under one long path. */
const MAX_PATH_LENGTH = 256;

export function extended(pointer: string, step: JsonPath[number]): string {
  if (pointer.length > MAX_PATH_LENGTH) return pointer;
  const longer = `${pointer}/${String(step).slice(0, MAX_PATH_LENGTH).replaceAll('~', '~0').replaceAll('/', '~1')}`;
  return longer.length > MAX_PATH_LENGTH ? `${longer.slice(0, MAX_PATH_LENGTH)}…` : longer;
}

/** Spells paths as JSON Pointers. Each shares its beginning with the one before, which is not spelled or stored again. */
export function pointerSpeller(): (path: JsonPath) => string {
  const steps: JsonPath[number][] = [];
  const pointers = [''];
  return (path) => {
    let depth = 0;
    while (depth < path.length && steps[depth] === path[depth]) depth++;
    for (steps.length = depth; depth < path.length; depth++) {
      steps.push(path[depth] as JsonPath[number]);
      pointers[depth + 1] = extended(pointers[depth] as string, path[depth] as JsonPath[number]);
    }
    return pointers[path.length] as string;
  };
}
