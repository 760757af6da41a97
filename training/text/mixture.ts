import type { Generator } from '../generate/generator.js';
import { FOLDS, type FoldedDocument } from '../lexicon/usage.js';
import type { Random } from '../random.js';
import { type Document, documentOf, LANGUAGES, type Label, type Language, type Part, partsOf } from './document.js';
import { withInsertions } from './insertions.js';
import { CaseRestorer, isLowerCased, varyCase } from './letter-case.js';
import type { SplitCorpus } from './real-text.js';
import { withSlips } from './slips.js';

export interface Example extends FoldedDocument {
  labelsOnlyPeople: boolean;
}

/** Each language's share of the tokens, and how much of that is generated. */
const SHARES: Record<Language, [weight: number, generated: number]> = {
  en: [34, 0.21],
  es: [5, 0.2],
  fr: [4.5, 0.2],
  de: [7, 0.13],
  pt: [4.5, 0.2],
  it: [3.5, 0.4],
  nl: [4.5, 0.3],
  ru: [5, 0.2],
  hi: [5, 0.13],
  'hi-Latn': [2, 0.5],
  ar: [4, 0.4],
  zh: [7, 0.2],
  ja: [8, 0.2],
  ko: [7, 0.2],
};

/** Rules of the English grammar with a share of their own. They write text that is taken for names and addresses too easily. */
const HARD_NEGATIVES = { lookalike: 1.2, otherlanguage: 2, sourcetext: 2 };

/** Within a language, a corpus counts by the square root of its size, times this. The first match holds. */
const CORPUS_WEIGHTS: [RegExp, number][] = [
  [/europeana|meddocan|sec-filings|litbank|stackoverflow|zh\.uner-gsd\./, 0.5],
  [/ja\.massive/, 1.5],
  [/multiconer|openboek|xquad|lener|crossner/, 0.7],
  [/btc|wnut|tweebank|gum|germeval|hiner|klue|stockmark|bosque|ancora|factrueval|winer/, 1.5],
  [/./, 1],
];

const SWAPPED_PEOPLE = 0.4;
const SWAPPED_OTHERS = 0.25;
const SHORTENED_NAMES = 0.15;
const JOINED = 0.15;
const JOINED_ACROSS_LANGUAGES = 0.15;
const LATIN_LANGUAGES: readonly Language[] = ['en', 'es', 'fr', 'de', 'pt', 'it', 'nl'];

interface Stream {
  language: Language;
  /** Without one, the text is generated from `rule`. */
  corpus?: SplitCorpus;
  rule?: string;
  share: number;
  written: number;
}

const sizeOf = ({ documents }: SplitCorpus): number => documents.reduce((sum, { text }) => sum + text.length, 0);

function streamsOf(corpora: readonly SplitCorpus[], language: Language): Stream[] {
  const [weight, generated] = SHARES[language];
  const own = corpora.filter((corpus) => corpus.language === language && corpus.documents.length > 0);
  const weights = own.map(
    (corpus) => Math.sqrt(sizeOf(corpus)) * (CORPUS_WEIGHTS.find(([name]) => name.test(corpus.name))?.[1] ?? 1),
  );
  const total = weights.reduce((sum, value) => sum + value, 0);
  return [
    { language, share: weight * generated, written: 0 },
    ...own.map((corpus, index) => ({
      language,
      corpus,
      share: (weight * (1 - generated) * (weights[index] as number)) / total,
      written: 0,
    })),
  ];
}

/** Names are exchanged only for others of the same form: one word or several, and in Russian the same case ending. */
const formOf = (name: string, type: Label, language: Language, fold: number): string =>
  `${LATIN_LANGUAGES.includes(language) && type === 'PERSON' ? 'Latin' : language} ${type} ${fold} ${/[ ・·]/.test(name)} ${language === 'ru' ? name.slice(-2) : ''}`;

/** An endless, weighted and varied draw from the real and the generated text. */
export class Mixture {
  readonly #streams: Stream[];
  readonly #generator: Generator;
  readonly #random: Random;
  readonly #restorer: CaseRestorer;
  readonly #namesByForm = new Map<string, string[]>();

  constructor(corpora: readonly SplitCorpus[], generator: Generator, random: Random) {
    this.#streams = [
      ...LANGUAGES.flatMap((language) => streamsOf(corpora, language)),
      ...Object.entries(HARD_NEGATIVES).map(([rule, share]): Stream => ({ language: 'en', rule, share, written: 0 })),
    ];
    this.#generator = generator;
    this.#random = random;
    this.#restorer = new CaseRestorer(corpora);
    const names = new Map<string, Set<string>>();
    for (const corpus of corpora.filter(({ name }) => !/europeana|massive|xquad/.test(name))) {
      for (const document of corpus.documents) {
        const parts = partsOf({
          ...document,
          spans: document.spans.filter(({ probability = 1 }) => probability > 0.9),
        });
        for (const { text, type } of isLowerCased(corpus) ? this.#restorer.restore(parts, corpus.language) : parts) {
          if (!type || (type !== 'PERSON' && isLowerCased(corpus))) continue;
          const form = formOf(text, type, corpus.language, document.fold);
          names.set(form, (names.get(form) ?? new Set()).add(text));
        }
      }
    }
    for (const [form, set] of names) this.#namesByForm.set(form, [...set]);
  }

  /** `countTokens` lets each source get its share of the tokens, however long its documents are. */
  next(countTokens: (text: string) => number): Example {
    const random = this.#random;
    const stream = this.#streams.reduce((a, b) => (b.written / b.share < a.written / a.share ? b : a));
    const { parts, fold } = this.#draw(stream);
    let labelsOnlyPeople = stream.corpus?.labelsOnlyPeople ?? false;
    while (random.chance(JOINED)) {
      const other = random.chance(JOINED_ACROSS_LANGUAGES) ? random.pick(this.#streams) : stream;
      labelsOnlyPeople ||= other.corpus?.labelsOnlyPeople ?? false;
      const endsSentence = /[.!?。।]$/.test(parts.at(-1)?.text ?? '');
      parts.push(
        { text: random.pick(endsSentence ? [' ', ' ', '\n', '\n\n'] : ['\n', '\n\n', '. ']) },
        ...this.#draw(other, fold).parts,
      );
    }
    const document = documentOf(parts);
    stream.written += 1 + countTokens(document.text);
    return { ...document, fold, labelsOnlyPeople };
  }

  #draw({ corpus, rule, language }: Stream, wantedFold?: number): { parts: Part[]; fold: number } {
    const random = this.#random;
    if (!corpus) {
      const parts = withInsertions(partsOf(this.#generator.write(language, rule)), language, this.#generator, random);
      return { parts: varyCase(parts, random), fold: random.below(FOLDS) };
    }
    let document = random.pick(corpus.documents);
    // Text that names nobody is plentiful and mostly easy.
    if (!document.spans.some(({ type }) => type === 'PERSON') && random.chance(0.25))
      document = random.pick(corpus.documents);
    for (let tries = 0; wantedFold !== undefined && document.fold !== wantedFold && tries < 30; tries++)
      document = random.pick(corpus.documents);
    let parts = partsOf(this.#withDrawnLabels(document));
    const staysLowerCase = isLowerCased(corpus) && random.chance(corpus.name.includes('massive') ? 0.7 : 0.15);
    if (isLowerCased(corpus) && !staysLowerCase) parts = this.#restorer.restore(parts, language);
    const [swapsPeople, swapsOthers] = [random.chance(SWAPPED_PEOPLE), random.chance(SWAPPED_OTHERS)];
    parts = parts.map((part) => {
      const swaps =
        part.type === 'PERSON' ? swapsPeople : swapsOthers && !isLowerCased(corpus) && part.type !== 'UNSURE';
      return swaps && part.type
        ? { ...part, text: this.#otherName(part.text, part.type, language, document.fold) }
        : part;
    });
    parts = withInsertions(withSlips(parts, random), language, this.#generator, random);
    if (staysLowerCase) parts = parts.map((part) => ({ ...part, text: part.text.toLowerCase() }));
    return { parts: staysLowerCase ? parts : varyCase(parts, random), fold: document.fold };
  }

  /** Drawing each of the teacher's spans by its probability teaches, on average, the probability itself. */
  #withDrawnLabels({ text, spans }: Document): Document {
    return {
      text,
      spans: spans.filter(({ probability }) => probability === undefined || this.#random.chance(probability)),
    };
  }

  #otherName(name: string, type: Label, language: Language, fold: number): string {
    const random = this.#random;
    // A Chinese, Japanese or Korean surname alone stands in other places than a full name does.
    if (name.length < 2 || (/^\p{sc=Han}{2}$/u.test(name) && language === 'ja')) return name;
    // A surname alone is the hardest kind of name, since only its sentence shows what it is.
    if (type === 'PERSON' && /\p{L}{2}[ ・·]\p{L}{3,}$/u.test(name) && random.chance(SHORTENED_NAMES))
      return this.#otherName(name.split(/[ ・·]/).at(-1) as string, type, language, fold);
    if (type === 'PERSON' && language !== 'ru' && random.chance(0.5)) {
      const isFull = /[ ・·]/.test(name) || (['zh', 'ja', 'ko'].includes(language) && random.chance(0.8));
      return this.#generator.write(
        language,
        random.pick(
          isFull ? ['full', 'full', 'foreign'] : ['zh', 'ko'].includes(language) ? ['given'] : ['given', 'surname'],
        ),
      ).text;
    }
    const other = random.pick(this.#namesByForm.get(formOf(name, type, language, fold)) ?? [name]);
    return other.length < 2 ? name : other;
  }
}
