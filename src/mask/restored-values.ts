import { byPosition, type Entity, firstEndingAfter } from '../detect/entity.js';
import { isInsideWord } from '../detect/text/characters.js';
import { ESCAPED_SPELLINGS, type SpellingFamily } from './escape/index.js';
import { plainValue, toJsonBody } from './json-string.js';
import { type Entry, type Ledger, LITERAL } from './ledger.js';
import { outside } from './outside.js';
import { SourceSpellings } from './source-spellings.js';
import { SpellingIndex } from './spelling-index.js';

const DISTINCTIVE = /^(?=.{7})(?=.*[^\p{L}\d])/su;
/** What source code has between the lines of a long value. */
const BETWEEN_LINES = /^(?:\\+[nr]|[\s"'`,.+-])+$/;
/** Escapes that detection does not see through: those of SQL, shells and CSV, and any for a quote or for another escape's sign. */
const OPAQUE_ESCAPE = /\\[^nrtu/]|''|""|&(?:amp|lt|gt|quot|#3[478]|#92);|(?:%|\\u00)(?:2[256]|5[cC])/;

/** The ways in which restoring may write a value without `escape`. */
const UNESCAPED: SpellingFamily = {
  sign: /(?:)/,
  spell(value) {
    const inJson = toJsonBody(value);
    if (inJson === value) return [value];
    return [value, inJson, toJsonBody(inJson), ...[...'+- '].map((sign) => value.replaceAll('\n', `\n${sign}`))];
  },
};

/** Finds a ledger's values, letter for letter, in the spellings that restoring may give them. */
class RestoredValues {
  readonly #ledger: Ledger;
  readonly #keeps: (spelling: string) => boolean;
  readonly #index = new SpellingIndex();
  /** Each is indexed only as far as texts have called for it, since most sessions never meet most escapes. */
  readonly #families = [UNESCAPED, ...ESCAPED_SPELLINGS].map((family) => ({ ...family, indexed: 0 }));
  #sourceSpellings = 0;

  constructor(ledger: Ledger, keeps: (spelling: string) => boolean = () => true) {
    this.#ledger = ledger;
    this.#keeps = keeps;
  }

  #indexFor(text: string): SpellingIndex {
    const { entries } = this.#ledger;
    for (const family of this.#families) {
      if (family.indexed === entries.length || !family.sign.test(text)) continue;
      for (const entry of entries.slice(family.indexed)) {
        for (const spelling of [entry.value, ...family.spell(plainValue(entry))]) this.#add(spelling, entry);
      }
      family.indexed = entries.length;
    }
    const { all } = SourceSpellings.of(this.#ledger);
    for (const [name, spelling] of all.slice(this.#sourceSpellings)) this.#add(spelling, this.#ledger.entryNamed(name));
    this.#sourceSpellings = all.length;
    return this.#index;
  }

  #add(spelling: string, entry: Entry | undefined): void {
    if (entry && entry.type !== LITERAL && this.#keeps(spelling)) this.#index.add(spelling, entry);
  }

  entriesSpelled(spelling: string): readonly Entry[] {
    return this.#indexFor(spelling).get(spelling);
  }

  find(text: string): Entity[] {
    const found = this.#indexFor(text).find(text, (spelling, start, end) => {
      // `Mark` is not in `Market`, but it is in a plural, and an address is in anything.
      const isWhole = !isInsideWord(text, start) && !isInsideWord(text, text[end] === 's' ? end + 1 : end);
      return isWhole || DISTINCTIVE.test(spelling);
    });
    return found.map(({ start, end, entry }) => ({ type: entry.type, start, end, score: 1, recognizer: 'session' }));
  }
}

const escapedByLedger = new WeakMap<Ledger, RestoredValues>();
const byLedger = new WeakMap<Ledger, RestoredValues>();

export function restoredValuesOf(ledger: Ledger): RestoredValues {
  const values = byLedger.get(ledger) ?? new RestoredValues(ledger);
  byLedger.set(ledger, values);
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
  const values =
    escapedByLedger.get(ledger) ??
    new RestoredValues(ledger, (spelling) => OPAQUE_ESCAPE.test(spelling) && /[\p{L}\p{N}]/u.test(spelling));
  escapedByLedger.set(ledger, values);
  const escaped = values.find(text).filter((entity) => !isCovered(entity));
  return escaped.length ? [...escaped, ...outside(text, found, escaped)].sort(byPosition) : found;
}
