import { type Json, stringifyJson } from '../../support/json.js';
import { isObject, type JsonObject, objectOf, objectsOf, stringOf } from '../json-object.js';
import type { ReplyUnmasker, StreamedTextUnmasker } from '../reply-unmasker.js';
import { idOf, inHistory, type Reference, reference, sealedIn } from '../state/references.js';
import {
  type EventUnmasker,
  interventionIn,
  type Protocol,
  type StreamEvent,
  unmaskBodyTexts,
  withText,
} from './protocol.js';

const STREAMED: Record<string, string> = { text_delta: 'text', input_json_delta: 'partial_json' };
const SIGNED = /^(?:thinking|signature|compaction)_delta$/;

class MessagesStream implements EventUnmasker {
  isComplete = false;
  readonly #unmasker: ReplyUnmasker;
  readonly #blocks = new Map<number, { textUnmasker: StreamedTextUnmasker; deltaType: string }>();

  constructor(unmasker: ReplyUnmasker) {
    this.#unmasker = unmasker;
  }

  next(event: StreamEvent): StreamEvent[] {
    const { data } = event;
    if (!isObject(data)) return [event];
    const index = Number(data.index);
    const [block, delta] = [objectOf(data.content_block), objectOf(data.delta)];
    this.isComplete ||= data.type === 'message_stop' || data.type === 'error';
    if (data.type === 'content_block_stop') return [...this.#flush(index), event];
    if (data.type === 'error') return [event];

    if (data.type === 'content_block_start') {
      const isText = block.type === 'text';
      const textUnmasker = this.#unmasker.open(isText ? {} : { isJson: true, tool: stringOf(block.name) });
      this.#blocks.set(index, { textUnmasker, deltaType: isText ? 'text_delta' : 'input_json_delta' });
      if (isText) {
        block.text = textUnmasker.push(stringOf(block.text) ?? '');
        unmaskBodyTexts({ citations: block.citations }, this.#unmasker);
        return [event];
      }
    }
    const key = STREAMED[String(delta.type)];
    const textUnmasker = this.#blocks.get(index)?.textUnmasker;
    if (key && textUnmasker) delta[key] = textUnmasker.push(stringOf(delta[key]) ?? '');
    else if (!SIGNED.test(String(delta.type))) unmaskBodyTexts(data, this.#unmasker);
    return data.type === 'message_delta' || data.type === 'message_stop' ? [...this.#flushAll(), event] : [event];
  }

  #flushAll(): StreamEvent[] {
    return [...this.#blocks.keys()].flatMap((index) => this.#flush(index));
  }

  #flush(index: number): StreamEvent[] {
    const block = this.#blocks.get(index);
    this.#blocks.delete(index);
    const rest = block?.textUnmasker.flush();
    if (!block || !rest) return [];
    const type = 'content_block_delta';
    const delta = { type: block.deltaType, [STREAMED[block.deltaType] as string]: rest };
    return [{ event: type, data: { type, index, delta } }];
  }
}

/** A streamed block gives its references only when it ends, since its signature comes last. */
function referencesFrom(request: JsonObject): (data: JsonObject) => Reference[] {
  const blocks = new Map<unknown, JsonObject>();
  return (data) => {
    const { type, index, content_block, message = data } = data;
    const { type: deltaType, thinking, container, ...sealed } = objectOf(data.delta);
    if (isObject(content_block)) blocks.set(index, { ...content_block });
    const block = blocks.get(index);
    if (block && deltaType === 'thinking_delta') block.thinking = `${block.thinking ?? ''}${thinking ?? ''}`;
    else if (block && SIGNED.test(String(deltaType))) Object.assign(block, sealed);
    if (type === 'content_block_stop') blocks.delete(index);
    const whole = objectOf(message);
    return sealedIn(type === 'content_block_stop' ? block : whole.content, 'The reply', [
      ...reference('history', 'The reply', request.thread && whole.id),
      ...reference('container', "The reply's container", idOf(container ?? whole.container)),
    ]);
  };
}

/** Anthropic's Messages. */
export const messages: Protocol = {
  historyKey: 'messages',
  preambleKeys: ['tools', 'output_config', 'system'],
  tokenLimitKeys: ['max_tokens'],
  formatOf: (request) => objectOf(request.output_config).format ?? request.output_format,
  isFromModel: ({ role }) => role === 'assistant',
  addInstruction(request, instruction) {
    request.system = withText(request.system, instruction);
  },
  referencesIn: (request) => [
    ...reference('history', 'thread.previous_message_id', objectOf(request.thread).previous_message_id),
    ...reference('container', 'container', idOf(request.container)),
    ...inHistory(request, 'messages', ({ role, content }, path) =>
      sealedIn(role === 'assistant' ? content : objectsOf(content).filter(({ type }) => type === 'compaction'), path),
    ),
  ],
  referencesFrom,
  assemble(events) {
    const blocks = new Map<unknown, JsonObject>();
    for (const { index, content_block, delta } of events) {
      if (isObject(content_block)) blocks.set(index, { ...content_block });
      const [block, key] = [blocks.get(index), STREAMED[String(objectOf(delta).type)]];
      if (block && key) block[key] = `${block[key] ?? ''}${objectOf(delta)[key] ?? ''}`;
    }
    const ending = objectOf(events.findLast(({ type }) => type === 'message_delta')?.delta);
    return { ...ending, content: [...blocks.values()] as Json[] };
  },
  outputOf({ content, stop_reason }) {
    const ofType = (wanted: string): JsonObject[] => objectsOf(content).filter(({ type }) => type === wanted);
    return {
      texts: ofType('text').flatMap(({ text }) => stringOf(text) || []),
      calls: ofType('tool_use').map(({ name, partial_json, input }) => ({
        name: String(name),
        text: stringOf(partial_json) || stringifyJson(input ?? {}),
      })),
      finishReason: interventionIn([stop_reason]),
    };
  },
  unmaskReply: unmaskBodyTexts,
  unmaskStream: (unmasker) => new MessagesStream(unmasker),
};
