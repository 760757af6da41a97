import { hashOf, LETTER } from '../../text/characters.js';
import type { ScoredSpan } from '../../text/span.js';
import { CAMEL, CAPITALISED } from '../../text/tokens.js';
import { COMMON_GIVEN_NAME, COMMON_SURNAME, KNOWN, type Lexicon, LISTED, ORDINARY } from './lexicon.js';
import type { TokenWindow } from './token-window.js';

const SCORE = 0.6;
const MIN_PART = 3;
const MAX_LENGTH = 28;

function isFullName(given: string, surname: string, lexicon: Lexicon, isTag: boolean): boolean {
  const first = lexicon.traits(hashOf(given));
  if (!(first & LISTED)) return false;
  const last = lexicon.traits(hashOf(surname));
  // In code, `MaxLong` and `JordanBlock` are likelier than a person, so there neither part may be a word.
  if (!isTag)
    return !((first | last) & ORDINARY) && (last & LISTED) !== 0 && Math.min(given.length, surname.length) > MIN_PART;
  if (!(first & COMMON_GIVEN_NAME)) return false;
  return last & ORDINARY ? !(first & ORDINARY) && (last & COMMON_SURNAME) !== 0 : last !== 0;
}

/** Finds full names written without a space, as in a hashtag or a file's name: `#anaribeiro`, `PriyaNair.pdf`. */
export function joinedNamesIn(window: TokenWindow, lexicon: Lexicon, found: ScoredSpan[]): void {
  const { text } = window.tokens;
  for (let position = 0; position < window.length; position++) {
    if ((window.traits[position] as number) & KNOWN || !((window.flags[position] as number) & LETTER)) continue;
    const start = window.start(position);
    const end = window.end(position);
    if (end - start < 2 * MIN_PART + 1 || end - start > MAX_LENGTH) continue;
    const isTag = text[start - 1] === '#';
    const isPascalCase = (window.flagsAt(position) & (CAMEL | CAPITALISED)) === (CAMEL | CAPITALISED);
    if (!isTag && (!isPascalCase || text[start - 1] === '@' || text[start - 1] === '/' || text[end] === '@')) continue;
    const word = text.slice(start, end);
    const capital = word.slice(MIN_PART).search(/\p{Lu}\p{Ll}/u);
    const [firstCut, lastCut] =
      capital < 0 ? [MIN_PART, word.length - MIN_PART - 1] : [MIN_PART + capital, MIN_PART + capital];
    for (let cut = firstCut; cut <= lastCut; cut++) {
      if (!isFullName(word.slice(0, cut), word.slice(cut), lexicon, isTag)) continue;
      found.push({ start, end, score: SCORE });
      break;
    }
  }
}
