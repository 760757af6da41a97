import type { Action, Entity } from '../detect/entity.js';
import { type CheckLimit, noLimits } from '../support/limits.js';
import { finish, mapped, type Work } from '../support/work.js';
import { applyingEdits, type Edit } from '../text/edits.js';
import { stringTracker } from '../text/normalized-text.js';
import type { Span } from '../text/span.js';
import type { Rewritten, Role } from './document.js';
import { findPlaceholder } from './find-placeholder.js';
import { fromJsonBody } from './json-string.js';
import { type Entry, LITERAL, type Mapping, nameOf } from './mapping.js';
import { Numbering } from './numbering.js';
import { isStandard, placeholderFor, typeOf } from './placeholder.js';
import { entryOfMatch, FORGIVES_LOOSE, reservationFor } from './placeholder-lookup.js';
import { irreversibly } from './redact.js';
import { withEscapedValues } from './restored-values.js';
import { SourceSpellings } from './source-spellings.js';
import { keepingOutside } from './subtract-spans.js';

export interface MaskedEntity extends Entity {
  placeholder?: string;
}

export interface MaskRules {
  /** Every type that this call could issue. */
  types: ReadonlySet<string>;
  actionFor(type: string): Action;
  looksFor(type: string): boolean;
}

/** Replaces entities with placeholders for one call. It changes no mapping: `numbering` holds what the call would add. */
export class Masker {
  readonly numbering: Numbering;
  readonly mapping: Mapping;
  readonly spellings: SourceSpellings;
  readonly #rules: MaskRules;
  readonly #keepPlaceholders: boolean;
  readonly #check: CheckLimit;
  /** One string for all the places where a value stands. */
  readonly #placeholders = new Map<Entry, string>();
  #entityCount = 0;

  constructor(mapping: Mapping, rules: MaskRules, keepPlaceholders = false, check = noLimits) {
    this.#check = check;
    this.numbering = new Numbering(mapping);
    this.mapping = mapping;
    this.spellings = new SourceSpellings(SourceSpellings.of(mapping));
    this.#rules = rules;
    this.#keepPlaceholders = keepPlaceholders;
  }

  /** The entities must be sorted and disjoint. */
  *masking(text: string, found: readonly Entity[], role: Role): Work<Rewritten<MaskedEntity>> {
    const edits = yield* this.editing(text, found, role);
    if (edits.length === 0) return { text, entities: [] };
    return { text: yield* applyingEdits(text, edits), entities: yield* mapped(edits, ({ entity }) => entity) };
  }

  /** As `masking`, without pauses. */
  mask(text: string, found: readonly Entity[], role: Role): Rewritten<MaskedEntity> {
    return finish(this.masking(text, found, role));
  }

  masks(type: string): boolean {
    return this.#rules.looksFor(type);
  }

  isReversible(type: string): boolean {
    const action = this.#rules.actionFor(type);
    return action === 'mask' || action === 'keep';
  }

  /** What stands for a value of a type that is not reversible. */
  removed(type: string, value: string): string {
    return irreversibly(this.#rules.actionFor(type), type, value);
  }

  /** See `Numbering.entryFor`. */
  entryFor(wanted: Omit<Entry, 'number'>, anyForm: boolean): Entry {
    if (this.mapping.entries.length === 0) this.numbering.reserve(FORGIVES_LOOSE);
    return this.numbering.entryFor(wanted, anyForm);
  }

  placeholderOf(entry: Entry): string {
    if (!this.#placeholders.has(entry)) this.#placeholders.set(entry, placeholderFor(nameOf(entry)));
    return this.#placeholders.get(entry) as string;
  }

  /** As `editing`, without pauses. */
  edits(text: string, found: readonly Entity[], role: Role): (Edit & { entity: MaskedEntity })[] {
    return finish(this.editing(text, found, role));
  }

  /** What to write in place of each entity, and of each look-alike of a placeholder. */
  *editing(text: string, found: readonly Entity[], role: Role): Work<(Edit & { entity: MaskedEntity })[]> {
    const isInString = stringTracker(text);
    return yield* mapped(yield* this.toReplace(text, found), (entity) => {
      const { start, end, score, recognizer } = entity;
      const value = text.slice(start, end);
      if (!this.isReversible(entity.type)) return { start, end, entity, text: this.removed(entity.type, value) };

      const mayBeEscaped =
        value.includes('\\') && (role === 'escaped' || (role === 'text' && isInString(entity.start)));
      let form: Entry['form'] = role === 'number' ? role : undefined;
      if (mayBeEscaped && fromJsonBody(value) !== undefined) form = 'escaped';
      // In text every form comes back as the same characters. In JSON the form decides what comes back.
      const entry = this.entryFor({ type: entity.type, value, form }, role === 'text');
      const placeholder = this.placeholderOf(entry);
      return {
        start,
        end,
        entity: { type: entry.type, start, end, score, recognizer, placeholder },
        text: placeholder,
      };
    });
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

  /** The entities, with the session's values that are written with escapes, and the look-alikes of placeholders. */
  *toReplace(text: string, found: readonly Entity[]): Work<Entity[]> {
    const values = yield* withEscapedValues(text, found, this.mapping);
    const entities = this.#keepPlaceholders
      ? yield* keepingOutside(text, values, yield* this.#heldPlaceholders(text))
      : values;
    const all: Entity[] = [];
    let gapStart = 0;
    for (const entity of entities) {
      yield* this.#findLiterals(text.slice(gapStart, entity.start), gapStart, all);
      this.#add(entity, all);
      gapStart = entity.end;
    }
    yield* this.#findLiterals(text.slice(gapStart), gapStart, all);
    return all;
  }

  #add(entity: Entity, into: Entity[]): void {
    this.#check('entities', ++this.#entityCount);
    into.push(entity);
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
        type === LITERAL || this.#rules.types.has(type) || this.mapping.hasType(type) || isStandard(gap, match);
      if (!isLive) this.numbering.reserve(reservationFor(match));
      else if (!(this.#keepPlaceholders && entryOfMatch(match, this.mapping))) {
        this.#add({ type: LITERAL, start: shift + start, end: shift + end, score: 1, recognizer: 'literal' }, into);
      }
      if (isLive) [gap, shift] = [gap.slice(end), shift + end];
      match = yield* findPlaceholder(gap, isLive ? 0 : start + 1);
    }
  }
}
