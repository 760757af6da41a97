import { memoized } from '../../support/memoized.js';
import type { Tokens } from '../../text/tokens.js';
import { type Model, shippedModel } from './model-file.js';
import { BEGINS, GATE_ADDRESSES, GATE_PEOPLE, GATE_PLACES_AND_BODIES, LABELS, Network } from './network.js';
import { WINDOW_SIZE } from './record.js';
import { type Label, SpanBuilder, type TaggedSpan } from './spans.js';

/** Windows overlap, so that each token is judged with at least this many of its neighbours on each side. */
const MARGIN = 26;
const GATE_OF: Record<Label, number> = {
  PERSON: GATE_PEOPLE,
  STREET_ADDRESS: GATE_ADDRESSES,
  LOCATION: GATE_PLACES_AND_BODIES,
  ORGANIZATION: GATE_PLACES_AND_BODIES,
};

/** The logit that a token needs to pass the gate. A lower one is slower, and finds hardly any more on held-out text. */
const GATE_THRESHOLD = -2.5;

/** Finds people, addresses, places and organisations with the trained model. */
class Tagger {
  readonly #network: Network;
  readonly #odds = new Float64Array(BEGINS);

  constructor(model: Model) {
    this.#network = new Network(model);
  }

  /** The spans in order, doubtful ones too. Where `labels` compete for a token, it gets the likeliest, with their joint probability. */
  find(tokens: Tokens, labels: readonly Label[]): TaggedSpan[] {
    const network = this.#network;
    let gates = 0;
    for (const label of labels) gates |= GATE_OF[label];
    // The network tells a place from a person best when it reads both.
    if (gates & GATE_PLACES_AND_BODIES) gates |= GATE_PEOPLE | GATE_ADDRESSES;
    let spans: SpanBuilder | undefined;
    for (let from = 0; from < tokens.count; ) {
      const first = Math.max(0, from - MARGIN);
      const end = Math.min(tokens.count, first + WINDOW_SIZE);
      const to = end === tokens.count ? end : end - MARGIN;
      const passedCount = network.run(tokens, first, end, gates, GATE_THRESHOLD);
      for (let index = 0; index < passedCount; index++) {
        const position = network.passed[index] as number;
        if (first + position < from || first + position >= to) continue;
        spans ??= new SpanBuilder(tokens);
        this.#addToken(spans, labels, first + position, position);
      }
      from = to;
    }
    return spans?.finish() ?? [];
  }

  #addToken(spans: SpanBuilder, labels: readonly Label[], index: number, position: number): void {
    const odds = this.#odds;
    let total = 0;
    for (let output = 0; output < BEGINS; output++) {
      odds[output] = Math.exp(this.#network.logit(position, output));
      total += odds[output] as number;
    }
    let [best, bestOdds, sum] = [labels[0] as Label, 0, 0];
    for (const label of labels) {
      const own = odds[LABELS.indexOf(label) + 1] as number;
      if (own > bestOdds) [best, bestOdds] = [label, own];
      sum += own;
    }
    spans.add(index, best, sum / total, this.#network.logit(position, BEGINS) > 0);
  }
}

export const shippedTagger = memoized(() => new Tagger(shippedModel()));
