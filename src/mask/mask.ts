import type { Action, Entity, Span } from '../detect/entity.js';
import { stringTracker } from '../detect/text/view.js';
import type { Rewritten, Role } from './document.js';
import { applyEdits, type Edit } from './edits.js';
import { fromJsonBody } from './json-string.js';
import { type Entry, type Ledger, LITERAL, nameOf } from './ledger.js';
import { entryRead, FORGIVES_LOOSE, reservationFor } from './lookup.js';
import { Numbering } from './numbering.js';
import { outside } from './outside.js';
import { isStandard, nextReading, placeholderFor, typeOf } from './placeholder.js';
import { irreversibly } from './redact.js';
import { withEscapedValues } from './restored-values.js';
import { SourceSpellings } from './source-spellings.js';

export interface MaskedEntity extends Entity {
  placeholder?: string;
}

export interface MaskRules {
  /** Every type that this call could issue. */
  types: ReadonlySet<string>;
  actionFor(type: string): Action;
  looksFor(type: string): boolean;
}

/** Replaces entities with placeholders for one call. It changes no ledger: `numbering` holds what the call would add. */
export class Masker {
  readonly numbering: Numbering;
  readonly ledger: Ledger;
  readonly spellings: SourceSpellings;
  readonly #rules: MaskRules;
  readonly #keepPlaceholders: boolean;

  constructor(ledger: Ledger, rules: MaskRules, keepPlaceholders = false) {
    this.numbering = new Numbering(ledger);
    this.ledger = ledger;
    this.spellings = new SourceSpellings(SourceSpellings.of(ledger));
    this.#rules = rules;
    this.#keepPlaceholders = keepPlaceholders;
  }

  /** The entities must be sorted and disjoint. */
  mask(text: string, found: readonly Entity[], role: Role): Rewritten<MaskedEntity> {
    const edits = this.edits(text, found, role);
    return { text: applyEdits(text, edits), entities: edits.map(({ entity }) => entity) };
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
    if (this.ledger.entries.length === 0) this.numbering.reserve(FORGIVES_LOOSE);
    return this.numbering.entryFor(wanted, anyForm);
  }

  /** What to write in place of each entity, and of each look-alike of a placeholder. */
  edits(text: string, found: readonly Entity[], role: Role): (Edit & { entity: MaskedEntity })[] {
    const isInString = stringTracker(text);
    return this.toReplace(text, found).map((entity) => {
      const { start, end } = entity;
      const value = text.slice(start, end);
      if (!this.isReversible(entity.type)) return { start, end, entity, text: this.removed(entity.type, value) };

      const mayBeEscaped =
        value.includes('\\') && (role === 'escaped' || (role === 'text' && isInString(entity.start)));
      let form: Entry['form'] = role === 'number' ? role : undefined;
      if (mayBeEscaped && fromJsonBody(value) !== undefined) form = 'escaped';
      // In text every form comes back as the same characters. In JSON the form decides what comes back.
      const entry = this.entryFor({ type: entity.type, value, form }, role === 'text');
      const placeholder = placeholderFor(nameOf(entry));
      return { start, end, entity: { ...entity, type: entry.type, placeholder }, text: placeholder };
    });
  }

  #heldPlaceholders(text: string): Span[] {
    const held: Span[] = [];
    for (let reading = nextReading(text, 0); reading; ) {
      const isHeld = entryRead(reading, this.ledger) !== undefined;
      if (isHeld) held.push(reading);
      reading = nextReading(text, isHeld ? reading.end : reading.start + 1);
    }
    return held;
  }

  /** The entities, with the session's values that are written with escapes, and the look-alikes of placeholders. */
  toReplace(text: string, found: readonly Entity[]): Entity[] {
    const values = withEscapedValues(text, found, this.ledger);
    const entities = this.#keepPlaceholders ? outside(text, values, this.#heldPlaceholders(text)) : values;
    const all: Entity[] = [];
    let gapStart = 0;
    for (const entity of entities) {
      this.#findLiterals(text.slice(gapStart, entity.start), gapStart, all);
      all.push(entity);
      gapStart = entity.end;
    }
    this.#findLiterals(text.slice(gapStart), gapStart, all);
    return all;
  }

  /**
   * Finds what unmasking could take for a placeholder. Each gap between entities is read alone, because once masked it
   * has brackets for neighbours. Ordinary text of no known type, such as `UTF_8` or `[Figure 1]`, stays for the model to
   * read; reserving its name keeps it safe from types that come later.
   */
  #findLiterals(whole: string, offset: number, into: Entity[]): void {
    let [gap, shift] = [whole, offset];
    for (let reading = nextReading(gap, 0); reading; ) {
      const { start, end, name } = reading;
      const type = typeOf(name);
      const isLive =
        type === LITERAL || this.#rules.types.has(type) || this.ledger.hasType(type) || isStandard(gap, reading);
      if (!isLive) this.numbering.reserve(reservationFor(reading));
      else if (!(this.#keepPlaceholders && entryRead(reading, this.ledger))) {
        into.push({ type: LITERAL, start: shift + start, end: shift + end, score: 1, recognizer: 'literal' });
      }
      if (isLive) [gap, shift] = [gap.slice(end), shift + end];
      reading = nextReading(gap, isLive ? 0 : start + 1);
    }
  }
}
