import type { ScoredSpan } from '../../text/span.js';
import { AFTER_SPACE, LINE_START, type Tokens } from '../../text/tokens.js';
import { cellsOf, isWord, type TokenRun } from './cells.js';
import type { LABELS } from './network.js';

export type Label = (typeof LABELS)[number];

export interface TaggedSpan extends ScoredSpan, TokenRun {
  label: Label;
}

/**
 * A missed name costs more than a false alarm, so its odds are raised until the default threshold of 0.4 falls where F2 is
 * near its best on held-out text.
 */
const NAME_ODDS = 4.5;
/** The model learns from text with far more addresses than real text has, and is sure of nearly every real one. */
const ADDRESS_ODDS = 0.7;
/** A token joins a span at these scores, because half a value hidden is still a leak. */
const JOINS_NAME = 0.2;
const JOINS_ADDRESS = 0.15;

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
    const score = isAddress ? probability : withOdds(probability, NAME_ODDS);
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
    const [tokens, label, mean] = [this.#tokens, this.#label, this.#sum / this.#count];
    const score = label === 'STREET_ADDRESS' ? withOdds(mean, ADDRESS_ODDS) : mean;
    this.#sum = this.#count = 0;
    if (!label) return;
    for (const { first, last } of cellsOf(tokens, this.#first, this.#last, label === 'STREET_ADDRESS'))
      this.#spans.push({ label, first, last, start: tokens.start(first), end: tokens.end(last), score });
  }
}
