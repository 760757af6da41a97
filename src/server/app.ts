import { maxHeaderSize } from 'node:http';
import type { ServerOptions } from 'node:https';
import { Readable } from 'node:stream';
import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from 'fastify';
import type { Logger } from 'pino';
import type { Core } from '../core/core.js';
import { providerAt } from '../llm/providers.js';
import { CloakroomError } from '../support/errors.js';
import { giveWay } from '../support/work.js';
import { type Access, type Gate, type KeyHolder, requireScope } from './access.js';
import type { Audit } from './audit.js';
import { acceptJsonBodies, MAX_BODY_BYTES } from './body.js';
import type { Capacity, Share } from './capacity.js';
import { refuseConnection, sendFailure } from './failures.js';
import { logOutcome } from './log.js';
import type { Metrics } from './metrics.js';
import { ROUTES } from './routes.js';

declare module 'fastify' {
  interface FastifyContextConfig extends Access {}
  interface FastifyRequest {
    /** Absent on an open route. */
    caller: KeyHolder;
    share: Share | undefined;
    /** How many JSON values a large body holds. */
    valueCount: number | undefined;
    failure: unknown;
  }
}

export interface AppOptions {
  core: Core;
  gate: Gate;
  capacity: Capacity;
  log: Logger;
  audit: Audit;
  metrics: Metrics;
  tls: ServerOptions | undefined;
}

const REQUEST_TIMEOUT_MS = 60_000;
const MINUTE_MS = 60_000;
const EVERY_ANSWER = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

function noSchemas(): never {
  throw new Error('Routes have no Fastify schemas');
}

function routeNotFound({ url }: FastifyRequest): CloakroomError {
  if (providerAt(url)) {
    return new CloakroomError('ROUTE_NOT_FOUND', 'The gateway cannot mask this route, so it is not forwarded');
  }
  const meant = ROUTES.find(({ path }) => path === url.split('?', 1)[0]);
  const hint = meant ? `use ${meant.method} ${meant.path}` : 'GET /docs lists the routes';
  return new CloakroomError('ROUTE_NOT_FOUND', `No such route: ${hint}`);
}

async function spendRequest({ vault }: Core, name: string, limit: number): Promise<void> {
  const waitMs = await vault.spend(name, limit, MINUTE_MS);
  if (waitMs === 0) return;
  const retryAfterSeconds = Math.ceil(waitMs / 1000);
  throw new CloakroomError('RATE_LIMITED', `This key may make ${limit} requests a minute`, { retryAfterSeconds });
}

/** What every request goes through, whichever routes are added. */
export function createApp({ core, gate, capacity, log, audit, metrics, tls }: AppOptions): FastifyInstance {
  function record({ method, routeOptions, failure, caller }: FastifyRequest, reply: FastifyReply): void {
    const [route, status] = [routeOptions.url, reply.statusCode];
    const known = failure instanceof CloakroomError ? failure : undefined;
    metrics.answered(
      route ?? 'none',
      status,
      reply.elapsedTime / 1000,
      failure ? (known?.code ?? 'INTERNAL_ERROR') : undefined,
    );
    logOutcome(log, { method, route, status, durationMs: Math.round(reply.elapsedTime * 100) / 100, error: failure });
    if (known && known.status < 500) audit('refusal', caller, { route, code: known.code, reason: known.reason });
  }

  // Node would answer a missing Host in a shape of its own. The gate does that job.
  const server = { requireHostHeader: false };
  const app = fastify({
    ...(tls ? { https: { ...server, ...tls } } : { http: server }),
    // zod checks every request, so Fastify need not load its own schema compilers.
    schemaController: { compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas } },
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { maxParamLength: maxHeaderSize },
    // A request that arrives on an open connection during the drain is served.
    return503OnClosing: false,
    clientErrorHandler: (error, socket) => refuseConnection(error, socket, log),
    // These come before routing, so no hook runs.
    frameworkErrors: (error, request, reply) => {
      sendFailure(error, request, reply.headers(EVERY_ANSWER))
        .then(() => record(request, reply))
        .catch(() => reply.raw.destroy());
    },
  }) as FastifyInstance;

  // Node accepts one connection in each turn of the loop, so a probe would wait a slice for every caller ahead of it.
  app.server.on('connection', giveWay);

  for (const name of ['caller', 'share', 'valueCount', 'failure']) app.decorateRequest(name);
  app.addHook('onRequest', (request, reply, done) => {
    reply.headers(EVERY_ANSWER);
    const access = request.is404 ? { open: true } : request.routeOptions.config;
    request.caller = gate.identify(request.raw, access) as KeyHolder;
    if (request.is404) throw routeNotFound(request);
    requireScope(request.caller, access);
    // Probes and scrapes must get through when the service is busiest.
    if (access.open || request.routeOptions.url === '/metrics') return done();
    request.share = capacity.admit(reply.raw);
    const { name, requestsPerMinute } = request.caller;
    if (requestsPerMinute === undefined) done();
    else spendRequest(core, name, requestsPerMinute).then(() => done(), done);
  });
  // Work on a body goes on after its caller has left, and a stream keeps its request until it ends.
  app.addHook('onSend', ({ share }, reply, payload, done) => {
    if (payload instanceof Readable && !reply.raw.destroyed) reply.raw.once('close', () => share?.release());
    else share?.release();
    done(null, payload);
  });
  app.addHook('onResponse', (request, reply, done) => {
    record(request, reply);
    done();
  });
  app.setErrorHandler(sendFailure);
  acceptJsonBodies(app);
  return app;
}
