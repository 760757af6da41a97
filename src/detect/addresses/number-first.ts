import { anyOf, anyWord, endOfMatch, matchAt, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { type Locality, localityAfter } from './locality.js';
import { isCapitalised, LETTERS, NUMBER_END, sticky, WORD_END } from './shared-patterns.js';
import { ADDRESS, anyCase, STATE_CODES, STREET } from './words.js';

/** Levels of evidence. The less a street's own words prove, the more evidence it needs from the text around it. */
const NOTHING = 0;
const HINT = 1;
const SUPPORT = 2;
const PROOF = 3;

interface Street {
  end: number;
  needs: number;
}

interface Word {
  written: string;
  lower: string;
  end: number;
}

const IN_DIGITS = source`(?:[NSEW]\d{1,5} ?)?[NSEW]?\d{1,6}(?:-?[A-Za-z])?(?:[-/]\d{1,5}[A-Za-z]?){0,2}(?: 1/2| ?½)?`;
const HOUSE_NUMBER = sticky(`(?:${IN_DIGITS}|One|Two)(?:,(?= [A-Z]))?(?= )`);
const GAP = source`(?<=\b(?:[A-Za-z]|[SsMmFf]t|[JDS]r|[NS][EW]|Ste|Gen|Rev))\. ?| {1,2}`;
const WORD = `[${LETTERS}](?:[${LETTERS}]|['&-](?=[${LETTERS}])){0,30}`;
const NUMBER_AS_NAME = source`\d{1,3}(?:st|nd|rd|th|ST|ND|RD|TH|d)|\d{1,3}(?= (?:St|Ave|Mile))`;
const STREET_WORD = sticky(`(?:${GAP})(${WORD}|${NUMBER_AS_NAME})${WORD_END}`);
const DIRECTION_WORDS = [...STREET.directions].filter(({ length }) => length > 1);
const DIRECTION = `(?:[NS]\\.?[EW]|[NSEW]|${anyCase(DIRECTION_WORDS)})`;
const ROUTE_WORD = anyCase(STREET.numberedRoads);
const NUMBERED_ROAD = sticky(
  source` (?:${DIRECTION}\.? )?(?:(?:${anyCase(['old', 'state', 'county', 'us'])} |U\.S\. |${STATE_CODES} )?
    ${ROUTE_WORD}\.?[ -]\d{1,4}[A-Z]?|(?:I|${STATE_CODES})-\d{1,3}|(?<=[NSEWht]\.? )\d{2,5} ${DIRECTION})
    ${NUMBER_END}`,
);
const TRAILING_DIRECTION = sticky(
  source`\.?(?:,(?= [NS]\.?[EW]\b))? (?:${DIRECTION}|${anyCase(['extension'])})${WORD_END}(?!'| of\b|-)`,
);
const ROUTE_NUMBER = sticky(source`(?<=[Hh]ighway|Hwy|Route|Loop) \d{1,3}${NUMBER_END}`);
const PREPOSITION = /(?:\b(?:at|to|on|from|is|of|in|near)|[:@]) $/i;
const CUE_WORD = source`${anyWord(ADDRESS.cues)}|\b(?:resid\w+|(?:ship|deliver|mail)\w*|pick (?:\w+ )?up)\b`;
const CUE = new RegExp(source`(?:${CUE_WORD})[^.!?\n]{0,24}\n?$`, 'i');
const NUMBERS_SOMETHING_ELSE = new RegExp(`${anyWord(ADDRESS.numberedThings)} #?$`, 'i');
const NOT_STREETS = new RegExp(
  source`(?:^| )(?:${anyOf(STREET.notStreets)}|\w+ high (?:court|ct)|\d(?:st|nd|rd) place|\w+th circuit)$`,
);
const SUFFIXES_BY_CERTAINTY = [STREET.suffixes, STREET.everydaySuffixes, STREET.rareSuffixes];
const MAX_WORDS = 7;

function streetWords(text: string, from: number): Word[] {
  const words: Word[] = [];
  for (let end = from; words.length < MAX_WORDS; ) {
    const match = matchAt(STREET_WORD, text, end);
    if (!match) break;
    const written = match[1] as string;
    const lower = written.toLowerCase();
    end += match[0].length;
    const isInName = ADDRESS.particles.has(lower)
      ? words.length > 0 || isCapitalised(written)
      : /^(?:[AI]|Via|VIA)$/.test(written);
    if (!isInName && ADDRESS.sentenceWords.has(lower)) break;
    if (
      words.length === 0 &&
      ADDRESS.measures.has(lower) &&
      !(written.startsWith('Second') || /^(?:Day|Times|Miles|Best|Ft|MG)$/.test(written))
    )
      break;
    words.push({ written, lower, end });
  }
  return words;
}

const isTitled = ({ written, lower }: Word): boolean =>
  isCapitalised(written) || /^\d/.test(written) || ADDRESS.particles.has(lower);

function suffixedStreet(words: Word[]): Street | undefined {
  let best: Street | undefined;
  for (let index = 1; index < words.length; index++) {
    const { lower, written, end } = words[index] as Word;
    const kind = SUFFIXES_BY_CERTAINTY.findIndex((suffixes) => suffixes.has(lower));
    if (kind < 0) continue;
    const name = words.slice(0, index);
    const previous = name.at(-1) as Word;
    if (ADDRESS.sentenceWords.has(previous.lower) && !/^(?:.|The|THE)$/.test(previous.written)) continue;
    let needs = kind < 2 ? NOTHING : STREET.likelyRareSuffixes.has(lower) ? HINT : SUPPORT;
    if (!name.every(isTitled)) {
      if (
        index > 4 ||
        (isCapitalised(written) && !isTitled(name[0] as Word) && index > 2) ||
        name.some((word) => word.lower === 'the' || word.lower === 'of')
      )
        break;
      needs = [index > 2 ? HINT : NOTHING, SUPPORT, PROOF][kind] as number;
    } else if (!isCapitalised(written)) needs = [NOTHING, HINT, PROOF][kind] as number;
    if (NOT_STREETS.test(`${name.map((word) => word.lower).join(' ')} ${lower}`)) needs = PROOF;
    const next = words[index + 1];
    // "ST" and "CT" among small letters are clinical terms, and "ct" is a count.
    const isAcronym = /^[SC]T$/.test(written) && previous.written !== previous.written.toUpperCase();
    if (isAcronym || written === 'ct') needs = Math.max(needs, SUPPORT);
    else if (!isTitled(previous) && next && !/^(?:apt|unit|flat|suite)$/.test(next.lower))
      needs = Math.max(needs, HINT);
    // "Dr" and "St" before a name are more often Doctor and Saint.
    if (next && /^(?:Dr|St)$/.test(written) && isCapitalised(next.written) && !STREET.directions.has(next.lower)) {
      if (best) break;
      needs = Math.max(needs, lower === 'dr' ? SUPPORT : NOTHING);
    }
    // In "Park Lane Road" the later suffix wins; in "Oak Street Mill Valley" it is the town's.
    if (!best || needs <= best.needs) best = { end, needs };
    else if (best.end === previous.end && isCapitalised(written) && !next) best = { end, needs: best.needs };
  }
  return best;
}

function unsuffixedStreet(words: Word[]): Street | undefined {
  const hasDirection = words.length > 1 && STREET.directions.has((words[0] as Word).lower);
  const name = words.slice(hasDirection ? 1 : 0);
  const whole = name.slice(0, 2).find(({ lower }) => STREET.wholeNames.has(lower));
  const stop = name.findIndex(
    (word) => !isTitled(word) || ADDRESS.captions.has(word.lower) || /^(?:apt|suite|ste|unit)$/.test(word.lower),
  );
  const titled = name.slice(0, stop < 0 ? 5 : Math.min(stop, 5));
  while (titled.length && ADDRESS.particles.has((titled.at(-1) as Word).lower)) titled.pop();
  const last = titled.at(-1);
  const [first, second] = name;
  if (first?.lower === 'el' && second?.lower === 'camino')
    return { end: (name[2]?.lower === 'real' ? name[2] : (last ?? second)).end, needs: NOTHING };
  if (last && titled.slice(0, -1).some(({ lower }, index) => index < 2 && STREET.borrowedPrefixes.has(lower))) {
    return { end: last.end, needs: /^(?:via|plaza)$/.test(first?.lower ?? '') ? HINT : NOTHING };
  }
  if (whole) return { end: whole.end, needs: whole === first && whole !== last && last ? SUPPORT : HINT };
  return last && { end: last.end, needs: hasDirection && !STREET.suffixes.has(last.lower) ? SUPPORT : PROOF };
}

/** The text before a house number, the number, and what was read after the street. */
interface Surroundings {
  behind: string;
  number: string;
  words: Word[];
  locality: Locality;
  hasSuffix: boolean;
  /** What follows the address. */
  rest: string;
}

const isYear = (number: string): boolean => /^(?:19\d|20[0-3])\d,?$/.test(number);

function evidenceIn({ behind, number, words, locality, hasSuffix, rest }: Surroundings): number {
  const isLong = /^\d{3}/.test(number) && !isYear(number);
  const isNamed = words.some((word) => isCapitalised(word.written));
  const isIntroduced = PREPOSITION.test(behind);
  const isCued = isIntroduced && CUE.test(behind);
  const isAt = /\bat $/i.test(behind);
  if (locality.hasPostcode && (locality.hasRegion || locality.hasLetteredPostcode)) return PROOF;
  if (isLong && isNamed && (locality.hasUnit || (isCued && /\b(?:at|address\b.*) $/i.test(behind)))) return PROOF;
  const isWhereabouts = /(?:\b(?:is|are|am)|'s|'re|'m) at $/.test(behind) && /^[.,!]|^$|^ in [A-Z]/.test(rest);
  const { written = '', lower = '' } = words[0] ?? {};
  if (isLong && isWhereabouts && /^[A-Z][a-z]{3}/.test(written) && !ADDRESS.levelMeasures.has(lower)) return PROOF;
  if (isCued || locality.hasUnit || locality.hasRegion || (hasSuffix && locality.hasPostcode)) return SUPPORT;
  if (isLong && (isIntroduced || STREET.directions.has(lower))) return SUPPORT;
  if (hasSuffix && isNamed && !isYear(number) && (isAt || (isLong && locality.hasTown))) return SUPPORT;
  return isLong || isIntroduced || locality.hasTown ? HINT : NOTHING;
}

/** The address that starts with a house number at `start`, in the manner of English-speaking countries. */
export function numberFirstAddress(text: string, start: number): Span | undefined {
  const numberEnd = endOfMatch(HOUSE_NUMBER, text, start);
  if (numberEnd === undefined) return undefined;
  const roadEnd = endOfMatch(NUMBERED_ROAD, text, numberEnd);
  const words = streetWords(text, numberEnd);
  if (!roadEnd && words.length === 0) return undefined;
  const number = text.slice(start, numberEnd);
  const isLowerCase = !words.some(({ written }) => isCapitalised(written));
  const isSpelled = /^[OT]/.test(number);
  if (/^\d{3}0s$/.test(number) || (isLowerCase && isSpelled)) return undefined;
  const suffixed = roadEnd ? { end: roadEnd, needs: NOTHING } : suffixedStreet(words);
  const streets = [suffixed, roadEnd ? undefined : unsuffixedStreet(words)].filter((street) => street !== undefined);

  for (const street of streets.sort((a, b) => a.needs - b.needs)) {
    const behind = text.slice(Math.max(0, start - 48), start);
    if (street.needs > NOTHING && NUMBERS_SOMETHING_ELSE.test(behind)) return undefined;
    const end = endOfMatch(ROUTE_NUMBER, text, street.end) ?? street.end;
    const locality = localityAfter(text, endOfMatch(TRAILING_DIRECTION, text, end) ?? end, isLowerCase);
    const rest = text.slice(locality.end, locality.end + 8);
    const evidence = evidenceIn({ behind, number, words, locality, hasSuffix: street === suffixed, rest });
    // A year and "One" begin many a sentence that only goes on to name a street.
    const isDoubtful =
      isSpelled || (isYear(number) && (number.endsWith(',') || /\b(?:in|the|since|of) $/i.test(behind)));
    if (evidence >= Math.max(street.needs, isDoubtful ? SUPPORT : NOTHING)) return { start, end: locality.end };
  }
  return undefined;
}
