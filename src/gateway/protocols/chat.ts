import type { Json } from '../../json.js';
import type { Channel, Restorer } from '../restorer.js';
import { isObject, type JsonObject, objectOf, objectsOf, stringOf } from '../slots.js';
import {
  interventionIn,
  type Protocol,
  restoreSlots,
  type StreamEvent,
  type StreamRestorer,
  shiftOffsets,
  withText,
} from './protocol.js';

/** Where text streams in a delta. The two for reasoning are what compatible servers send. */
const STREAMED = [
  ['content'],
  ['refusal'],
  ['reasoning_content'],
  ['reasoning'],
  ['audio', 'transcript'],
  ['function_call', 'arguments'],
];
const STREAMED_IN_CALL = [
  ['function', 'arguments'],
  ['custom', 'input'],
];

interface Open {
  channel: Channel;
  path: string[];
  callIndex: Json | undefined;
}

function shiftCitations(message: JsonObject, masked: string, restorer: Restorer): void {
  for (const { url_citation } of objectsOf(message.annotations)) shiftOffsets(objectOf(url_citation), masked, restorer);
}

/** Adds text to a delta, making the objects on the way. */
function append(delta: JsonObject, { path, callIndex }: Omit<Open, 'channel'>, text: string): void {
  let holder = delta;
  if (callIndex !== undefined) {
    const calls = objectsOf(delta.tool_calls);
    holder = calls.findLast(({ index }) => index === callIndex) ?? { index: callIndex };
    delta.tool_calls = (calls.includes(holder) ? calls : [...calls, holder]) as Json[];
  }
  for (const key of path.slice(0, -1)) {
    holder[key] = objectOf(holder[key]) as Json;
    holder = holder[key] as JsonObject;
  }
  const key = path.at(-1) as string;
  holder[key] = (stringOf(holder[key]) ?? '') + text;
}

class ChatStream implements StreamRestorer {
  readonly #restorer: Restorer;
  /** The choices that have not finished, each with its own buffers. */
  readonly #choices = new Map<Json | undefined, Map<string, Open>>();
  #lastChunk: JsonObject | undefined;
  #isOver = false;

  constructor(restorer: Restorer) {
    this.#restorer = restorer;
  }

  get isComplete(): boolean {
    return this.#isOver || (this.#lastChunk !== undefined && this.#choices.size === 0);
  }

  next(event: StreamEvent): StreamEvent[] {
    const { data } = event;
    this.#isOver ||= data === '[DONE]' || (isObject(data) && Boolean(data.error));
    if (!isObject(data)) return data === '[DONE]' ? [...this.end(), event] : [event];
    for (const choice of objectsOf(data.choices)) {
      this.#lastChunk = data;
      const open = this.#choices.get(choice.index) ?? new Map<string, Open>();
      this.#choices.set(choice.index, open);
      const delta = objectOf(choice.delta);
      for (const path of STREAMED) this.#restore(open, delta, path, undefined);
      for (const [position, call] of objectsOf(delta.tool_calls).entries()) {
        call.index ??= position;
        for (const path of STREAMED_IN_CALL) this.#restore(open, call, path, call.index);
      }
      if (delta.annotations) {
        shiftCitations(delta, open.get('content')?.channel.masked ?? '', this.#restorer);
        restoreSlots({ annotations: delta.annotations }, this.#restorer);
      }
      if (choice.finish_reason) this.#flush(choice);
    }
    return [event];
  }

  end(): StreamEvent[] {
    const choices = [...this.#choices.keys()].map((index) => ({ index, finish_reason: null }) as JsonObject);
    for (const choice of choices) this.#flush(choice);
    const withText = choices.filter(({ delta }) => delta) as Json[];
    return withText.length ? [{ data: { ...this.#lastChunk, usage: undefined, choices: withText } }] : [];
  }

  #restore(open: Map<string, Open>, root: JsonObject, path: string[], callIndex: Json | undefined): void {
    const holder = path.length > 1 ? root[path[0] as string] : root;
    const key = path.at(-1) as string;
    if (!isObject(holder) || (typeof holder[key] !== 'string' && (holder === root || !holder.name))) return;
    const name = callIndex === undefined ? path.join() : `${callIndex} ${key}`;
    const isCall = key === 'arguments' || key === 'input';
    const channel =
      open.get(name)?.channel ??
      this.#restorer.open({
        isJson: key === 'arguments',
        tool: isCall ? (stringOf(holder.name) ?? '') : undefined,
      });
    if (!open.has(name)) open.set(name, { channel, path, callIndex });
    if (typeof holder[key] === 'string') holder[key] = channel.push(holder[key]);
  }

  #flush(choice: JsonObject): void {
    for (const open of this.#choices.get(choice.index)?.values() ?? []) {
      const rest = open.channel.flush();
      if (!rest) continue;
      choice.delta = objectOf(choice.delta) as Json;
      append(choice.delta as JsonObject, open, rest);
    }
    this.#choices.delete(choice.index);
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
  assemble(events) {
    const choices = new Map<unknown, JsonObject>();
    for (const { index, delta, finish_reason } of events.flatMap((event) => objectsOf(event.choices))) {
      const choice: JsonObject = choices.get(index) ?? { message: {} };
      choices.set(index, choice);
      choice.finish_reason ||= finish_reason;
      const add = (holder: JsonObject, path: string[], callIndex: Json | undefined): void => {
        const text = path.reduce<unknown>((inner, key) => objectOf(inner)[key], holder);
        if (typeof text === 'string') append(choice.message as JsonObject, { path, callIndex }, text);
      };
      for (const path of [...STREAMED, ['function_call', 'name']]) add(objectOf(delta), path, undefined);
      for (const [position, call] of objectsOf(objectOf(delta).tool_calls).entries()) {
        for (const path of [...STREAMED_IN_CALL, ['function', 'name'], ['custom', 'name']])
          add(call, path, call.index ?? position);
      }
    }
    return { choices: [...choices.values()] as Json[] };
  },
  said(reply) {
    const choices = objectsOf(reply.choices);
    const messages = choices.map(({ message }) => objectOf(message));
    const calls = messages.flatMap(({ tool_calls, function_call }) => [
      function_call,
      ...objectsOf(tool_calls).map((call) => call.function ?? call.custom),
    ]);
    return {
      texts: messages.flatMap(({ content, refusal, audio }) =>
        [content, refusal, objectOf(audio).transcript].flatMap((text) => stringOf(text) || []),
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
  restoreReply(reply, restorer) {
    for (const message of objectsOf(reply.choices).map((choice) => objectOf(choice.message))) {
      shiftCitations(message, stringOf(message.content) ?? '', restorer);
    }
    restoreSlots(reply, restorer);
  },
  restoreStream: (restorer) => new ChatStream(restorer),
};
