import libraries from '../../support/libraries.cjs';
import { readTextFile } from '../../support/text-file.js';
import { fieldName } from '../../support/validate.js';
import { fromPresidio, isPredefined, presidioRecognizerSchema } from './presidio.js';
import { checked, invalidRecognizer, type Locate, type Path, type SourcedDefinition, sourced } from './source.js';

const isPresidio = (entry: unknown): boolean =>
  ['supported_entity', 'supported_entities', 'deny_list'].some((key) => key in Object(entry));

/** Reads a list of recognizers in our form or Presidio's: bare, under `recognizers:`, or just one. */
export function readYamlPack(file: string): SourcedDefinition[] {
  const { isNode, LineCounter, parseDocument } = libraries.yaml();
  const lineCounter = new LineCounter();
  const text = readTextFile(file, (reason) => invalidRecognizer(file, reason)).replace(/\r(?!\n)/g, '\n');
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const at = (offset: number): string => `${file}:${lineCounter.linePos(offset).line}`;
  const [error] = document.errors;
  if (error) throw invalidRecognizer(at(error.pos[0]), error.message);

  function lineOf(path: Path): string {
    const node = document.getIn(path, true);
    if (isNode(node)) return at(node.range?.[0] ?? 0);
    return path.length ? lineOf(path.slice(0, -1)) : at(0);
  }

  let root: { recognizers?: unknown; global_regex_flags?: unknown } | null;
  try {
    root = document.toJS();
  } catch (aliasError) {
    throw invalidRecognizer(at(0), (aliasError as Error).message);
  }
  if (typeof root !== 'object' || root === null) throw invalidRecognizer(at(0), 'expected a list of recognizers');
  const base = 'recognizers' in root ? ['recognizers'] : [];
  const list: unknown = base.length ? root.recognizers : root;
  const flags = typeof root.global_regex_flags === 'number' ? root.global_regex_flags : undefined;

  return (Array.isArray(list) ? list : [list]).flatMap((entry, index) => {
    if (base.length && isPredefined(entry)) return [];
    const own = Array.isArray(list) ? [...base, index] : base;
    const locate: Locate = (path) => [lineOf([...own, ...path]), fieldName(path)].filter(Boolean).join(': ');
    const input = isPresidio(entry) ? fromPresidio(checked(presidioRecognizerSchema, entry, locate), flags) : entry;
    return sourced(input, locate, file);
  });
}
