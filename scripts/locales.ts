// Reads the languages' word lists, checks them, and puts them into the packs.
import { readdirSync } from 'node:fs';
import { z } from 'zod';
import type { RecognizerDefinition } from '../src/detect/recognizers/schema.js';
import { checked, invalidRecognizer, type Path, type SourcedDefinition } from '../src/detect/recognizers/source.js';
import { readYamlFile } from '../src/detect/recognizers/yaml-pack.js';
import { fieldName, nearest } from '../src/support/validate.js';
import { fold } from '../src/text/characters.js';

/** Lists of words by group and name, as in `words.phone.labels`. */
export type Words = Record<string, Record<string, string[]>>;

const TEMPLATE = 'en.yaml';
const FILE_NAME = /^[a-z]{2,3}(?:-[A-Za-z\d]{2,8})*\.yaml$/;

const phrase = z
  .string('expected a word or phrase; in YAML, put a number, null, true or false in quotes')
  .regex(/^\S+(?: \S+)*$/, 'must be words with single spaces between them')
  .regex(/^\*?[^\\^$*+?()[\]{}|]*$/, 'must be plain words, not a regular expression')
  .refine((text) => text === text.toLowerCase(), 'must be in lower case');
const list = z.array(phrase, 'expected a list, such as [one, two]');
const layout = z
  .string()
  .regex(/^[a-z]{2} (?:[\dx ()./-]|\[[\d-]+\])+$/, 'expected a country and a layout, such as "es 6xx xx xx xx"');
const layouts = z.array(layout, 'expected a list of layouts');
const key = z.string().regex(/^[a-z][A-Za-z]*$/, 'must be letters only, such as birthDate');
const templateSchema = z.record(key, z.record(key, list));

const mapValues = <From, To>(record: Record<string, From>, map: (value: From, key: string) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value, name)]));

/** A language may have any of the template's lists, and no others. */
function schemaLike(template: Words): z.ZodType<Partial<Words>> {
  const groups = mapValues(template, (lists) =>
    z.strictObject(mapValues(lists, (_, name) => (/layouts$/i.test(name) ? layouts : list))).partial(),
  );
  return z.strictObject(groups).partial() as z.ZodType<Partial<Words>>;
}

function readLocale<Schema extends z.ZodType>(file: string, schema: Schema): z.output<Schema> {
  const { root, lineOf } = readYamlFile(file);
  return checked(schema, root, (path) => [lineOf(path), fieldName(path)].filter(Boolean).join(': '));
}

/** Marks that writers often leave out, and that folding keeps: the hamza on an alef, and the nukta. */
const withoutOptionalMarks = (text: string): string => text.replace(/[أإآ]/g, 'ا').replaceAll('\u093c', '');

/** A phone layout as a number that has it, which is what a trigger takes. */
const sampleOf = (text: string): string => text.replace(/^[a-z]{2} /, '').replace(/\[.*?\]|[\dx]/g, '9');

/** Joins the lists of every language in the folder. Throws with the file and line of the first fault. */
export function readLocales(folder: string): Words {
  const template = readLocale(`${folder}/${TEMPLATE}`, templateSchema);
  const schema = schemaLike(template);
  const names = readdirSync(folder).filter((name) => name !== TEMPLATE && !name.startsWith('.'));
  const others = names.sort().map((name) => {
    const file = `${folder}/${name}`;
    if (!FILE_NAME.test(name)) throw invalidRecognizer(file, 'expected a name such as de.yaml or pt-BR.yaml');
    return readLocale(file, schema);
  });
  return mapValues(template, (lists, group) =>
    mapValues(lists, (english, name) => [
      ...new Set(
        [...english, ...others.flatMap((locale) => locale[group]?.[name] ?? [])].flatMap((text) => [
          text,
          withoutOptionalMarks(text),
        ]),
      ),
    ]),
  );
}

/** The TypeScript type of the words, so that code which names a missing list does not compile. */
export function typeOf(words: Words): string {
  const groups = Object.entries(words).map(([group, lists]) => {
    const names = Object.keys(lists).map((name) => `'${name}'`);
    return `  readonly ${group}: Readonly<Record<${names.join(' | ')}, readonly string[]>>;\n`;
  });
  return `{\n${groups.join('')}}`;
}

/** Replaces each entry such as `$phone.labels` in a recognizer's keywords with the words of that list. */
export function withWords({ definition, locate }: SourcedDefinition, words: Words): RecognizerDefinition {
  const lists = new Map<string, string[]>();
  for (const [group, named] of Object.entries(words)) {
    for (const [name, phrases] of Object.entries(named)) lists.set(`$${group}.${name}`, phrases);
  }

  function expand(entries: string[], path: Path): string[] {
    const phrases = entries.flatMap((entry, index) => {
      const listed = entry.startsWith('$') ? lists.get(entry) : [entry];
      if (listed) return listed;
      const suggestion = nearest(entry, lists.keys());
      const hint = suggestion ? `; did you mean "${suggestion}"?` : '';
      throw invalidRecognizer(locate([...path, index]), `${TEMPLATE} has no such list${hint}`);
    });
    // Keywords match without their accents, so a second spelling would only find each label twice.
    return [...new Map(phrases.map((text) => [fold(text), text])).values()];
  }

  const filled = structuredClone(definition);
  for (const field of ['labels', 'context', 'notAfter'] as const) filled[field] &&= expand(filled[field], [field]);
  if (filled.trigger?.words) filled.trigger.words = expand(filled.trigger.words, ['trigger', 'words']);
  if (filled.trigger?.layouts) {
    const samples = filled.trigger.layouts.flatMap((entry) =>
      entry.startsWith('$') ? expand([entry], ['trigger', 'layouts']).map(sampleOf) : entry,
    );
    filled.trigger.layouts = [...new Set(samples)];
  }
  return filled;
}
