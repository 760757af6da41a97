import type { Entity } from '../detect/entity.js';
import type { Piece } from '../detect/text/scan.js';
import type { Json } from '../json.js';
import { mapJson, type Place } from './json-walk.js';

/** `text` is a whole text, and `escaped` the inside of a string in JSON text. The others are parts of a JSON value. */
export type Role = 'text' | 'escaped' | Place['role'];

export interface Rewritten<Reported> {
  text: string;
  entities: Reported[];
}

/** Rewrites one string, given the entities in it. */
export type Rewriter<Reported> = (text: string, entities: readonly Entity[], role: Role) => Rewritten<Reported>;

type Located<Reported> = Reported & { path?: string; inKey?: boolean };

/** Keeps the answer's size linear when many entities lie under one long path. */
const MAX_PATH_LENGTH = 256;

function pointerTo(path: readonly (string | number)[]): string {
  let pointer = '';
  for (const part of path) {
    pointer += `/${String(part).slice(0, MAX_PATH_LENGTH).replaceAll('~', '~0').replaceAll('/', '~1')}`;
    if (pointer.length > MAX_PATH_LENGTH) return `${pointer.slice(0, MAX_PATH_LENGTH)}…`;
  }
  return pointer;
}

/** A call's `text` or `json` as a list of strings to examine, which can be put together again. */
export class Document {
  readonly pieces: Piece[] = [];
  readonly #json: Json | undefined;
  /** For each string visited, its piece. A key that recurs is examined once. */
  readonly #pieceIndexes: number[] = [];

  constructor({ text, json }: { text?: string | undefined; json?: unknown }) {
    if (text !== undefined) {
      this.pieces.push({ text });
      return;
    }
    const keys = new Map<string, number>();
    this.#json = mapJson(json, (part, { role, field }) => {
      const isKey = role === 'key';
      const index = (isKey ? keys.get(part) : undefined) ?? this.pieces.push({ text: part, field, isKey }) - 1;
      if (isKey) keys.set(part, index);
      this.#pieceIndexes.push(index);
      return undefined;
    });
  }

  /** `found` holds the entities of each piece. */
  rewrite<Reported>(
    found: readonly (readonly Entity[])[],
    rewriter: Rewriter<Reported>,
  ): ({ text: string } | { json: Json }) & { entities: Located<Reported>[] } {
    if (this.#json === undefined) {
      const { text, entities } = rewriter((this.pieces[0] as Piece).text, found[0] ?? [], 'text');
      return { text, entities: entities as Located<Reported>[] };
    }
    const located: Located<Reported>[] = [];
    let visited = 0;
    const json = mapJson(this.#json, (part, { role, path }) => {
      const inPiece = found[this.#pieceIndexes[visited++] as number] ?? [];
      // Half a number cannot be replaced.
      const whole =
        role === 'number' ? inPiece.slice(0, 1).map((one) => ({ ...one, start: 0, end: part.length })) : inPiece;
      const { text, entities } = rewriter(part, whole, role);
      if (entities.length === 0) return undefined;
      const place = role === 'key' ? { path: pointerTo([...path, text]), inKey: true } : { path: pointerTo(path) };
      for (const entity of entities) located.push({ ...entity, ...place });
      return text;
    });
    return { json, entities: located };
  }
}
