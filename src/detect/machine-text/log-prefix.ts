import { endOfMatch } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import { type FieldKind, LOG_FIELDS } from './log-fields.js';

/** How far back the start of a line is looked for, so that a text of one long line costs no more for each candidate. */
const LINE_REACH = 1024;
const MAX_FIELDS = 12;
const MAX_REMEMBERED_LINES = 1024;
/** A file's name from grep, a host, a user and the like may stand between the fields that are known. */
const MAX_OTHER_WORDS = 4;
/** Every prefix has a time or a position near its start. Prose fails here, before any field is read. */
const MAY_BE_LOG =
  /debug\d|[^\d\n]{0,200}\d[^\n]{0,100}?(?:\d[:.]\d\d|\d{5}|\):)|[^\n]{0,200}?(?:\w:\d{1,6}| Method| Source)\)/y;
const SEPARATOR = /(?:[ \t|,]|-(?= )){0,40}/y;
/** What follows the time in the access logs of Apache and nginx. */
const REQUEST = /"[A-Z]{3,8} /y;

export interface LogPrefix {
  /** Its times, levels, process ids and components, in order. Hosts and users are left out. */
  fields: Span[];
  /** Where the message begins. */
  end: number;
}

function startOfLine(text: string, offset: number): number | undefined {
  const from = Math.max(0, offset - LINE_REACH);
  const lineBreak = text.slice(from, offset).lastIndexOf('\n');
  return lineBreak >= 0 || from === 0 ? from + lineBreak + 1 : undefined;
}

function fieldAt(text: string, start: number): { kind: FieldKind; end: number } | undefined {
  for (const { kind, pattern } of LOG_FIELDS) {
    const end = endOfMatch(pattern, text, start);
    if (end !== undefined) return { kind, end };
  }
  return undefined;
}

const afterSeparator = (text: string, offset: number): number => endOfMatch(SEPARATOR, text, offset) ?? offset;

/** A time alone does not show that a program logged a line, since chats have times too: it takes a level, a process or a request as well. */
function prefixAt(text: string, lineStart: number): LogPrefix | undefined {
  if (endOfMatch(MAY_BE_LOG, text, lineStart) === undefined) return undefined;
  const fields: Span[] = [];
  let [hasTime, hasSource, otherWords] = [false, false, 0];
  let start = afterSeparator(text, lineStart);
  for (let count = 0; count < MAX_FIELDS; count++) {
    hasSource ||= hasTime && endOfMatch(REQUEST, text, start) !== undefined;
    const field = fieldAt(text, start);
    if (!field) break;
    const { kind, end } = field;
    if (kind !== 'other') fields.push({ start, end });
    else if (text[start] !== '[' && ((hasTime && hasSource) || ++otherWords > MAX_OTHER_WORDS)) break;
    hasTime ||= kind === 'time' || kind === 'layout';
    hasSource ||= kind !== 'time' && kind !== 'other';
    start = afterSeparator(text, end);
  }
  return hasTime && hasSource ? { fields, end: start } : undefined;
}

/** The lines of a text that a program logged. Each line is read once, however many candidates it holds. */
export class LogLines {
  readonly #text: string;
  #prefixes: Map<number, LogPrefix | undefined> | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** The prefix of the line that holds `offset`, if it has one. */
  prefixAt(offset: number): LogPrefix | undefined {
    const lineStart = startOfLine(this.#text, offset);
    if (lineStart === undefined) return undefined;
    if (!this.#prefixes || this.#prefixes.size > MAX_REMEMBERED_LINES) this.#prefixes = new Map();
    if (!this.#prefixes.has(lineStart)) this.#prefixes.set(lineStart, prefixAt(this.#text, lineStart));
    return this.#prefixes.get(lineStart);
  }
}

/** The longest part of a span that lies in none of a prefix's fields, without the spaces and signs at its ends. */
export function outsidePrefix(text: string, span: Span, { fields }: LogPrefix): Span {
  const cuts = fields.filter(({ start, end }) => start < span.end && end > span.start);
  if (cuts.length === 0) return span;
  let longest = { start: span.start, end: span.start };
  let from = span.start;
  for (const cut of [...cuts, { start: span.end, end: span.end }]) {
    const part = /[\p{L}\d](?:.*[\p{L}\p{M}\d])?/su.exec(text.slice(from, Math.max(from, cut.start)));
    if (part && part[0].length > longest.end - longest.start)
      longest = { start: from + part.index, end: from + part.index + part[0].length };
    from = cut.end;
  }
  return longest;
}
