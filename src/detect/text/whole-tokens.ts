import type { Span } from '../entity.js';
import { matchesIn } from './matches.js';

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
  MAY_BE_INSIDE.lastIndex = offset;
  if (!MAY_BE_INSIDE.test(text)) return false;
  if (!/\w[-.:/,]|[-.:/,]\w/.test(text.slice(Math.max(0, offset - 2), offset + 2))) return false;
  const from = Math.max(0, offset - REACH);
  return matchesIn(WHOLE_TOKEN, text.slice(from, offset + REACH)).some(
    ({ 0: token, index }) => from + index < offset && offset < from + index + token.length,
  );
}

/** Whether the span begins or ends in the middle of a UUID, date, time, decimal or version. */
export const cutsWholeToken = (text: string, { start, end }: Span): boolean =>
  isCutAt(text, start) || isCutAt(text, end);
