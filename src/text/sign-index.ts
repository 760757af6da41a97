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

function anchorOf(sign: string): number {
  return sign.split('').findLastIndex((unit) => {
    const code = unit.charCodeAt(0);
    return code < FIRST_SURROGATE && classOf(code) & OWN_TOKEN;
  });
}

/**
 * Finds many exact strings, of which most texts hold none. A sign with punctuation in it is looked for only where that
 * punctuation is, and the others all at once.
 */
export class SignIndex<Payload> {
  readonly #byAnchor = new Map<number, Sign<Payload>[]>();
  readonly #wordy: Sign<Payload>[] = [];
  #anyWordy: RegExp | undefined;
  #count = 0;

  add(text: string, payload: Payload): void {
    const sign = { text, payload, order: this.#count++, anchor: anchorOf(text) };
    if (sign.anchor >= 0) {
      const code = text.charCodeAt(sign.anchor);
      this.#byAnchor.set(code, [...(this.#byAnchor.get(code) ?? []), sign]);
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
      const signs = this.#byAnchor.get(text.charCodeAt(offset));
      if (!signs) continue;
      for (const sign of signs) {
        const start = offset - sign.anchor;
        if (start < 0 || text.charCodeAt(start) !== sign.text.charCodeAt(0) || likely.includes(sign)) continue;
        if (text.startsWith(sign.text, start)) likely.push(sign);
      }
    }
    return likely.length > 1 ? likely.sort((a, b) => a.order - b.order) : likely;
  }
}
