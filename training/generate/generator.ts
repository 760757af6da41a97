import { type Document, documentOf, type Language, type Part } from '../text/document.js';
import { addressSlots } from './addresses/index.js';
import { type Forms, Grammar, readRules, type Slots } from './grammar.js';
import { type Lists, readLists } from './lists.js';
import { scriptSupport } from './scripts/index.js';
import { commonSlots } from './slots.js';
import type { Sources } from './sources.js';

type Writer = (rule: string) => Part[];

const rewritten =
  (rewrite: (text: string) => string): Forms[string] =>
  (parts) =>
    parts.map((part) => ({ ...part, text: rewrite(part.text) }));

const FORMS: Forms = {
  lower: rewritten((text) => text.toLowerCase()),
  title: rewritten((text) => text.replace(/(?<![\p{L}'])\p{L}/gu, (letter) => letter.toUpperCase())),
  joined: rewritten((text) => text.replace(/\P{L}/gu, '')),
};

/** Writes labelled training text. What it writes depends only on the seed and on the order of the calls. */
export class Generator {
  readonly #sources: Sources;
  readonly #lists: Lists;
  readonly #writers = new Map<Language, Writer>();

  constructor(sources: Sources) {
    this.#sources = sources;
    this.#lists = readLists(sources);
  }

  write(language: Language, rule = 'text'): Document {
    const writer = this.#writers.get(language) ?? this.#writerOf(language);
    this.#writers.set(language, writer);
    return documentOf(writer(rule));
  }

  #writerOf(language: Language): Writer {
    const sources = this.#sources;
    const rules = readRules('shared', language);
    const writeLocal = (name: string): Part[] =>
      grammar.write(rules.has(`${name}.${language}`) ? `${name}.${language}` : `${name}.any`);
    const script = scriptSupport(sources, language);
    const slots: Slots = {
      ...commonSlots(sources, this.#lists, language, writeLocal),
      name: () => grammar.write(sources.random.pick(['full', 'full', 'full', 'given', 'given', 'surname'])),
      ...addressSlots(sources, language, () => documentOf(grammar.write('venuename')).text),
      ...script?.slots,
    };
    const grammar: Grammar = new Grammar(rules, slots, { ...FORMS, ...script?.forms }, sources.random);
    return (rule) => script?.finish(grammar.write(rule)) ?? grammar.write(rule);
  }
}
