import { fold } from '../../text/characters.js';
import { matchesIn } from '../../text/patterns.js';
import { isKnownName, isOrdinaryWord } from '../names/ordinary-words.js';
import type { Finder } from '../recognizers/recognizer.js';
import { windowsAround } from '../recognizers/windows.js';

const LETTERS = /(?<![\p{L}\d'-])\p{L}(-|, |\. | - | )\p{L}(?:\1\p{L}(?![\p{L}\d'])){1,28}(?!-?[\p{L}\d])/gu;
/** How far a cue reaches, and how far back the name may stand in its usual spelling. */
const REACH = 60;
const MIN_UNREPEATED = 4;

function isName(word: string, before: string): boolean {
  const capitalised = before.match(/\p{Lu}\p{Ll}+/gu) ?? [];
  if (!capitalised.some((other) => fold(other) === word))
    return word.length >= MIN_UNREPEATED && isKnownName(word) && !isOrdinaryWord(word) && !'abcdefgh'.includes(word);
  return isKnownName(word) || !isOrdinaryWord(word);
}

/** Names that are given letter by letter: "Okafor, that's O-K-A-F-O-R". */
export const findSpelledNames: Finder = ({ text }, { triggers }) =>
  windowsAround(text, triggers, 0, REACH).flatMap((window) =>
    matchesIn(LETTERS, text.slice(window.start, window.end)).flatMap(({ 0: letters, index }) => {
      const start = window.start + index;
      const word = fold(letters.replace(/\P{L}/gu, ''));
      return isName(word, text.slice(Math.max(0, start - REACH), start)) ? { start, end: start + letters.length } : [];
    }),
  );
