import { byPosition } from '../../src/text/span.js';
import { romanise } from '../generate/scripts/romanise.js';
import { FOLDS, type FoldedDocument } from '../lexicon/usage.js';
import type { Random } from '../random.js';
import { type Corpus, readCorpora } from './corpora.js';
import { type Document, documentOf, type LabelledSpan, partsOf } from './document.js';

export interface SplitCorpus extends Corpus {
  documents: FoldedDocument[];
  /** Never fitted on. */
  heldOut: Document[];
}

const HELD_OUT_EVERY = 20;
/** In characters. */
const MAX_PIECE = 700;

/** A corpus's own labels stand, but where the teacher sees a person whom they leave out, the text is in doubt. */
function withTeacher({ text, spans }: Document, found: readonly LabelledSpan[], isLabelled: boolean): Document {
  if (!isLabelled) return { text, spans: [...found] };
  const added = found
    .filter(({ type, probability = 0 }) => type === 'PERSON' && probability > 0.5)
    .filter(({ start, end }) => !spans.some((span) => span.start < end && start < span.end))
    .map(({ start, end }): LabelledSpan => ({ start, end, type: 'UNSURE' }));
  const isDoubted = ({ start, end, type }: LabelledSpan): boolean =>
    type === 'PERSON' && !found.some((span) => span.type === 'PERSON' && span.start < end && start < span.end);
  const kept = spans.map((span): LabelledSpan => (isDoubted(span) ? { ...span, type: 'UNSURE' } : span));
  return { text, spans: [...kept, ...added].sort(byPosition) };
}

/** Cuts a long document where lines or sentences end, outside its spans. */
function inPieces({ text, spans }: Document): Document[] {
  const cuts = [0];
  for (const { index, 0: ending } of text.matchAll(/\n+|\p{Ll}{4}[.!?] |[。।]/gu)) {
    const cut = index + ending.length;
    const isFar = cut - (cuts.at(-1) as number) > MAX_PIECE / 2 && text.length - cut > MAX_PIECE / 4;
    if (isFar && !spans.some(({ start, end }) => start < cut && cut < end)) cuts.push(cut);
  }
  return cuts.map((from, index) => {
    const to = cuts[index + 1] ?? text.length;
    const inside = spans.filter(({ start }) => start >= from && start < to);
    return {
      text: text.slice(from, to),
      spans: inside.map((span) => ({ ...span, start: span.start - from, end: span.end - from })),
    };
  });
}

/** No corpus has romanised Hindi, so the Hindi ones are read a second time in Latin letters. */
function romanised(corpus: SplitCorpus, random: Random): SplitCorpus {
  const rewrite = (document: Document): Document =>
    documentOf(partsOf(document).map(({ text, type }) => ({ text: romanise(text, random), type })));
  return {
    ...corpus,
    name: corpus.name.replace('hi.', 'hi-Latn.'),
    language: 'hi-Latn',
    documents: corpus.documents.map((document) => ({ ...rewrite(document), fold: document.fold })),
    heldOut: corpus.heldOut.map(rewrite),
  };
}

/**
 * The labelled corpora, and those that the teacher labelled. Every twentieth document is held out, as is the whole of each
 * corpus whose name matches `holdOut`.
 */
export function readRealText(
  corpora: string,
  teacherLabels: Map<string, LabelledSpan[][]>,
  holdOut: RegExp | undefined,
  random: Random,
): SplitCorpus[] {
  const labelled = readCorpora(corpora, 'train');
  const taught = [...readCorpora(corpora, 'unlabelled'), ...readCorpora(corpora, 'clean')].filter(({ name }) =>
    teacherLabels.has(name),
  );
  const split = [...labelled, ...taught].map((corpus): SplitCorpus => {
    const isHeldOut = (index: number): boolean =>
      index % HELD_OUT_EVERY === HELD_OUT_EVERY - 1 || holdOut?.test(corpus.name) === true;
    const documents = corpus.documents.flatMap((document, index) => {
      if (isHeldOut(index)) return [];
      const found = teacherLabels.get(corpus.name)?.[index];
      // Neighbouring documents are often of one article, and so share a fold.
      const fold = Math.floor(index / 50) % FOLDS;
      return inPieces(found ? withTeacher(document, found, labelled.includes(corpus)) : document).map((piece) => ({
        ...piece,
        fold,
      }));
    });
    const heldOut = labelled.includes(corpus) ? corpus.documents.filter((_, index) => isHeldOut(index)) : [];
    return { ...corpus, documents, heldOut };
  });
  return [
    ...split,
    ...split.filter(({ name }) => /^hi\.(?:massive|hiner)/.test(name)).map((corpus) => romanised(corpus, random)),
  ];
}
