import type { Span } from '../../text/span.js';

/** No masked text is shorter: this is Base64 for a placeholder of five characters. */
const HEAD_LENGTH = 8;

const pairAt = (text: string, offset: number): number =>
  text.charCodeAt(offset) * 0x10000 + text.charCodeAt(offset + 1);

/** Finds texts that masking wrote whole, which may be megabytes long, in a text that may come in chunks. */
export class RewriteIndex<Item extends { masked: string }> {
  readonly #items = new Map<string, Item>();
  /** The lengths of the texts that begin with each head. */
  readonly #lengths = new Map<string, Set<number>>();
  readonly #startsOfHeads = new Set<string>();
  readonly #firstPairs = new Set<number>();

  get isEmpty(): boolean {
    return this.#items.size === 0;
  }

  add(item: Item): void {
    const { masked } = item;
    const head = masked.slice(0, HEAD_LENGTH);
    this.#items.set(masked, item);
    this.#lengths.set(head, (this.#lengths.get(head) ?? new Set<number>()).add(masked.length));
    for (let length = 1; length < HEAD_LENGTH; length++) this.#startsOfHeads.add(head.slice(0, length));
    this.#firstPairs.add(pairAt(head, 0));
  }

  get(masked: string): Item | undefined {
    return this.#items.get(masked);
  }

  /**
   * The first at or after `from`, the longest if several begin there. If `more` text may come and could complete one, the
   * result has no item, and ends where the text would have to.
   */
  find(text: string, from: number, more: boolean): (Span & { item?: Item }) | undefined {
    for (let start = from; start < text.length; start++) {
      if (start + HEAD_LENGTH > text.length) {
        if (more && this.#startsOfHeads.has(text.slice(start))) return { start, end: text.length + 1 };
        continue;
      }
      if (!this.#firstPairs.has(pairAt(text, start))) continue;
      let found: Item | undefined;
      for (const length of this.#lengths.get(text.slice(start, start + HEAD_LENGTH)) ?? []) {
        const end = start + length;
        if (end > text.length && more) return { start, end };
        if (end <= text.length && length > (found?.masked.length ?? 0))
          found = this.get(text.slice(start, end)) ?? found;
      }
      if (found) return { start, end: start + found.masked.length, item: found };
    }
    return undefined;
  }
}
