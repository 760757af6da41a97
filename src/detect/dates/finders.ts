import type { Span } from '../entity.js';
import type { Label } from '../recognizers/labels.js';
import type { Finder } from '../recognizers/recognizer.js';
import { cellsBelow } from '../text/columns.js';
import { spellings } from './spellings.js';

const REACH = 80;
const LONGEST_DATE = 70;
const FORMAT_HINT = /\(?\b(?:[dmy]{2,4}[ ./-]?){3}\)?/gi;
/** Between a label and a date, these say that the date belongs to something else. */
const OTHER_SUBJECT =
  /(?<!\b(?:Mrs?|Ms|Dr|St|\p{Lu}))[.!;]\s+\p{Lu}|\n.*\p{L}.*[:=]|[,|] ?["”]?[\w ]+["”]?[:=]|\d{4}|\b(?:and|but|died|death|admi\w+|discharged?|appointment|visit|seen|issued?|expir\w+|since|until|before|after|party|gift|present|dinner|sale|cake|celebrat\w+|updated on|changed on|verified on|unknown|null)\b/u;
const ONLY_A_LINK = /^(?:[\s:="'”*|>#([_.,-]|\b(?:is|was|on|the|in|le|am|el|il|em|op)\b)*$/i;
const NAMES_DATE_BEFORE =
  /^(?: ?\(| (?:is|was|as|being) (?:(?:my|his|her|their|our|your|the|[\w]+'s) ){0,2}| ?[-,] (?:my|his|her) )$/i;
/** Labels that are also everyday words or abbreviations need the date close by, and a bare number will not do. */
const VERB = /^(?:born|n[eé]e?|nat[oa]|nacid[oa]|naci[oó]|nascid[oa]|geboren|geb|född|født|urodzon[ay])$/i;

interface Patterns {
  anywhere: RegExp;
  bare: RegExp;
  atEnd: RegExp;
}

let compiled: Patterns | undefined;

function patterns(): Patterns {
  if (compiled) return compiled;
  const { full, partial, bare } = spellings();
  const edge = String.raw`(?:(?<![a-zà-ÿ])|(?=\d))`;
  compiled = {
    anywhere: new RegExp(`${edge}(?:${full}|${partial})`, 'gi'),
    bare: new RegExp(bare, 'iy'),
    atEnd: new RegExp(`${edge}(${full}|${partial})([^\\d\\n]{1,32})$`, 'i'),
  };
  return compiled;
}

function dateAfter(text: string, { keyword, valueStart }: Label): Span | undefined {
  const name = text.slice(keyword.start, keyword.end);
  const ahead = text.slice(keyword.end, keyword.end + REACH + LONGEST_DATE);
  if (!/\d|teen|thousand|first|second|third|th\b/i.test(ahead)) return undefined;
  // Labels are found without their accents, and "NE" is not "né".
  if (/^ne$/i.test(name) && !ahead.startsWith(' le ')) return undefined;
  // "Née" before a name gives a maiden name.
  if (/^n[eé]e$/i.test(name) && /^ \p{Lu}/u.test(ahead)) return undefined;
  const { anywhere, bare } = patterns();
  anywhere.lastIndex = 0;
  const date = anywhere.exec(ahead);
  if (date && date.index <= REACH) {
    const gap = ahead.slice(0, date.index).replace(FORMAT_HINT, '');
    const isNear = !OTHER_SUBJECT.test(gap.replace(/^\./, '')) && (!VERB.test(name) || !gap.includes('\n'));
    const start = keyword.end + date.index;
    if (ONLY_A_LINK.test(gap) || isNear) return { start, end: start + date[0].length };
  }
  bare.lastIndex = valueStart;
  const digits = bare.exec(text)?.[0];
  if (!digits || (digits.length < 6 && VERB.test(name) && !/[:=]/.test(ahead.slice(0, 3)))) return undefined;
  return { start: valueStart, end: valueStart + digits.length };
}

function dateBefore(text: string, { start }: Span): Span | undefined {
  const from = Math.max(0, start - LONGEST_DATE);
  const behind = text.slice(from, start);
  if (!/(?:\(|\b(?:is|was|as|being|my|his|her) .{0,24})$/i.test(behind)) return undefined;
  const match = patterns().atEnd.exec(behind);
  const [, date = '', link = ''] = match ?? [];
  return match && NAMES_DATE_BEFORE.test(link)
    ? { start: from + match.index, end: from + match.index + date.length }
    : undefined;
}

/** Under a field's name or a column's heading any spelling will do, a timestamp too. */
const holdsDate = (value: string): boolean =>
  value.length <= LONGEST_DATE && (/^-?\d[\d\s./:TZ+-]*$/.test(value) || value.search(patterns().anywhere) >= 0);

export const createBirthDateFinder =
  (): Finder =>
  ({ text }, { labels, triggers, barred }) => {
    const found: Span[] = [];
    for (const label of labels) {
      const { keyword, valueStart, link } = label;
      if (barred?.has(valueStart)) continue;
      if (link === 'field') {
        if (holdsDate(text.trim())) found.push({ start: valueStart, end: text.trimEnd().length });
        continue;
      }
      const cells = cellsBelow(text, keyword);
      for (const cell of cells) if (holdsDate(text.slice(cell.start, cell.end))) found.push(cell);
      const date = cells.length ? undefined : (dateBefore(text, keyword) ?? dateAfter(text, label));
      if (date) found.push(date);
    }
    // "b." is also an item of a list, so it counts only inside a sentence.
    for (const { start, end } of triggers) {
      if (!/(?:\(|\w,? )$/.test(text.slice(Math.max(0, start - 3), start))) continue;
      const { anywhere } = patterns();
      anywhere.lastIndex = 0;
      const date = anywhere.exec(text.slice(end, end + LONGEST_DATE));
      if (date?.index === 0) found.push({ start: end, end: end + date[0].length });
    }
    return found;
  };

export const createDateFinder =
  (): Finder =>
  ({ text }) => {
    const { anywhere } = patterns();
    anywhere.lastIndex = 0;
    return Array.from(text.matchAll(anywhere))
      .filter(([date]) => !/^\d\d?\.\d\d?\.\d\d$|^\D*\bmay\b\D*$|^\d+ may$/.test(date))
      .map(({ 0: date, index }) => ({ start: index, end: index + date.length }));
  };
