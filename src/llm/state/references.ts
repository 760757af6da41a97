import { createHash } from 'node:crypto';
import { isObject, type JsonObject, objectOf, objectsOf, stringOf } from '../json-object.js';
import { REASONING_LISTS } from '../protocol-keys.js';

/** Something that the provider holds or has sealed. The placeholders in it mean what they meant when it was made. */
export interface Reference {
  /**
   * - `history` stands in for messages: a stored response or item, a thread, a compaction.
   * - `reasoning` comes beside the messages that it was made from, as other sealed blocks do.
   * - `conversation` and `container` change with each request that uses them.
   * - `question` is only in replies. It says how a stored reply ends, under each name by which a request can go on from it.
   */
  kind: 'history' | 'reasoning' | 'conversation' | 'container' | 'question';
  /** What the provider knows it by. A client need not send every name back, and the first that is known counts. */
  names: string[];
  /** Where a request holds it, for an error message. */
  path: string;
  /** Which message of the history holds it. */
  position?: number;
  /** Its readable text, which is sent to the provider unchanged. */
  signedText?: string | undefined;
  /** For a `question`: the last thing that the reply said. */
  lastText?: string | undefined;
}

export const isShared = ({ kind }: Reference): boolean => kind === 'conversation' || kind === 'container';

const SEALED_KEYS = new Set([
  'signature',
  'thought_signature',
  'thought_signatures',
  'encrypted_content',
  'encrypted_stdout',
  'reasoning_opaque',
  'fingerprint',
]);
const SEALED_DATA_TYPES = new Set<unknown>(['redacted_thinking', 'reasoning.encrypted']);
/** A tool's arguments are the user's data, whatever their keys are called. */
const SKIPPED_KEYS = new Set(['input', 'arguments', 'attributes', 'tools', 'logprobs']);
/** Some compatible servers sign nothing, or give every block the same signature. */
const MIN_SIGNATURE_LENGTH = 32;

const digestOf = (text: string): string => createHash('sha256').update(text).digest('base64url');
const namesOf = (values: readonly unknown[]): string[] =>
  values.flatMap((value) => (typeof value === 'string' && value !== '' ? digestOf(value) : []));

/** Returns one reference that has the non-empty strings among `values` as its names, or none if there are none. */
export function reference(kind: Reference['kind'], path: string, ...values: unknown[]): Reference[] {
  const names = namesOf(values);
  return names.length ? [{ kind, path, names }] : [];
}

/** An id that is given alone, or as `{ id }`. */
export const idOf = (value: unknown): unknown => stringOf(value) ?? objectOf(value).id;

function ownReferences(block: JsonObject, path: string, isInList: boolean): Reference[] {
  const { type, id, signature = '', thinking, encrypted_content } = block;
  if (type === 'compaction') return reference('history', path, encrypted_content, signature, id ?? block.content);
  if (type === 'reasoning') return reference('reasoning', path, encrypted_content, id);
  if (type === 'thinking' && !isInList && typeof thinking === 'string') {
    const isUnique = String(signature).length >= MIN_SIGNATURE_LENGTH;
    return reference('reasoning', path, isUnique ? signature : `${signature ?? ''}${thinking}`);
  }
  const sealed = Object.keys(block).filter(
    (key) => SEALED_KEYS.has(key) || (key === 'data' && SEALED_DATA_TYPES.has(type)),
  );
  return reference('reasoning', path, ...sealed.flatMap((key) => block[key]));
}

/** The signed and encrypted blocks, and the containers, anywhere in what a model wrote. */
export function sealedIn(value: unknown, path: string, found: Reference[] = [], isInList = false): Reference[] {
  if (Array.isArray(value)) for (const item of value) sealedIn(item, path, found, isInList);
  if (!isObject(value)) return found;
  const signedText = stringOf(value.thinking ?? (isInList ? value.text : undefined));
  for (const own of ownReferences(value, path, isInList)) found.push({ ...own, signedText });
  found.push(...reference('container', path, value.container_id));
  for (const [key, member] of Object.entries(value)) {
    if (typeof member === 'object' && !SKIPPED_KEYS.has(key)) sealedIn(member, path, found, REASONING_LISTS.has(key));
  }
  return found;
}

/** The references of each message in a request's history. */
export function inHistory(
  request: JsonObject,
  historyKey: string,
  referencesOf: (message: JsonObject, path: string) => Reference[],
): Reference[] {
  return objectsOf(request[historyKey]).flatMap((message, position) =>
    referencesOf(message, `${historyKey}[${position}]`).map((found) => ({ ...found, position })),
  );
}
