import { firstEndingAfter, type ScoredSpan, type Span } from '../../text/span.js';
import { withOdds } from '../model/spans.js';
import { peopleIn } from './compromise.js';

/** If compromise finds the name too, its odds grow by this factor. If not they stay, as compromise misses many. */
const AGREEMENT_ODDS = 2;
/** How many characters on each side of a doubtful name compromise reads. */
const MARGIN = 24;
/** One question takes as long as reading a few thousand characters, so short texts get none and long ones few. */
const MIN_TEXT_LENGTH = 4000;
const CHARACTERS_PER_QUESTION = 16_000;
/** On held-out text, its agreement says something only about a lone word in English. */
const LONE_WORD = /^[A-Za-z]{2,24}$/;
const ENGLISH = /\b(?:the|and|of|to|is|was|that|with|for|from|has|said|you|he|she)\b/i;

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
  const isInEnglish = ({ start, end }: Span): boolean =>
    ENGLISH.test(text.slice(Math.max(0, start - 2 * MARGIN), end + 2 * MARGIN));
  const doubts = names.filter(
    (name) => name.score < threshold && LONE_WORD.test(text.slice(name.start, name.end)) && isInEnglish(name),
  );
  for (const name of doubts
    .sort((a, b) => b.score - a.score)
    .slice(0, Math.ceil(text.length / CHARACTERS_PER_QUESTION))) {
    const people = peopleIn(text, windowAround(text, name));
    const person = people[firstEndingAfter(people, name.start)];
    if (person && person.start < name.end) settled.push({ ...name, score: withOdds(name.score, AGREEMENT_ODDS) });
  }
  return settled;
}
