import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Engine } from '../src/detect/engine.js';
import { BUILT_IN_GUARDS } from '../src/guards/policies.js';
import { VARIABLES } from '../src/server/settings/environment.js';
import { SETTING_NAMES, STRING_FORMS, variableOf } from '../src/server/settings/string-forms.js';
import { ERROR_STATUS } from '../src/support/errors.js';
import { serviceForTest } from './support/service.js';

const run = promisify(execFile);
const read = (page) => readFileSync(page, 'utf8');
const found = (page, pattern) => [...read(page).matchAll(pattern)].map((match) => match.slice(1).join(' '));
const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];

test('lists every error code with its status', () => {
  const expected = Object.entries(ERROR_STATUS).map((entry) => entry.join(' '));
  expect(found('docs/http-api.md', /^\| `([A-Z_]+)` \| (\d+)/gm).sort()).toEqual(expected.sort());
});

test('lists every setting', () => {
  const isFileForm = (name) =>
    name.endsWith('_FILE') &&
    STRING_FORMS[SETTING_NAMES.find((setting) => name === `${variableOf(setting)}_FILE`)]?.secret;
  const expected = VARIABLES.filter((name) => !isFileForm(name));
  expect(found('docs/settings.md', /^\| `(CLOAKROOM_\w+)`/gm).sort()).toEqual(expected.sort());
});

test('lists every entity type', () => {
  expect(found('docs/entity-types.md', /^\| `([A-Z\d_]+)` \|/gm).sort()).toEqual([...new Engine({}).types].sort());
});

test('lists every guard', () => {
  const listed = found('docs/guards.md', /^\| `(\w+)`/gm);
  expect(listed).toEqual(expect.arrayContaining(BUILT_IN_GUARDS.map(({ name }) => name)));
});

test('links every page from the README, and no page that is missing', () => {
  const linksOf = (page) => found(page, /\]\((?!https?:)([^)#]+)/g).map((link) => join(dirname(page), link));
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pages.slice(1)));
  expect(pages.flatMap(linksOf).filter((path) => !existsSync(path))).toEqual([]);
});

// On npm and PyPI, `cloakroom` is someone else's package.
const FETCHER = String.raw`npx|pnpx|bunx|uvx|pipx (?:run|install)|(?:npm|pnpm|yarn|bun|deno|pip3?|uv|poetry) (?:[\w-]+ )*?(?:i|install|add|exec|x|dlx|link|update)`;
const ARGUMENTS = String.raw`(?: +[\w@./=-]+)*?`;
const OUR_NAME = String.raw`[ =]["']?(?:npm:)?cloakroom(?![\w/-]|\.\w)`;
const FETCHES_OUR_NAME = new RegExp(String.raw`\b(?:${FETCHER})${ARGUMENTS}${OUR_NAME}`);

test.each([
  ['app | npx cloakroom redact', true],
  ['npx -y --package=cloakroom@latest x', true],
  ['npm i -g pino cloakroom', true],
  ['python -m pip install "cloakroom[all]"', true],
  ['yarn global add cloakroom', true],
  ['npm install ./cloakroom-0.1.0.tgz', false],
  ['npm install ../cloakroom', false],
])('knows whether `%s` fetches our name', (command, fetches) => {
  expect(FETCHES_OUR_NAME.test(command)).toBe(fetches);
});

test('gives no command that fetches our name from a registry', () => {
  const shipped = ['src', 'examples', 'playground', 'deploy', 'recognizers'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  const files = [...pages, 'package.json', ...shipped].filter((path) => statSync(path).isFile());
  expect(files.filter((path) => FETCHES_OUR_NAME.test(read(path)))).toEqual([]);
});

test('installs the file that `npm pack` writes', () => {
  const { name, version } = JSON.parse(read('package.json'));
  expect(found('README.md', /^npm install .*\/(\S+)/gm)).toEqual(Array(2).fill(`${name}-${version}.tgz`));
});

// A `js` block is a whole program, and the comment after each `console.log` is what it prints.
const examples = pages.flatMap((page) => found(page, /^```js\n(.*?)^```/gms).map((code, index) => [page, index, code]));

test.each(examples)('%s: example %d prints what it says', async (_page, _index, code) => {
  const { url } = await serviceForTest();
  const program = code.replaceAll('http://127.0.0.1:8484', url);
  const { stdout } = await run(process.execPath, ['--input-type=module', '--eval', program]);
  const promised = [...code.matchAll(/(?:console\.log\(.*\);|^\/\/ Prints:) (?:\/\/ )?(.*)/gm)].map(([, line]) => line);
  expect(promised.length).toBeGreaterThan(0);
  for (const line of promised) for (const part of line.split('…')) expect(stdout).toContain(part);
});

test("the README's curl lines mask and unmask", async () => {
  const { url } = await serviceForTest();
  const [script] = found('README.md', /^```sh\n(curl.*?)^```/gms);
  const { stdout } = await run('sh', ['-c', script.replaceAll('http://127.0.0.1:8484', url)]);
  expect(stdout).toContain('"text":"I am [PERSON_1], [EMAIL_ADDRESS_1]"');
  expect(stdout).toContain('"text":"Thanks, Priya Nair!"');
});
