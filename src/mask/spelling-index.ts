import { isDue, type Work } from '../support/work.js';
import type { Span } from '../text/span.js';
import type { Entry } from './mapping.js';

const NONE: readonly Entry[] = [];

/** The first two characters as one number. */
const headAt = (text: string, offset: number): number => text.charCodeAt(offset) * 0x4000 + text.charCodeAt(offset + 1);

/** Finds exact strings, each of which stands for one entry or several, anywhere in a text. */
export class SpellingIndex {
  readonly #entries = new Map<string, Entry[]>();
  /** The lengths of the spellings that have this head, longest first. */
  readonly #lengths = new Map<number, number[]>();

  add(spelling: string, entry: Entry): void {
    const entries = this.#entries.get(spelling);
    if (!entries) this.#entries.set(spelling, [entry]);
    else if (!entries.includes(entry)) entries.push(entry);
    if (entries || spelling.length < 2) return;
    const lengths = this.#lengths.get(headAt(spelling, 0)) ?? [];
    if (lengths.includes(spelling.length)) return;
    this.#lengths.set(
      headAt(spelling, 0),
      [...lengths, spelling.length].sort((a, b) => b - a),
    );
  }

  get(spelling: string): readonly Entry[] {
    return this.#entries.get(spelling) ?? NONE;
  }

  /** At each place, the longest spelling that `accepts` takes. The results do not overlap. */
  *find(
    text: string,
    accepts: (spelling: string, start: number, end: number) => boolean,
  ): Work<(Span & { entry: Entry })[]> {
    const found: (Span & { entry: Entry })[] = [];
    for (let start = 0; this.#lengths.size > 0 && start < text.length - 1; start++) {
      const lengths = this.#lengths.get(headAt(text, start));
      if ((lengths || start % 16 === 0) && isDue()) yield;
      if (!lengths) continue;
      for (const length of lengths) {
        const end = start + length;
        const spelling = text.slice(start, end);
        const [entry] = end <= text.length ? this.get(spelling) : NONE;
        if (!entry || !accepts(spelling, start, end)) continue;
        found.push({ start, end, entry });
        start = end - 1;
        break;
      }
    }
    return found;
  }
}
