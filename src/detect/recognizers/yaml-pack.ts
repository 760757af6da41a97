import libraries from '../../support/libraries.cjs';
import { readTextFile } from '../../support/text-file.js';
import { fieldName } from '../../support/validate.js';
import { fromPresidio, isPredefined, presidioRecognizerSchema } from './presidio.js';
import { checked, invalidRecognizer, type Locate, type Path, type SourcedDefinition, sourced } from './source.js';

const isPresidio = (entry: unknown): boolean =>
  ['supported_entity', 'supported_entities', 'deny_list'].some((key) => key in Object(entry));

/** A file's content, and a function that gives the `file:line` of a path in it. */
export function readYamlFile(file: string): { root: unknown; lineOf: Locate } {
  const { isMap, isNode, LineCounter, parseDocument } = libraries.yaml();
  const lineCounter = new LineCounter();
  const text = readTextFile(file, (reason) => invalidRecognizer(file, reason)).replace(/\r(?!\n)/g, '\n');
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const at = (offset: number): string => `${file}:${lineCounter.linePos(offset).line}`;
  const [error] = document.errors;
  if (error) throw invalidRecognizer(at(error.pos[0]), error.message);

  function lineOf(path: Path): string {
    // A nested value begins on the line after its key, so the key says better where the fault is.
    const parent = document.getIn(path.slice(0, -1), true);
    const key = isMap(parent) && parent.items.find((pair) => String(pair.key) === path.at(-1))?.key;
    const node = key || document.getIn(path, true);
    if (isNode(node)) return at(node.range?.[0] ?? 0);
    return path.length ? lineOf(path.slice(0, -1)) : at(0);
  }

  try {
    return { root: document.toJS(), lineOf };
  } catch (aliasError) {
    throw invalidRecognizer(at(0), (aliasError as Error).message);
  }
}

/** Reads a list of recognizers in our form or Presidio's: bare, under `recognizers:`, or just one. */
export function readYamlPack(file: string): SourcedDefinition[] {
  const { root, lineOf } = readYamlFile(file);
  if (typeof root !== 'object' || root === null) throw invalidRecognizer(`${file}:1`, 'expected a list of recognizers');
  const { recognizers, global_regex_flags: globalFlags } = root as Record<string, unknown>;
  const base = 'recognizers' in root ? ['recognizers'] : [];
  const list: unknown = base.length ? recognizers : root;
  const flags = typeof globalFlags === 'number' ? globalFlags : undefined;

  return (Array.isArray(list) ? list : [list]).flatMap((entry, index) => {
    if (base.length && isPredefined(entry)) return [];
    const own = Array.isArray(list) ? [...base, index] : base;
    const locate: Locate = (path) => [lineOf([...own, ...path]), fieldName(path)].filter(Boolean).join(': ');
    const input = isPresidio(entry) ? fromPresidio(checked(presidioRecognizerSchema, entry, locate), flags) : entry;
    return sourced(input, locate, file);
  });
}
