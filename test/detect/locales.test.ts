import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readLocales, withWords } from '../../scripts/locales.js';
import { WordSet } from '../../src/detect/names/word-set.js';
import { readYamlPack } from '../../src/detect/recognizers/yaml-pack.js';
import { createDetector } from '../../src/index.js';
import { hashOf } from '../../src/text/characters.js';
import { tempDir } from '../support/folders.js';

const INVENTED_LANGUAGE = `
label:
  numberWords: [zifrù]
  links: [ëstò]
name:
  labels: [vòrnak, 甲乙名]
  roles: [kurant]
  titles: [šenk]
phone:
  labels: [drinvo]
passport:
  labels: [viazko]
customerId:
  labels: [klenta#]
birthDate:
  labels: [nasko dien]
date:
  months: [brumel]
  ordinals: [tretzo]
address:
  labels: [domvik]
password:
  labels: [tajvor]
secret:
  links: [ëstò]
`;

const INVENTED_TEXTS = [
  ['VORNAK: Ostrel Quimbo', 'PERSON Ostrel Quimbo'],
  ['{"vòrnak": "quimbo"}', 'PERSON quimbo'],
  ['甲乙名：王小明', 'PERSON 王小明'],
  ['Kurant: Ostrel Quimbo', 'PERSON Ostrel Quimbo'],
  ['ol Šenk Quimbo vara', 'PERSON Quimbo'],
  ['drinvo: 4829173', 'PHONE_NUMBER 4829173'],
  ['viazko ëstò K4829173', 'PASSPORT K4829173'],
  ['klenta zifrù 4829173, klenta 5930284', 'CUSTOMER_ID 4829173'],
  ['naskoDien: 23/09/1987', 'DATE_OF_BIRTH 23/09/1987'],
  ['nasko dien: 7 Brumel 1990', 'DATE_OF_BIRTH 7 Brumel 1990'],
  ['nasko dien: tretzo brumel', 'DATE_OF_BIRTH tretzo brumel'],
  ['{"domvik": "Behind The Mill"}', 'STREET_ADDRESS Behind The Mill'],
  ['tajvor ëstò Invented7', 'SECRET Invented7'],
];

/** A copy of the built package with one more language file, after the build step that reads the languages. */
function packageWith(locale) {
  const dir = tempDir();
  for (const path of ['package.json', 'dist', 'recognizers']) cpSync(path, join(dir, path), { recursive: true });
  // With their times kept, the kernels are not compiled again.
  for (const path of ['wasm', 'generated/kernels.wasm'])
    cpSync(path, join(dir, path), { recursive: true, preserveTimestamps: true });
  symlinkSync(resolve('node_modules'), join(dir, 'node_modules'), 'junction');
  writeFileSync(join(dir, 'recognizers/locales/xx.yaml'), locale);
  execFileSync(process.execPath, ['--import', 'tsx', resolve('scripts/generate.ts')], { cwd: dir });
  return createRequire(import.meta.url)(join(dir, 'dist/index.js'));
}

const foundBy = (detector, text) =>
  detector.detect(text).map(({ type, start, end }) => `${type} ${text.slice(start, end)}`);

test('one new file teaches it a language', () => {
  // With ner off, only the language's words can find a name.
  const before = createDetector({ ner: 'off' });
  expect(INVENTED_TEXTS.flatMap(([text]) => foundBy(before, text))).toEqual([]);
  const after = packageWith(INVENTED_LANGUAGE).createDetector({ ner: 'off' });
  expect(INVENTED_TEXTS.map(([text]) => [text, ...foundBy(after, text)])).toEqual(INVENTED_TEXTS);
});

test('reads a linking word that ends in an accent', () => {
  expect(foundBy(createDetector({ ner: 'off' }), 'a senha é Invented7')).toEqual(['SECRET Invented7']);
});

test('a set of words holds as many as the languages give it', () => {
  const words = Array.from({ length: 2000 }, (_, index) => `word${index}`);
  const set = new WordSet(words);
  expect(words.filter((word) => !set.has(hashOf(word)))).toEqual([]);
  expect(set.has(hashOf('other'))).toBe(false);
});

describe('a faulty file', () => {
  const template = 'phone:\n  labels: [phone]\n  context: []\ndate:\n  months: [may]\n';

  test.each([
    ['date:\n  months: [a]\nfone:\n  labels: [b]', 'xx.yaml:3: fone: unknown field; did you mean "phone"?'],
    ['phone:\n  context: [a]\n  lables: [b]', 'xx.yaml:3: phone.lables: unknown field; did you mean "labels"?'],
    ['phone:\n  labels: drinvo', 'xx.yaml:2: phone.labels: expected a list'],
    ['phone:\n  labels: [a,\n    112]', 'xx.yaml:3: phone.labels[1]: expected a word or phrase'],
    ['phone:\n  labels: [""]', 'xx.yaml:2: phone.labels[0]: must be words'],
    ['phone:\n  labels:\n    - a\n    - drinvos?', 'xx.yaml:4: phone.labels[1]: must be plain words'],
    ['date:\n  months: [Brumel]', 'xx.yaml:2: date.months[0]: must be in lower case'],
    ['date:\n  months: [a]\n  months: [b]', 'xx.yaml:3: Map keys must be unique'],
    ['', 'xx.yaml:1: expected object'],
  ])('is refused with its line: %j', (content, message) => {
    expect(() => readLocales(tempDir({ 'en.yaml': template, 'xx.yaml': content }))).toThrow(message);
  });

  test('is refused if it is not named for a language', () => {
    expect(() => readLocales(tempDir({ 'en.yaml': template, 'xx.yml': '' }))).toThrow('xx.yml: expected a name');
  });

  test('is refused if it is a pack that names a missing list', () => {
    const pack = '- type: PAGER\n  terms: [a]\n  labels: [pager, $phone.lables]';
    const [source] = readYamlPack(join(tempDir({ 'pack.yaml': pack }), 'pack.yaml'));
    expect(() => withWords(source, { phone: { labels: [] } })).toThrow(
      'pack.yaml:3: labels[1]: en.yaml has no such list; did you mean "$phone.labels"?',
    );
  });
});

test('every list of the template is used by a pack or by code', () => {
  const texts = ['recognizers', 'src'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(?:ts|yaml)$/.test(name) && !name.startsWith('locales'))
      .map((name) => readFileSync(join(folder, name), 'utf8')),
  );
  const used = texts.flatMap((text) => {
    const [, alias] = /const words = WORDS\.(\w+);/.exec(text) ?? [];
    const spelledOut = text
      .replaceAll('words.', `WORDS.${alias}.`)
      .replace(/\b(?:STREET|ADDRESS)\./g, (group) => `WORDS.${group.toLowerCase()}`);
    return spelledOut.match(/(?<=\$|WORDS\.)\w+\.\w+/g) ?? [];
  });
  const lists = Object.entries(readLocales('recognizers/locales')).flatMap(([group, named]) =>
    Object.keys(named).map((name) => `${group}.${name}`),
  );
  expect(used).toEqual(expect.arrayContaining(lists));
});
