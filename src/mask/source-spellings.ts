import { WrittenForms } from './layers/written-forms.js';
import { type Additions, type Entry, type Mapping, nameOf } from './mapping.js';
import type { Numbering } from './numbering.js';

/** A note named `spelling PERSON_1 name":"` holds what stood for that value in the string after `name":`. */
const NOTE = /^spelling (\S+) (.*)$/s;

/** How a request's files spelled values between quotes, by `SyntaxContext.label`. A copy of such a line gets the same. */
export class SourceSpellings {
  /** Every spelling with its entry's name, oldest first. */
  readonly all: [name: string, spelling: string][] = [];
  /** How markup and mail spelled them. */
  readonly forms: WrittenForms;
  readonly #byName = new Map<string, Map<string, string>>();
  readonly #earlier: SourceSpellings | undefined;
  #records = 0;

  static readonly #byMapping = new WeakMap<Mapping, SourceSpellings>();

  /** Those that the mapping holds. */
  static of(mapping: Mapping): SourceSpellings {
    const spellings = SourceSpellings.#byMapping.get(mapping) ?? new SourceSpellings();
    SourceSpellings.#byMapping.set(mapping, spellings);
    for (const record of mapping.records.slice(spellings.#records)) spellings.#read(record);
    spellings.#records = mapping.records.length;
    return spellings;
  }

  /** A call keeps what it adds apart from the `earlier` ones, since it may have to start again. */
  constructor(earlier?: SourceSpellings) {
    this.#earlier = earlier;
    this.forms = new WrittenForms(earlier?.forms);
  }

  has(entry: Entry): boolean {
    return (this.#byName.size > 0 && this.#byName.has(nameOf(entry))) || (this.#earlier?.has(entry) ?? false);
  }

  get(entry: Entry, label: string): string | undefined {
    return this.#byName.get(nameOf(entry))?.get(label) ?? this.#earlier?.get(entry, label);
  }

  add(entry: Entry, label: string, spelling: string, numbering: Numbering): void {
    if (this.get(entry, label) === spelling) return;
    // A slice would keep the whole input alive for as long as the session is cached.
    const [note, text] = JSON.parse(JSON.stringify([`spelling ${nameOf(entry)} ${label}`, spelling]));
    numbering.note(note, text);
    this.#set(nameOf(entry), label, spelling);
  }

  #read({ notes = [] }: Additions): void {
    for (const [note, spelling] of notes) {
      const [, name, label = ''] = NOTE.exec(note) ?? [];
      if (name) this.#set(name, label, spelling);
      else this.forms.read(note, spelling);
    }
  }

  #set(name: string, label: string, spelling: string): void {
    this.#byName.set(name, (this.#byName.get(name) ?? new Map()).set(label, spelling));
    this.all.push([name, spelling]);
  }
}
