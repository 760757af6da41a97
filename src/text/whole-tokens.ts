import { endOfMatch, matchesIn } from './patterns.js';
import type { Span } from './span.js';

/** Things that are read whole, so that their digits never become a phone or a card. */
const WHOLE_TOKEN = new RegExp(
  [
    '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}',
    String.raw`(?<![\d-])(?:19|20)\d\d([-/])[01]\d\1[0-3]\d(?![\d-])`,
    String.raw`(?<![\d/])\d\d?/\d\d?/(?:\d\d){1,2}(?![\d/])`,
    String.raw`(?<![\d:.])[0-2]?\d:[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?(?![\d:])`,
    // Decimals and versions.
    String.raw`(?<![\d-])\d+(?:\.\d+)+(?!-?\d)`,
  ].join('|'),
  'gi',
);
const REACH = 40;

/** Every whole token is digits or hex letters with single signs between them. */
const MAY_BE_INSIDE = /(?<=[\da-f])[-.:/,]?[\da-f]|(?<=[\da-f][-.:/,])[\da-f]/iy;

function isCutAt(text: string, offset: number): boolean {
  if (endOfMatch(MAY_BE_INSIDE, text, offset) === undefined) return false;
  if (!/\w[-.:/,]|[-.:/,]\w/.test(text.slice(Math.max(0, offset - 2), offset + 2))) return false;
  const from = Math.max(0, offset - REACH);
  return matchesIn(WHOLE_TOKEN, text.slice(from, offset + REACH)).some(
    ({ 0: token, index }) => from + index < offset && offset < from + index + token.length,
  );
}

const HEX_GROUPS = /^[\da-f]{4,5}(?: [\da-f]{4,5})+$/i;
const GROUPS_BEFORE = /(?:\b[\da-f]{4,5}[ \n]){1,8}$/i;
const GROUPS_AFTER = /^(?:[ \n][\da-f]{4,5}\b){1,8}/i;
const MIXED_GROUP = /\b(?=[a-f]*\d)\d*[a-f][\da-f]*/gi;

/** In a hex dump some groups happen to have no letter. A list of cards has no group with one. */
function isInHexDump(text: string, { start, end }: Span): boolean {
  if (!HEX_GROUPS.test(text.slice(start, end))) return false;
  const before = GROUPS_BEFORE.exec(text.slice(Math.max(0, start - 48), start))?.[0] ?? '';
  const after = GROUPS_AFTER.exec(text.slice(end, end + 48))?.[0] ?? '';
  return (`${before} ${after}`.match(MIXED_GROUP)?.length ?? 0) >= 2;
}

/** Whether the span begins or ends in the middle of a UUID, date, time, decimal, version or hex dump. */
export const cutsWholeToken = (text: string, span: Span): boolean =>
  isCutAt(text, span.start) || isCutAt(text, span.end) || isInHexDump(text, span);
