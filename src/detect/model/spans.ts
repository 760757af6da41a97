import { DIGIT, LETTER, LOWER, UNSPACED, UPPER, WORD } from '../../text/characters.js';
import { matchAt } from '../../text/patterns.js';
import type { ScoredSpan } from '../../text/span.js';
import { AFTER_SPACE, LINE_START, type Tokens } from '../../text/tokens.js';
import type { LABELS } from './network.js';

export type Label = (typeof LABELS)[number];

export interface TaggedSpan extends ScoredSpan {
  label: Label;
  /** The indexes of its first and last tokens. */
  first: number;
  last: number;
}

/**
 * A missed name costs more than a false alarm, so its odds are raised until the default threshold of 0.4 falls where F2 is
 * near its best on held-out text. That takes more in scripts that have no capitals to show a name.
 */
const CASED_NAME_ODDS = 1.8;
const CASELESS_NAME_ODDS = 4;
/** A token joins a span at these scores, because half a value hidden is still a leak. */
const JOINS_NAME = 0.2;
const JOINS_ADDRESS = 0.07;

/** The probability whose odds are `factor` times those of the given one. */
export const withOdds = (probability: number, factor: number): number =>
  (factor * probability) / (factor * probability + 1 - probability);

/** An address may have this many tokens in a row that the network doubts. */
const MAX_ADDRESS_GAP = 2;
const NAME_JOINERS = "-'.・·";

/** Joins tagged tokens, given in order, into spans. A span's score is the mean of its tokens'. */
export class SpanBuilder {
  readonly #tokens: Tokens;
  readonly #spans: TaggedSpan[] = [];
  // The run of tokens that is still open.
  #label: Label | undefined;
  #first = 0;
  #last = 0;
  #sum = 0;
  #count = 0;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  add(index: number, label: Label, probability: number, begins: boolean): void {
    const isAddress = label === 'STREET_ADDRESS';
    const nameOdds = this.#tokens.flags(index) & (LOWER | UPPER) ? CASED_NAME_ODDS : CASELESS_NAME_ODDS;
    const score = isAddress ? probability : withOdds(probability, nameOdds);
    if (score < (isAddress ? JOINS_ADDRESS : JOINS_NAME)) return;
    if (label !== this.#label || !this.#continues(index, isAddress, begins)) {
      this.#close();
      this.#label = label;
      this.#first = index;
    }
    this.#last = index;
    this.#sum += score;
    this.#count++;
  }

  finish(): TaggedSpan[] {
    this.#close();
    return this.#spans;
  }

  #continues(index: number, isAddress: boolean, begins: boolean): boolean {
    const tokens = this.#tokens;
    const skipped = index - this.#last - 1;
    const isSetOff = skipped > 0 || tokens.flags(index) & LINE_START;
    if (isAddress) return skipped <= MAX_ADDRESS_GAP && !(begins && isSetOff);
    if (skipped > 1 || (tokens.flags(index) | tokens.flags(this.#last + 1)) & LINE_START) return false;
    if (skipped === 1)
      return !begins && NAME_JOINERS.includes(tokens.word(index - 1)) && !(tokens.flags(index - 1) & AFTER_SPACE);
    // Two names in a row may as well be one, but a sign between two names parts them.
    return !begins || !isWord(tokens, index) || isWord(tokens, this.#last);
  }

  #close(): void {
    const [tokens, label, score] = [this.#tokens, this.#label, this.#sum / this.#count];
    this.#sum = this.#count = 0;
    if (!label) return;
    let naming: number | undefined;
    for (let first = this.#first, index = first; index <= this.#last + 1; index++) {
      const isDelimiter = index > this.#last || delimits(tokens, index);
      if (!isDelimiter && !followsTab(tokens, index)) continue;
      // A cell counts from the first that names something, and only if it is written like that one: `12 Oak Street,97301`.
      const cases = casesIn(tokens, first, index - 1);
      naming ??= hasName(tokens, first, index - 1, label) ? cases : undefined;
      const span =
        naming !== undefined && (cases !== LOWER || naming === LOWER) && trimmed(tokens, first, index - 1, label);
      if (span)
        this.#spans.push({ label, ...span, start: tokens.start(span.first), end: tokens.end(span.last), score });
      first = isDelimiter ? index + 1 : index;
    }
  }
}

const isWord = (tokens: Tokens, index: number): boolean => (tokens.flags(index) & (WORD | UNSPACED)) !== 0;

const followsTab = (tokens: Tokens, index: number): boolean =>
  !(tokens.flags(index) & LINE_START) && tokens.text.charAt(tokens.start(index) - 1) === '\t';

function casesIn(tokens: Tokens, first: number, last: number): number {
  let cases = 0;
  for (let index = first; index <= last; index++) cases |= tokens.flags(index) & (LOWER | UPPER);
  return cases;
}

/** In an address, at least one token in this many is a real word. `L1230 L1231` is a list of codes. */
const TOKENS_PER_REAL_WORD = 16;
/** `BP 138` is also a French post office box. */
const BLOOD_PRESSURE = /BP:? \d{2,3}\/\d{2,3}\b/iy;

function hasName(tokens: Tokens, first: number, last: number, label: Label): boolean {
  const isAddress = label === 'STREET_ADDRESS';
  let words = 0;
  for (let index = first; index <= last; index++) {
    const flags = tokens.flags(index);
    const isRealWord = !(flags & DIGIT) && tokens.end(index) - tokens.start(index) > 2;
    if (flags & UNSPACED || (flags & LETTER && (isRealWord || !isAddress))) words++;
  }
  if (!isAddress) return words > 0;
  return (
    words * TOKENS_PER_REAL_WORD > Math.max(0, last - first) &&
    !matchAt(BLOOD_PRESSURE, tokens.text, tokens.start(first))
  );
}

const DELIMITERS = '"”|<>{}[]=';
const LINE_NUMBER = /(\d{1,7})(\t|→|: )/y;
const MAX_LINE = 200;

/** A number that opens a line may be a postcode, unless the line before or after it opens with the neighbouring number. */
function isLineNumber(text: string, start: number): boolean {
  const [, digits, mark] = matchAt(LINE_NUMBER, text, start) ?? [];
  if (!digits) return false;
  const around = text.slice(Math.max(0, start - MAX_LINE), start + MAX_LINE);
  return [-1, 1].some((step) => around.includes(`${Number(digits) + step}${mark}`));
}

/** Whether a token parts the cells of a table, the values of a record or the lines of a listing. No span holds one, so data keeps its shape. */
function delimits(tokens: Tokens, index: number): boolean {
  const { text } = tokens;
  const sign = text.charAt(tokens.start(index));
  const opensLine = (tokens.flags(index) & LINE_START) !== 0;
  // Chinese and Japanese put no space after a comma.
  if (sign === ',') return !(tokens.flags(index + 1) & (AFTER_SPACE | UNSPACED));
  // An address goes on through the marks of a quoted reply.
  if (sign === '>') return !opensLine && tokens.word(index - 1) !== '>';
  return DELIMITERS.includes(sign) || (opensLine && isLineNumber(text, tokens.start(index)));
}

const MAX_BRACKETED = 60;

/** The tokens without the signs at their edges, but for the sign before an address's number and a bracket that they opened. */
function trimmed(tokens: Tokens, from: number, to: number, label: Label): { first: number; last: number } | undefined {
  let [first, last] = [from, to];
  while (first <= last && !isWord(tokens, first) && !(label === 'STREET_ADDRESS' && '#〒'.includes(tokens.word(first))))
    first++;
  while (first <= last && !isWord(tokens, last)) last--;
  if (first > last) return undefined;
  const end = tokens.end(last);
  const closesBracket =
    tokens.text[end] === ')' &&
    /\([^)]*$/.test(tokens.text.slice(Math.max(tokens.start(first), end - MAX_BRACKETED), end));
  return { first, last: closesBracket ? last + 1 : last };
}
