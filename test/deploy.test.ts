import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { VARIABLES } from '../src/settings/environment.js';
import { spawnService } from './support/service.js';

const files = readdirSync('deploy', { recursive: true, encoding: 'utf8' }).filter((name) =>
  /\.(?:yaml|json)$|Dockerfile/.test(name),
);
const read = (name) => readFileSync(`deploy/${name}`, 'utf8');
const everything = files.map(read).join('\n');

test.each(files.filter((name) => name !== 'Dockerfile'))('%s parses', (name) => {
  const documents = parseAllDocuments(read(name));
  expect(documents.length).toBeGreaterThan(0);
  expect(documents.flatMap(({ errors }) => errors)).toEqual([]);
});

test('names only settings and files that exist', () => {
  expect(VARIABLES).toEqual(expect.arrayContaining(everything.match(/CLOAKROOM_\w+/g)));
  const copied = [...read('Dockerfile').matchAll(/^COPY (?!--)(.*) \S+$/gm)].flatMap(([, sources]) =>
    sources.split(' '),
  );
  expect(copied).toContain('src');
  expect(copied.filter((path) => !existsSync(path))).toEqual([]);
});

test('alerts, dashboard and docs name only metrics that exist, and the docs name them all', async () => {
  const { call } = await spawnService();
  const served = [...(await call('/metrics')).text.matchAll(/^# TYPE (\w+)/gm)].map(([, name]) => name);
  const namedIn = (text) => [
    ...new Set(text.match(/\b(?:cloakroom|process)_[a-z_]+/g).map((name) => name.replace(/_bucket$/, ''))),
  ];
  expect(served).toEqual(expect.arrayContaining(namedIn(everything)));
  const documented = namedIn(readFileSync('docs/operations.md', 'utf8'));
  expect(documented.sort()).toEqual(served.filter((name) => name.startsWith('cloakroom_')).sort());
});
