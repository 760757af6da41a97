import { byPosition, type Entity } from '../detect/entity.js';
import { isInsideWord } from '../detect/text/characters.js';
import { type Entry, type Ledger, LITERAL } from './ledger.js';
import { outside } from './mask.js';

const HEAD_LENGTH = 2;
const DISTINCTIVE = /^(?=.{7})(?=.*[^\p{L}\d])/su;

/** Finds a ledger's values, letter for letter, in what the model wrote: each of them was a placeholder when it did. */
class RestoredValues {
  readonly #ledger: Ledger;
  /** The lengths of the values that begin with these characters, longest first. */
  readonly #lengths = new Map<string, number[]>();
  #indexed = 0;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  find(text: string): Entity[] {
    for (const { value, type } of this.#ledger.entries.slice(this.#indexed)) {
      const lengths = this.#lengths.get(value.slice(0, HEAD_LENGTH)) ?? [];
      if (type === LITERAL || lengths.includes(value.length)) continue;
      this.#lengths.set(
        value.slice(0, HEAD_LENGTH),
        [...lengths, value.length].sort((a, b) => b - a),
      );
    }
    this.#indexed = this.#ledger.entries.length;

    const found: Entity[] = [];
    for (let start = 0; this.#lengths.size > 0 && start < text.length; start++) {
      for (const length of this.#lengths.get(text.slice(start, start + HEAD_LENGTH)) ?? []) {
        const entry = this.#entryAt(text, start, start + length);
        if (!entry) continue;
        found.push({ type: entry.type, start, end: start + length, score: 1, recognizer: 'session' });
        start += length - 1;
        break;
      }
    }
    return found;
  }

  #entryAt(text: string, start: number, end: number): Entry | undefined {
    const entry = end <= text.length ? this.#ledger.entriesFor(text.slice(start, end))[0] : undefined;
    if (!entry || entry.type === LITERAL) return undefined;
    // `Mark` is not in `Market`, but it is in a plural, and an address is in anything.
    const isWhole = !isInsideWord(text, start) && !isInsideWord(text, text[end] === 's' ? end + 1 : end);
    return isWhole || DISTINCTIVE.test(entry.value) ? entry : undefined;
  }
}

const byLedger = new WeakMap<Ledger, RestoredValues>();

/** The entities of a text that the model wrote. A restored value keeps its own span, so it gets its own placeholder. */
export function withRestoredValues(text: string, found: readonly Entity[], ledger: Ledger): readonly Entity[] {
  const index = byLedger.get(ledger) ?? new RestoredValues(ledger);
  byLedger.set(ledger, index);
  const restored = index.find(text);
  if (restored.length === 0) return found;
  // A single letter beside a restored value is grammar, as in a plural.
  const others = outside(text, found, restored).filter(
    ({ start, end }) => end - start > 1 || (!isInsideWord(text, start) && !isInsideWord(text, end)),
  );
  return [...restored, ...others].sort(byPosition);
}
