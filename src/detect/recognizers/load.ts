import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DEFINITIONS } from '#generated/packs.js';
import { loadUserModule } from '../../support/user-module.js';
import { fieldName } from '../../support/validate.js';
import type { RecognizerDefinition } from './schema.js';
import { invalidRecognizer, type SourcedDefinition, sourced } from './source.js';
import { readYamlPack } from './yaml-pack.js';

const PACK = /\.ya?ml$/i;
const MODULE = /\.[cm]?[jt]s$/i;
// A Kubernetes volume holds each file twice, once under a hidden folder.
const SKIPPED = /(?:^|[\\/])(?:\.|node_modules[\\/])|\.(?:test|spec|d)\.\w+$/;

function readModule(file: string): SourcedDefinition[] {
  let exported: unknown;
  try {
    exported = loadUserModule(file);
  } catch (error) {
    const { stack = '', message = '', code } = Object(error) as NodeJS.ErrnoException;
    const line = /^:(\d+)/.exec(stack.split(resolve(file)).find((part) => /^:\d/.test(part)) ?? '')?.[0] ?? '';
    const reason = code === 'ERR_REQUIRE_ASYNC_MODULE' ? 'top-level await is not supported' : message.split('\n')[0];
    throw invalidRecognizer(file + line, reason || 'threw while loading');
  }
  const list = Array.isArray(exported) ? exported : [exported];
  return list.map((entry, index) =>
    sourced(
      entry,
      (path) => `${file}: ${fieldName(['default', ...(list === exported ? [index] : []), ...path])}`,
      file,
    ),
  );
}

const readFile = (file: string): SourcedDefinition[] => (MODULE.test(file) ? readModule(file) : readYamlPack(file));

function readPath(path: string): SourcedDefinition[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw invalidRecognizer(path, 'no such file or folder');
  if (!stats.isDirectory()) return readFile(path);
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((name) => (PACK.test(name) || MODULE.test(name)) && !SKIPPED.test(name))
    .sort();
  if (names.length === 0) throw invalidRecognizer(path, 'the folder holds no YAML file or module');
  return names.flatMap((name) => readFile(join(path, name)));
}

const builtIn = (DEFINITIONS as RecognizerDefinition[]).map(
  (definition): SourcedDefinition => ({ definition, locate: (path) => fieldName([definition.type, ...path]) }),
);

/** The packs in recognizers/, which the build has already parsed and checked. */
export const builtInDefinitions = (): SourcedDefinition[] => builtIn;

/** Reads files, folders and definitions. Throws INVALID_RECOGNIZER with the file and line of the first fault. */
export function loadDefinitions(sources: readonly (string | RecognizerDefinition)[]): SourcedDefinition[] {
  return sources.flatMap((source, index) =>
    typeof source === 'string'
      ? readPath(source)
      : sourced(source, (path) => fieldName(['recognizers', index, ...path])),
  );
}
