import type { CloakroomError } from '../../support/errors.js';
import type { Work } from '../../support/work.js';
import { type BodyText, BodyTextFinder } from '../body-texts.js';
import { type JsonObject, objectsOf, stringOf } from '../json-object.js';
import type { ReplyTextOptions, ReplyUnmasker } from '../reply-unmasker.js';
import type { Reference } from '../state/references.js';

/** One server-sent event. `data` is text only if it is not a JSON object. */
export interface StreamEvent {
  event?: string | undefined;
  data: JsonObject | string;
  /** The data as the provider sent it. */
  source?: string;
}

/** Unmasks one streamed reply, event by event. */
export interface EventUnmasker {
  /** The events to send for this one. It may change the event. */
  next(event: StreamEvent): StreamEvent[];
  /** Whether the provider has said that the reply is over, or has sent an error of its own. */
  readonly isComplete: boolean;
}

/** What a model said in one reply, as it wrote it. */
export interface ModelOutput {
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
  /** Joins the events of a stream into as much of a whole reply as `outputOf` needs. */
  assemble(events: readonly JsonObject[]): JsonObject;
  outputOf(reply: JsonObject): ModelOutput;
  unmaskReply(reply: JsonObject, unmasker: ReplyUnmasker): void;
  /** `events` is the whole stream, if it was held back. */
  unmaskStream(unmasker: ReplyUnmasker, events?: readonly JsonObject[]): EventUnmasker;
}

const optionsOf = (bodyText: BodyText, tool?: string, argument?: string): ReplyTextOptions => ({
  isJson: bodyText.kind === 'json',
  tool: bodyText.tool ?? tool,
  argument: bodyText.argument ?? argument,
});

/** Unmasks every body text in an object, each as a whole. `tool` is the one that all of it is for, if any. */
export function unmaskBodyTexts(object: JsonObject, unmasker: ReplyUnmasker, tool?: string, argument?: string): void {
  for (const bodyText of new BodyTextFinder().object(object).bodyTexts) {
    const text = unmasker.whole(bodyText.text, optionsOf(bodyText, tool, argument));
    if (text !== bodyText.text) bodyText.set(text);
  }
}

/** Does the work of `unmaskBodyTexts` ahead of it, with pauses. */
export const prepareBodyTexts = (object: JsonObject, unmasker: ReplyUnmasker): Work<void> =>
  unmasker.prepare(
    new BodyTextFinder().object(object).bodyTexts.map((bodyText) => [bodyText.text, optionsOf(bodyText)]),
  );

/** Moves citations' offsets from the masked text to the restored one. */
export function shiftOffsets(citations: readonly JsonObject[], masked: string, unmasker: ReplyUnmasker): void {
  if (citations.length === 0) return;
  const restoredOffset = unmasker.offsetsIn(masked);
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
