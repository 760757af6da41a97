import { classOf, SYMBOL, UNSPACED } from './characters.js';
import type { Span } from './span.js';
import type { Tokens } from './tokens.js';

interface Sign<Payload> {
  text: string;
  payload: Payload;
  order: number;
  /** Where its last character is that always makes a token of its own; -1 if it has none. */
  anchor: number;
}

const OWN_TOKEN = SYMBOL | UNSPACED;
const FIRST_SURROGATE = 0xd800;

/** Stands for the character before the anchor in a sign that begins with its anchor. */
const ANY = -1;

function anchorOf(sign: string): number {
  return sign.split('').findLastIndex((unit) => {
    const code = unit.charCodeAt(0);
    return code < FIRST_SURROGATE && classOf(code) & OWN_TOKEN;
  });
}

/** Adds to `present` the signs that the text has with their anchor at `offset`. */
function addPresent<Payload>(
  signs: Sign<Payload>[] | undefined,
  text: string,
  offset: number,
  present: Sign<Payload>[],
): void {
  if (!signs) return;
  for (const sign of signs) {
    const start = offset - sign.anchor;
    if (start < 0 || text.charCodeAt(start) !== sign.text.charCodeAt(0) || present.includes(sign)) continue;
    if (text.startsWith(sign.text, start)) present.push(sign);
  }
}

/**
 * Finds many exact strings, of which most texts hold none. A sign with punctuation in it is looked for only where that
 * punctuation is, and the others all at once.
 */
export class SignIndex<Payload> {
  /** By the anchor and then by the character before it, since many prefixes end in the same hyphen. */
  readonly #byAnchor = new Map<number, Map<number, Sign<Payload>[]>>();
  readonly #wordy: Sign<Payload>[] = [];
  #anyWordy: RegExp | undefined;
  #count = 0;

  add(text: string, payload: Payload): void {
    const sign = { text, payload, order: this.#count++, anchor: anchorOf(text) };
    if (sign.anchor >= 0) {
      const code = text.charCodeAt(sign.anchor);
      const before = sign.anchor > 0 ? text.charCodeAt(sign.anchor - 1) : ANY;
      const byBefore = this.#byAnchor.get(code) ?? new Map<number, Sign<Payload>[]>();
      this.#byAnchor.set(code, byBefore.set(before, [...(byBefore.get(before) ?? []), sign]));
    } else {
      this.#wordy.push(sign);
      // These hold nothing that a pattern would read as syntax.
      this.#anyWordy = new RegExp(this.#wordy.map((wordy) => wordy.text).join('|'));
    }
  }

  /** Reports the signs in the order in which they were added, and each one's occurrences from left to right. */
  find(tokens: Tokens, report: (payload: Payload, span: Span) => void): void {
    const { text } = tokens;
    for (const { text: sign, payload } of this.#likelySigns(tokens)) {
      for (let start = text.indexOf(sign); start >= 0; start = text.indexOf(sign, start + sign.length)) {
        report(payload, { start, end: start + sign.length });
      }
    }
  }

  #likelySigns(tokens: Tokens): Sign<Payload>[] {
    const { text } = tokens;
    const likely = this.#anyWordy?.test(text) ? [...this.#wordy] : [];
    for (let index = 0; index < tokens.count; index++) {
      if (!(tokens.flags(index) & OWN_TOKEN)) continue;
      const offset = tokens.start(index);
      const byBefore = this.#byAnchor.get(text.charCodeAt(offset));
      if (!byBefore) continue;
      addPresent(byBefore.get(ANY), text, offset, likely);
      if (offset > 0) addPresent(byBefore.get(text.charCodeAt(offset - 1)), text, offset, likely);
    }
    return likely.length > 1 ? likely.sort((a, b) => a.order - b.order) : likely;
  }
}
