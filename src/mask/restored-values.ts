import type { Entity } from '../detect/entity.js';
import { resolveSorted } from '../detect/resolve.js';
import { toJsonBody } from '../formats/json-string.js';
import { finish, isDue, mapped, type Work } from '../support/work.js';
import { isInsideWord } from '../text/characters.js';
import { firstEndingAfter } from '../text/span.js';
import { ESCAPED_SPELLINGS, type SpellingFamily } from './escape/index.js';
import { type Entry, LITERAL, type Mapping, plainValue } from './mapping.js';
import { SourceSpellings } from './source-spellings.js';
import { SpellingIndex } from './spelling-index.js';
import { keepingOutside } from './subtract-spans.js';

const DISTINCTIVE = /^(?=.{7})(?=.*[^\p{L}\d])/su;
/** What source code has between the lines of a long value. */
const BETWEEN_LINES = /^(?:\\+[nr]|[\s"'`,.+-])+$/;
/** Escapes that detection does not see through: those of SQL, shells and CSV, and any for a quote or for another escape's sign. */
const OPAQUE_ESCAPE = /\\[^nrtu/]|''|""|&(?:amp|lt|gt|quot|#3[478]|#92);|(?:%|\\u00)(?:2[256]|5[cC])/;

const WINDOW = 1 << 16;
/** Longer than any sign of an escape. */
const OVERLAP = 16;

function* holds(text: string, sign: RegExp): Work<boolean> {
  for (let start = 0; start === 0 || start < text.length; start += WINDOW) {
    const window = text.slice(start, start + WINDOW + OVERLAP);
    if (sign.test(window)) return true;
    if (isDue(window.length)) yield;
  }
  return false;
}

/** The ways in which restoring may write a value without `escape`. */
const UNESCAPED: SpellingFamily = {
  sign: /(?:)/,
  spell(value) {
    const inJson = toJsonBody(value);
    if (inJson === value) return [value];
    return [value, inJson, toJsonBody(inJson), ...[...'+- '].map((sign) => value.replaceAll('\n', `\n${sign}`))];
  },
};

/** Finds a mapping's values, letter for letter, in the spellings that restoring may give them. */
class RestoredValues {
  readonly #mapping: Mapping;
  readonly #keeps: (spelling: string) => boolean;
  readonly #index = new SpellingIndex();
  /** Each is indexed only as far as texts have called for it, since most sessions never meet most escapes. */
  readonly #families = [UNESCAPED, ...ESCAPED_SPELLINGS].map((family) => ({ ...family, indexed: 0 }));
  /** How many spellings of files, and of markup and mail, are indexed. */
  readonly #noted = [0, 0];

  constructor(mapping: Mapping, keeps: (spelling: string) => boolean = () => true) {
    this.#mapping = mapping;
    this.#keeps = keeps;
  }

  *#indexFor(text: string): Work<SpellingIndex> {
    const { entries } = this.#mapping;
    for (const family of this.#families) {
      if (family.indexed === entries.length || !(yield* holds(text, family.sign))) continue;
      while (family.indexed < entries.length) {
        const entry = entries[family.indexed++] as Entry;
        for (const spelling of [entry.value, ...family.spell(plainValue(entry))]) this.#add(spelling, entry);
        if (isDue(entry.value.length)) yield;
      }
    }
    const spellings = SourceSpellings.of(this.#mapping);
    for (const [list, { all }] of [spellings, spellings.forms].entries()) {
      while ((this.#noted[list] as number) < all.length) {
        const [name, spelling] = all[(this.#noted[list] as number)++] as [string, string];
        this.#add(spelling, this.#mapping.entryNamed(name));
        if (isDue()) yield;
      }
    }
    return this.#index;
  }

  #add(spelling: string, entry: Entry | undefined): void {
    if (entry && entry.type !== LITERAL && this.#keeps(spelling)) this.#index.add(spelling, entry);
  }

  entriesSpelled(spelling: string): readonly Entry[] {
    return finish(this.#indexFor(spelling)).get(spelling);
  }

  *find(text: string): Work<Entity[]> {
    const found = yield* (yield* this.#indexFor(text)).find(text, (spelling, start, end) => {
      // `Mark` is not in `Market`, but it is in a plural, and an address is in anything.
      const isWhole = !isInsideWord(text, start) && !isInsideWord(text, text[end] === 's' ? end + 1 : end);
      return isWhole || DISTINCTIVE.test(spelling);
    });
    return yield* mapped(found, ({ start, end, entry }) => ({
      type: entry.type,
      start,
      end,
      score: 1,
      recognizer: 'session',
    }));
  }
}

const escapedByMapping = new WeakMap<Mapping, RestoredValues>();
const byMapping = new WeakMap<Mapping, RestoredValues>();

export function restoredValuesOf(mapping: Mapping): RestoredValues {
  const values = byMapping.get(mapping) ?? new RestoredValues(mapping);
  byMapping.set(mapping, values);
  return values;
}

/** The `values`, and in order among them the parts of the `others` that lie outside them and that `keeps` takes. */
function* around(
  text: string,
  values: readonly Entity[],
  others: readonly Entity[],
  keeps: (part: Entity) => boolean,
): Work<Entity[]> {
  const parts = (yield* keepingOutside(text, others, values)).filter(keeps);
  return yield* resolveSorted(values, parts, () => 0);
}

/** The entities of a text that the model wrote. A restored value keeps its own span, so it gets its own placeholder. */
export function* addingRestoredValues(
  text: string,
  found: readonly Entity[],
  mapping: Mapping,
): Work<readonly Entity[]> {
  const restored = yield* restoredValuesOf(mapping).find(text);
  if (restored.length === 0) return found;
  return yield* around(text, restored, found, ({ start, end }) => {
    // A single letter beside a restored value is grammar, as in a plural.
    if (end - start === 1 && (isInsideWord(text, start) || isInsideWord(text, end))) return false;
    return !BETWEEN_LINES.test(text.slice(start, end));
  });
}

export function* mayHoldEscapedValues(text: string, mapping: Mapping): Work<boolean> {
  return !mapping.isEmpty && (yield* holds(text, OPAQUE_ESCAPE));
}

/** The entities of any text, with the mapping's values that are escaped in it, as when a tool repeats its command. */
export function* withEscapedValues(text: string, found: readonly Entity[], mapping: Mapping): Work<readonly Entity[]> {
  if (!(yield* mayHoldEscapedValues(text, mapping))) return found;
  const isCovered = ({ start, end }: Entity): boolean => {
    const cover = found[firstEndingAfter(found, start)];
    return cover !== undefined && cover.start <= start && cover.end >= end;
  };
  const values =
    escapedByMapping.get(mapping) ??
    new RestoredValues(mapping, (spelling) => OPAQUE_ESCAPE.test(spelling) && /[\p{L}\p{N}]/u.test(spelling));
  escapedByMapping.set(mapping, values);
  const escaped = (yield* values.find(text)).filter((entity) => !isCovered(entity));
  return escaped.length ? yield* around(text, escaped, found, () => true) : found;
}
