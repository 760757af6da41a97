import type { Entity } from '../detect/entity.js';
import { LINE_NUMBER } from '../mask/syntax-context.js';
import { IntList } from '../support/int-list.js';
import { isDue, type Work } from '../support/work.js';

const NUMBERED = new RegExp(LINE_NUMBER.source, 'y');
/** What source code and mail put around each line of a long value. */
const OPENING = /^[\s"'`>#]*/;
const CLOSING = /(?:\\[nr]|[\s"'`,\\]| \+){1,40}$/;

const PATCH_HEADER = /^(?:@@|\*\*\* (?:Add|Update) File)/m;
/** Not the plus of what could be a phone number. */
const PATCH_SIGN = /^(?:-|\+(?![\d ()-]{8}))/gm;
/** A longer number could be private. A bar that is not the only one on its line belongs to a table. */
const MARGIN_NUMBER = /^ {0,12}L?(\d{1,4})(?:(?=\t)|→|:(?= |$)| ?\|(?![^\n|]*\|))/gm;

const BLOCK_LENGTH = 1 << 16;

/** Whole lines, so many that they can be searched between two pauses. */
function* blocksOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf('\n', start + BLOCK_LENGTH) + 1 || text.length;
    yield text.slice(start, end);
    start = end;
  }
}

/** The text with spaces in place of line numbers and patch signs, so that detection finds a value over several lines. */
export function* withoutMargins(text: string): Work<string> {
  const numbers = new IntList();
  let isPatch = false;
  for (const block of blocksOf(text)) {
    for (const [, number] of block.matchAll(MARGIN_NUMBER)) numbers.push(Number(number));
    isPatch ||= PATCH_HEADER.test(block);
    if (isDue(block.length)) yield;
  }
  if (numbers.length < 2 && !isPatch) return text;

  let [index, plain] = [-1, ''];
  for (const block of blocksOf(text)) {
    const unnumbered = block.replace(MARGIN_NUMBER, (margin, number) => {
      index++;
      const countsOn =
        numbers.at(index - 1) === Number(number) - 1 ||
        (index + 1 < numbers.length && numbers.at(index + 1) === Number(number) + 1);
      return countsOn ? ' '.repeat(margin.length) : margin;
    });
    plain += isPatch ? unnumbered.replace(PATCH_SIGN, ' ') : unnumbered;
    if (isDue(block.length)) yield;
  }
  return plain;
}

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

  /** The entity's part of each line, without line numbers, patch signs and indentation. */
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
      const part = { ...entity, start: lineStart + start, end: lineStart + end };
      lineStart += line.length + 1;
      return start < end ? part : [];
    });
  }

  #numberAt(offset: number): RegExpExecArray | null {
    NUMBERED.lastIndex = offset;
    return NUMBERED.exec(this.#text);
  }
}
