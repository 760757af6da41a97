import type { FastifyInstance } from 'fastify';
import { memoized } from '../support/memoized.js';
import { DOCS_POLICY, renderDocsPage } from './docs-page.js';
import { createOpenApi } from './openapi.js';
import { checkOptionCount } from './request-body.js';
import { ROUTES, type RouteCall, type RouteDependencies } from './routes.js';
import { sendJson } from './send-json.js';

/** The routes of the table, and the pages that describe them. */
export function addApiRoutes(app: FastifyInstance, dependencies: RouteDependencies): void {
  for (const { method, path, open, scopes, response, contentType, handle } of ROUTES) {
    app.route<{ Params: RouteCall['params'] }>({
      method,
      url: path,
      config: { open, scopes },
      async handler(request, reply) {
        const { caller, body, params } = request;
        await checkOptionCount(request, 'json');
        const result = await handle({ ...dependencies, caller, body, params });
        if (contentType) return reply.type(contentType).send(result);
        return response ? sendJson(reply, result) : reply.code(204).send();
      },
    });
  }

  const openApi = memoized(() => createOpenApi(ROUTES));
  app.get('/openapi.json', { config: { open: true } }, async () => openApi());
  app.get('/docs', { config: { open: true } }, (_request, reply) =>
    reply
      .type('text/html; charset=utf-8')
      .header('content-security-policy', DOCS_POLICY)
      .send(renderDocsPage(openApi())),
  );
}
