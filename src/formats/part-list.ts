import { IntList } from '../support/int-list.js';
import { escapeJson, type Part, partOf } from './part.js';

/** What a part is, apart from its characters. */
export type Place = Pick<Part, 'kind' | 'start' | 'end' | 'field' | 'depth' | 'isKey'>;

const KINDS: Part['kind'][] = ['text', 'string', 'number', 'cell'];
const ROW_LENGTH = 4;
const [KIND_MASK, KEY, DEPTH_SHIFT] = [3, 4, 3];
const FEW_FIELDS = 256;
const MAX_REMEMBERED_FIELDS = 1 << 14;

const quoters: ((body: string) => string)[] = [];

/** A number that is replaced becomes a string. */
function quoterAt(depth: number): (body: string) => string {
  quoters[depth] ??= (body) => escapeJson('"', depth) + body + escapeJson('"', depth);
  return quoters[depth];
}

/** The parts of one text as rows of numbers, since an object for each would take many times the room of small records. */
export class PartList {
  readonly #source: string;
  readonly #rows = new IntList();
  readonly #fields: (string | undefined)[] = [undefined];
  #fieldIndexes: Map<string, number> | undefined;

  constructor(source: string) {
    this.#source = source;
  }

  get length(): number {
    return this.#rows.length / ROW_LENGTH;
  }

  /** Drops the last parts. */
  truncate(length: number): void {
    this.#rows.length = length * ROW_LENGTH;
  }

  push({ kind, start, end, field, depth, isKey }: Place): void {
    this.#rows.push(start);
    this.#rows.push(end);
    this.#rows.push(KINDS.indexOf(kind) | (isKey ? KEY : 0) | (depth << DEPTH_SHIFT));
    this.#rows.push(field === undefined ? 0 : this.#indexOf(field));
  }

  placeAt(index: number): Place {
    const [rows, row] = [this.#rows, index * ROW_LENGTH];
    const flags = rows.at(row + 2);
    return {
      kind: KINDS[flags & KIND_MASK] as Part['kind'],
      start: rows.at(row),
      end: rows.at(row + 1),
      field: this.#fields[rows.at(row + 3)],
      depth: flags >> DEPTH_SHIFT,
      isKey: (flags & KEY) !== 0,
    };
  }

  at(index: number): Part {
    const { kind, start, end, field, depth, isKey } = this.placeAt(index);
    const part = partOf(kind, start, this.#source.slice(start, end), field, depth);
    part.isKey = isKey;
    if (kind === 'number') part.wrap = quoterAt(depth);
    return part;
  }

  all(): Part[] {
    const parts: Part[] = [];
    while (parts.length < this.length) parts.push(this.at(parts.length));
    return parts;
  }

  #indexOf(field: string): number {
    if (this.#fields.length < FEW_FIELDS) return this.#fields.push(field) - 1;
    if (!this.#fieldIndexes || this.#fieldIndexes.size > MAX_REMEMBERED_FIELDS) this.#fieldIndexes = new Map();
    const index = this.#fieldIndexes.get(field) ?? this.#fields.push(field) - 1;
    this.#fieldIndexes.set(field, index);
    return index;
  }
}
