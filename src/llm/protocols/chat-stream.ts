import type { Json } from '../../support/json.js';
import { isObject, type JsonObject, objectOf, objectsOf, stringOf } from '../json-object.js';
import { REASONING_LISTS } from '../protocol-keys.js';
import type { ReplyUnmasker, StreamedTextUnmasker } from '../reply-unmasker.js';
import { chunksIn, type DeltaChunk, type Phase } from './chat-delta.js';
import { type EventUnmasker, type StreamEvent, shiftOffsets, unmaskBodyTexts } from './protocol.js';

const UNFINISHED_PLACEHOLDER = /\[[A-Z][A-Z\d_]{0,80}$/;
/** A text that goes on after it was ended early must be read again. After this many times it is left open instead. */
const MAX_RESUMPTIONS: Record<Phase, number> = { reasoning: 2, text: 2, call: 16 };
/** The fields of a delta that are not restored whole. */
const STREAMED_KEYS = new Set([
  'role',
  'content',
  'refusal',
  'reasoning',
  'reasoning_content',
  'audio',
  'function_call',
  'tool_calls',
  ...REASONING_LISTS,
]);

/** One text of a choice. A chat stream does not say where a text ends, so it may be ended early, and then go on. */
class StreamedText {
  /** The latest chunk. Text that was held back is sent in the same form. */
  chunk: DeltaChunk;
  masked = '';
  /** How many of its chunks are still to come, if that is known. */
  remaining: number | undefined;
  readonly #open: () => StreamedTextUnmasker;
  #textUnmasker: StreamedTextUnmasker | undefined;
  /** What `end` gave out, and a second pass will give again. */
  #givenEarly = '';
  #resumptions = 0;

  constructor(chunk: DeltaChunk, unmasker: ReplyUnmasker, count: number | undefined) {
    this.chunk = chunk;
    this.remaining = count;
    this.#open = () => unmasker.open(chunk.options);
    this.#textUnmasker = this.#open();
  }

  /** Whether it is probably over, once the model has turned to something else. */
  mayEndAt(next: Phase): boolean {
    if (this.remaining !== undefined) return this.remaining === 0;
    // Parallel calls may take turns, and the arguments of one hold nothing back once they are whole.
    if (this.chunk.options.isJson) return false;
    return this.#resumptions < MAX_RESUMPTIONS[next] && !UNFINISHED_PLACEHOLDER.test(this.masked.slice(-100));
  }

  push(chunkText: string): string {
    if (this.remaining !== undefined) this.remaining--;
    if (chunkText === '') return '';
    if (!this.#textUnmasker) {
      // Read the text again from its start, so that a link that was left open is still seen as one.
      this.#textUnmasker = this.#open();
      this.#textUnmasker.push(this.masked);
      this.#resumptions++;
    }
    this.masked += chunkText;
    return this.#withoutGiven(this.#textUnmasker.push(chunkText));
  }

  /** Returns what was held back. */
  end(): string {
    if (!this.#textUnmasker || this.masked === '') return '';
    const held = this.#textUnmasker.flush();
    const rest = this.#withoutGiven(held);
    [this.#textUnmasker, this.#givenEarly] = [undefined, held];
    return rest;
  }

  #withoutGiven(text: string): string {
    let same = 0;
    while (same < text.length && text[same] === this.#givenEarly[same]) same++;
    this.#givenEarly = same === text.length ? this.#givenEarly.slice(same) : '';
    return text.slice(same);
  }
}

export function shiftCitations(message: JsonObject, masked: string, unmasker: ReplyUnmasker): void {
  const citations = objectsOf(message.annotations).map((annotation) => objectOf(annotation.url_citation ?? annotation));
  shiftOffsets(citations, masked, unmasker);
}

function countChunks(events: readonly JsonObject[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { index, delta } of events.flatMap(({ choices }) => objectsOf(choices))) {
    for (const { name } of chunksIn(objectOf(delta)))
      counts.set(`${index} ${name}`, (counts.get(`${index} ${name}`) ?? 0) + 1);
  }
  return counts;
}

export class ChatStream implements EventUnmasker {
  readonly #unmasker: ReplyUnmasker;
  readonly #counts: Map<string, number> | undefined;
  /** Each choice's texts, by name. They are kept after the choice ends, since citations may come later. */
  readonly #texts = new Map<Json | undefined, Map<string, StreamedText>>();
  readonly #unfinished = new Set<Json | undefined>();
  #lastEvent: JsonObject | undefined;
  #isOver = false;

  constructor(unmasker: ReplyUnmasker, held?: readonly JsonObject[]) {
    this.#unmasker = unmasker;
    this.#counts = held && countChunks(held);
  }

  get isComplete(): boolean {
    return this.#isOver || (this.#lastEvent !== undefined && this.#unfinished.size === 0);
  }

  next(event: StreamEvent): StreamEvent[] {
    const { data } = event;
    this.#isOver ||= data === '[DONE]' || (isObject(data) && Boolean(data.error));
    if (!isObject(data)) return data === '[DONE]' ? [...this.#flushAll(), event] : [event];
    const choices = objectsOf(data.choices);
    if (choices.length > 0) this.#lastEvent = data;
    return [...this.#eventFor(choices.map((choice) => this.#restore(choice))), event];
  }

  #flushAll(): StreamEvent[] {
    const choices = [...this.#texts].map(([index, texts]) => {
      const delta = {};
      for (const text of texts.values()) appendRest(text, delta);
      return { index, delta };
    });
    return this.#eventFor(choices);
  }

  /** Restores a choice's delta. Returns what was held back from earlier deltas and must come out before this one. */
  #restore(choice: JsonObject): JsonObject {
    const { index, finish_reason } = choice;
    if (!this.#texts.has(index)) this.#unfinished.add(index);
    const texts = this.#texts.get(index) ?? new Map<string, StreamedText>();
    this.#texts.set(index, texts);
    if (finish_reason) this.#unfinished.delete(index);

    const delta = objectOf(choice.delta);
    const written = new Set<StreamedText>();
    let latest: Pick<DeltaChunk, 'phase' | 'name'> | undefined;
    if ([...REASONING_LISTS].some((key) => objectsOf(delta[key]).length > 0)) latest = { phase: 'reasoning', name: '' };
    for (const chunk of chunksIn(delta)) {
      const { name, holder, key } = chunk;
      const text = texts.get(name) ?? new StreamedText(chunk, this.#unmasker, this.#counts?.get(`${index} ${name}`));
      const chunkText = stringOf(holder[key]);
      if (chunkText || (chunk.phase === 'call' && !texts.has(name))) {
        latest = chunk;
        text.chunk = chunk;
        written.add(text);
      }
      texts.set(name, text);
      const restored = text.push(chunkText ?? '');
      if (chunkText) holder[key] = restored;
    }

    const before: JsonObject = {};
    for (const text of texts.values()) {
      const { phase, name } = text.chunk;
      const isLeft = latest && (phase !== latest.phase || (phase === 'call' && name !== latest.name));
      const isOver = latest && isLeft && text.mayEndAt(latest.phase);
      if (isOver || finish_reason) appendRest(text, isOver && !written.has(text) ? before : delta);
    }
    if (choice.delta || Object.keys(delta).length > 0) choice.delta = delta as Json;
    this.#restoreOtherFields(delta, texts.get('content')?.masked ?? '');
    return { index, delta: before as Json };
  }

  #restoreOtherFields(delta: JsonObject, maskedContent: string): void {
    for (const part of objectsOf(delta.content)) {
      if ((part.text ?? part.refusal ?? part.thinking) === undefined) unmaskBodyTexts(part, this.#unmasker);
    }
    const others = Object.entries(delta).filter(([key, value]) => value && !STREAMED_KEYS.has(key));
    if (others.length === 0) return;
    const whole = Object.fromEntries(others);
    shiftCitations(whole, maskedContent, this.#unmasker);
    unmaskBodyTexts(whole, this.#unmasker);
    Object.assign(delta, whole);
  }

  /** An extra event, if any of these choices has text. */
  #eventFor(choices: readonly JsonObject[]): StreamEvent[] {
    const withText = choices.filter(({ delta }) => Object.keys(objectOf(delta)).length > 0);
    if (withText.length === 0) return [];
    const unfinished = withText.map((choice) => ({ ...choice, finish_reason: null }));
    return [{ data: { ...this.#lastEvent, usage: undefined, choices: unfinished } }];
  }
}

function appendRest(text: StreamedText, delta: JsonObject): void {
  const rest = text.end();
  if (rest) text.chunk.append(delta, rest);
}
