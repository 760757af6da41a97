import { createHash, createHmac, type Hash } from 'node:crypto';
import type { Mapping } from '../../mask/mapping.js';
import { finish, isDue, type Work } from '../../support/work.js';
import { sessionKeyOf } from '../conversation-masker.js';

/** Identifies the mapping that was in use when some provider state was made. It holds no personal data. */
export interface Binding {
  /** How many values had a placeholder, and a digest of them and their placeholders. */
  count: number;
  digest: string;
  /** The caller named the session. The name is not stored, and the digest's key is erased with the session. */
  isNamed?: true | undefined;
  /** The session that the gateway opened for the values, and how many records it had. */
  session?: [id: string, records: number] | undefined;
}

/** For each mapping: the digests that were asked for, by count, and the running hash of its first `hashed` entries. */
const digestsByMapping = new WeakMap<Mapping, { known: Map<number, string>; hash: Hash; hashed: number }>();

/** The digest of a mapping's first entries. A mapping only grows, so each entry is usually hashed once. */
function* prefixDigest(mapping: Mapping, count: number): Work<string> {
  const digests = digestsByMapping.get(mapping) ?? { known: new Map(), hash: createHash('sha256'), hashed: 0 };
  digestsByMapping.set(mapping, digests);
  const known = digests.known.get(count);
  if (known !== undefined) return known;
  // A copy, since another request may ask while this one pauses.
  const [hash, from] = count < digests.hashed ? [createHash('sha256'), 0] : [digests.hash.copy(), digests.hashed];
  for (const { type, number, value, form } of mapping.entries.slice(from, count)) {
    hash.update(JSON.stringify([type, number, value, form]));
    if (isDue(value.length)) yield;
  }
  [digests.hash, digests.hashed] = [hash, count];
  const digest = hash.copy().digest('base64url');
  digests.known.set(count, digest);
  return digest;
}

/** Hashes, with pauses, what `bindingTo` and `continues` will need for bindings of these counts. */
export function* prepareDigests(mapping: Mapping, counts: readonly number[]): Work<void> {
  for (const count of counts.toSorted((a, b) => a - b))
    if (count <= mapping.entries.length) yield* prefixDigest(mapping, count);
}

function digestOf(mapping: Mapping, count: number, isNamed: boolean | undefined): string {
  const key = (isNamed && sessionKeyOf(mapping)) || '';
  return createHmac('sha256', key)
    .update(finish(prefixDigest(mapping, count)))
    .digest()
    .toString('base64url', 0, 18);
}

export function bindingTo(mapping: Mapping, isNamed: boolean): Binding {
  const count = mapping.entries.length;
  return {
    count,
    digest: count ? digestOf(mapping, count, isNamed) : '',
    isNamed: (isNamed && count > 0) || undefined,
  };
}

/** Whether every placeholder of the binding means the same in the mapping. */
export const continues = (mapping: Mapping, { count, digest, isNamed }: Binding): boolean =>
  count === 0 || (count <= mapping.entries.length && digestOf(mapping, count, isNamed) === digest);

/** One name has several bindings if a cache behind the gateway gave the same reply to different conversations. */
export const parseBindings = (text: string | undefined): Binding[] => JSON.parse(text ?? '[]');
