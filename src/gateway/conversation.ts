import { createHmac, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Core } from '../core.js';
import type { Entity } from '../detect/entity.js';
import type { Finding, Search } from '../detect/search.js';
import type { Edit } from '../mask/edits.js';
import { checkRoom, Ledger } from '../mask/ledger.js';
import { Masker } from '../mask/mask.js';
import { withRestoredValues } from '../mask/restored-values.js';
import type { Caller } from '../observer.js';
import type { Plan } from '../vault/vault.js';
import type { Passage } from './passage.js';

/** A request's passages. A turn is what one request added to the one before: it begins where the model spoke. */
export interface Conversation {
  turns: Passage[][];
  /** Fields beside the messages, such as metadata, which may change with every request. */
  extras: Passage[];
}

export interface MaskedConversation {
  ledger: Ledger;
  edits: Edits;
}

type Edits = Map<Passage, Edit[]>;
type Note = [name: string, text: string];

type Found = (readonly Entity[])[];

const KEY_NOTE = 'gateway-key';
const BINDINGS_NOTE = 'gateway-bindings';
const MAX_CACHED_ENTITIES = 300_000;
const CACHE_MS = 30 * 60_000;

const newKey = (): string => randomBytes(32).toString('base64url');
const openingNotes = (key: string): Note[] => [
  [KEY_NOTE, key],
  [BINDINGS_NOTE, ''],
];
const noteOf = (edits: readonly Edit[]): string => JSON.stringify(edits);

const partsOf = (passages: readonly Passage[]): Passage['parts'] => passages.flatMap(({ parts }) => parts);

function digestOf(key: string | Buffer, before: string, passages: readonly Passage[]): string {
  const hmac = createHmac('sha256', key).update(before);
  for (const { slot, isFromModel } of passages) {
    hmac.update(JSON.stringify([slot.kind, slot.field, isFromModel, slot.text.length])).update(slot.text, 'utf16le');
  }
  return hmac.digest().toString('base64url', 0, 18);
}

function settle(search: Search, passages: readonly Passage[], findings: readonly Finding[], ledger: Ledger): Found {
  const found = search.settle(findings, ledger.seen).values();
  return passages.flatMap(({ parts, isFromModel }) =>
    parts.map(({ text }) => {
      const entities = found.next().value ?? [];
      return isFromModel ? withRestoredValues(text, entities, ledger) : entities;
    }),
  );
}

function writeEdits(passages: readonly Passage[], found: Found, masker: Masker, edits: Edits): void {
  let next = 0;
  for (const passage of passages) {
    edits.set(passage, passage.edits(found.slice(next, next + passage.parts.length), masker));
    next += passage.parts.length;
  }
}

/** Masks conversations so that what was sent once is sent the same way again, and is not examined again. */
export class ConversationMasker {
  readonly #core: Core;
  readonly #key = randomBytes(32);
  /** Where the entities of recent turns lie, by a digest of all up to there. It holds no text. */
  readonly #recent = new LRUCache<string, Found>({
    maxSize: MAX_CACHED_ENTITIES,
    sizeCalculation: (found) => found.reduce((size, { length }) => size + 1 + length, 2),
    ttl: CACHE_MS,
  });

  constructor(core: Core) {
    this.#core = core;
  }

  /** With nothing stored, the conversation is played again from its start, which gives each turn what it had before. */
  async alone({ turns, extras }: Conversation, { tenant }: Caller): Promise<MaskedConversation> {
    const search = this.#core.engine.search();
    const masked: MaskedConversation = { ledger: new Ledger(), edits: new Map() };
    const { ledger } = masked;
    const write = (passages: readonly Passage[], found: Found): void => {
      const masker = new Masker(ledger, search);
      writeEdits(passages, found, masker, masked.edits);
      checkRoom(ledger, masker.numbering.additions);
      ledger.apply(masker.numbering.additions);
    };

    // Values in the extras are hidden in every turn, but numbered last, so that changing them moves no number.
    const inExtras = await this.#core.find(search, partsOf(extras));
    const values = search
      .settle(inExtras)
      .flatMap((entities, index) =>
        entities.map(({ type, start, end }) => [inExtras[index]?.piece.text.slice(start, end) ?? '', type] as const),
      );
    for (const [value, type] of values) ledger.seen.add(value, type);

    let digest = JSON.stringify([tenant, values]);
    for (const turn of turns) {
      digest = digestOf(this.#key, digest, turn);
      let found = this.#recent.get(digest);
      if (!found) {
        found = settle(search, turn, await this.#core.find(search, partsOf(turn)), ledger);
        this.#recent.set(digest, found);
      }
      write(turn, found);
    }
    write(extras, settle(search, extras, inExtras, ledger));
    return masked;
  }

  /** The session remembers how each text of the history was sent, wherever in the history it now stands. */
  async inSession(conversation: Conversation, sessionId: string, caller: Caller): Promise<MaskedConversation> {
    for (;;) {
      const plan = await this.#plan(conversation, await this.#core.ledgerIfAny(sessionId, caller));
      const { ledger, result } = await this.#core.update({ sessionId }, caller, plan);
      if (result) return { ledger, edits: result };
    }
  }

  /** As in a session, on a ledger that is the request's own. */
  async continuing(conversation: Conversation, ledger: Ledger): Promise<MaskedConversation> {
    const { additions, result } = await (await this.#plan(conversation, ledger))(ledger);
    checkRoom(ledger, additions);
    ledger.apply(additions);
    return { ledger, edits: result as Edits };
  }

  /** Examines what `known` has not seen. The plan has no result if the session turns out to be another one by then. */
  async #plan({ turns, extras }: Conversation, known: Ledger | undefined): Promise<Plan<Edits | undefined>> {
    const search = this.#core.engine.search();
    const history = turns.flat();
    const knownKey = known?.note(KEY_NOTE);
    const key = knownKey ?? newKey();
    const names = noteNames(history, key);
    const unsent = [...history.filter((passage) => known?.note(names.get(passage) as string) === undefined), ...extras];
    const findings = await this.#core.find(search, partsOf(unsent));

    return (current) => {
      const masker = new Masker(current, search);
      const { numbering } = masker;
      if (current.note(KEY_NOTE) !== knownKey) return { additions: numbering.additions, result: undefined };
      if (knownKey === undefined) for (const note of openingNotes(key)) numbering.note(...note);

      const edits: Edits = new Map();
      writeEdits(unsent, settle(search, unsent, findings, current), masker, edits);
      for (const [passage, name] of names) {
        const [sent, fresh] = [current.note(name), edits.get(passage)];
        if (sent !== undefined) edits.set(passage, JSON.parse(sent));
        else if (fresh) numbering.note(name, noteOf(fresh));
        else return { additions: { entries: [], reserved: [] }, result: undefined };
      }
      return { additions: numbering.additions, result: edits };
    };
  }
}

/** The notes that a session needs to go on from a conversation that was masked without one. */
export function notesOf({ turns }: Conversation, { ledger, edits }: MaskedConversation): Note[] {
  if (ledger.note(KEY_NOTE) !== undefined) return [];
  const key = newKey();
  const sent = [...noteNames(turns.flat(), key)].map(
    ([passage, name]): Note => [name, noteOf(edits.get(passage) ?? [])],
  );
  return [...openingNotes(key), ...sent];
}

/** A secret that ends with the session. */
export const sessionKeyOf = (ledger: Ledger): string | undefined => ledger.note(KEY_NOTE);

/** Whether release 0.1.0 began the session. It kept no record of what the provider was left with. */
export const predatesBindings = (ledger: Ledger): boolean =>
  ledger.note(KEY_NOTE) !== undefined && ledger.note(BINDINGS_NOTE) === undefined;

/** A text that is repeated is a new message, in which values learned since must be hidden, so repeats are counted. */
function noteNames(history: readonly Passage[], key: string): Map<Passage, string> {
  const counts = new Map<string, number>();
  return new Map(
    history.map((passage) => {
      const digest = digestOf(key, '', [passage]);
      counts.set(digest, (counts.get(digest) ?? 0) + 1);
      return [passage, `${digest}.${counts.get(digest)}`];
    }),
  );
}
