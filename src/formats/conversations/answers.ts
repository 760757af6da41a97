import { WORDS } from '#generated/words.js';
import { anyOf, anyWord, endOfMatch, matchAt } from '../../text/patterns.js';
import type { Span } from '../../text/span.js';
import type { Annotator, NamedSpan } from '../format.js';
import { askedFor, PERSON, USERNAME } from './questions.js';

/** In characters: how much of a reply is searched, and how long one value in it may be. */
const REACH = 400;
const MAX_VALUE_LENGTH = 160;
const MAX_CLAUSES = 8;
/** A field has only its name to describe it, so the name of an answer lists what was asked for, and ends with this. */
const ENDING = '?.reply';
const BETWEEN_LABELS = ' | ';

const FILLERS = anyOf(WORDS.conversation.fillers);
/** What people say before the value, or in place of it. */
const LEAD_IN = new RegExp(
  String.raw`(?:[\s*"“'\x60]|[-•]\s|\d[.)]\s|(?:${FILLERS})(?:[,.!:…]*(?:\s|$)|,)|(?:はい|好的|네)[、，, ]*|(?:我叫|我是|是)){0,24}`,
  'iy',
);
const CLAUSE_BREAK = /[;\n、，]|,\s|[.!]\s|\s(?:and|und|et|y|\/|-)\s/g;
/** A value with a digit after a few other words, in whatever language. */
const NUMBER_AFTER_WORDS = /((?:[^\s\d]{1,20} ){1,5})(?=[^\s\d]{0,12}\d)/y;
const NAMES_OTHER_NUMBER = new RegExp(anyWord(WORDS.phone.notAfter), 'i');
const ONE_WORD = /[\w.@-]{2,40}(?<!\.)(?=[.!]?\s*$|[,;\n])/y;
/** A first word without a capital, or a sentence, is no name unless it looks like one. */
const WRITTEN_AS_NAME =
  /[\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*(?: (?:\p{Ll}{2,3} ){0,2}[\p{Lu}\p{Lo}][\p{L}\p{M}'’.-]*){0,4} ?(?:$|[,;!\d(。]|(?<=\. )|(?<= )(?:and|here|speaking)\b)/uy;

/** The name for a reply to this message, if the message asks for anything that the reply could hold. */
export function nameOfAnswer(question: string, reply: string): string | undefined {
  const labels = askedFor(question, /\d{3}/.test(reply.slice(0, REACH)));
  return labels.length > 0 ? labels.join(BETWEEN_LABELS) + ENDING : undefined;
}

/** Where a value could begin in a reply, and whether it is the first thing in its clause. */
function* startsIn(reply: string): Generator<{ start: number; opensClause: boolean }> {
  const clauses = [0, ...[...reply.matchAll(CLAUSE_BREAK)].map(({ 0: found, index }) => index + found.length)];
  let last = -1;
  for (const clause of clauses.slice(0, MAX_CLAUSES)) {
    const start = endOfMatch(LEAD_IN, reply, clause) ?? clause;
    if (start <= last || start >= reply.length) continue;
    last = start;
    yield { start, opensClause: true };
    const words = matchAt(NUMBER_AFTER_WORDS, reply, start)?.[1];
    if (words && !NAMES_OTHER_NUMBER.test(words)) yield { start: start + words.length, opensClause: false };
  }
}

/** The places in a reply where what was asked for may stand, each under its label. */
export function* answersIn(text: string, span: Span, name: string): Generator<NamedSpan> {
  const reply = text.slice(span.start, Math.min(span.end, span.start + REACH));
  const labels = name.slice(0, -ENDING.length).split(BETWEEN_LABELS).slice(0, MAX_CLAUSES);
  for (const { start, opensClause } of startsIn(reply)) {
    const rest = reply.slice(start, start + MAX_VALUE_LENGTH).split('\n', 1)[0] as string;
    const spanOf = (value: string): Span => ({ start: span.start + start, end: span.start + start + value.length });
    for (const label of labels) {
      const word = label === USERNAME ? matchAt(ONE_WORD, rest, 0)?.[0] : undefined;
      if (word) yield { ...spanOf(word), name: label };
      else if (label !== PERSON) yield { ...spanOf(rest), name: label, isLoose: true };
      else if (opensClause) {
        const name = matchAt(WRITTEN_AS_NAME, rest, 0) ? PERSON : 'customer';
        yield { ...spanOf(rest), name, isLoose: true };
      }
    }
  }
}

/** Reads a whole text as a reply, if it has the name of one. */
export const answerAnnotator: Annotator = {
  mayHold: (_, name) => name?.endsWith(ENDING) === true,
  find: (text, name) => answersIn(text, { start: 0, end: text.length }, name as string),
};
