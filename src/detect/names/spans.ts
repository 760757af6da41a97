import { DIGIT, hashOf, LOWER } from '../../text/characters.js';
import { CAPITALISED, LINE_START } from '../../text/tokens.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, ORDINARY } from './lexicon.js';
import type { Network } from './network.js';
import { MAX_PASSAGE, type Passage } from './passage.js';
import type { ScoredSpan } from './tagger.js';
import { PARTICLES, TITLES } from './words.js';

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

const lengthOf = (passage: Passage, position: number): number => passage.end(position) - passage.start(position);

/** Whether only what can stand inside a name lies between two words: a space, `-`, `'`, an initial's dot, particles. */
function areJoined(passage: Passage, left: number, right: number): boolean {
  if (right - left > 3 || passage.flagsAt(right) & LINE_START) return false;
  const gap = passage.tokens.text.slice(passage.end(left), passage.start(right));
  if (/^(?: {1,2}|[-'])$/.test(gap) || (/^\. ?$/.test(gap) && lengthOf(passage, left) <= 2)) return true;
  return /^ \p{L}+[ -]$/u.test(gap) && PARTICLES.has(passage.hashAt(left + 1));
}

/** Takes in the rest of `O'Brien` or `Okafor-Reyes` when only one half was tagged. */
function throughJoiner(passage: Passage, position: number, direction: number): number {
  const other = position + 2 * direction;
  if (!(passage.flagsAt(other) & CAPITALISED)) return position;
  const left = Math.min(position, other);
  const gap = passage.tokens.text.slice(passage.end(left), passage.start(left + 2));
  const isPrefixed = gap === "'" && lengthOf(passage, left) === 1 && lengthOf(passage, left + 2) > 2;
  const isDoubleBarrelled = gap === '-' && passage.flagsAt(other) & LOWER && passage.candidateAt[other] !== -1;
  return isPrefixed || isDoubleBarrelled ? other : position;
}

/**
 * A lone name takes in the word beside it at much lower odds where the two read as given name and surname:
 * `Will Carpenter`, or `Bartholomew Ashgrove`, whose second half could be a place.
 */
function throughOtherHalf(passage: Passage, network: Network, position: number, direction: number): number {
  const other = position + direction;
  const [left, right] = direction < 0 ? [other, position] : [position, other];
  const candidate = passage.flagsAt(other) & CAPITALISED ? (passage.candidateAt[other] as number) : -1;
  if (candidate < 0 || network.personProbability(candidate) < MIN_OTHER_HALF_PROBABILITY) return position;
  const traits = passage.traitsAt(other);
  const fits = direction < 0 ? traits & COMMON_GIVEN_NAME : traits & COMMON_SURNAME || !(traits & ORDINARY);
  return fits && !TITLES.has(passage.hashAt(other)) && areJoined(passage, left, right) ? other : position;
}

/** `Person_1` is one of our placeholders, as a model may have retyped it. */
const isPlaceholder = (passage: Passage, position: number): boolean =>
  (passage.traitsAt(position) & ORDINARY) !== 0 &&
  passage.tokens.text[passage.end(position)] === '_' &&
  (passage.flagsAt(position + 2) & DIGIT) !== 0;

/** In `30 ms Total`, what looks like a title is a unit. */
const followsUnit = (passage: Passage, position: number): boolean =>
  (passage.traitsAt(position) & (ORDINARY | COMMON_GIVEN_NAME | COMMON_SURNAME)) === ORDINARY &&
  passage.hashAt(position - 1) === MILLISECONDS &&
  !(passage.flagsAt(position - 1) & CAPITALISED) &&
  (passage.flagsAt(position - 2) & DIGIT) !== 0;

/** For each first mention of a word among the candidates: the sum of all its mentions' scores, and their number. */
const mentionScores = new Float32Array(MAX_PASSAGE);
const mentionCounts = new Int16Array(MAX_PASSAGE);

function firstMention({ twins }: Passage, candidate: number): number {
  const twin = twins[candidate] as number;
  return twin >= 0 && twin < candidate ? twin : candidate;
}

function tallyMentions(passage: Passage, network: Network): void {
  mentionScores.fill(0, 0, passage.candidateCount);
  mentionCounts.fill(0, 0, passage.candidateCount);
  for (let candidate = 0; candidate < passage.candidateCount; candidate++) {
    const first = firstMention(passage, candidate);
    mentionScores[first] = (mentionScores[first] as number) + calibrated(network.personProbability(candidate));
    mentionCounts[first] = (mentionCounts[first] as number) + 1;
  }
}

/** What is found once is hidden everywhere, so a doubtful word that stands alone is judged by all its mentions. */
function sharedScore(passage: Passage, position: number): number {
  const first = firstMention(passage, passage.candidateAt[position] as number);
  return (mentionScores[first] as number) / (mentionCounts[first] as number);
}

/** Joins the candidates that the network takes for names into spans. A span scores as its surest word. */
export function namesIn(passage: Passage, network: Network, threshold: number, found: ScoredSpan[]): void {
  const joiningScore = Math.min(threshold, JOINING_SCORE);
  tallyMentions(passage, network);
  let first = -1;
  let last = -1;
  let best = 0;
  let longestWord = 0;
  const close = (): void => {
    if (first >= 0 && first === last && best < SURE_SCORE) best = Math.min(best, sharedScore(passage, first));
    if (best >= threshold && longestWord > 1) {
      if (first === last)
        [first, last] = [throughOtherHalf(passage, network, first, -1), throughOtherHalf(passage, network, last, 1)];
      const start = passage.start(throughJoiner(passage, first, -1));
      found.push({ start, end: passage.end(throughJoiner(passage, last, 1)), score: best });
    }
    first = -1;
    best = 0;
    longestWord = 0;
  };
  for (let candidate = 0; candidate < passage.candidateCount; candidate++) {
    const score = calibrated(network.personProbability(candidate));
    const position = passage.candidates[candidate] as number;
    if (score < joiningScore || TITLES.has(passage.hashAt(position))) continue;
    if (isPlaceholder(passage, position) || followsUnit(passage, position)) continue;
    if (first >= 0 && !areJoined(passage, last, position)) close();
    if (first < 0) first = position;
    last = position;
    best = Math.max(best, score);
    longestWord = Math.max(longestWord, lengthOf(passage, position));
  }
  close();
}
