import { maxHeaderSize } from 'node:http';
import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from 'fastify';
import type { Logger } from 'pino';
import type { Core } from '../core.js';
import { CloakroomError } from '../errors.js';
import type { Gateway } from '../gateway/gateway.js';
import { providerAt } from '../gateway/providers.js';
import { stringifyJson } from '../json.js';
import { type Access, type Gate, type KeyHolder, requireScope } from './access.js';
import { acceptJsonBodies, MAX_BODY_BYTES } from './body.js';
import { DOCS_POLICY, renderDocsPage } from './docs-page.js';
import { refuseConnection, sendFailure } from './failures.js';
import { addGatewayRoutes } from './gateway-routes.js';
import { logOutcome } from './log.js';
import { createOpenApi } from './openapi.js';
import { type Call, ROUTES } from './routes.js';

declare module 'fastify' {
  interface FastifyContextConfig extends Access {}
  interface FastifyRequest {
    /** Absent on an open route. */
    caller: KeyHolder;
    failure: unknown;
  }
}

export interface AppOptions {
  core: Core;
  gate: Gate;
  gateway: Gateway;
  log: Logger;
}

const REQUEST_TIMEOUT_MS = 60_000;
const EVERY_ANSWER = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

function routeNotFound({ url }: FastifyRequest): CloakroomError {
  if (providerAt(url))
    return new CloakroomError('ROUTE_NOT_FOUND', 'The gateway cannot mask this route, so it is not forwarded');
  const meant = ROUTES.find(({ path }) => path === url.split('?', 1)[0]);
  const hint = meant ? `use ${meant.method} ${meant.path}` : 'GET /docs lists the routes';
  return new CloakroomError('ROUTE_NOT_FOUND', `No such route: ${hint}`);
}

function addRoutes(app: FastifyInstance, core: Core): void {
  for (const { method, path, open, scopes, response, handle } of ROUTES) {
    app.route<{ Params: Call['params'] }>({
      method,
      url: path,
      config: { open, scopes },
      async handler({ caller, body, params }, reply) {
        const result = await handle({ core, caller, body, params });
        return response ? reply.type('application/json').send(stringifyJson(result)) : reply.code(204).send();
      },
    });
  }

  const openApi = createOpenApi(ROUTES);
  const docsPage = renderDocsPage(openApi);
  app.get('/openapi.json', { config: { open: true } }, async () => openApi);
  app.get('/docs', { config: { open: true } }, (_request, reply) =>
    reply.type('text/html; charset=utf-8').header('content-security-policy', DOCS_POLICY).send(docsPage),
  );
}

/** The HTTP service, not yet listening. Closing it leaves the core open. */
export function createApp({ core, gate, gateway, log }: AppOptions): FastifyInstance {
  function logRequest({ method, routeOptions, failure }: FastifyRequest, reply: FastifyReply): void {
    const durationMs = Math.round(reply.elapsedTime * 100) / 100;
    const outcome = { method, route: routeOptions.url, status: reply.statusCode, durationMs, error: failure };
    // Probes call the open routes every few seconds.
    logOutcome(log, outcome, routeOptions.config?.open ? 'debug' : 'info');
  }

  const app = fastify({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    // Each of these would answer in a shape of its own. The gate, the core and the drain at shutdown do their jobs.
    http: { requireHostHeader: false },
    routerOptions: { maxParamLength: maxHeaderSize },
    return503OnClosing: false,
    clientErrorHandler: (error, socket) => refuseConnection(error, socket, log),
    // These come before routing, so no hook runs.
    frameworkErrors: (error, request, reply) => {
      sendFailure(error, request, reply.headers(EVERY_ANSWER)).then(
        () => logRequest(request, reply),
        () => reply.raw.destroy(),
      );
    },
  });

  app.decorateRequest('caller');
  app.decorateRequest('failure');
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(EVERY_ANSWER);
    const access = request.is404 ? { open: true } : request.routeOptions.config;
    request.caller = gate.identify(request.raw, access) as KeyHolder;
    if (request.is404) throw routeNotFound(request);
    requireScope(request.caller, access);
  });
  app.addHook('onResponse', async (request, reply) => logRequest(request, reply));
  app.setErrorHandler(sendFailure);
  acceptJsonBodies(app);
  addRoutes(app, core);
  addGatewayRoutes(app, gateway, gate);
  return app;
}
