import type { Entity } from '../detect/entity.js';
import type { Search } from '../detect/search.js';
import { detectIn } from '../detect/source-entities.js';
import { findPlaceholder } from '../mask/find-placeholder.js';
import { LITERAL, type Mapping } from '../mask/mapping.js';
import { Masker } from '../mask/masker.js';
import { isStandard } from '../mask/placeholder.js';
import { redacted } from '../mask/redact.js';
import { addingRestoredValues } from '../mask/restored-values.js';
import { keepingOutside } from '../mask/subtract-spans.js';
import { editingWhole, type MaskEdit } from '../mask/text-masker.js';
import { memoized } from '../support/memoized.js';
import { inSlices, type Work } from '../support/work.js';
import { applyingEdits } from '../text/edits.js';
import type { Span } from '../text/span.js';
import type { CheckHelpers } from './guard-interface.js';

/** A placeholder without brackets may be part of a value, as in `JOHN_1@example.com`. */
function* outsidePlaceholders(text: string, found: readonly Entity[]): Work<Entity[]> {
  const bracketed: Span[] = [];
  for (let match = yield* findPlaceholder(text, 0); match; match = yield* findPlaceholder(text, match.end))
    if (isStandard(text, match)) bracketed.push(match);
  return yield* keepingOutside(text, found, bracketed);
}

/** Keeps personal data out of what a review sends or says. It stores nothing. */
export class ReviewMasker {
  readonly #search: Search;
  readonly #find: Search['find'];
  #detecting = 0;
  readonly #mapping: Mapping;
  /** Cached, since several guards ask about the same text. */
  readonly detect = memoized((text: string) => this.#detect(text));
  /** Shared by the texts of a review, so that a judge sees one person as one placeholder. */
  readonly #masker: Masker;

  constructor(search: Search, find: Search['find'], mapping: Mapping) {
    this.#find = find;
    this.#search = search;
    this.#mapping = mapping;
    // Every type is masked here, even one that the settings refuse or redact, since this copy is only for the review.
    const maskAll = { actionFor: () => 'mask' as const, strictness: () => 0, looksFor: () => true };
    this.#masker = new Masker(mapping, { reader: search.reader, types: search.types, ...maskAll }, true);
  }

  /** A large text may queue for the detection thread, and that wait must not count against a guard's time limit. */
  get isDetecting(): boolean {
    return this.#detecting > 0;
  }

  async #detect(text: string): Promise<Entity[]> {
    this.#detecting++;
    try {
      const held = await inSlices(this.#mapping.indexing());
      const [found = []] = await detectIn([{ text }], this.#search, this.#find, held);
      return await inSlices(outsidePlaceholders(text, found));
    } finally {
      this.#detecting--;
    }
  }

  async mask(text: string): ReturnType<CheckHelpers['mask']> {
    const edits = (await this.#edits(text)).filter(({ entity }) => entity.type !== LITERAL);
    const values = new Map(edits.map(({ start, end, text: placeholder }) => [placeholder, text.slice(start, end)]));
    const unmask = (changed: string): string => changed.replace(/\[\w+\]/g, (found) => values.get(found) ?? found);
    const masked = await inSlices(applyingEdits(text, edits));
    const lasting = masked.replace(/\[(([A-Z][A-Z\d_]*)_\d+)\]/g, (found, name, type) =>
      this.#mapping.entryNamed(name) ? found : redacted(type),
    );
    return { text: masked, lasting, unmask };
  }

  async #edits(text: string): Promise<MaskEdit[]> {
    const found = await inSlices(addingRestoredValues(text, await this.detect(text), this.#mapping));
    return inSlices(editingWhole(text, await inSlices(outsidePlaceholders(text, found)), this.#masker));
  }
}
