import { Readable } from 'node:stream';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { stringifyJson } from '../json.js';
import { DOCS_POLICY, renderDocsPage } from './docs-page.js';
import { createOpenApi, type OpenApi } from './openapi.js';
import { type Call, type Parts, ROUTES } from './routes.js';

const SLICE_LENGTH = 1 << 18;

async function* inSlices({ text, ...rest }: { text: string }): AsyncGenerator<string> {
  yield '{"text":"';
  for (let start = 0; start < text.length; start += SLICE_LENGTH) {
    await yieldToOthers();
    yield JSON.stringify(text.slice(start, start + SLICE_LENGTH)).slice(1, -1);
  }
  yield `",${stringifyJson(rest).slice(1)}`;
}

/** A large text is written a slice at a time, so that other requests are served in between. */
function jsonOf(result: unknown): string | Readable {
  const { text = '' } = result as { text?: string };
  return text.length > SLICE_LENGTH ? Readable.from(inSlices(result as { text: string })) : stringifyJson(result);
}

/** The routes of the table, and the pages that describe them. */
export function addApiRoutes(app: FastifyInstance, parts: Parts): void {
  for (const { method, path, open, scopes, response, contentType, handle } of ROUTES) {
    app.route<{ Params: Call['params'] }>({
      method,
      url: path,
      config: { open, scopes },
      async handler({ caller, body, params }, reply) {
        const result = await handle({ ...parts, caller, body, params });
        if (contentType) return reply.type(contentType).send(result);
        return response ? reply.type('application/json').send(jsonOf(result)) : reply.code(204).send();
      },
    });
  }

  let described: OpenApi | undefined;
  function openApi(): OpenApi {
    described ??= createOpenApi(ROUTES);
    return described;
  }
  app.get('/openapi.json', { config: { open: true } }, async () => openApi());
  app.get('/docs', { config: { open: true } }, (_request, reply) =>
    reply
      .type('text/html; charset=utf-8')
      .header('content-security-policy', DOCS_POLICY)
      .send(renderDocsPage(openApi())),
  );
}
