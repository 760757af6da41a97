import { DIGIT, hashOf, LOWER } from '../../text/characters.js';
import type { ScoredSpan } from '../../text/span.js';
import { CAPITALISED, LINE_START } from '../../text/tokens.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, ORDINARY } from './lexicon.js';
import type { Network } from './network.js';
import { type TokenWindow, WINDOW_SIZE } from './token-window.js';
import { PARTICLES, TITLES } from './word-set.js';

/**
 * A missed name costs more than a false alarm, so the odds are raised until the default threshold of 0.4 falls where
 * F2 is near its best on held-out training text.
 */
const ODDS_FACTOR = 4;
/** A word beside a name joins it at this score, because half a name hidden is still a leak. */
const JOINING_SCORE = 0.15;
const MILLISECONDS = hashOf('ms');
const SURE_SCORE = 0.9;
const MIN_OTHER_HALF_PROBABILITY = 0.005;

const calibrated = (probability: number): number =>
  (ODDS_FACTOR * probability) / (ODDS_FACTOR * probability + 1 - probability);

const lengthOf = (window: TokenWindow, position: number): number => window.end(position) - window.start(position);

/** Whether only what can stand inside a name lies between two words: a space, `-`, `'`, an initial's dot, particles. */
function areJoined(window: TokenWindow, left: number, right: number): boolean {
  if (right - left > 3 || window.flagsAt(right) & LINE_START) return false;
  const gap = window.tokens.text.slice(window.end(left), window.start(right));
  if (/^(?: {1,2}|[-'])$/.test(gap) || (/^\. ?$/.test(gap) && lengthOf(window, left) <= 2)) return true;
  return /^ \p{L}+[ -]$/u.test(gap) && PARTICLES.has(window.hashAt(left + 1));
}

/** Takes in the rest of `O'Brien` or `Okafor-Reyes` when only one half was tagged. */
function throughJoiner(window: TokenWindow, position: number, direction: number): number {
  const other = position + 2 * direction;
  if (!(window.flagsAt(other) & CAPITALISED)) return position;
  const left = Math.min(position, other);
  const gap = window.tokens.text.slice(window.end(left), window.start(left + 2));
  const isPrefixed = gap === "'" && lengthOf(window, left) === 1 && lengthOf(window, left + 2) > 2;
  const isDoubleBarrelled = gap === '-' && window.flagsAt(other) & LOWER && window.candidateAt[other] !== -1;
  return isPrefixed || isDoubleBarrelled ? other : position;
}

/**
 * A lone name takes in the word beside it at much lower odds where the two read as given name and surname:
 * `Will Carpenter`, or `Bartholomew Ashgrove`, whose second half could be a place.
 */
function throughOtherHalf(window: TokenWindow, network: Network, position: number, direction: number): number {
  const other = position + direction;
  const [left, right] = direction < 0 ? [other, position] : [position, other];
  const candidate = window.flagsAt(other) & CAPITALISED ? (window.candidateAt[other] as number) : -1;
  if (candidate < 0 || network.personProbability(candidate) < MIN_OTHER_HALF_PROBABILITY) return position;
  const traits = window.traitsAt(other);
  const fits = direction < 0 ? traits & COMMON_GIVEN_NAME : traits & COMMON_SURNAME || !(traits & ORDINARY);
  return fits && !TITLES.has(window.hashAt(other)) && areJoined(window, left, right) ? other : position;
}

/** `Person_1` is one of our placeholders, as a model may have retyped it. */
const isPlaceholder = (window: TokenWindow, position: number): boolean =>
  (window.traitsAt(position) & ORDINARY) !== 0 &&
  window.tokens.text[window.end(position)] === '_' &&
  (window.flagsAt(position + 2) & DIGIT) !== 0;

/** In `30 ms Total`, what looks like a title is a unit. */
const followsUnit = (window: TokenWindow, position: number): boolean =>
  (window.traitsAt(position) & (ORDINARY | COMMON_GIVEN_NAME | COMMON_SURNAME)) === ORDINARY &&
  window.hashAt(position - 1) === MILLISECONDS &&
  !(window.flagsAt(position - 1) & CAPITALISED) &&
  (window.flagsAt(position - 2) & DIGIT) !== 0;

/** For each first mention of a word among the candidates: the sum of all its mentions' scores, and their number. */
const mentionScores = new Float32Array(WINDOW_SIZE);
const mentionCounts = new Int16Array(WINDOW_SIZE);

function firstMention({ twins }: TokenWindow, candidate: number): number {
  const twin = twins[candidate] as number;
  return twin >= 0 && twin < candidate ? twin : candidate;
}

function tallyMentions(window: TokenWindow, network: Network): void {
  mentionScores.fill(0, 0, window.candidateCount);
  mentionCounts.fill(0, 0, window.candidateCount);
  for (let candidate = 0; candidate < window.candidateCount; candidate++) {
    const first = firstMention(window, candidate);
    mentionScores[first] = (mentionScores[first] as number) + calibrated(network.personProbability(candidate));
    mentionCounts[first] = (mentionCounts[first] as number) + 1;
  }
}

/** A name found once is masked everywhere, so a doubtful single word gets the mean score of all its mentions. */
function sharedScore(window: TokenWindow, position: number): number {
  const first = firstMention(window, window.candidateAt[position] as number);
  return (mentionScores[first] as number) / (mentionCounts[first] as number);
}

/** Joins the candidates that the network takes for names into spans. A span scores as its surest word. */
export function namesIn(window: TokenWindow, network: Network, threshold: number, found: ScoredSpan[]): void {
  const joiningScore = Math.min(threshold, JOINING_SCORE);
  tallyMentions(window, network);
  let first = -1;
  let last = -1;
  let best = 0;
  let longestWord = 0;
  const close = (): void => {
    if (first >= 0 && first === last && best < SURE_SCORE) best = Math.min(best, sharedScore(window, first));
    if (best >= threshold && longestWord > 1) {
      if (first === last)
        [first, last] = [throughOtherHalf(window, network, first, -1), throughOtherHalf(window, network, last, 1)];
      const start = window.start(throughJoiner(window, first, -1));
      found.push({ start, end: window.end(throughJoiner(window, last, 1)), score: best });
    }
    first = -1;
    best = 0;
    longestWord = 0;
  };
  for (let candidate = 0; candidate < window.candidateCount; candidate++) {
    const score = calibrated(network.personProbability(candidate));
    const position = window.candidates[candidate] as number;
    if (score < joiningScore || TITLES.has(window.hashAt(position))) continue;
    if (isPlaceholder(window, position) || followsUnit(window, position)) continue;
    if (first >= 0 && !areJoined(window, last, position)) close();
    if (first < 0) first = position;
    last = position;
    best = Math.max(best, score);
    longestWord = Math.max(longestWord, lengthOf(window, position));
  }
  close();
}
