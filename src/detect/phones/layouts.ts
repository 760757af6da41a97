import { WORDS } from '#generated/words.js';
import { memoized } from '../../support/memoized.js';
import { anyOf, either, matchAt, source } from '../../text/patterns.js';
import type { DetectionSettings, Finder } from '../recognizers/recognizer.js';
import type { Match } from '../recognizers/schema.js';

const words = WORDS.phone;
const SCORE = 0.5;
/** Under the default threshold, which a context word lifts it over. */
const LOOSE_SCORE = 0.2;
/** How far from a number, in characters, a letter shows the language around it. */
const SCRIPT_REACH = 6;
/** A number must not be part of a longer one, of a code or of an amount. */
const START = source`(?<![\w+#$€£¥₹₩]|\d[ .,/-]|[A-Za-z][/-])`;
const END = source`(?![\w@]|[.,/-]\d| \d{3}(?!\d)(?![ -]\d)| ?${anyOf(words.units)}(?![a-z\u00c0-\u1fff]))`;
/** ISO 15924 codes that stand for other scripts in Unicode. */
const UNICODE_SCRIPTS: Record<string, string[]> = {
  Hans: ['Han'],
  Hant: ['Han'],
  Jpan: ['Hiragana', 'Katakana', 'Han'],
  Kore: ['Hangul'],
  Latn: [],
};

interface Layout {
  region: string;
  pattern: string;
}

function parse(entry: string): Layout {
  const pattern = entry.slice(3).replace(/[().]/g, '\\$&').replaceAll('x', '\\d');
  return { region: entry.slice(0, 2).toUpperCase(), pattern };
}

/** Looks back from the end of a number, which is where the trigger fires. Each layout has a group of its own. */
function endingHere(layouts: readonly Layout[]): RegExp {
  return new RegExp(`(?<=${START}${either(...layouts.map(({ pattern }) => `(${pattern})`))})${END}`, 'iy');
}

/** Matches a letter of the script that a region writes in, unless that is Latin. */
const lettersOf = memoized((region: string): RegExp => {
  const { script = 'Latn' } = new Intl.Locale(`und-${region}`).maximize();
  return new RegExp(either(...(UNICODE_SCRIPTS[script] ?? [script]).map((name) => `\\p{sc=${name}}`)), 'u');
});

/** Finds national phone numbers by the layouts of the locales: those of `phoneRegions`, or all if it is not set. */
export function createLayoutFinder({ phoneRegions }: DetectionSettings): Finder {
  const chosen = (entries: readonly string[]): Layout[] =>
    entries
      .map(parse)
      .filter(({ region }) => phoneRegions?.includes(region) ?? true)
      .sort((a, b) => b.pattern.length - a.pattern.length);
  const distinctive = endingHere(chosen(words.layouts));
  const loose = chosen(words.looseLayouts).map((layout) => ({ ...layout, whole: new RegExp(`^${layout.pattern}$`) }));
  const anyLoose = endingHere(loose);

  function numberEndingAt(text: string, end: number): Match | undefined {
    const sure = matchAt(distinctive, text, end);
    const number = (sure ?? matchAt(anyLoose, text, end))?.find(Boolean);
    if (!number) return undefined;
    const start = end - number.length;
    const around = text.slice(Math.max(0, start - SCRIPT_REACH), end + SCRIPT_REACH);
    const isAtHome =
      !sure &&
      /[^\0-\u036f]/u.test(around) &&
      loose.some(({ region, whole }) => whole.test(number) && lettersOf(region).test(around));
    return { start, end, score: sure || isAtHome ? SCORE : LOOSE_SCORE };
  }

  return ({ text }, { triggers }) => triggers.flatMap(({ end }) => numberEndingAt(text, end) ?? []);
}
