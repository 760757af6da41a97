import type { Core } from '../core.js';
import { CloakroomError } from '../errors.js';
import type { Guards } from '../guards/guards.js';
import { type Json, stringifyJson } from '../json.js';
import { Exchange, type Parties } from './exchange.js';
import { capOutput, removeTools, schemasIn } from './guarded-request.js';
import type { GatewayOptions } from './options.js';
import type { Protocol, Said } from './protocols/protocol.js';
import { type Endpoint, PROVIDERS, type Provider } from './providers.js';
import { type GatewayReply, Relay } from './relay.js';
import { INSTRUCTION, RequestMasker } from './request.js';
import { isObject, type JsonObject, objectsOf } from './slots.js';
import { Upstream, type UpstreamCall, type UpstreamReply } from './upstream.js';

export interface GatewayCall extends Omit<UpstreamCall, 'body' | 'method'>, Parties {
  provider: Provider;
  endpoint: Endpoint;
  body: unknown;
  /** Told of a failure that comes too late to change the status. */
  onStreamFailure(error: unknown): void;
}

function requireSession(what: string, sessionId: string | undefined): asserts sessionId is string {
  if (sessionId !== undefined) return;
  const remedy = 'send the header x-cloakroom-session, with the same id in every request of the conversation';
  throw new CloakroomError(
    'SESSION_REQUIRED',
    `${what} leaves masked text with the provider, so it needs a session: ${remedy}`,
  );
}

function providerStateIn(body: JsonObject): string | undefined {
  if (objectsOf(body.input).some(({ type }) => type === 'item_reference')) return 'item_reference';
  return ['previous_response_id', 'conversation', 'background'].find((key) => body[key]);
}

/** The request again, with what the model said and what was wrong with it. */
function withComplaint(
  body: JsonObject,
  { historyKey }: Protocol,
  { texts, calls }: Said,
  complaint: string,
): JsonObject {
  const given = body[historyKey] ?? [];
  const history = Array.isArray(given) ? given : [{ role: 'user', content: given }];
  const said = [...texts, ...calls.map(({ name, text }) => `(Called ${name} with ${text})`)].join('\n') || '(Nothing)';
  const added: Json[] = [
    { role: 'assistant', content: said },
    { role: 'user', content: complaint },
  ];
  return { ...body, [historyKey]: [...history, ...added] };
}

/** Masks a provider's requests on the way out, and restores its replies on the way back. */
export class Gateway {
  readonly #core: Core;
  readonly #guards: Guards;
  readonly #options: GatewayOptions;
  readonly #masker: RequestMasker;
  readonly #upstreams = new Map<Provider, Upstream>();

  constructor(core: Core, guards: Guards, options: GatewayOptions) {
    this.#guards = guards;
    this.#core = core;
    this.#options = options;
    this.#masker = new RequestMasker(core, options.gatewayAllowUnmasked);
    for (const provider of PROVIDERS) {
      const url = options[`${provider.name}Url`];
      if (url) this.#upstreams.set(provider, new Upstream(provider, url, options[`${provider.name}ApiKey`]));
    }
  }

  async handle(call: GatewayCall): Promise<GatewayReply> {
    const { provider, endpoint, body, caller, sessionId, role } = call;
    const { method, protocol, kind } = endpoint;
    const upstream = this.#upstreams.get(provider);
    if (!upstream) {
      throw new CloakroomError(
        'ROUTE_NOT_FOUND',
        `This gateway is off: set CLOAKROOM_${provider.name.toUpperCase()}_URL`,
      );
    }

    const send = (sent?: JsonObject): Promise<UpstreamReply> =>
      this.#core.timed('upstream', () => upstream.send({ ...call, method, body: sent && stringifyJson(sent) }));
    const policy = this.#guards.policyOf(caller) ?? this.#guards.policies.maskingOnly;

    if (protocol && kind === 'stored') {
      requireSession('A stored response', sessionId);
      if (call.query.has('starting_after')) {
        throw new CloakroomError('INVALID_REQUEST', 'starting_after: a stream is restored only from its start');
      }
      const { ledger } = await this.#core.ledger({ sessionId }, caller);
      const exchange = new Exchange(
        this.#guards,
        policy,
        { ledger, counts: {}, texts: [], userIds: new Map() },
        undefined,
        call,
      );
      return new Relay({ ...call, core: this.#core, protocol, exchange }).pass(await send());
    }
    if (method !== 'POST') return send();

    if (!isObject(body)) throw new CloakroomError('INVALID_REQUEST', 'The body must be a JSON object');
    const state = providerStateIn(body);
    if (state) requireSession(state, sessionId);
    const isAnswered = protocol !== undefined && kind !== 'count';
    if (protocol) removeTools(body, policy, role);
    if (isAnswered && !call.path.endsWith('/compact')) capOutput(body, protocol, policy);
    const isGuarded = policy !== this.#guards.policies.maskingOnly;
    const schemas = isAnswered && isGuarded ? schemasIn(body, protocol) : undefined;

    const masked = await this.#masker.mask(body, protocol, caller, sessionId);
    await this.#core.report({ action: 'mask', caller, counts: masked.counts }, sessionId);
    const exchange = new Exchange(this.#guards, policy, masked, schemas, call);
    const { topic, model } = isAnswered && isGuarded ? await exchange.guardRequest() : {};
    if (model) body.model = model;
    if (this.#options.gatewayInstruction) protocol?.addInstruction(body, INSTRUCTION);

    const again = (said: Said, complaint: string): Promise<UpstreamReply> =>
      send(withComplaint(body, protocol as Protocol, said, complaint));
    const answer = await send(body);
    const reply = isAnswered
      ? await new Relay({ ...call, core: this.#core, protocol, exchange, again }).pass(answer)
      : answer;
    const counts = Object.entries(masked.counts).map(([type, count]) => `${type}=${count}`);
    const headers = {
      ...reply.headers,
      'x-cloakroom-masked': counts.join(', ') || 'none',
      ...(topic && { 'x-cloakroom-topic': topic }),
    };
    return { ...reply, headers };
  }

  async close(): Promise<void> {
    await Promise.all([...this.#upstreams.values()].map((upstream) => upstream.close()));
  }
}
