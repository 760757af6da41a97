import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';

/** A layer imports only from itself and those before it. Files of no layer are shared, and come first. */
const LAYERS = [
  /^detect\//,
  /^mask\//,
  /^(?:schemas|options)\.ts$/,
  /^vault\//,
  /^core\.ts$/,
  /^formats\//,
  /^logging\//,
  /^guards\//,
  /^(?:client|cloakroom|index)\.ts$/,
  /^(?:gateway|presidio)\//,
  /^settings\//,
  /^server\//,
  /^cli\//,
];
const layerOf = (file) => LAYERS.findIndex((pattern) => pattern.test(file));

const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));

function importsOf(file, { types = true } = {}) {
  const found = readFileSync(join('src', file), 'utf8').matchAll(/^(?:import|export) (type )?[^;']*?from '([^']+)'/gm);
  return [...found]
    .filter(([, isType]) => types || !isType)
    .map(([, , name]) => (name.startsWith('.') ? join(dirname(file), name).replace(/\.js$/, '.ts') : name));
}

function loadedBy(entry) {
  const loaded = new Set([entry]);
  for (const file of loaded) {
    if (files.includes(file)) for (const name of importsOf(file, { types: false })) loaded.add(name);
  }
  return [...loaded];
}

test('imports point one way', () => {
  // api.ts is the public types of every layer, and no code.
  const pairs = files
    .filter((file) => file !== 'api.ts')
    .flatMap((file) => importsOf(file).map((target) => [file, target]));
  expect(pairs.length).toBeGreaterThan(200);
  expect(pairs.filter(([file, target]) => layerOf(target) > layerOf(file))).toEqual([]);
});

test('the client needs nothing but fetch', () => {
  expect(loadedBy('client.ts').sort()).toEqual(['client.ts', 'errors.ts', 'json.ts']);
});

test('logging loads no server, store, logger or compromise', () => {
  expect(loadedBy('logging/index.ts')).toContain('detect/engine.ts');
  const heavy = /^(?:server|vault|gateway|core|fastify|express|pino|winston|ioredis|lmdb|compromise)/;
  expect(loadedBy('logging/index.ts').filter((name) => heavy.test(name))).toEqual([]);
});
