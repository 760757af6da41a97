import { type Action, type Entity, firstEndingAfter, type Span } from '../detect/entity.js';
import { stringTracker } from '../detect/text/view.js';
import type { Rewritten, Role } from './document.js';
import { applyEdits, type Edit } from './edits.js';
import { type Entry, type Ledger, LITERAL, nameOf } from './ledger.js';
import { Numbering } from './numbering.js';
import { isStandard, nextReading, placeholderFor, typeOf } from './placeholder.js';
import { irreversibly } from './redact.js';

export interface MaskedEntity extends Entity {
  placeholder?: string;
}

export interface MaskRules {
  /** Every type that this call could issue. */
  types: ReadonlySet<string>;
  actionFor(type: string): Action;
  looksFor(type: string): boolean;
}

function isJsonStringBody(value: string): boolean {
  try {
    JSON.parse(`"${value}"`);
    return true;
  } catch {
    return false;
  }
}

/** What is left of the entities outside the holes, apart from bare spaces and punctuation. */
export function outside(text: string, entities: readonly Entity[], holes: readonly Span[]): Entity[] {
  return entities.flatMap((entity) => {
    const parts: Span[] = [];
    let start = entity.start;
    for (let index = firstEndingAfter(holes, start); (holes[index]?.start ?? entity.end) < entity.end; index++) {
      parts.push({ start, end: (holes[index] as Span).start });
      start = (holes[index] as Span).end;
    }
    if (parts.length === 0) return entity;
    return [...parts, { start, end: entity.end }].flatMap((part) => {
      const value = text.slice(part.start, part.end);
      if (!/[\p{L}\p{N}]/u.test(value)) return [];
      return { ...entity, start: part.end - value.trimStart().length, end: part.start + value.trimEnd().length };
    });
  });
}

/** Replaces entities with placeholders for one call. It changes no ledger: `numbering` holds what the call would add. */
export class Masker {
  readonly numbering: Numbering;
  readonly #ledger: Ledger;
  readonly #rules: MaskRules;
  readonly #keepPlaceholders: boolean;

  constructor(ledger: Ledger, rules: MaskRules, keepPlaceholders = false) {
    this.numbering = new Numbering(ledger);
    this.#ledger = ledger;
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

  /** What to write in place of each entity, and of each look-alike of a placeholder. */
  edits(text: string, found: readonly Entity[], role: Role): (Edit & { entity: MaskedEntity })[] {
    const isInString = stringTracker(text);
    return this.#withLiterals(text, found).map((entity) => {
      const { start, end } = entity;
      const value = text.slice(start, end);
      const action = this.#rules.actionFor(entity.type);
      if (action !== 'mask' && action !== 'keep')
        return { start, end, entity, text: irreversibly(action, entity.type, value) };

      const mayBeEscaped =
        value.includes('\\') && (role === 'escaped' || (role === 'text' && isInString(entity.start)));
      let form: Entry['form'] = role === 'number' ? role : undefined;
      if (mayBeEscaped && isJsonStringBody(value)) form = 'escaped';
      // In text every form comes back as the same characters. In JSON the form decides what comes back.
      const entry = this.numbering.entryFor({ type: entity.type, value, form }, role === 'text');
      const placeholder = placeholderFor(nameOf(entry));
      return { start, end, entity: { ...entity, type: entry.type, placeholder }, text: placeholder };
    });
  }

  #heldPlaceholders(text: string): Span[] {
    const held: Span[] = [];
    for (let reading = nextReading(text, 0); reading; ) {
      const isHeld = this.#ledger.entryNamed(reading.name) !== undefined;
      if (isHeld) held.push(reading);
      reading = nextReading(text, isHeld ? reading.end : reading.start + 1);
    }
    return held;
  }

  #withLiterals(text: string, found: readonly Entity[]): Entity[] {
    const entities = this.#keepPlaceholders ? outside(text, found, this.#heldPlaceholders(text)) : found;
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
        type === LITERAL || this.#rules.types.has(type) || this.#ledger.hasType(type) || isStandard(gap, reading);
      if (!isLive) this.numbering.reserve(name);
      else if (!(this.#keepPlaceholders && this.#ledger.entryNamed(name))) {
        into.push({ type: LITERAL, start: shift + start, end: shift + end, score: 1, recognizer: 'literal' });
      }
      if (isLive) [gap, shift] = [gap.slice(end), shift + end];
      reading = nextReading(gap, isLive ? 0 : start + 1);
    }
  }
}
