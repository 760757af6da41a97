import type { FastifyInstance } from 'fastify';
import type { Core } from '../core/core.js';
import { analyze } from './presidio/analyze.js';
import { anonymize } from './presidio/anonymize.js';
import { supportedNames } from './presidio/names.js';
import { NO_ENCRYPTION, OPERATORS, unprocessable } from './presidio/operators.js';
import { checkOptionCount } from './request-body.js';
import { sendJson } from './send-json.js';

export const PRESIDIO_PREFIX = '/presidio/';

/** Both of Presidio's services, under one address. */
export function addPresidioRoutes(app: FastifyInstance, core: Core): void {
  const at = (path: string): string => PRESIDIO_PREFIX + path;
  // These clients send no bearer header, but most take a password in the URL.
  const closed = { config: { scopes: ['mask'], keyAlsoIn: 'basic' } } as const;
  app.get(at('health'), { config: { open: true } }, async () => 'Presidio Analyzer service is up');
  app.get(at('recognizers'), closed, async () => core.engine.recognizers.map(({ name }) => name));
  app.get(at('supportedentities'), closed, async () => supportedNames(core.engine.types));
  app.get(at('anonymizers'), closed, async () => [...OPERATORS.keys()]);
  app.post(at('analyze'), closed, async (request, reply) => {
    await checkOptionCount(request, 'text');
    return sendJson(reply, await analyze(core, request.body, request.caller));
  });
  app.post(at('anonymize'), closed, async (request, reply) => {
    await checkOptionCount(request, 'analyzer_results');
    return sendJson(reply, await anonymize(core, request.body, request.caller));
  });
  app.post(at('deanonymize'), closed, () => Promise.reject(unprocessable(NO_ENCRYPTION)));
}
