import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import type { Core } from '../core.js';
import { CloakroomError } from '../errors.js';
import { stringifyJson } from '../json.js';
import { limitedTo } from '../mask/ledger.js';
import { type Caller, countByType } from '../observer.js';
import { eventsIn, parseObject, restoredStream } from './events.js';
import { isTrustedLink } from './links.js';
import type { GatewayOptions } from './options.js';
import type { Protocol } from './protocols/protocol.js';
import { type Endpoint, PROVIDERS, type Provider } from './providers.js';
import { INSTRUCTION, type MaskedRequest, RequestMasker, restoreEchoes } from './request.js';
import { Restorer } from './restorer.js';
import { isObject, type JsonObject, objectsOf } from './slots.js';
import { textOf, Upstream, type UpstreamCall, type UpstreamReply, upstreamFailed } from './upstream.js';

export interface GatewayCall extends Omit<UpstreamCall, 'body' | 'method'> {
  provider: Provider;
  endpoint: Endpoint;
  body: unknown;
  caller: Caller;
  sessionId: string | undefined;
  /** Told of a failure that comes too late to change the status. */
  onStreamFailure(error: unknown): void;
}

export interface GatewayReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: string | Readable | AsyncIterable<string>;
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

/** Masks a provider's requests on the way out, and restores its replies on the way back. */
export class Gateway {
  readonly #core: Core;
  readonly #options: GatewayOptions;
  readonly #masker: RequestMasker;
  readonly #upstreams = new Map<Provider, Upstream>();

  constructor(core: Core, options: GatewayOptions) {
    this.#core = core;
    this.#options = options;
    this.#masker = new RequestMasker(core, options.gatewayAllowUnmasked);
    for (const provider of PROVIDERS) {
      const url = options[`${provider.name}Url`];
      if (url) this.#upstreams.set(provider, new Upstream(provider, url, options[`${provider.name}ApiKey`]));
    }
  }

  async handle(call: GatewayCall): Promise<GatewayReply> {
    const { provider, endpoint, body, caller, sessionId } = call;
    const { method, protocol, kind } = endpoint;
    const upstream = this.#upstreams.get(provider);
    if (!upstream) {
      throw new CloakroomError(
        'ROUTE_NOT_FOUND',
        `This gateway is off: set CLOAKROOM_${provider.name.toUpperCase()}_URL`,
      );
    }

    if (protocol && kind === 'stored') {
      requireSession('A stored response', sessionId);
      if (call.query.has('starting_after')) {
        throw new CloakroomError('INVALID_REQUEST', 'starting_after: a stream is restored only from its start');
      }
      const { ledger } = await this.#core.ledger({ sessionId }, caller);
      const masked = { ledger, counts: {}, given: [], userIds: new Map() };
      return this.#restored(await upstream.send({ ...call, method, body: undefined }), call, protocol, masked);
    }
    if (method !== 'POST') return upstream.send({ ...call, method, body: undefined });

    if (!isObject(body)) throw new CloakroomError('INVALID_REQUEST', 'The body must be a JSON object');
    const state = providerStateIn(body);
    if (state) requireSession(state, sessionId);
    const masked = await this.#masker.mask(body, protocol, caller, sessionId);
    if (this.#options.gatewayInstruction) protocol?.addInstruction(body, INSTRUCTION);

    await this.#core.report({ action: 'mask', caller, counts: masked.counts }, sessionId);

    const answer = await this.#core.timed('upstream', () =>
      upstream.send({ ...call, method, body: stringifyJson(body) }),
    );
    const counts = Object.entries(masked.counts).map(([type, count]) => `${type}=${count}`);
    answer.headers['x-cloakroom-masked'] = counts.join(', ') || 'none';
    return protocol && kind !== 'count' ? this.#restored(answer, call, protocol, masked) : answer;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#upstreams.values()].map((upstream) => upstream.close()));
  }

  async #restored(
    answer: UpstreamReply,
    call: GatewayCall,
    protocol: Protocol,
    masked: MaskedRequest,
  ): Promise<GatewayReply> {
    if (answer.status >= 400) return answer;
    const restorer = new Restorer({
      values: limitedTo(masked.ledger, call.caller.reveal),
      echoes: (response) => restoreEchoes(response, masked.userIds),
      trustsLink: (link) => isTrustedLink(link, [], (target) => masked.given.some((text) => text.includes(target))),
    });
    const report = (): Promise<void> =>
      this.#core.report(
        {
          action: 'unmask',
          caller: call.caller,
          counts: countByType(restorer.restored),
          unresolved: restorer.unresolved,
        },
        call.sessionId,
      );
    if (answer.headers['content-type']?.includes('text/event-stream')) {
      const body = restoredStream(
        eventsIn(answer.body),
        protocol.restoreStream(restorer),
        call.provider,
        call.onStreamFailure,
        report,
      );
      return { ...answer, body };
    }
    const reply = parseObject(await textOf(answer.body));
    if (!reply) throw upstreamFailed('did not answer in JSON; check its URL in the settings');
    protocol.restoreReply(reply, restorer);
    await report();
    return { ...answer, body: stringifyJson(reply) };
  }
}
