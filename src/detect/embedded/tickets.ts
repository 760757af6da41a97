import { WORDS } from '#generated/words.js';
import { anyOf, matchAt, matchesIn, source } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { isEverydayWord, isKnownName } from '../names/ordinary-words.js';
import type { Finder } from '../recognizers/recognizer.js';
import { windowsAround } from '../recognizers/windows.js';

const TITLE = anyOf(WORDS.ticket.titles.map((title) => title.toUpperCase()));
const WORD = "[A-Z][A-Z'-]{0,29}";
/** In the barcode (IATA Resolution 792) the name has 20 characters, before the booking, the airports and the flight. */
const BARCODE = new RegExp(
  source`\bM[1-9](?=[A-Z '-]{1,19}/)(?<name>[A-Z][A-Z '/-]{1,18}[A-Z/])(?:(?<=M\d.{20})| {1,18})[E ]?[A-Z\d]{5,7} {0,2}
    [A-Z]{6}[A-Z\d]{2}[A-Z ]? ?\d{1,4}`,
  'g',
);
const SLASHED = /(?<![A-Za-z/_'-])([A-Z][A-Z'-]{1,29})\/([A-Z][A-Z'-]{1,29})(?![\w/])/g;
const TITLE_AFTER = new RegExp(source`((?: ${WORD}){0,2}?) ${TITLE}\b`, 'y');
const GLUED_TITLE = new RegExp(`(?<=...)${TITLE}$`);
const WORD_BEFORE = new RegExp(`(?<=(?<![A-Za-z])(${WORD}) )`, 'y');
const WORD_AFTER = new RegExp(source` (${WORD})(?![\w/])`, 'y');
const PARTICLES = new Set(WORDS.name.particles.map((word) => word.toUpperCase()));
const REACH = 80;
const AIRPORT_LENGTH = 3;
const MAX_OTHER_NAMES = 2;

const isLongName = (word: string): boolean => word.length > AIRPORT_LENGTH && isKnownName(word);

function withOtherNames(text: string, { start, end }: Span): Span {
  for (let count = 0; count < MAX_OTHER_NAMES; count++) {
    const [before = '', after = ''] = [matchAt(WORD_BEFORE, text, start)?.[1], matchAt(WORD_AFTER, text, end)?.[1]];
    if (PARTICLES.has(before) || isLongName(before)) start -= before.length + 1;
    if (isLongName(after.replace(GLUED_TITLE, '')) || isLongName(after)) end += after.length + 1;
  }
  return { start, end };
}

function slashedName(text: string, start: number, surname: string, given: string): Span | undefined {
  const end = start + surname.length + given.length + 1;
  if (isEverydayWord(surname) && isEverydayWord(given)) return undefined;
  const middleNames = matchAt(TITLE_AFTER, text, end)?.[1];
  if (middleNames !== undefined) return withOtherNames(text, { start, end: end + middleNames.length });
  const names = [surname, given, given.replace(GLUED_TITLE, '')];
  // A route, such as LIS/OSL, has only the codes of airports.
  const isName =
    (names.some(isLongName) && !names.some(isEverydayWord)) ||
    (isKnownName(surname) && names.slice(1).some(isKnownName) && end - start > 2 * AIRPORT_LENGTH + 1);
  return isName ? withOtherNames(text, { start, end }) : undefined;
}

/** Names written as SURNAME/GIVEN: in a boarding pass's barcode, before a title, or near a word about travel. */
export const findNamesOnTickets: Finder = ({ text }, { triggers }) =>
  windowsAround(text, triggers, REACH, REACH).flatMap((window) => {
    const near = text.slice(window.start, window.end);
    if (!near.includes('/')) return [];
    const inBarcodes = matchesIn(BARCODE, near).map(({ index, groups }) => {
      const start = window.start + index + 2;
      return { start, end: start + (groups?.name?.length ?? 0) };
    });
    const inText = matchesIn(SLASHED, near).flatMap(
      ({ 1: surname = '', 2: given = '', index }) => slashedName(text, window.start + index, surname, given) ?? [],
    );
    return [...inBarcodes, ...inText];
  });
