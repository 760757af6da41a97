import type { Channel, Restorer } from '../restorer.js';
import { isObject, objectOf, stringOf } from '../slots.js';
import { type Protocol, restoreSlots, type StreamEvent, type StreamRestorer, withText } from './protocol.js';

const STREAMED: Record<string, string> = { text_delta: 'text', input_json_delta: 'partial_json' };
const SIGNED = /^(?:thinking|signature|compaction)_delta$/;

class MessagesStream implements StreamRestorer {
  isComplete = false;
  readonly #restorer: Restorer;
  readonly #blocks = new Map<number, { channel: Channel; deltaType: string }>();

  constructor(restorer: Restorer) {
    this.#restorer = restorer;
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
      const channel = this.#restorer.open(isText ? {} : { isJson: true, tool: stringOf(block.name) });
      this.#blocks.set(index, { channel, deltaType: isText ? 'text_delta' : 'input_json_delta' });
      if (isText) {
        block.text = channel.push(stringOf(block.text) ?? '');
        restoreSlots({ citations: block.citations }, this.#restorer);
        return [event];
      }
    }
    const key = STREAMED[String(delta.type)];
    const channel = this.#blocks.get(index)?.channel;
    if (key && channel) delta[key] = channel.push(stringOf(delta[key]) ?? '');
    else if (!SIGNED.test(String(delta.type))) restoreSlots(data, this.#restorer);
    return data.type === 'message_delta' || data.type === 'message_stop' ? [...this.end(), event] : [event];
  }

  end(): StreamEvent[] {
    return [...this.#blocks.keys()].flatMap((index) => this.#flush(index));
  }

  #flush(index: number): StreamEvent[] {
    const block = this.#blocks.get(index);
    this.#blocks.delete(index);
    const rest = block?.channel.flush();
    if (!block || !rest) return [];
    const type = 'content_block_delta';
    return [
      {
        event: type,
        data: { type, index, delta: { type: block.deltaType, [STREAMED[block.deltaType] as string]: rest } },
      },
    ];
  }
}

/** Anthropic's Messages. */
export const messages: Protocol = {
  historyKey: 'messages',
  preambleKeys: ['tools', 'output_config', 'system'],
  isFromModel: ({ role }) => role === 'assistant',
  addInstruction(request, instruction) {
    request.system = withText(request.system, instruction);
  },
  restoreReply: restoreSlots,
  restoreStream: (restorer) => new MessagesStream(restorer),
};
