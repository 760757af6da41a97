import { CloakroomError } from '../support/errors.js';
import { ExactNumber, type Json, MAX_JSON_DEPTH, setMember, tooDeep } from '../support/json.js';
import { isDue, type Work } from '../support/work.js';
import { type Field, memberName } from './field.js';

/** The new keys and the indexes that lead to a value; for a key, to its object. Valid during the visit only. */
export type JsonPath = readonly (string | number)[];

/** Returns the replacement, a string for a key, or nothing to keep what is there. It may return work that does so. */
export type Visitor = (field: Field, path: JsonPath) => Json | undefined | Work<Json>;

/** Names that replace those which the keys give, by the position of a value among all strings and numbers. */
export type ValueNames = ReadonlyMap<number, string>;

function isPlainObject(value: object): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function serialisable(given: unknown): unknown {
  const toJson = (given as { toJSON?: unknown } | null | undefined)?.toJSON;
  return typeof toJson === 'function' ? toJson.call(given) : given;
}

const isContainer = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof ExactNumber);
const isWork = (value: unknown): value is Work<Json> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && Symbol.iterator in value;
const lengthOf = (value: unknown): number => (typeof value === 'string' ? value.length : 0);
const notJson = (): CloakroomError =>
  new CloakroomError('INVALID_REQUEST', 'json: holds something that JSON cannot, such as a Map or NaN');

class JsonTransformer {
  readonly #visit: Visitor;
  readonly #path: (string | number)[] = [];
  readonly #names: ValueNames | undefined;
  #values = 0;

  constructor(visit: Visitor, names: ValueNames | undefined) {
    this.#visit = visit;
    this.#names = names;
  }

  /** Most values need no pause, and a generator for each would be slow. */
  map(value: unknown, key: string | undefined, name: string | undefined): Json | Work<Json> {
    if (isContainer(value)) return this.#container(value, key, name);
    const path = this.#path;
    if (typeof value === 'string') return this.#visit({ text: value, name: this.#nextName(name) }, path) ?? value;
    if (Number.isFinite(value) || typeof value === 'bigint' || value instanceof ExactNumber) {
      return this.#visit({ text: String(value), name: this.#nextName(name), role: 'number' }, path) ?? (value as Json);
    }
    if (typeof value === 'boolean' || value === null || value === undefined) return value ?? null;
    throw notJson();
  }

  #nextName(fromKeys: string | undefined): string | undefined {
    return this.#names?.get(this.#values++) ?? fromKeys;
  }

  #container(value: object, key: string | undefined, name: string | undefined): Work<Json> {
    if (this.#path.length >= MAX_JSON_DEPTH) throw tooDeep();
    if (Array.isArray(value)) return this.#array(value, key, name);
    if (isPlainObject(value)) return this.#object(value, key);
    throw notJson();
  }

  *#array(items: readonly unknown[], key: string | undefined, name: string | undefined): Work<Json> {
    const copy: Json[] = new Array(items.length);
    for (let index = 0; index < copy.length; index++) {
      const item = serialisable(items[index]);
      this.#path.push(index);
      const mapped = this.map(item, key, name);
      copy[index] = isWork(mapped) ? yield* mapped : mapped;
      this.#path.pop();
      if (isDue(lengthOf(item))) yield;
    }
    return copy;
  }

  *#object(object: Record<string, unknown>, ownKey: string | undefined): Work<Json> {
    const copy: Record<string, Json> = {};
    let clashes: Map<string, number> | undefined;
    for (const key of Object.keys(object)) {
      const given = object[key];
      if (given === undefined) continue;
      const visited = this.#visit({ text: key, role: 'key' }, this.#path) ?? key;
      const wanted = String(isWork(visited) ? yield* visited : visited);
      // Two redacted keys may come out alike, and neither member may be lost.
      let newKey = wanted;
      while (Object.hasOwn(copy, newKey)) {
        clashes ??= new Map();
        clashes.set(wanted, (clashes.get(wanted) ?? 1) + 1);
        newKey = `${wanted} (${clashes.get(wanted)})`;
      }
      const [member, name] = [serialisable(given), memberName(key, ownKey)];
      this.#path.push(newKey);
      const mapped = this.map(member, key, name);
      setMember(copy, newKey, isWork(mapped) ? yield* mapped : mapped);
      this.#path.pop();
      if (isDue(key.length + lengthOf(member))) yield;
    }
    return copy;
  }
}

/**
 * Copies a JSON value, visiting its keys, strings and numbers in document order. As in `JSON.stringify`, `toJSON` is
 * honoured and undefined members are left out; anything else that JSON cannot hold is an error.
 */
export function* transformingJson(root: unknown, visit: Visitor, names?: ValueNames): Work<Json> {
  const mapped = new JsonTransformer(visit, names).map(serialisable(root), undefined, undefined);
  return isWork(mapped) ? yield* mapped : mapped;
}
