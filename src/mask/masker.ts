import type { Action, Entity } from '../detect/entity.js';
import type { FieldRules } from '../detect/source-entities.js';
import { type CheckLimit, noLimits } from '../support/limits.js';
import type { Work } from '../support/work.js';
import type { Span } from '../text/span.js';
import { findPlaceholder } from './find-placeholder.js';
import { FormChooser } from './layers/form-chooser.js';
import type { WrittenForms } from './layers/written-forms.js';
import { type Entry, LITERAL, type Mapping, nameOf } from './mapping.js';
import { Numbering } from './numbering.js';
import { isStandard, placeholderFor, typeOf } from './placeholder.js';
import { BEGUN_AFTER_0_1, entryOfMatch, reservationFor } from './placeholder-lookup.js';
import { irreversibly } from './redact.js';
import { SourceSpellings } from './source-spellings.js';
import { keepingOutside } from './subtract-spans.js';

export interface MaskRules extends FieldRules {
  /** Every type that this call could issue. */
  types: ReadonlySet<string>;
  actionFor(type: string): Action;
  looksFor(type: string): boolean;
}

const literalAt = (start: number, end: number): Entity => ({
  type: LITERAL,
  start,
  end,
  score: 1,
  recognizer: 'literal',
});

/** What the texts of one call share while they are masked. It changes no mapping: `numbering` holds what the call would add. */
export class Masker {
  /** How many entities the call has replaced. */
  entityCount = 0;
  readonly numbering: Numbering;
  readonly mapping: Mapping;
  readonly spellings: SourceSpellings;
  readonly chooser: FormChooser;
  readonly rules: MaskRules;
  readonly #keepPlaceholders: boolean;
  readonly #rewrites: WrittenForms['rewrites'];
  readonly #check: CheckLimit;
  /** One string for all the places where a value stands. */
  readonly #placeholders = new Map<Entry, string>();

  constructor(mapping: Mapping, rules: MaskRules, keepPlaceholders = false, check = noLimits) {
    this.#check = check;
    this.numbering = new Numbering(mapping);
    this.mapping = mapping;
    this.spellings = new SourceSpellings(SourceSpellings.of(mapping));
    this.chooser = new FormChooser(this.spellings.forms, this.numbering);
    this.#rewrites = SourceSpellings.of(mapping).forms.rewrites;
    this.rules = rules;
    this.#keepPlaceholders = keepPlaceholders;
  }

  /** Throws if the call would have too many entities with so many more. */
  checkCount(more: number): void {
    this.#check('entities', this.entityCount + more);
  }

  isReversible(type: string): boolean {
    const action = this.rules.actionFor(type);
    return action === 'mask' || action === 'keep';
  }

  /** What stands for a value of a type that is not reversible. */
  removed(type: string, value: string): string {
    return irreversibly(this.rules.actionFor(type), type, value);
  }

  /** See `Numbering.entryFor`. */
  entryFor(wanted: Omit<Entry, 'number'>, anyForm: boolean): Entry {
    if (this.mapping.isEmpty) this.numbering.reserve(BEGUN_AFTER_0_1);
    return this.numbering.entryFor(wanted, anyForm);
  }

  placeholderOf(entry: Entry): string {
    if (!this.#placeholders.has(entry)) this.#placeholders.set(entry, placeholderFor(nameOf(entry)));
    return this.#placeholders.get(entry) as string;
  }

  *#heldPlaceholders(text: string): Work<Span[]> {
    const held: Span[] = [];
    for (let match = yield* findPlaceholder(text, 0); match; ) {
      const isHeld = entryOfMatch(match, this.mapping) !== undefined;
      if (isHeld) held.push(match);
      match = yield* findPlaceholder(text, isHeld ? match.end : match.start + 1);
    }
    return held;
  }

  /** The entities, which must be sorted and disjoint, and among them the look-alikes of placeholders. */
  *withLiterals(text: string, values: readonly Entity[]): Work<Entity[]> {
    const entities = this.#keepPlaceholders
      ? yield* keepingOutside(text, values, yield* this.#heldPlaceholders(text))
      : values;
    const all: Entity[] = [];
    let gapStart = 0;
    for (const entity of entities) {
      yield* this.#findLookAlikes(text.slice(gapStart, entity.start), gapStart, all);
      this.checkCount(all.push(entity));
      gapStart = entity.end;
    }
    yield* this.#findLookAlikes(text.slice(gapStart), gapStart, all);
    return all;
  }

  /** Masked Base64 shows no placeholder, but unmasking would restore it all the same. */
  #findLookAlikes(gap: string, offset: number, into: Entity[]): Work<void> {
    const isPlain = this.#keepPlaceholders || this.#rewrites.isEmpty;
    return isPlain ? this.#findLiterals(gap, offset, into) : this.#findRewrites(gap, offset, into);
  }

  *#findRewrites(gap: string, offset: number, into: Entity[]): Work<void> {
    for (let from = 0; ; ) {
      const found = this.#rewrites.find(gap, from, false);
      yield* this.#findLiterals(gap.slice(from, found?.start), offset + from, into);
      if (!found) return;
      this.checkCount(into.push(literalAt(offset + found.start, offset + found.end)));
      from = found.end;
    }
  }

  /**
   * Finds what unmasking could take for a placeholder. Each gap between entities is read alone, because once masked it
   * has brackets for neighbours. Ordinary text of no known type, such as `UTF_8` or `[Figure 1]`, stays for the model to
   * read; reserving its name keeps it safe from types that come later.
   */
  *#findLiterals(whole: string, offset: number, into: Entity[]): Work<void> {
    let [gap, shift] = [whole, offset];
    for (let match = yield* findPlaceholder(gap, 0); match; ) {
      const { start, end, name } = match;
      const type = typeOf(name);
      const isLive =
        type === LITERAL || this.rules.types.has(type) || this.mapping.hasType(type) || isStandard(gap, match);
      if (!isLive) this.numbering.reserve(reservationFor(match));
      else if (!(this.#keepPlaceholders && entryOfMatch(match, this.mapping))) {
        into.push(literalAt(shift + start, shift + end));
        this.checkCount(into.length);
      }
      if (isLive) [gap, shift] = [gap.slice(end), shift + end];
      match = yield* findPlaceholder(gap, isLive ? 0 : start + 1);
    }
  }
}
