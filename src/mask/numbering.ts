import { type Additions, checkSessionSize, type Entry, type Mapping, nameOf } from './mapping.js';

/** Gives values their numbers on top of a mapping, without changing it: a call that loses a race just starts again. */
export class Numbering {
  readonly additions: Additions = { entries: [], reserved: [] };
  readonly #mapping: Mapping;
  readonly #added = new Map<string, Entry[]>();
  readonly #lastNumbers = new Map<string, number>();
  readonly #reserved = new Set<string>();

  constructor(mapping: Mapping) {
    this.#mapping = mapping;
  }

  /** The value's entry, new if need be. An existing one keeps its type. */
  entryFor({ type, value, form }: Omit<Entry, 'number'>, anyForm: boolean): Entry {
    const fits = (entry: Entry): boolean => anyForm || entry.form === form;
    const existing = this.#mapping.entriesFor(value).find(fits) ?? this.#added.get(value)?.find(fits);
    return existing ?? this.add({ type, value, ...(form && { form }) });
  }

  /** The oldest entries that have this one's value and form. */
  entriesLike({ value, form }: Entry, most: number): Entry[] {
    const all = [...this.#mapping.entriesFor(value).slice(0, most), ...(this.#added.get(value)?.slice(0, most) ?? [])];
    return all.filter((entry) => entry.form === form);
  }

  /** A new entry, even if the value has one. */
  add({ type, value, form }: Omit<Entry, 'number'>): Entry {
    let number = Math.max(this.#mapping.lastNumberOf(type), this.#lastNumbers.get(type) ?? 0) + 1;
    while (this.#isReserved(nameOf({ type, number }))) number++;
    // A slice would keep the whole input alive for as long as the session is cached.
    const entry: Entry = { type, number, value: detached(value), ...(form && { form }) };
    this.additions.entries.push(entry);
    if (!this.#added.get(value)?.push(entry)) this.#added.set(entry.value, [entry]);
    this.#lastNumbers.set(type, number);
    this.#checkSize();
    return entry;
  }

  reserve(name: string): void {
    if (this.#isReserved(name)) return;
    this.additions.reserved.push(detached(name));
    this.#reserved.add(name);
    this.#checkSize();
  }

  /** Returns the note, whose text the call may add to. */
  note(name: string, text: string): [name: string, text: string] {
    const note: [string, string] = [name, text];
    this.additions.notes ??= [];
    this.additions.notes.push(note);
    this.#checkSize();
    return note;
  }

  #isReserved(name: string): boolean {
    return this.#mapping.isReserved(name) || this.#reserved.has(name);
  }

  /** Stops early what no session could hold. */
  #checkSize(): void {
    const { entries, reserved, notes = [] } = this.additions;
    checkSessionSize(entries.length + reserved.length + notes.length);
  }
}

const detached = (text: string): string => JSON.parse(JSON.stringify(text));
