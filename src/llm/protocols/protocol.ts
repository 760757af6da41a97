import type { CloakroomError } from '../../support/errors.js';
import type { Work } from '../../support/work.js';
import { type BodyText, BodyTextFinder, type JsonObject, objectsOf, stringOf } from '../body-texts.js';
import type { ChannelOptions, ReplyUnmasker } from '../reply-unmasker.js';
import type { Reference } from '../state/references.js';

/** One server-sent event. `data` is text only if it is not a JSON object. */
export interface StreamEvent {
  event?: string | undefined;
  data: JsonObject | string;
  /** The data as the provider sent it. */
  source?: string;
}

/** Restores one streamed reply, event by event. */
export interface StreamRestorer {
  /** The events to send for this one. It may change the event. */
  next(event: StreamEvent): StreamEvent[];
  /** Whether the provider has said that the reply is over, or has sent an error of its own. */
  readonly isComplete: boolean;
}

/** What a model said in one reply, as it wrote it. */
export interface Said {
  texts: string[];
  calls: { name: string; text: string }[];
  /** `content_filter` or `refusal`, if the provider stepped in. */
  finishReason: string | undefined;
}

export const interventionIn = (reasons: unknown[]): string | undefined =>
  ['content_filter', 'refusal'].find((reason) => reasons.includes(reason));

/** What differs between the APIs that hold a conversation. */
export interface Protocol {
  /** The request's list of messages. */
  historyKey: string;
  /** The request's fields that the model reads before the messages. */
  preambleKeys: readonly string[];
  /** Where the request limits output tokens; the first is the current name. */
  tokenLimitKeys: readonly string[];
  /** The format that the request asks the reply to have. */
  formatOf(request: JsonObject): unknown;
  isFromModel(message: JsonObject): boolean;
  addInstruction(request: JsonObject, instruction: string): void;
  /** What the request refers to that the provider holds or has sealed. */
  referencesIn(request: JsonObject): Reference[];
  /** Returns a function that lists the same for the reply. Call it with the whole reply, or with each event in order. */
  referencesFrom(request: JsonObject): (data: JsonObject) => Reference[];
  /** The fields that the protocol's own error event has, given the last event that was sent. */
  errorFields?(failure: CloakroomError, last: JsonObject | undefined): JsonObject;
  /** Joins the events of a stream into as much of a whole reply as `said` needs. */
  assemble(events: readonly JsonObject[]): JsonObject;
  said(reply: JsonObject): Said;
  restoreReply(reply: JsonObject, replyUnmasker: ReplyUnmasker): void;
  /** `events` is the whole stream, if it was held back. */
  restoreStream(replyUnmasker: ReplyUnmasker, events?: readonly JsonObject[]): StreamRestorer;
}

const optionsOf = (bodyText: BodyText, tool?: string, argument?: string): ChannelOptions => ({
  isJson: bodyText.kind === 'json',
  tool: bodyText.tool ?? tool,
  argument: bodyText.argument ?? argument,
});

/** Restores every body text in an object, each as a whole. `tool` is the one that all of it is for, if any. */
export function restoreBodyTexts(
  object: JsonObject,
  replyUnmasker: ReplyUnmasker,
  tool?: string,
  argument?: string,
): void {
  for (const bodyText of new BodyTextFinder().object(object).bodyTexts) {
    const text = replyUnmasker.whole(bodyText.text, optionsOf(bodyText, tool, argument));
    if (text !== bodyText.text) bodyText.set(text);
  }
}

/** Does the work of `restoreBodyTexts` ahead of it, with pauses. */
export const prepareBodyTexts = (object: JsonObject, replyUnmasker: ReplyUnmasker): Work<void> =>
  replyUnmasker.prepare(
    new BodyTextFinder().object(object).bodyTexts.map((bodyText) => [bodyText.text, optionsOf(bodyText)]),
  );

/** Moves citations' offsets from the masked text to the restored one. */
export function shiftOffsets(citations: readonly JsonObject[], masked: string, replyUnmasker: ReplyUnmasker): void {
  if (citations.length === 0) return;
  const restoredOffset = replyUnmasker.offsetsIn(masked);
  for (const citation of citations) {
    for (const key of ['start_index', 'end_index', 'index']) {
      const offset = citation[key];
      if (typeof offset === 'number') citation[key] = restoredOffset(offset);
    }
  }
}

/** The texts of content that is a string or a list of parts. */
export const textsOf = (content: unknown): string[] =>
  typeof content === 'string'
    ? [content]
    : objectsOf(content).flatMap(({ text, refusal }) => stringOf(text ?? refusal) ?? []);

/** Adds text to content that is a string, a list of text blocks, or absent. */
export function withText(content: JsonObject[string], text: string): JsonObject[string] {
  if (Array.isArray(content)) return [...content, { type: 'text', text }];
  return content ? `${content}\n\n${text}` : text;
}
