import { types } from 'node:util';
import { type Field, memberName } from '../formats/field.js';
import type { TextRedactor } from './text-redactor.js';

const MAX_DEPTH = 32;
/** Bounds the work on a sparse array, or on an object that is reached by many paths. */
const MAX_MEMBERS = 100_000;
const ERROR_FIELDS = ['name', 'message', 'stack', 'cause', 'errors'];

export const UNREADABLE = '[Unreadable]';
export const binaryNote = (bytes: number): string => `[Binary data, ${bytes} bytes]`;
export const isBinary = (value: unknown): value is ArrayBufferLike | ArrayBufferView =>
  ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);
export const isError = (value: unknown): value is Error => types.isNativeError(value) || value instanceof Error;

export function memberOf(object: object, key: PropertyKey): unknown {
  try {
    return Reflect.get(object, key);
  } catch {
    return UNREADABLE;
  }
}

/** Builds a copy, once the strings in it have been redacted together. */
type Build = (redacted: readonly string[]) => unknown;

const constant =
  (value: unknown): Build =>
  () =>
    value;

function define(target: object, key: string, value: unknown, enumerable: boolean): void {
  // Unlike assignment, this keeps `__proto__` as an ordinary key.
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

class Copier {
  readonly fields: Field[] = [];
  readonly #redactor: TextRedactor;
  readonly #ancestors = new Set<unknown>();
  #members = 0;

  constructor(redactor: TextRedactor) {
    this.#redactor = redactor;
  }

  prepare(value: unknown, key?: string, name = key): Build {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') {
      return this.#text(String(value), name, value);
    }
    if (typeof value === 'symbol') return this.#text(String(value), name);
    if (typeof value === 'function') return constant('[Function]');
    if (typeof value !== 'object' || value === null) return constant(value);
    if (this.#ancestors.has(value)) return constant('[Circular]');
    if (this.#ancestors.size >= MAX_DEPTH) return constant('[Too deep]');
    this.#ancestors.add(value);
    try {
      return this.#object(value, key, name);
    } catch {
      return constant(UNREADABLE);
    } finally {
      this.#ancestors.delete(value);
    }
  }

  /** `unchanged` is what the copy holds if the text has nothing to redact. */
  #text(text: string, name: string | undefined, unchanged: unknown = text): Build {
    const index = this.fields.push({ text, name }) - 1;
    return (redacted) => (redacted[index] === text ? unchanged : redacted[index]);
  }

  #object(value: object, key: string | undefined, name: string | undefined): Build {
    if (isBinary(value)) return constant(binaryNote(value.byteLength));
    if (types.isDate(value)) return this.#text(value.toJSON() ?? '', name, new Date(value));
    if (types.isRegExp(value)) return this.#text(String(value), name);
    if (types.isBoxedPrimitive(value)) return this.prepare(value.valueOf(), key, name);
    if (Array.isArray(value) || types.isSet(value)) {
      const items = this.#each(value as Iterable<unknown>, (item) => this.prepare(item, key, name), constant);
      return (redacted) => {
        const copy = items.map((build) => build(redacted));
        return Array.isArray(value) ? copy : new Set(copy);
      };
    }
    if (types.isMap(value)) return this.#record(value as Map<unknown, unknown>, key, (members) => new Map(members));
    if (isError(value)) return this.#error(value, key);
    const { toJSON, entries, [Symbol.iterator]: iterator } = value as Record<string | symbol, unknown>;
    if (typeof toJSON === 'function') {
      const json: unknown = toJSON.call(value);
      if (json !== value) return this.prepare(json, key, name);
    }
    // Headers, URLSearchParams and FormData keep their members out of sight.
    const hasEntries = typeof entries === 'function' && entries === iterator;
    const members = hasEntries ? (value as Iterable<[string, unknown]>) : membersOf(value, Object.keys(value));
    return this.#record(members, key, Object.fromEntries);
  }

  #error(error: Error, key: string | undefined): Build {
    const own = Object.keys(error);
    const names = [...ERROR_FIELDS.filter((name) => name in error && !own.includes(name)), ...own];
    return this.#record(
      membersOf(error, names),
      key,
      (members) => {
        const copy = new Error();
        for (const [name, member] of members as [string, unknown][]) {
          define(copy, name, member, own.includes(name) || !ERROR_FIELDS.includes(name));
        }
        return copy;
      },
      'error',
    );
  }

  #record(
    members: Iterable<[unknown, unknown]>,
    outerKey: string | undefined,
    finish: (members: [unknown, unknown][]) => unknown,
    parent = outerKey,
  ): Build {
    const prepared = this.#each(
      members,
      ([key, member]): [Build, Build] => {
        if (typeof key !== 'string') return [this.prepare(key), this.prepare(member, outerKey)];
        return [constant(this.#redactor.key(key)), this.prepare(member, key, memberName(key, parent))];
      },
      (note): [Build, Build] => [constant('…'), constant(note)],
    );
    return (redacted) => {
      const counts = new Map<unknown, number>();
      return finish(
        prepared.map(([buildKey, buildMember]) => {
          // Two redacted keys may come out alike, and neither member may be lost.
          const key = buildKey(redacted);
          const count = (counts.get(key) ?? 0) + 1;
          counts.set(key, count);
          return [count > 1 ? `${String(key)} (${count})` : key, buildMember(redacted)];
        }),
      );
    };
  }

  #each<Item, Prepared>(
    items: Iterable<Item>,
    prepare: (item: Item) => Prepared,
    rest: (note: string) => Prepared,
  ): Prepared[] {
    const prepared: Prepared[] = [];
    for (const item of items) {
      if (++this.#members > MAX_MEMBERS) return [...prepared, rest('[Too many members]')];
      prepared.push(prepare(item));
    }
    return prepared;
  }
}

const membersOf = (object: object, keys: string[]): [string, unknown][] =>
  keys.map((key) => [key, memberOf(object, key)]);

/** Redacted copies of values that belong together. `names` says what each is called, where that is known. */
export function redactValues(
  redactor: TextRedactor,
  values: readonly unknown[],
  names: readonly (string | undefined)[] = [],
): unknown[] {
  const copier = new Copier(redactor);
  const builds = values.map((value, index) => copier.prepare(value, names[index]));
  const redacted = redactor.texts(copier.fields);
  return builds.map((build) => build(redacted));
}
