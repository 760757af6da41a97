import { ExactNumber, type Json } from '../../support/json.js';
import { memoized } from '../../support/memoized.js';
import { isDue, type Work } from '../../support/work.js';
import type { Field } from '../field.js';
import type { JsonPath, ValueNames } from '../json-value.js';
import { HINT_KEYS, HINT_VALUES, namingTree } from './naming.js';
import { Node } from './node.js';

const HINT_KEY = new RegExp(`^${HINT_KEYS}$`);
const TELLING_VALUES = new Set(HINT_VALUES);
const MAX_HINT_LENGTH = Math.max(...HINT_VALUES.map(({ length }) => length));
const isHintKey = memoized((key: string) => HINT_KEY.test(key), 2000);

/** Whether a key or a value suggests that values around it have other names than their keys. */
export function mayNameOthers({ text, role }: Field, path: JsonPath): boolean {
  if (role) return role === 'key' && isHintKey(text);
  const opensRows = path[path.length - 1] === 0 && path[path.length - 2] === 0;
  return opensRows || text.endsWith('?') || (text.length <= MAX_HINT_LENGTH && TELLING_VALUES.has(text));
}

function* growing(node: Node, container: object, counted: { values: number }): Work<void> {
  const isList = Array.isArray(container);
  node.asContainer(isList);
  for (const key of isList ? container.keys() : Object.keys(container)) {
    const value = (container as Record<string, Json>)[key];
    const child = new Node(node, isList ? undefined : (key as string));
    if (typeof value === 'object' && value !== null && !(value instanceof ExactNumber))
      yield* growing(child, value, counted);
    else if (value !== null && typeof value !== 'boolean') child.asScalar(String(value), counted.values++);
    if (isDue()) yield;
  }
}

/** The names that the layout of a JSON value gives, if it gives any. */
export function* namesInJson(json: Json): Work<ValueNames | undefined> {
  if (typeof json !== 'object' || json === null) return undefined;
  const root = new Node();
  yield* growing(root, json, { values: 0 });
  const names = new Map<number, string>();
  for (const { at, name } of yield* namingTree(root)) {
    names.set(at, name as string);
    if (isDue()) yield;
  }
  return names.size > 0 ? names : undefined;
}
