import { stringifyJson } from '../../json.js';
import { applyEdits } from '../../mask/edits.js';
import { type Ledger, nameOf } from '../../mask/ledger.js';
import { placeholderFor, placeholdersIn } from '../../mask/placeholder.js';
import { withRestoredValues } from '../../mask/restored-values.js';
import { REASONING_LISTS } from '../fields.js';
import type { Protocol } from '../protocols/protocol.js';
import { type JsonObject, objectsOf } from '../slots.js';
import type { Reference } from './references.js';

// Reasoning that the vault has no record of was made without this gateway, by an earlier release, or long ago. The
// history beside it is then all that says how it was numbered.

const namesIn = (value: unknown): string[] => placeholdersIn(stringifyJson(value ?? null)).map(({ name }) => name);

/**
 * The first block that the masked request does not account for: the messages that it was made from are gone, or it uses
 * a placeholder that the request gives to someone only afterwards.
 */
export function firstUnexplained(
  unknown: readonly Reference[],
  request: JsonObject,
  { historyKey, preambleKeys }: Protocol,
  ledger: Ledger,
): Reference | undefined {
  if (ledger.entries.length === 0) return undefined;
  const history = objectsOf(request[historyKey]);
  const firstInput = history.findIndex(({ role }) => role === 'user');
  const given = new Set(namesIn(preambleKeys.map((key) => request[key])));
  let read = 0;
  return unknown.find(({ position = 0, signedText }) => {
    for (; read < position; read++) for (const name of namesIn(history[read])) given.add(name);
    const hasNoInput = firstInput < 0 || firstInput > position;
    return hasNoInput || namesIn(signedText).some((name) => ledger.entryNamed(name) && !given.has(name));
  });
}

/** Release 0.1.0 restored the signed reasoning of a chat reply, so a history from then has values in it. */
export function maskRestoredReasoning(unknown: readonly Reference[], messages: JsonObject[], ledger: Ledger): void {
  const positions = new Set(unknown.map(({ position }) => position));
  const lists = messages.flatMap((message, position) =>
    positions.has(position) ? [...REASONING_LISTS].map((key) => message[key]) : [],
  );
  for (const block of lists.flatMap(objectsOf)) {
    for (const key of ['text', 'thinking', 'summary']) {
      const text = block[key];
      if (typeof text !== 'string') continue;
      const edits = withRestoredValues(text, [], ledger).flatMap(({ start, end }) =>
        ledger
          .entriesFor(text.slice(start, end))
          .slice(0, 1)
          .map((entry) => ({ start, end, text: placeholderFor(nameOf(entry)) })),
      );
      block[key] = applyEdits(text, edits);
    }
  }
}
