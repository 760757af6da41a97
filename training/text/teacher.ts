import { join } from 'node:path';
import { writeLines } from '../work-folder.js';
import { type Corpus, readCorpora, readLines } from './corpora.js';
import type { LabelledSpan } from './document.js';

/** Their labels are automatic or their text is garbled, so the teacher learns from little of them. */
const NOISY = /multiconer|europeana|openboek|wikiner/;
/** The teacher looks for the people whom these sets left unlabelled. */
const REVIEWED = /^(?:ar\.aqmar|(?:zh|ko|nl|hi|it)\.multiconer|nl\.(?:europeana|openboek))/;

/** Writes what the teacher learns from, and the texts that it is to label. */
export function writeTeacherInput(corpora: string, work: string): void {
  const labelled = readCorpora(corpora, 'train');
  writeLines(
    work,
    'teacher-lessons',
    labelled.map((corpus) => ({ ...corpus, weight: NOISY.test(corpus.name) || corpus.labelsOnlyPeople ? 0.35 : 1 })),
  );
  const asked = [
    ...readCorpora(corpora, 'unlabelled'),
    ...readCorpora(corpora, 'clean'),
    ...labelled.filter(({ name }) => REVIEWED.test(name)),
  ];
  writeLines(
    work,
    'teacher-questions',
    asked.map(({ name, documents }) => ({ name, texts: documents.map(({ text }) => text) })),
  );
}

/** Most of what the teacher doubts is no name, and most of what it favours is one, so its odds are squared. */
function sharpened({ probability = 1, ...span }: LabelledSpan): LabelledSpan {
  return { ...span, probability: probability ** 2 / (probability ** 2 + (1 - probability) ** 2) };
}

/** The spans that the teacher found in each document of a corpus, by the corpus's name. */
export function readTeacherLabels(work: string): Map<Corpus['name'], LabelledSpan[][]> {
  const answers = readLines(join(work, 'teacher-answers.jsonl')).map((line) => JSON.parse(line));
  return new Map(answers.map(({ name, spans }) => [name, spans.map((found: LabelledSpan[]) => found.map(sharpened))]));
}
