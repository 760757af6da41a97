import { z } from 'zod';
import type {
  DetectResponse,
  MaskResponse,
  RecognizersResponse,
  RedactResponse,
  SessionResponse,
  UnmaskResponse,
} from './api.js';
import { Engine } from './detect/engine.js';
import type { Search } from './detect/search.js';
import { Document } from './mask/document.js';
import { type Ledger, limitedTo } from './mask/ledger.js';
import { Masker } from './mask/mask.js';
import { irreversibly, redacted, replaceEntities } from './mask/redact.js';
import { Unmasker } from './mask/unmask.js';
import { unmaskingStream } from './mask/unmask-stream.js';
import { type CloakroomOptions, cloakroomOptionsSchema } from './options.js';
import {
  detectRequestSchema,
  maskRequestSchema,
  sessionIdSchema,
  unmaskRequestSchema,
  unmaskStreamRequestSchema,
} from './schemas.js';
import { validate } from './validate.js';
import { hasCode } from './vault/errors.js';
import { openVault } from './vault/open.js';
import type { Plan, SessionRef, SessionView, Updated, UpdateTarget, Vault } from './vault/vault.js';

export const DEFAULT_TENANT = 'default';
const DEFAULT_TTL_SECONDS = 3600;

/** Who a call is made for. */
export interface Caller {
  tenant: string;
  /** The only types that may be restored, if they are limited. */
  reveal?: ReadonlySet<string> | undefined;
}

const sessionRequestSchema = z.object({ sessionId: sessionIdSchema });

const sessionRef = (sessionId: unknown, { tenant }: Caller): SessionRef => ({
  tenant,
  ...validate(sessionRequestSchema, { sessionId }),
});

/** Detection, placeholders and the vault, joined. Every entry point calls this, and it checks each request itself. */
export class Core {
  readonly engine: Engine;
  readonly #vault: Vault;
  readonly #defaultTtlSeconds: number;

  constructor(engine: Engine, vault: Vault, defaultTtlSeconds = DEFAULT_TTL_SECONDS) {
    this.engine = engine;
    this.#vault = vault;
    this.#defaultTtlSeconds = defaultTtlSeconds;
  }

  async mask(input: unknown, caller: Caller): Promise<MaskResponse> {
    const request = validate(maskRequestSchema, input);
    const search = this.engine.search(request);
    const document = new Document(request);
    const findings = await search.find(document.pieces);
    const { sessionId, created, expiresAt, revision, result } = await this.update(request, caller, (ledger) => {
      const masker = new Masker(ledger, search, request.keepPlaceholders);
      const masked = document.rewrite(search.settle(findings, ledger.seen), masker.mask.bind(masker));
      return { additions: masker.numbering.additions, result: masked };
    });
    return { sessionId, created, expiresAt: expiresAt?.toISOString() ?? null, revision, ...result };
  }

  /** For callers that put masked text together themselves. See `Vault.update`. */
  async update<T>(target: Partial<Omit<UpdateTarget, 'tenant'>>, caller: Caller, plan: Plan<T>): Promise<Updated<T>> {
    const { sessionId, ttlSeconds, defaultTtlSeconds = this.#defaultTtlSeconds } = target;
    const ref = sessionId === undefined ? { tenant: caller.tenant } : sessionRef(sessionId, caller);
    return this.#vault.update({ ...ref, ttlSeconds, defaultTtlSeconds }, plan);
  }

  /** Opens a session and renews it. The ledger holds every type, whatever the caller may see. */
  async ledger(input: unknown, { tenant }: Caller): Promise<SessionView> {
    const { sessionId, revision } = validate(unmaskStreamRequestSchema, input);
    return this.#vault.read({ tenant, sessionId }, { renew: true, revision });
  }

  async ledgerIfAny(sessionId: string, caller: Caller): Promise<Ledger | undefined> {
    try {
      return (await this.#vault.read(sessionRef(sessionId, caller), { renew: false })).ledger;
    } catch (error) {
      if (hasCode(error, 'SESSION_NOT_FOUND')) return undefined;
      throw error;
    }
  }

  pseudonym(kind: 'user' | 'session', text: string, { tenant }: Caller): Promise<string> {
    return this.#vault.pseudonym(kind, tenant, text);
  }

  async unmask(input: unknown, caller: Caller): Promise<UnmaskResponse> {
    const { sessionId, revision, text, json } = validate(unmaskRequestSchema, input);
    const { ledger } = await this.ledger({ sessionId, revision }, caller);
    const unmasker = new Unmasker(limitedTo(ledger, caller.reveal), this.engine.types);
    const content = text === undefined ? { json: unmasker.json(json ?? null) } : { text: unmasker.text(text) };
    return { ...content, unresolved: unmasker.unresolved };
  }

  async unmaskStream(input: unknown, caller: Caller): Promise<TransformStream<string, string>> {
    return unmaskingStream(limitedTo((await this.ledger(input, caller)).ledger, caller.reveal));
  }

  redact(input: unknown): Promise<RedactResponse> {
    return this.#replace(input, (type, value, search) => irreversibly(search.actionFor(type), type, value));
  }

  async detect(input: unknown): Promise<DetectResponse> {
    // Redacting too gives paths whose keys hold no value.
    const { entities } = await this.#replace(input, redacted);
    return { entities };
  }

  async #replace(
    input: unknown,
    replacement: (type: string, value: string, search: Search) => string,
  ): Promise<RedactResponse> {
    const request = validate(detectRequestSchema, input);
    const search = this.engine.search(request);
    const document = new Document(request);
    return document.rewrite(search.settle(await search.find(document.pieces)), (text, entities) => ({
      text: replaceEntities(text, entities, (type, value) => replacement(type, value, search)),
      entities: [...entities],
    }));
  }

  async getSession(id: unknown, caller: Caller): Promise<SessionResponse> {
    const { sessionId, expiresAt, ledger } = await this.#vault.read(sessionRef(id, caller), { renew: false });
    return { sessionId, expiresAt: expiresAt?.toISOString() ?? null, counts: ledger.counts() };
  }

  async deleteSession(id: unknown, caller: Caller): Promise<void> {
    await this.#vault.erase(sessionRef(id, caller));
  }

  async listRecognizers(): Promise<RecognizersResponse> {
    return {
      recognizers: this.engine.recognizers.map((recognizer) => {
        const { name, type, definition } = recognizer;
        return { name, type, description: definition.description, enabled: this.engine.runs(recognizer) };
      }),
    };
  }

  /** Rejects unless the vault can serve. */
  check(): Promise<void> {
    return this.#vault.check();
  }

  close(): Promise<void> {
    return this.#vault.close();
  }
}

export async function openCore(
  options: CloakroomOptions,
  { onWarning }: { onWarning?: (message: string) => void } = {},
): Promise<Core> {
  const { dataDir, redisUrl, masterKeys, ttlSeconds, ...detection } = validate(
    cloakroomOptionsSchema,
    options,
    'INVALID_SETTINGS',
  );
  const engine = new Engine(detection);
  return new Core(engine, await openVault({ dataDir, redisUrl, masterKeys, onWarning }), ttlSeconds);
}
