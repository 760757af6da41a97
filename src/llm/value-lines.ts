import type { Entity } from '../detect/entity.js';
import { PATCH_HEADER } from '../formats/margins.js';
import { LINE_NUMBER, matchAt } from '../text/patterns.js';

const NUMBERED = new RegExp(LINE_NUMBER.source, 'y');
/** What source code and mail put around each line of a long value. */
const OPENING = /^[\s"'`>#]*/;
const CLOSING = /(?:\\[nr]|[\s"'`,\\]| \+){1,40}$/;

/** Cuts the values of one text into their lines, so that the model sees as many lines as the file has. */
export class ValueLines {
  readonly #text: string;
  readonly #isPatch: boolean;

  constructor(text: string) {
    this.#text = text;
    this.#isPatch = PATCH_HEADER.test(text);
  }

  /** Whether the entity's lines have numbers or patch signs. */
  isInListing({ start }: Entity): boolean {
    return this.#isPatch || this.#numberAt(this.#text.lastIndexOf('\n', start - 1) + 1) !== null;
  }

  /** One entity for each of its lines, without line numbers, patch signs and indentation. */
  of(entity: Entity): Entity[] {
    const lines = this.#text.slice(entity.start, entity.end).split('\n');
    const firstNumber = Number(this.#numberAt(this.#text.lastIndexOf('\n', entity.start - 1) + 1)?.[1]);
    let lineStart = entity.start;
    return lines.flatMap((line, index) => {
      let [start, end] = [0, line.length];
      if (index > 0) {
        const numbered = this.#numberAt(lineStart);
        // A number that does not count on from the line before is part of the value, and must not show.
        if (numbered && Number(numbered[1]) === firstNumber + index) start = numbered[0].length;
        else if (this.#isPatch && /^[-+]/.test(line)) start = 1;
        start += OPENING.exec(line.slice(start))?.[0].length ?? 0;
      }
      if (index < lines.length - 1) end -= CLOSING.exec(line.slice(-80))?.[0].length ?? 0;
      const inLine = { ...entity, start: lineStart + start, end: lineStart + end };
      lineStart += line.length + 1;
      return start < end ? inLine : [];
    });
  }

  #numberAt(offset: number): RegExpExecArray | null {
    return matchAt(NUMBERED, this.#text, offset);
  }
}
