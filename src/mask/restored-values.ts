import { byPosition, type Entity, firstEndingAfter } from '../detect/entity.js';
import { isInsideWord } from '../detect/text/characters.js';
import { toJsonBody } from './json-string.js';
import { type Entry, type Ledger, LITERAL } from './ledger.js';
import { outside } from './outside.js';
import { SourceSpellings } from './source-spellings.js';
import { SpellingIndex } from './spelling-index.js';
import { plainValue } from './unmask.js';

const DISTINCTIVE = /^(?=.{7})(?=.*[^\p{L}\d])/su;
/** What source code has between the lines of a long value. */
const BETWEEN_LINES = /^(?:\\+[nr]|[\s"'`,.+-])+$/;
/** Escapes that detection does not see through. It does see through those of URLs, and most of JSON's. */
const OPAQUE_ESCAPE = /\\[^nrtu/]|''|""|&(?:amp|lt|gt|quot);/;

/** The other ways in which restoring may write a value. */
function spellingsOf(entry: Entry): string[] {
  const value = plainValue(entry);
  const inPatches = value.includes('\n') ? [...'+- '].map((sign) => value.replaceAll('\n', `\n${sign}`)) : [];
  return [value, toJsonBody(value), toJsonBody(toJsonBody(value)), ...inPatches];
}

/** Finds a ledger's values, letter for letter, in every spelling that restoring may give them. */
class RestoredValues {
  readonly #ledger: Ledger;
  readonly #index = new SpellingIndex();
  #entries = 0;
  #spellings = 0;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  /** Indexes what the ledger has gained. */
  update(): void {
    const { entries } = this.#ledger;
    const { all } = SourceSpellings.of(this.#ledger);
    for (; this.#entries < entries.length; this.#entries++) {
      const entry = entries[this.#entries] as Entry;
      if (entry.type !== LITERAL)
        for (const spelling of [entry.value, ...spellingsOf(entry)]) this.#index.add(spelling, entry);
    }
    for (; this.#spellings < all.length; this.#spellings++) {
      const [name, spelling] = all[this.#spellings] as [string, string];
      const entry = this.#ledger.entryNamed(name);
      if (entry && entry.type !== LITERAL) this.#index.add(spelling, entry);
    }
  }

  /** Oldest first. */
  entriesSpelled(spelling: string): readonly Entry[] {
    return this.#index.get(spelling);
  }

  find(text: string, counts: (spelling: string) => boolean = () => true): Entity[] {
    const found = this.#index.find(text, (spelling, start, end) => {
      // `Mark` is not in `Market`, but it is in a plural, and an address is in anything.
      const isWhole = !isInsideWord(text, start) && !isInsideWord(text, text[end] === 's' ? end + 1 : end);
      return (isWhole || DISTINCTIVE.test(spelling)) && counts(spelling);
    });
    return found.map(({ start, end, entry }) => ({ type: entry.type, start, end, score: 1, recognizer: 'session' }));
  }
}

const byLedger = new WeakMap<Ledger, RestoredValues>();

export function restoredValuesOf(ledger: Ledger): RestoredValues {
  const values = byLedger.get(ledger) ?? new RestoredValues(ledger);
  byLedger.set(ledger, values);
  values.update();
  return values;
}

/** The entities of a text that the model wrote. A restored value keeps its own span, so it gets its own placeholder. */
export function withRestoredValues(text: string, found: readonly Entity[], ledger: Ledger): readonly Entity[] {
  const restored = restoredValuesOf(ledger).find(text);
  if (restored.length === 0) return found;
  const others = outside(text, found, restored).filter(({ start, end }) => {
    // A single letter beside a restored value is grammar, as in a plural.
    if (end - start === 1 && (isInsideWord(text, start) || isInsideWord(text, end))) return false;
    return !BETWEEN_LINES.test(text.slice(start, end));
  });
  return [...restored, ...others].sort(byPosition);
}

/** The entities of any text, with the ledger's values that are escaped in it, as when a tool repeats its command. */
export function withEscapedValues(text: string, found: readonly Entity[], ledger: Ledger): readonly Entity[] {
  if (ledger.entries.length === 0 || !OPAQUE_ESCAPE.test(text)) return found;
  const isCovered = ({ start, end }: Entity): boolean => {
    const around = found[firstEndingAfter(found, start)];
    return around !== undefined && around.start <= start && around.end >= end;
  };
  const escaped = restoredValuesOf(ledger)
    .find(text, (spelling) => OPAQUE_ESCAPE.test(spelling) && /[\p{L}\p{N}]/u.test(spelling))
    .filter((entity) => !isCovered(entity));
  return escaped.length ? [...escaped, ...outside(text, found, escaped)].sort(byPosition) : found;
}
