import type { Entity } from '../detect/entity.js';
import type { Piece } from '../detect/tokenized-field.js';
import { type Place, transformingJson } from '../formats/json-value.js';
import { PieceTable } from '../formats/piece-table.js';
import { IntList } from '../support/int-list.js';
import type { Json } from '../support/json.js';
import { isDue, type Work } from '../support/work.js';

/** `text` is a whole text, and `escaped` the inside of a string in JSON text. The others are parts of a JSON value. */
export type Role = 'text' | 'escaped' | Place['role'];

export interface Rewritten<Reported> {
  text: string;
  entities: readonly Reported[];
}

/** Rewrites one string, given the entities in it. */
export type Rewriter<Reported> = (text: string, entities: readonly Entity[], role: Role) => Work<Rewritten<Reported>>;

type Located<Reported> = Reported & { path?: string; inKey?: boolean };
type Path = Place['path'];

/** Keeps the answer's size linear when many entities lie under one long path. */
const MAX_PATH_LENGTH = 256;

function extended(pointer: string, part: Path[number]): string {
  if (pointer.length > MAX_PATH_LENGTH) return pointer;
  const longer = `${pointer}/${String(part).slice(0, MAX_PATH_LENGTH).replaceAll('~', '~0').replaceAll('/', '~1')}`;
  return longer.length > MAX_PATH_LENGTH ? `${longer.slice(0, MAX_PATH_LENGTH)}…` : longer;
}

/** Spells paths as JSON Pointers. Each shares its beginning with the one before, which is not spelled or stored again. */
function pointerSpeller(): (path: Path) => string {
  const parts: Path[number][] = [];
  const pointers = [''];
  return (path) => {
    let depth = 0;
    while (depth < path.length && parts[depth] === path[depth]) depth++;
    for (parts.length = depth; depth < path.length; depth++) {
      parts.push(path[depth] as Path[number]);
      pointers[depth + 1] = extended(pointers[depth] as string, path[depth] as Path[number]);
    }
    return pointers[path.length] as string;
  };
}

/** A call's `text` or `json` as a list of strings to examine, which can be put together again. */
export class Document {
  readonly pieces: readonly Piece[];
  /** With `json`: its copy, and the piece of each key, string and number in it. */
  readonly #structure: { json: Json; pieceIndexes: IntList } | undefined;

  private constructor(pieces: readonly Piece[], structure?: { json: Json; pieceIndexes: IntList }) {
    this.pieces = pieces;
    this.#structure = structure;
  }

  static *of(content: { text?: string | undefined; json?: unknown }): Work<Document> {
    if (content.text !== undefined) return new Document([{ text: content.text }]);
    const [table, pieceIndexes] = [new PieceTable(), new IntList()];
    const json = yield* transformingJson(content.json, (text, { role, field }) => {
      pieceIndexes.push(table.add({ text, field, isKey: role === 'key', isNumber: role === 'number' }));
      return undefined;
    });
    return new Document(table.pieces, { json, pieceIndexes });
  }

  /** `found` holds the entities of each piece. */
  *rewrite<Reported extends object>(
    found: readonly (readonly Entity[])[],
    rewriter: Rewriter<Reported>,
  ): Work<({ text: string } | { json: Json }) & { entities: Located<Reported>[] }> {
    if (!this.#structure) {
      const { text, entities } = yield* rewriter((this.pieces[0] as Piece).text, found[0] ?? [], 'text');
      return { text, entities: entities as Located<Reported>[] };
    }
    const changes = yield* this.#changes(found, rewriter);
    const { json: original, pieceIndexes } = this.#structure;
    const pointerTo = pointerSpeller();
    const places: { entities: readonly Reported[]; path: string; inKey: boolean }[] = [];
    let visited = 0;
    const json = yield* transformingJson(original, (_text, { role, path }) => {
      const change = changes[pieceIndexes.at(visited++)];
      if (!change) return undefined;
      const inKey = role === 'key';
      const pointer = inKey ? extended(pointerTo(path), change.text) : pointerTo(path);
      places.push({ entities: change.entities, path: pointer, inKey });
      return change.text;
    });

    const located: Located<Reported>[] = [];
    for (const { entities, path, inKey } of places) {
      for (const entity of entities) {
        located.push(Object.assign({}, entity, inKey ? { path, inKey } : { path }));
        if (isDue()) yield;
      }
    }
    return { json, entities: located };
  }

  /** What becomes of each piece, if anything. Pieces are in the order of first appearance, and so are placeholders. */
  *#changes<Reported>(
    found: readonly (readonly Entity[])[],
    rewriter: Rewriter<Reported>,
  ): Work<(Rewritten<Reported> | undefined)[]> {
    const changes: (Rewritten<Reported> | undefined)[] = [];
    for (const { text, isKey, isNumber } of this.pieces) {
      const inPiece = found[changes.length] ?? [];
      // Half a number cannot be replaced.
      const whole = isNumber ? inPiece.slice(0, 1).map((one) => ({ ...one, start: 0, end: text.length })) : inPiece;
      const change = yield* rewriter(text, whole, isNumber ? 'number' : isKey ? 'key' : 'string');
      changes.push(change.entities.length > 0 ? change : undefined);
      if (isDue(text.length)) yield;
    }
    return changes;
  }
}
