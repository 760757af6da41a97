import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSettings } from '../../src/server/settings/load.js';
import { tempDir } from '../support/folders.js';

test('takes flags over the environment over the file', () => {
  const cwd = tempDir({ 'cloakroom.yaml': 'port: 1\nner: "off"\nthreshold: 0.7\n' });
  const settings = loadSettings({ port: '3' }, { CLOAKROOM_PORT: '2', CLOAKROOM_NER: 'fast' }, cwd);
  expect(settings).toMatchObject({ port: 3, ner: 'fast', threshold: 0.7, host: '127.0.0.1' });
  expect(settings.dataDir).toBe(join(cwd, '.cloakroom'));
});

test("resolves a file's paths against the file", () => {
  const cwd = tempDir({ 'etc/own.yaml': 'dataDir: vault\nrecognizers: [packs]' });
  expect(loadSettings({}, { CLOAKROOM_CONFIG: 'etc/own.yaml' }, cwd)).toMatchObject({
    dataDir: join(cwd, 'etc/vault'),
    recognizers: [join(cwd, 'etc/packs')],
  });
});

test('reads lists, pairs, and a secret from a file as Windows saves it', () => {
  const cwd = tempDir({ keys: Buffer.from('\ufeffone\r\ntwo\r\n', 'utf16le') });
  const env = {
    CLOAKROOM_API_KEYS_FILE: 'keys',
    CLOAKROOM_PHONE_REGIONS: 'GB, IE',
    CLOAKROOM_ACTIONS: 'US_SSN=refuse',
  };
  expect(loadSettings({}, env, cwd)).toMatchObject({
    apiKeys: ['one', 'two'],
    phoneRegions: ['GB', 'IE'],
    actions: { US_SSN: 'refuse' },
  });
});

test('does not take the audit file for a secret kept in a file', () => {
  const cwd = tempDir();
  expect(loadSettings({}, { CLOAKROOM_AUDIT_FILE: 'a.log' }, cwd)).toMatchObject({
    audit: true,
    auditFile: join(cwd, 'a.log'),
  });
});

test('ignores empty variables and those that Kubernetes adds', () => {
  const env = { CLOAKROOM_HOST: '', CLOAKROOM_PORT: 'tcp://10.0.0.1:8484', CLOAKROOM_SERVICE_HOST: '10.0.0.1' };
  expect(loadSettings({}, env, tempDir())).toMatchObject({ host: '127.0.0.1', port: 8484 });
});

test.each([
  [{ port: 'eighty' }, {}, '', /^--port: expected a whole number/],
  [{}, { CLOAKROOM_REDIS: 'x' }, '', /^CLOAKROOM_REDIS: unknown setting; did you mean CLOAKROOM_REDIS_URL/],
  [{}, { CLOAKROOM_NER: 'slow' }, '', /^CLOAKROOM_NER: /],
  [{}, { CLOAKROOM_API_KEYS_FILE: 'hunter2' }, '', /^CLOAKROOM_API_KEYS_FILE: no such file$/],
  [{ config: 'gone.yaml' }, {}, '', /^--config: no such file/],
  [{}, {}, 'prot: 1', /cloakroom.yaml: prot: unknown field; did you mean "port"/],
  [{}, {}, 'port: 1\nmasterKeys: "hunter2', /cloakroom.yaml:2: not valid YAML \(missing char\)$/],
])('names a wrong setting as it was given: %j %j %j', (flags, env, file, message) => {
  expect(() => loadSettings(flags, env, tempDir({ 'cloakroom.yaml': file }))).toThrow(message);
});
