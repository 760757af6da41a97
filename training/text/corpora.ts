import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { byPosition, type Span } from '../../src/text/span.js';
import { type Document, LANGUAGES, type Label, type LabelledSpan, type Language } from './document.js';

export interface Corpus {
  name: string;
  language: Language;
  documents: Document[];
  /** Whether a place or an organisation may stand in it without a label. */
  labelsOnlyPeople: boolean;
}

interface Line {
  text: string;
  spans?: (Span & { type: string })[];
}

const ONLY_PEOPLE = /few-nerd|sgd|massive|neg-|restaurants|stackoverflow|meddocan|litbank/;
const KEPT = new Set(['PERSON', 'STREET_ADDRESS', 'LOCATION', 'ORGANIZATION']);
const NO_NAME = /^(?:DATE_|PARTY_|PHONE_|EMAIL_|ID_)/;
const TITLE =
  /^(?:(?:president|prime|minister|senator|governor|king|queen|prince|princess|duke|duchess|pope|lord|lady|sir|dra?|prof|mrs?|ms|mme|mlle|herr|frau|sra?|pm|general|judge|officer|of)\b\.? ?|(?:श्रीमती|श्री|डॉ|डा)[. ]+)+/i;
/** AQMAR counts peoples and offices as persons. Their names begin with the article and are one word long. */
const ARABIC_GROUP = /^[وبف]?(?:ال|لل)\S+$/;

export const readLines = (file: string): string[] => readFileSync(file, 'utf8').split('\n').filter(Boolean);

/** The rows of a file in `lists/`, without its heading. */
export const readList = (corpora: string, name: string): string[][] =>
  readLines(join(corpora, 'lists', `${name}.tsv`))
    .slice(1)
    .map((line) => line.trimEnd().split('\t'));

function labelOf(type: string, value: string): Label {
  if (type === 'USERNAME' || (type === 'PERSON' && ARABIC_GROUP.test(value))) return 'UNSURE';
  return KEPT.has(type) ? (type as Label) : 'OTHER';
}

function toDocument({ text, spans = [] }: Line): Document {
  const kept: LabelledSpan[] = [];
  for (const { start, end, type } of spans.toSorted(byPosition)) {
    if (NO_NAME.test(type) || start < (kept.at(-1)?.end ?? 0)) continue;
    const value = text.slice(start, end);
    // Some sets count a title as part of the name, and others do not.
    const nameStart = start + ((type === 'PERSON' && TITLE.exec(value)?.[0].length) || 0);
    if (nameStart > start) kept.push({ start, end: nameStart, type: 'UNSURE' });
    if (nameStart < end) kept.push({ start: nameStart, end, type: labelOf(type, value) });
  }
  return { text, spans: kept };
}

/** Reads each file of `train/`, `unlabelled/` or `clean/`. A name that begins with no language is that of an English set. */
export function readCorpora(corpora: string, folder: 'train' | 'unlabelled' | 'clean'): Corpus[] {
  return readdirSync(join(corpora, folder))
    .sort()
    .map((file) => {
      const documents = readLines(join(corpora, folder, file)).map((line) => toDocument(JSON.parse(line)));
      return {
        name: basename(file, '.jsonl'),
        language: LANGUAGES.find((language) => file.startsWith(`${language}.`)) ?? 'en',
        // The odd lines of the clean sets are for measuring false alarms.
        documents: folder === 'clean' ? documents.filter((_, index) => index % 2 === 0) : documents,
        labelsOnlyPeople: ONLY_PEOPLE.test(file),
      };
    });
}
