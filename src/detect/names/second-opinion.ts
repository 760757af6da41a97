import { firstEndingAfter, type ScoredSpan, type Span } from '../../text/span.js';
import { mentionsIn } from './compromise.js';

/** If compromise finds the name too, its odds grow by this factor. If not they stay, as compromise misses many. */
const AGREEMENT_ODDS = 2;
/** How many characters on each side of a doubtful name compromise reads. */
const MARGIN = 24;
const MAX_NAME_LENGTH = 48;
/** Asking compromise is slow, so it is asked about one name for every so many characters of text. */
const CHARACTERS_PER_QUESTION = 16_000;
/** A string this short has too few words around the name for compromise to add anything. */
const MIN_TEXT_LENGTH = 20;

const withOdds = (score: number, factor: number): number => (factor * score) / (factor * score + 1 - score);

/** The lowest score that compromise's agreement could lift to `threshold`. */
export const lowestDoubt = (threshold: number): number => withOdds(threshold, 1 / AGREEMENT_ODDS);

function windowAround(text: string, { start, end }: Span): Span {
  const before = text.slice(Math.max(0, start - MARGIN), start);
  const after = text.slice(end, end + MARGIN);
  return {
    start: start - before.length + (before.length < MARGIN ? 0 : before.search(/\s|$/)),
    end: end + (after.length < MARGIN ? after.length : Math.max(0, after.lastIndexOf(' '))),
  };
}

/**
 * Asks compromise about the names that fall just short of `threshold`, the nearest first. The budget is counted in
 * questions, not time, so the same text always gets the same answer.
 */
export function withSecondOpinion(text: string, names: ScoredSpan[], threshold: number): ScoredSpan[] {
  const settled = names.filter(({ score }) => score >= threshold);
  if (text.length < MIN_TEXT_LENGTH) return settled;
  const doubts = names.filter(({ score, start, end }) => score < threshold && end - start <= MAX_NAME_LENGTH);
  for (const name of doubts
    .sort((a, b) => b.score - a.score)
    .slice(0, Math.ceil(text.length / CHARACTERS_PER_QUESTION))) {
    const people = mentionsIn(text, windowAround(text, name), 'people');
    const person = people[firstEndingAfter(people, name.start)];
    if (person && person.start < name.end) settled.push({ ...name, score: withOdds(name.score, AGREEMENT_ODDS) });
  }
  return settled;
}
