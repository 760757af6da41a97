import type { Entity, Span } from '../detect/entity.js';
import type { Search } from '../detect/search.js';
import { applyEdits } from '../mask/edits.js';
import { type Ledger, LITERAL } from '../mask/ledger.js';
import { Masker } from '../mask/mask.js';
import { outside } from '../mask/outside.js';
import { isStandard, placeholdersIn } from '../mask/placeholder.js';
import { redacted } from '../mask/redact.js';
import { withRestoredValues } from '../mask/restored-values.js';
import type { Helpers } from './guard.js';

/** A bare one may be part of a value, as in `JOHN_1@example.com`. */
const bracketedIn = (text: string): Span[] => placeholdersIn(text).filter((reading) => isStandard(text, reading));

/** Keeps personal data out of what a review sends or says. It stores nothing. */
export class Concealer {
  readonly #search: Search;
  readonly #ledger: Ledger;
  readonly #found = new Map<string, Promise<Entity[]>>();
  /** Shared by the texts of a review, so that a judge sees one person as one placeholder. */
  readonly #masker: Masker;

  constructor(search: Search, ledger: Ledger) {
    this.#search = search;
    this.#ledger = ledger;
    // A type that the settings refuse or redact is only hidden here: the text itself is going nowhere.
    this.#masker = new Masker(ledger, { types: search.types, actionFor: () => 'mask', looksFor: () => true }, true);
  }

  /** Several guards ask about the same text. */
  detect(text: string): Promise<Entity[]> {
    const found = this.#found.get(text) ?? this.#detect(text);
    this.#found.set(text, found);
    return found;
  }

  async #detect(text: string): Promise<Entity[]> {
    const [found = []] = this.#search.settle(await this.#search.find([{ text }]), this.#ledger.seen);
    return outside(text, found, bracketedIn(text));
  }

  async mask(text: string): ReturnType<Helpers['mask']> {
    const edits = (await this.#edits(text)).filter(({ entity }) => entity.type !== LITERAL);
    const values = new Map(edits.map(({ start, end, text: placeholder }) => [placeholder, text.slice(start, end)]));
    const unmask = (changed: string): string => changed.replace(/\[\w+\]/g, (found) => values.get(found) ?? found);
    const masked = applyEdits(text, edits);
    const lasting = masked.replace(/\[(([A-Z][A-Z\d_]*)_\d+)\]/g, (found, name, type) =>
      this.#ledger.entryNamed(name) ? found : redacted(type),
    );
    return { text: masked, lasting, unmask };
  }

  async #edits(text: string): Promise<ReturnType<Masker['edits']>> {
    const found = withRestoredValues(text, await this.detect(text), this.#ledger);
    return this.#masker.edits(text, outside(text, found, bracketedIn(text)), 'text');
  }
}
