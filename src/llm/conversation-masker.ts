import { createHmac, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Core } from '../core/core.js';
import { type Additions, checkRoom, Mapping } from '../mask/mapping.js';
import { Masker } from '../mask/masker.js';
import { checkLimit } from '../support/limits.js';
import type { Caller } from '../support/observer.js';
import { inSlices, isDue, type Work } from '../support/work.js';
import type { Edit } from '../text/edits.js';
import { editsIn, noteOf } from './edit-notes.js';
import { RequestFindings } from './request-findings.js';
import type { FoundInFields, RequestText } from './request-text.js';

/** The texts of a request, in turns. A turn is what one request added to the one before, starting with the model's reply. */
export interface Conversation {
  turns: RequestText[][];
  /** Fields beside the messages, such as metadata, which may change with every request. */
  extras: RequestText[];
  /** The turn of each message. */
  turnOf: number[];
}

export interface MaskedConversation {
  mapping: Mapping;
  edits: Edits;
}

type Edits = Map<RequestText, Edit[]>;
type Note = [name: string, text: string];
/** The result is absent if the session has been replaced since it was read. The caller then starts over. */
type MaskingStep = (mapping: Mapping) => Work<{ additions: Additions; result: Edits | undefined }>;

const KEY_NOTE = 'gateway-key';
const BINDINGS_NOTE = 'gateway-bindings';
/** In the name of an answer's note, this comes before a digest of what was asked for. */
const AFTER_QUESTION = '?';
const MAX_CACHED_ENTITIES = 300_000;
const CACHE_MS = 30 * 60_000;
/** In characters: how much is hashed between pauses. */
const SLICE_LENGTH = 1 << 18;

const newKey = (): string => randomBytes(32).toString('base64url');
const openingNotes = (key: string): Note[] => [
  [KEY_NOTE, key],
  [BINDINGS_NOTE, ''],
];

function* digestOf(key: string | Buffer, before: string, requestTexts: readonly RequestText[]): Work<string> {
  const hmac = createHmac('sha256', key).update(before);
  for (const { bodyText, isFromModel } of requestTexts) {
    hmac.update(JSON.stringify([bodyText.kind, bodyText.fieldName, isFromModel, bodyText.text.length]));
    for (let start = 0; start < bodyText.text.length; start += SLICE_LENGTH) {
      const slice = bodyText.text.slice(start, start + SLICE_LENGTH);
      hmac.update(slice, 'utf16le');
      if (isDue(slice.length)) yield;
    }
  }
  return hmac.digest().toString('base64url', 0, 18);
}

/** Adds each request text's edits to `edits`, and returns how many they are. */
function* writeEdits(
  requestTexts: readonly RequestText[],
  found: readonly FoundInFields[],
  masker: Masker,
  edits: Edits,
): Work<number> {
  let count = 0;
  for (const [index, requestText] of requestTexts.entries()) {
    const made = yield* requestText.editing(found[index] as FoundInFields, masker);
    edits.set(requestText, made);
    count += made.length;
  }
  return count;
}

function* noteAsSeen(values: readonly [value: string, type: string][], { seen }: Mapping): Work<void> {
  for (const [value, type] of values) {
    yield* seen.adding(value, type);
    if (isDue(value.length)) yield;
  }
}

/** The size in the cache, in entities. Each text and each list of entities counts as one or two more. */
const sizeOf = (found: readonly FoundInFields[]): number =>
  found.reduce((size, { entities }) => entities.reduce((sum, { length }) => sum + 1 + length, size + 2), 2);

/** Masks conversations. A text that was sent before is sent with the same placeholders, and is not searched again. */
export class ConversationMasker {
  readonly #core: Core;
  readonly #key = randomBytes(32);
  /** The entities of recent turns, keyed by a digest of the conversation up to that turn. It holds no text. */
  readonly #recent = new LRUCache<string, FoundInFields[]>({
    maxSize: MAX_CACHED_ENTITIES,
    sizeCalculation: sizeOf,
    ttl: CACHE_MS,
  });

  constructor(core: Core) {
    this.#core = core;
  }

  /**
   * Without a session, the turns are masked again in order, which gives each the placeholders that it had before.
   * `firstBound` is the position of the first message whose numbering must be reproduced.
   */
  async withoutSession(
    { turns, extras, turnOf }: Conversation,
    { tenant }: Caller,
    firstBound?: number,
  ): Promise<MaskedConversation> {
    const search = this.#core.engine.search();
    const masked: MaskedConversation = { mapping: new Mapping(), edits: new Map() };
    const { mapping } = masked;
    let written = 0;
    function* write(requestTexts: readonly RequestText[], found: readonly FoundInFields[]): Work<void> {
      const masker = new Masker(mapping, search, false, (limit, count) => checkLimit(limit, written + count));
      const count = yield* writeEdits(requestTexts, found, masker, masked.edits);
      written += count;
      checkRoom(mapping, masker.numbering.additions);
      mapping.apply(masker.numbering.additions);
      yield* mapping.buildingLookups();
    }

    // Values in the extras are hidden in every turn, but numbered last, so that changing them changes no other number.
    // To reproduce a binding, they are numbered where the request that made the binding ended.
    const extrasTurn = (firstBound === undefined ? undefined : turnOf[firstBound]) ?? turns.length;
    const inExtras = await RequestFindings.of(extras, search, this.#core);
    const values = await inSlices(inExtras.values());
    await inSlices(noteAsSeen(values, mapping));

    let digest = JSON.stringify([tenant, values]);
    const writeExtras = async (): Promise<void> => inSlices(write(extras, await inSlices(inExtras.settle(mapping))));
    for (const [index, turn] of turns.entries()) {
      if (index === extrasTurn) {
        await writeExtras();
        digest += values.length ? '+' : '';
      }
      const answerNames = JSON.stringify(turn.map(({ answerName }) => answerName));
      digest = await inSlices(digestOf(this.#key, digest + answerNames, turn));
      let found = this.#recent.get(digest);
      if (!found) {
        found = await inSlices((await RequestFindings.of(turn, search, this.#core)).settle(mapping));
        this.#recent.set(digest, found);
      }
      await inSlices(write(turn, found));
    }
    if (extrasTurn === turns.length) await writeExtras();
    return masked;
  }

  /** The session remembers how each text of the history was sent, wherever in the history it now stands. */
  async inSession(conversation: Conversation, sessionId: string, caller: Caller): Promise<MaskedConversation> {
    for (;;) {
      const step = await this.#prepareStep(conversation, await this.#core.mappingIfAny(sessionId, caller));
      const { mapping, result } = await this.#core.update({ sessionId }, caller, (held) => inSlices(step(held)));
      await inSlices(mapping.buildingLookups());
      if (result) return { mapping, edits: result };
    }
  }

  /** As in a session, on a mapping that is the request's own. */
  async continuing(conversation: Conversation, mapping: Mapping): Promise<MaskedConversation> {
    const step = await this.#prepareStep(conversation, mapping);
    const { additions, result } = await inSlices(step(mapping));
    checkRoom(mapping, additions);
    mapping.apply(additions);
    await inSlices(mapping.buildingLookups());
    return { mapping, edits: result as Edits };
  }

  /** Searches the texts that `known` has no note of, and returns the step that masks the conversation. */
  async #prepareStep({ turns, extras }: Conversation, known: Mapping | undefined): Promise<MaskingStep> {
    const search = this.#core.engine.search();
    const history = turns.flat();
    const knownKey = known?.note(KEY_NOTE);
    const key = knownKey ?? newKey();
    const names = await inSlices(noteNames(history, key));
    const unsent = [
      ...history.filter((requestText) => known?.note(names.get(requestText) as string) === undefined),
      ...extras,
    ];
    const findings = await RequestFindings.of(unsent, search, this.#core);

    return function* (current) {
      const masker = new Masker(current, search, false, checkLimit);
      const { numbering } = masker;
      if (current.note(KEY_NOTE) !== knownKey) return { additions: numbering.additions, result: undefined };
      if (knownKey === undefined) for (const note of openingNotes(key)) numbering.note(...note);

      const edits: Edits = new Map();
      yield* writeEdits(unsent, yield* findings.settle(current), masker, edits);
      for (const [requestText, name] of names) {
        const [sent, fresh] = [current.note(name), edits.get(requestText)];
        if (sent !== undefined) edits.set(requestText, yield* editsIn(sent));
        else if (fresh) for (const note of yield* notesFor(name, fresh, current)) numbering.note(...note);
        else return { additions: { entries: [], reserved: [] }, result: undefined };
        if (isDue(sent?.length)) yield;
      }
      return { additions: numbering.additions, result: edits };
    };
  }
}

/** The notes that a session needs to go on from a conversation that was masked without one. */
export function* notesOf({ turns }: Conversation, { mapping, edits }: MaskedConversation): Work<Note[]> {
  if (mapping.note(KEY_NOTE) !== undefined) return [];
  const key = newKey();
  const notes = openingNotes(key);
  for (const [requestText, name] of yield* noteNames(turns.flat(), key)) {
    notes.push(...(yield* notesFor(name, edits.get(requestText) ?? [], mapping)));
    if (isDue()) yield;
  }
  return notes;
}

/** A random key that is erased with the session. */
export const sessionKeyOf = (mapping: Mapping): string | undefined => mapping.note(KEY_NOTE);

/** Whether release 0.1.0 began the session. It kept no record of what the provider was left with. */
export const predatesBindings = (mapping: Mapping): boolean =>
  mapping.note(KEY_NOTE) !== undefined && mapping.note(BINDINGS_NOTE) === undefined;

/** An answer is noted without its question too, so that it stays masked when a client drops the older messages. */
function* notesFor(name: string, edits: readonly Edit[], mapping: Mapping): Work<Note[]> {
  const [note, alone] = [yield* noteOf(edits), name.split(AFTER_QUESTION, 1)[0] as string];
  const names = alone !== name && edits.length > 0 && mapping.note(alone) === undefined ? [name, alone] : [name];
  return names.map((one) => [one, note]);
}

/**
 * Names the note of each text. A repeat gets a name of its own, since values found in between must be hidden in it. So does
 * an answer, since the same text may have been sent unmasked after another question.
 */
function* noteNames(history: readonly RequestText[], key: string): Work<Map<RequestText, string>> {
  const counts = new Map<string, number>();
  const names = new Map<RequestText, string>();
  for (const requestText of history) {
    const digest = yield* digestOf(key, '', [requestText]);
    counts.set(digest, (counts.get(digest) ?? 0) + 1);
    const { answerName } = requestText;
    const question = answerName === undefined ? '' : AFTER_QUESTION + (yield* digestOf(key, answerName, []));
    names.set(requestText, `${digest}.${counts.get(digest)}${question}`);
  }
  return names;
}
