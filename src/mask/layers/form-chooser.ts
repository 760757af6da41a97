import { type Entry, nameOf } from '../mapping.js';
import type { Numbering } from '../numbering.js';
import type { Site } from './site.js';
import { isSame, type Spelling, type Written, type WrittenForms } from './written-forms.js';

/** How many of a value's entries are tried before it gets a new one. */
const MAX_TRIED = 64;

/**
 * Chooses, among the entries of one value, one that will come back as the source had it. A value keeps one placeholder
 * however it is written, unless two of its spellings stand at sites that cannot be told apart.
 */
export class FormChooser {
  readonly forms: WrittenForms;
  readonly #numbering: Numbering;
  /** For each entry that this call made for a spelling, the unmarked sites at which it has stood as it reads. */
  readonly #plainSites = new Map<Entry, Set<string>>();

  constructor(forms: WrittenForms, numbering: Numbering) {
    this.forms = forms;
    this.#numbering = numbering;
  }

  /** The entry itself, the value's others, and then as many new ones as are asked for. */
  *alternativesTo(entry: Entry): Generator<Entry, never> {
    yield entry;
    yield* this.#numbering.entriesLike(entry, MAX_TRIED).filter((other) => other !== entry);
    for (;;) yield this.#numbering.add(entry);
  }

  /** The entry for a value that is written as it reads. */
  plainAt(site: Site, entry: Entry): Entry {
    for (const candidates = this.alternativesTo(entry); ; ) {
      const candidate = candidates.next().value;
      const known = this.forms.at(candidate, site);
      if (known?.value !== undefined) continue;
      if (!site.isMarked) this.#plainSites.get(candidate)?.add(site.key);
      else if (!known) this.forms.add({ name: nameOf(candidate), site: site.key }, this.#numbering);
      return candidate;
    }
  }

  /** The entry for a value that is written otherwise. `isNoted` says that the session has always noted its marked sites. */
  spelledAt(site: Site, plainEntry: () => Entry, written: Written & Pick<Spelling, 'kept'>, isNoted: boolean): Entry {
    const { entries } = this.#numbering.additions;
    const before = entries.length;
    for (const candidates = this.alternativesTo(plainEntry()); ; ) {
      const candidate = candidates.next().value;
      if (entries.length > before) this.#plainSites.set(candidate, new Set());
      const known = this.forms.at(candidate, site);
      if (known && isSame(known, written) && known.kept === written.kept) return candidate;
      // A spelling must not change what an earlier text gets back, so the entry must never have stood at such a site.
      const isFree = (site.isMarked && isNoted) || this.#plainSites.get(candidate)?.has(site.key) === false;
      if (known || !isFree) continue;
      this.forms.add({ name: nameOf(candidate), site: site.key, ...written }, this.#numbering);
      return candidate;
    }
  }
}
