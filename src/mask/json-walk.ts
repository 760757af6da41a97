import { fieldOf } from '../detect/text/scan.js';
import { CloakroomError } from '../errors.js';
import { ExactNumber, type Json, MAX_JSON_DEPTH, tooDeep } from '../json.js';

/** Where a string, key or number stands. */
export interface Place {
  role: 'string' | 'key' | 'number';
  /** The nearest key above it, after the one above that: `patient.name`. Keys have none. */
  field: string | undefined;
  /** The new keys and the indexes that lead to it; for a key, to its object. Valid during the visit only. */
  path: readonly (string | number)[];
}

/** Returns the replacement, a string for a key, or nothing to keep what is there. */
export type Visitor = (text: string, place: Place) => Json | undefined;

function isPlainObject(value: object): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/**
 * Copies a JSON value, visiting its keys, strings and numbers in document order. As in `JSON.stringify`, `toJSON` is
 * honoured and undefined members are left out; anything else that JSON cannot hold is an error.
 */
export function mapJson(root: unknown, visit: Visitor): Json {
  const path: (string | number)[] = [];

  function mapObject(object: Record<string, unknown>, ownKey: string | undefined): Json {
    const members = new Map<string, Json>();
    const clashes = new Map<string, number>();
    for (const [key, member] of Object.entries(object)) {
      if (member === undefined) continue;
      const wanted = String(visit(key, { role: 'key', field: undefined, path }) ?? key);
      // Two redacted keys may come out alike, and neither member may be lost.
      let newKey = wanted;
      while (members.has(newKey)) {
        clashes.set(wanted, (clashes.get(wanted) ?? 1) + 1);
        newKey = `${wanted} (${clashes.get(wanted)})`;
      }
      path.push(newKey);
      members.set(newKey, map(member, key, fieldOf(key, ownKey)));
      path.pop();
    }
    // Unlike assignment, this keeps `__proto__` as an ordinary key.
    return Object.fromEntries(members);
  }

  function map(given: unknown, key: string | undefined, field: string | undefined): Json {
    const toJson = (given as { toJSON?: unknown } | null | undefined)?.toJSON;
    const value: unknown = typeof toJson === 'function' ? toJson.call(given) : given;
    if (typeof value === 'string') return visit(value, { role: 'string', field, path }) ?? value;
    if (Number.isFinite(value) || typeof value === 'bigint' || value instanceof ExactNumber) {
      return visit(String(value), { role: 'number', field, path }) ?? (value as Json);
    }
    if (typeof value === 'boolean' || value === null || value === undefined) return value ?? null;
    if (path.length >= MAX_JSON_DEPTH) throw tooDeep();
    if (Array.isArray(value)) {
      return Array.from(value, (item, index) => {
        path.push(index);
        const mapped = map(item, key, field);
        path.pop();
        return mapped;
      });
    }
    if (typeof value === 'object' && isPlainObject(value)) return mapObject(value, key);
    throw new CloakroomError('INVALID_REQUEST', 'json: holds something that JSON cannot, such as a Map or NaN');
  }

  return map(root, undefined, undefined);
}
