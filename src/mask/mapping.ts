import { SeenValues } from '../detect/seen-values.js';
import { CloakroomError } from '../support/errors.js';
import { finish, isDue, type Work } from '../support/work.js';

/** The type of input that only looks like a placeholder. */
export const LITERAL = 'LITERAL';

/** One value and its placeholder, `[type_number]`. */
export interface Entry {
  type: string;
  number: number;
  value: string;
  /**
   * `number`: the value was a JSON number. `escaped`: it is spelled with JSON escapes. Absent: plain text. `verbatim`, which
   * no stored entry has: it takes no escapes wherever it stands.
   */
  form?: 'number' | 'escaped' | 'verbatim';
}

/** What one call adds to a session: the content of one vault record. */
export interface Additions {
  entries: Entry[];
  /** Names such as `UTF_8` that stood in masked text as themselves, so they must never be issued. */
  reserved: string[];
  /** What else the session must remember, by name. A later note replaces an earlier one. */
  notes?: [name: string, text: string][];
}

export const nameOf = ({ type, number }: Pick<Entry, 'type' | 'number'>): string => `${type}_${number}`;

/** The value as its owner would write it, without the JSON escapes that it was found with. */
export const plainValue = ({ value, form }: Pick<Entry, 'value' | 'form'>): string =>
  form === 'escaped' ? JSON.parse(`"${value}"`) : value;

/** Rough heap cost of an entry's objects and index slots, apart from its characters. */
const ENTRY_OVERHEAD_BYTES = 600;

const ESCAPED_IN_JSON = /[^ !#-[\]-\ud7ff\ue000-\u{10ffff}]/u;

/** Whether the value is spelled differently in JSON than in prose. */
export const needsContext = ({ value, form }: Entry): boolean => form !== undefined || ESCAPED_IN_JSON.test(value);

const MAX_SESSION_SIZE = 100_000;

export function checkSessionSize(size: number): void {
  if (size <= MAX_SESSION_SIZE) return;
  throw new CloakroomError('SESSION_FULL', 'A session holds at most 100,000 values: start a new one');
}

export function checkRoom(mapping: Mapping, { entries, reserved, notes = [] }: Additions): void {
  checkSessionSize(mapping.size + entries.length + reserved.length + notes.length);
}

/** What restoring needs of a mapping. */
export type Values = Pick<
  Mapping,
  'entryNamed' | 'types' | 'hasType' | 'isReserved' | 'hasNumbers' | 'needsContext' | 'isEmpty'
>;

/** The values of these types only, if any are given. To whoever reads it, the others do not exist. */
export function limitedTo(values: Values, types: ReadonlySet<string> | undefined, onWithheld?: () => void): Values {
  if (!types) return values;
  return {
    entryNamed(name) {
      const entry = values.entryNamed(name);
      if (!entry || entry.type === LITERAL || types.has(entry.type)) return entry;
      onWithheld?.();
      return undefined;
    },
    types: () => values.types(),
    hasType: (type) => values.hasType(type),
    isReserved: (name) => values.isReserved(name),
    hasNumbers: values.hasNumbers,
    needsContext: values.needsContext,
    isEmpty: values.isEmpty,
  };
}

/** A session's values and placeholders, opened in memory. It only grows. */
export class Mapping {
  /** Oldest first. */
  readonly entries: Entry[] = [];
  /** All that was applied, in order. Applying the first few to a new mapping gives this one as it was then. */
  readonly records: Additions[] = [];
  /** Whether any value was a JSON number. */
  hasNumbers = false;
  /** Whether any value `needsContext`. */
  needsContext = false;
  readonly #floor: number;
  readonly #byName = new Map<string, Entry>();
  readonly #byValue = new Map<string, Entry[]>();
  readonly #reserved = new Set<string>();
  readonly #notes = new Map<string, string>();
  readonly #types = new Map<string, { count: number; lastNumber: number }>();
  readonly #seen = new SeenValues();
  /** How many entries are in the two maps, and how many in `#seen`. A large record would take too long to add at once. */
  #mapped = 0;
  #indexed = 0;
  #highestNumber: number;
  #bytes = 0;

  /** Every type counts on from `floor`: how far an earlier session of the same name had counted. */
  constructor(floor = 0) {
    this.#floor = floor;
    this.#highestNumber = floor;
  }

  apply(additions: Additions): void {
    const { entries, reserved, notes = [] } = additions;
    this.records.push(additions);
    for (const entry of entries) {
      const known = this.#types.get(entry.type) ?? { count: 0, lastNumber: 0 };
      known.lastNumber = Math.max(entry.number, this.lastNumberOf(entry.type));
      known.count++;
      this.#types.set(entry.type, known);
      this.entries.push(entry);
      this.hasNumbers ||= entry.form === 'number';
      this.needsContext ||= needsContext(entry);
      this.#highestNumber = Math.max(this.#highestNumber, entry.number);
      this.#bytes += ENTRY_OVERHEAD_BYTES + 8 * entry.value.length;
    }
    for (const name of reserved) {
      this.#reserved.add(name);
      this.#bytes += 64 + name.length;
    }
    for (const [name, text] of notes) {
      this.#notes.set(name, text);
      this.#bytes += 64 + 2 * (name.length + text.length);
    }
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** The highest number issued to any type, or the floor. */
  get highestNumber(): number {
    return this.#highestNumber;
  }

  /** Values, reserved names and notes held. */
  get size(): number {
    return this.entries.length + this.#reserved.size + this.#notes.size;
  }

  /** An estimate of the memory held, for bounding caches. */
  get bytes(): number {
    return this.#bytes;
  }

  /** Prepares the look-ups by name and by value, which would otherwise do that on first use, without a pause. */
  *buildingLookups(): Work<void> {
    while (this.#mapped < this.entries.length) {
      const entry = this.entries[this.#mapped++] as Entry;
      this.#byName.set(nameOf(entry), entry);
      if (!this.#byValue.get(entry.value)?.push(entry)) this.#byValue.set(entry.value, [entry]);
      if (isDue(entry.value.length)) yield;
    }
  }

  /** The values as a search index. Built on demand, because unmasking never needs it. */
  *indexing(): Work<SeenValues> {
    yield* this.buildingLookups();
    while (this.#indexed < this.entries.length) {
      const index = this.#indexed;
      const { value, type } = this.entries[index] as Entry;
      if (type !== LITERAL) yield* this.#seen.adding(value, type);
      // Only now, since another call may need the value during a pause. Adding it twice does no harm.
      this.#indexed = Math.max(this.#indexed, index + 1);
      if (isDue(value.length)) yield;
    }
    return this.#seen;
  }

  /** As `indexing`, without pauses. */
  get seen(): SeenValues {
    return finish(this.indexing());
  }

  types(): Iterable<string> {
    return this.#types.keys();
  }

  counts(): Record<string, number> {
    return Object.fromEntries([...this.#types].map(([type, { count }]) => [type, count]));
  }

  hasType(type: string): boolean {
    return this.#types.has(type);
  }

  lastNumberOf(type: string): number {
    return this.#types.get(type)?.lastNumber ?? this.#floor;
  }

  entryNamed(name: string): Entry | undefined {
    if (this.#mapped < this.entries.length) finish(this.buildingLookups());
    return this.#byName.get(name);
  }

  /** Oldest first; more than one only when the same characters were seen in different forms or spellings. */
  entriesFor(value: string): readonly Entry[] {
    if (this.#mapped < this.entries.length) finish(this.buildingLookups());
    return this.#byValue.get(value) ?? [];
  }

  note(name: string): string | undefined {
    return this.#notes.get(name);
  }

  isReserved(name: string): boolean {
    return this.#reserved.has(name);
  }
}
