import { type Additions, type Entry, Ledger, nameOf } from './ledger.js';

/** Gives values their numbers on top of a ledger, without changing it: a call that loses a race just starts again. */
export class Numbering {
  readonly additions: Additions = { entries: [], reserved: [] };
  readonly #ledger: Ledger;
  readonly #draft = new Ledger();

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  /** The value's entry, new if need be. An existing one keeps its type. */
  entryFor({ type, value, form }: Omit<Entry, 'number'>, anyForm: boolean): Entry {
    const fits = (entry: Entry): boolean => anyForm || entry.form === form;
    const existing = this.#ledger.entriesFor(value).find(fits) ?? this.#draft.entriesFor(value).find(fits);
    if (existing) return existing;

    let number = Math.max(this.#ledger.lastNumberOf(type), this.#draft.lastNumberOf(type)) + 1;
    while (this.#isReserved(nameOf({ type, number }))) number++;
    // A slice would keep the whole input alive for as long as the session is cached.
    const entry: Entry = { type, number, value: detached(value), ...(form && { form }) };
    this.additions.entries.push(entry);
    this.#draft.apply({ entries: [entry], reserved: [] });
    return entry;
  }

  reserve(name: string): void {
    if (this.#isReserved(name)) return;
    const reserved = [detached(name)];
    this.additions.reserved.push(...reserved);
    this.#draft.apply({ entries: [], reserved });
  }

  note(name: string, text: string): void {
    this.additions.notes ??= [];
    this.additions.notes.push([name, text]);
  }

  #isReserved(name: string): boolean {
    return this.#ledger.isReserved(name) || this.#draft.isReserved(name);
  }
}

const detached = (text: string): string => JSON.parse(JSON.stringify(text));
