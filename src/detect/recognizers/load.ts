import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isNode, LineCounter, parseDocument } from 'yaml';
import { CloakroomError } from '../../errors.js';
import { describeIssue, fieldName } from '../../validate.js';
import type { SourcedDefinition } from './compile.js';
import { type RecognizerDefinition, recognizerSchema } from './schema.js';

const BUILT_IN = fileURLToPath(new URL('../../../recognizers', import.meta.url));
const PACK = /\.ya?ml$/i;

const invalid = (where: string, reason: string): CloakroomError =>
  new CloakroomError('INVALID_RECOGNIZER', `${where}: ${reason}`);

function checked(input: unknown, locate: SourcedDefinition['locate']): SourcedDefinition {
  const { data, error } = recognizerSchema.safeParse(input);
  if (data) return { definition: data, locate };
  const { path, reason } = describeIssue(recognizerSchema, error);
  throw invalid(locate(path), reason);
}

function readPack(file: string): SourcedDefinition[] {
  const lineCounter = new LineCounter();
  const document = parseDocument(readFileSync(file, 'utf8'), { lineCounter, prettyErrors: false });
  const at = (offset: number): string => `${file}:${lineCounter.linePos(offset).line}`;
  const [error] = document.errors;
  if (error) throw invalid(at(error.pos[0]), error.message);

  const lineOf = (path: (string | number)[]): string => {
    const node = document.getIn(path, true);
    return isNode(node) || path.length === 0 ? at((isNode(node) && node.range?.[0]) || 0) : lineOf(path.slice(0, -1));
  };
  const entries: unknown = document.toJS();
  if (!Array.isArray(entries)) throw invalid(at(0), 'expected a list of recognizers');
  return entries.map((entry, index) =>
    checked(entry, (path) => `${lineOf([index, ...path])}${path.length ? `: ${fieldName(path)}` : ''}`),
  );
}

function readPath(path: string): SourcedDefinition[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw invalid(path, 'no such file or folder');
  if (!stats.isDirectory()) return readPack(path);
  return readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((name) => PACK.test(name))
    .sort()
    .flatMap((name) => readPack(join(path, name)));
}

let builtIn: SourcedDefinition[] | undefined;

export function builtInDefinitions(): SourcedDefinition[] {
  builtIn ??= readPath(BUILT_IN);
  return builtIn;
}

/** Reads files, folders and definitions. Throws INVALID_RECOGNIZER with the file and line of the first fault. */
export function loadDefinitions(sources: readonly (string | RecognizerDefinition)[]): SourcedDefinition[] {
  return sources.flatMap((source, index) =>
    typeof source === 'string'
      ? readPath(source)
      : checked(source, (path) => fieldName(['recognizers', index, ...path])),
  );
}
