import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Random } from '../../random.js';
import { readLines, readList } from '../../text/corpora.js';
import type { Document, Label, Language } from '../../text/document.js';
import { Grammar, readRules, type Slots } from '../grammar.js';
import type { Sources } from '../sources.js';

export type Draw = () => string;

/** The ways to draw a person's name in one language. */
export type Names = Record<'given' | 'surname' | 'full' | 'name' | 'foreign' | 'initial', Draw>;

/** Draws from one of several sources, each as often as its weight says. */
export function mix<Value>(random: Random, ...choices: [weight: number, draw: () => Value][]): () => Value {
  const tickets = choices.flatMap(([weight, draw]) => Array.from({ length: weight }, () => draw));
  return () => random.pick(tickets)();
}

export function slotsOf(type: Label, draws: Record<string, Draw>): Slots {
  return Object.fromEntries(Object.entries(draws).map(([name, draw]) => [name, () => [{ text: draw(), type }]]));
}

/** Draws from the rules of a language's own grammar, where the names that no list has are kept. */
export function ruleDraws(random: Random, language: Language): (rule: string) => Draw {
  const grammar = new Grammar(readRules(language), {}, {}, random);
  return (rule) => () =>
    grammar
      .write(rule)
      .map(({ text }) => text)
      .join('');
}

export function fakerNames({ corpora }: Sources, kind: 'first' | 'last', locale: RegExp): string[] {
  return readList(corpora, 'faker-names').flatMap(([name = '', its, where = '']) =>
    its === kind && locale.test(where) ? [name] : [],
  );
}

/** The distinct values with one label, and of one shape, in the training files whose names match. */
export function corpusValues({ corpora }: Sources, files: RegExp, label: Label, shape: RegExp): string[] {
  const folder = join(corpora, 'train');
  const values = readdirSync(folder)
    .filter((file) => files.test(file))
    .sort()
    .flatMap((file) => readLines(join(folder, file)))
    .filter((line) => line.includes(label))
    .flatMap((line) => {
      const { text, spans } = JSON.parse(line) as Document;
      return spans.filter(({ type }) => type === label).map(({ start, end }) => text.slice(start, end));
    });
  return [...new Set(values)].filter((value) => shape.test(value));
}

/** Names in Latin letters: the commonest of many countries, and a long tail from the United States. */
export function latinNames({ corpora, random }: Sources): { given: Draw; surname: Draw } {
  const draw = (world: string, american: string): Draw => {
    const [common = [], tail = []] = [world, american].map((list) =>
      readList(corpora, list)
        .slice(0, 20_000)
        .map(([name = '']) => name)
        .filter((name) => /^\p{Script=Latin}{3,11}$/u.test(name)),
    );
    return () => (random.chance(0.4) ? random.pick(common) : random.pickEarly(tail));
  };
  return { given: draw('first-by-country', 'first-us-ssa'), surname: draw('last-by-country', 'last-us-census1990') };
}
