import { findPlaceholder } from '../../mask/find-placeholder.js';
import { type Mapping, nameOf } from '../../mask/mapping.js';
import { placeholderFor } from '../../mask/placeholder.js';
import { addingRestoredValues } from '../../mask/restored-values.js';
import { JsonSerializer } from '../../support/json-serializer.js';
import { finish, type Work } from '../../support/work.js';
import { applyEdits } from '../../text/edits.js';
import { type JsonObject, objectsOf } from '../json-object.js';
import { REASONING_LISTS } from '../protocol-keys.js';
import type { Protocol } from '../protocols/protocol.js';
import type { Reference } from './references.js';

// Reasoning that the vault has no record of was made without this gateway, by an earlier release, or long ago. Only
// the messages around it can then show what its placeholders mean.

function* namesIn(value: unknown, names = new Set<string>()): Work<Set<string>> {
  const text = yield* new JsonSerializer(value ?? null).whole();
  for (let match = yield* findPlaceholder(text, 0); match; match = yield* findPlaceholder(text, match.end))
    names.add(match.name);
  return names;
}

/**
 * The first block that the masked request does not account for: the messages that it was made from are gone, or it uses
 * a placeholder that the request gives to someone only afterwards.
 */
export function* firstUnexplained(
  unknown: readonly Reference[],
  request: JsonObject,
  { historyKey, preambleKeys }: Protocol,
  mapping: Mapping,
): Work<Reference | undefined> {
  if (mapping.entries.length === 0) return undefined;
  const history = objectsOf(request[historyKey]);
  const firstInput = history.findIndex(({ role }) => role === 'user');
  const given = yield* namesIn(preambleKeys.map((key) => request[key]));
  let read = 0;
  for (const reference of unknown) {
    const { position = 0, signedText } = reference;
    for (; read < position; read++) yield* namesIn(history[read], given);
    const hasNoInput = firstInput < 0 || firstInput > position;
    const used = [...(yield* namesIn(signedText))];
    if (hasNoInput || used.some((name) => mapping.entryNamed(name) && !given.has(name))) return reference;
  }
  return undefined;
}

/** Release 0.1.0 restored the signed reasoning of a chat reply, so a history from then has values in it. */
export function maskRestoredReasoning(unknown: readonly Reference[], messages: JsonObject[], mapping: Mapping): void {
  const positions = new Set(unknown.map(({ position }) => position));
  const lists = messages.flatMap((message, position) =>
    positions.has(position) ? [...REASONING_LISTS].map((key) => message[key]) : [],
  );
  for (const block of lists.flatMap(objectsOf)) {
    for (const key of ['text', 'thinking', 'summary']) {
      const text = block[key];
      if (typeof text !== 'string') continue;
      const edits = finish(addingRestoredValues(text, [], mapping)).flatMap(({ start, end }) =>
        mapping
          .entriesFor(text.slice(start, end))
          .slice(0, 1)
          .map((entry) => ({ start, end, text: placeholderFor(nameOf(entry)) })),
      );
      block[key] = applyEdits(text, edits);
    }
  }
}
