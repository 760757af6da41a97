import type { Span } from '../entity.js';

interface Sign<Payload> {
  text: string;
  payload: Payload;
  order: number;
}

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Finds many exact strings. One pass tells which of them the text holds, and most texts hold none. */
export class SignIndex<Payload> {
  readonly #byFirstCode = new Map<number, Sign<Payload>[]>();
  #count = 0;
  #anySign: RegExp | undefined;

  add(text: string, payload: Payload): void {
    const code = text.charCodeAt(0);
    this.#byFirstCode.set(code, [...(this.#byFirstCode.get(code) ?? []), { text, payload, order: this.#count++ }]);
    this.#anySign = undefined;
  }

  /** Reports the signs in the order in which they were added, and each one's occurrences from left to right. */
  find(text: string, report: (payload: Payload, span: Span) => void): void {
    if (this.#count === 0) return;
    for (const { text: sign, payload } of this.#signsIn(text)) {
      for (let start = text.indexOf(sign); start >= 0; start = text.indexOf(sign, start + sign.length)) {
        report(payload, { start, end: start + sign.length });
      }
    }
  }

  #signsIn(text: string): Sign<Payload>[] {
    const anySign = this.#anySign ?? this.#compile();
    const present: Sign<Payload>[] = [];
    anySign.lastIndex = 0;
    for (let match = anySign.exec(text); match; match = anySign.exec(text)) {
      for (const sign of this.#byFirstCode.get(text.charCodeAt(match.index)) ?? []) {
        if (text.startsWith(sign.text, match.index) && !present.includes(sign)) present.push(sign);
      }
      // Another sign may begin inside this one.
      anySign.lastIndex = match.index + 1;
    }
    return present.length > 1 ? present.sort((a, b) => a.order - b.order) : present;
  }

  #compile(): RegExp {
    const signs = [...this.#byFirstCode.values()].flat();
    this.#anySign = new RegExp(signs.map(({ text }) => literally(text)).join('|'), 'g');
    return this.#anySign;
  }
}
