import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { VARIABLES } from '../src/server/settings/environment.js';
import { spawnService } from './support/service.js';

const promtool = (...args) => spawnSync('promtool', args, { encoding: 'utf8' });
const hasPromtool = promtool('--version').status === 0;

if (!hasPromtool) {
  if (process.env.CI === 'true') throw new Error('promtool is not installed, and CI must run the alert tests');
  process.stderr.write('\nNOTICE: promtool is not installed, so the alert tests are skipped.\n');
}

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

describe('the alerts', () => {
  const CASES = 'test/fixtures/alert-cases.yaml';

  test.skipIf(!hasPromtool).each([
    ['check', 'rules', '--lint-fatal', 'deploy/monitoring/alerts.yaml'],
    ['test', 'rules', CASES],
  ])('pass promtool %s %s', (...args) => {
    const { status, stdout, stderr } = promtool(...args);
    expect(status, stdout + stderr).toBe(0);
  });

  test('each have a case in which they fire, and one in which they do not', () => {
    const { rules } = parse(read('monitoring/alerts.yaml')).groups[0];
    const checks = parse(readFileSync(CASES, 'utf8')).tests.flatMap((each) => each.alert_rule_test);
    expect(new Set(checks.map(({ alertname, exp_alerts }) => `${alertname} ${Boolean(exp_alerts)}`))).toEqual(
      new Set(rules.flatMap(({ alert }) => (alert ? [`${alert} true`, `${alert} false`] : []))),
    );
  });
});
