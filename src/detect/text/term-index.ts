import { fold } from './characters.js';
import { HashFilter } from './hash-filter.js';
import { Tokens } from './tokens.js';
import { View } from './view.js';

/** Bounds the work at each position. A longer term is stored as overlapping parts, whose matches unite again. */
const MAX_TOKENS = 24;
const PART_STEP = 16;

const extend = (hash: number, tokenHash: number): number => Math.imul(hash, 0x9e3779b1) ^ tokenHash;

const PRINTABLE = /^[ -~]*$/;

/** The tokens' letters, without case, accents or spaces. Where they are cut is told by their hashes. */
function keyOf(tokens: Tokens, first: number, last: number, hash: number): string {
  const written = tokens.text.slice(tokens.start(first), tokens.end(last));
  const folded = PRINTABLE.test(written) ? written.toLowerCase() : fold(written).replace(/\s/g, '');
  return `${hash} ${folded.includes(' ') ? folded.replaceAll(' ', '') : folded}`;
}

/** Finds many terms as whole words, whatever their case, accents and spacing, at a cost that ignores their number. */
export class TermIndex<Payload> {
  /** The hash of each term's first n tokens, and whether a term ends there. */
  readonly #prefixes = new Map<number, boolean>();
  readonly #firstTokens = new HashFilter(9);
  readonly #payloads = new Map<string, Payload[]>();

  get isEmpty(): boolean {
    return this.#payloads.size === 0;
  }

  /** `makePayload` is given the payloads that the term already has, and returns nothing to add none. */
  add(term: string, makePayload: (existing: readonly Payload[]) => Payload | undefined): void {
    const tokens = new Tokens(new View(term).text);
    for (let next = 0, last = -1; last < tokens.count - 1; next += PART_STEP) {
      last = Math.min(next + MAX_TOKENS, tokens.count) - 1;
      const first = Math.max(0, last + 1 - MAX_TOKENS);
      this.#firstTokens.add(tokens.hash(first));
      let hash = 0;
      for (let index = first; index <= last; index++) {
        hash = extend(hash, tokens.hash(index));
        if (!this.#prefixes.get(hash)) this.#prefixes.set(hash, index === last);
      }
      const key = keyOf(tokens, first, last, hash);
      const existing = this.#payloads.get(key) ?? [];
      const payload = makePayload(existing);
      if (payload !== undefined) this.#payloads.set(key, [...existing, payload]);
    }
  }

  /** Reports every occurrence, nested ones too, by its first and last token. */
  find(tokens: Tokens, report: (payloads: readonly Payload[], first: number, last: number) => void): void {
    if (this.isEmpty) return;
    for (let first = 0; first < tokens.count; first++) {
      if (!this.#firstTokens.mayHave(tokens.hash(first))) continue;
      const limit = Math.min(first + MAX_TOKENS, tokens.count);
      for (let last = first, hash = 0; last < limit; last++) {
        hash = extend(hash, tokens.hash(last));
        const endsTerm = this.#prefixes.get(hash);
        if (endsTerm === undefined) break;
        const payloads = endsTerm && this.#payloads.get(keyOf(tokens, first, last, hash));
        if (payloads) report(payloads, first, last);
      }
    }
  }
}
