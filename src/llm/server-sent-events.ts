import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createParser } from 'eventsource-parser';
import { parseJson, stringifyJson } from '../support/json.js';
import { unlessThrown } from '../support/unless-thrown.js';
import { isObject, type JsonObject } from './json-object.js';
import type { StreamEvent } from './protocols/protocol.js';
import { upstreamFailed } from './upstream.js';

const MAX_EVENT_LENGTH = 64 * 1024 * 1024;
export const KEEP_ALIVE = ': keep-alive\n\n';

export function parseObject(text: string): JsonObject | undefined {
  const value = unlessThrown(() => parseJson(text));
  return isObject(value) ? value : undefined;
}

/** The events in each chunk of a body. A chunk with none, such as a comment, gives an empty list. */
export async function* eventsIn(body: Readable, maxBytes = Number.POSITIVE_INFINITY): AsyncGenerator<StreamEvent[]> {
  const decoder = new StringDecoder();
  let events: StreamEvent[] = [];
  let [pending, total] = [0, 0];
  let hasComment = false;
  const parser = createParser({
    onEvent: ({ event, data }) => events.push({ event, data: parseObject(data) ?? data, source: data }),
    onComment() {
      hasComment = true;
    },
  });
  try {
    for await (const chunk of body) {
      parser.feed(decoder.write(chunk));
      pending = events.length || hasComment ? 0 : pending + chunk.length;
      total += chunk.length;
      if (pending > MAX_EVENT_LENGTH || total > maxBytes) throw new RangeError('too large');
      if (pending === 0) yield events;
      [events, hasComment] = [[], false];
    }
  } catch (error) {
    throw upstreamFailed('broke off its stream', error);
  }
  // Some servers leave out the blank line after their last event. An event that was cut off is dropped.
  parser.feed('\n\n');
  const last = events.filter(({ data }) => isObject(data) || data === '[DONE]');
  if (last.length) yield last;
}

export function formatEvent({ event, data }: StreamEvent): string {
  const text = typeof data === 'string' ? data.replaceAll('\n', '\ndata: ') : stringifyJson(data);
  return `${event ? `event: ${event}\n` : ''}data: ${text}\n\n`;
}
