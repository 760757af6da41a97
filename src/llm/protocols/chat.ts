import type { Json } from '../../support/json.js';
import { type JsonObject, objectOf, objectsOf, stringOf } from '../json-object.js';
import { inHistory, type Reference, reference, sealedIn } from '../state/references.js';
import { appendAt, callIn, chunksIn } from './chat-delta.js';
import { ChatStream, shiftCitations } from './chat-stream.js';
import { interventionIn, type Protocol, textsOf, unmaskBodyTexts, withText } from './protocol.js';

/** The provider keeps the sound of a spoken reply under its id. */
const referencesOf = (message: JsonObject, path: string): Reference[] =>
  sealedIn(message, path, reference('reasoning', path, objectOf(message.audio).id));

/** Adds a delta to the message that the deltas before it made. */
function addDelta(message: JsonObject, delta: JsonObject): void {
  for (const { name, holder, key, append } of chunksIn(delta)) {
    const text = stringOf(holder[key]) ?? '';
    if (name === 'content' || name === 'refusal' || name === 'thinking') appendAt(message, [name], text);
    else append(message, text);
  }
  const addName = (to: JsonObject, from: JsonObject, key: string): void => {
    const name = stringOf(objectOf(from[key]).name);
    if (name !== undefined) appendAt(to, [key, 'name'], name);
  };
  addName(message, delta, 'function_call');
  for (const call of objectsOf(delta.tool_calls)) {
    for (const key of ['function', 'custom']) addName(callIn(message, call.index), call, key);
  }
}

/** OpenAI's Chat Completions. */
export const chat: Protocol = {
  historyKey: 'messages',
  preambleKeys: ['tools', 'functions', 'response_format'],
  tokenLimitKeys: ['max_completion_tokens', 'max_tokens'],
  formatOf: (request) => request.response_format,
  isFromModel: ({ role }) => role === 'assistant',
  // Some servers take one system message only.
  addInstruction({ messages }, instruction) {
    if (!Array.isArray(messages)) return;
    const first = objectOf(messages[0]);
    if (first.role === 'system' || first.role === 'developer') first.content = withText(first.content, instruction);
    else messages.unshift({ role: 'system', content: instruction });
  },
  referencesIn: (request) =>
    inHistory(request, 'messages', (message, path) =>
      message.role === 'assistant' ? referencesOf(message, path) : [],
    ),
  referencesFrom: () => (data) =>
    objectsOf(data.choices).flatMap(({ message, delta }) => referencesOf(objectOf(message ?? delta), 'The reply')),
  assemble(events) {
    const choices = new Map<unknown, JsonObject>();
    for (const { index, delta, finish_reason } of events.flatMap((event) => objectsOf(event.choices))) {
      const choice: JsonObject = choices.get(index) ?? { message: {} };
      choices.set(index, choice);
      choice.finish_reason ||= finish_reason;
      addDelta(objectOf(choice.message), objectOf(delta));
    }
    return { choices: [...choices.values()] as Json[] };
  },
  outputOf(reply) {
    const choices = objectsOf(reply.choices);
    const messages = choices.map(({ message }) => objectOf(message));
    const calls = messages.flatMap(({ tool_calls, function_call }) => [
      function_call,
      ...objectsOf(tool_calls).map((call) => call.function ?? call.custom),
    ]);
    return {
      texts: messages.flatMap(({ content, refusal, audio }) =>
        [content, refusal, objectOf(audio).transcript].flatMap(textsOf).filter(Boolean),
      ),
      calls: objectsOf(calls).map(({ name, arguments: json, input }) => ({
        name: String(name),
        text: String(json ?? input ?? ''),
      })),
      finishReason: interventionIn([
        ...choices.map((choice) => choice.finish_reason),
        messages.some(({ refusal }) => refusal) && 'refusal',
      ]),
    };
  },
  unmaskReply(reply, unmasker) {
    for (const message of objectsOf(reply.choices).map((choice) => objectOf(choice.message))) {
      shiftCitations(message, textsOf(message.content).join(''), unmasker);
    }
    unmaskBodyTexts(reply, unmasker);
  },
  unmaskStream: (unmasker, held) => new ChatStream(unmasker, held),
};
