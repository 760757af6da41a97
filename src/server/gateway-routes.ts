import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import type { Gateway } from '../llm/gateway.js';
import { PROVIDERS } from '../llm/providers.js';
import { CloakroomError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import type { Gate } from './access.js';

const MAX_BODY_BYTES = 32 * 1024 * 1024;
/** From either of these on, a body is too large to walk in one go. */
const [LARGE_BYTES, LARGE_VALUE_COUNT] = [2 * 1024 * 1024, 50_000];
/** While the provider answers, the request is held as it came, as it was masked and as it was sent, in UTF-16 at worst. */
const MEMORY_PER_BYTE = 6;
const MEMORY_PER_VALUE = 64;

function pathWith(pattern: string, id: string | undefined): string {
  if (id === undefined) return pattern;
  // A provider's server may resolve dot segments, and so reach a route that is not masked.
  if (!/^\w[\w.:/-]*$/.test(id) || id.includes('..')) throw new CloakroomError('INVALID_REQUEST', 'id: not a valid id');
  return pattern.replace(':id', id.replaceAll('/', '%2F'));
}

export function addGatewayRoutes(app: FastifyInstance, gateway: Gateway, gate: Gate): void {
  for (const provider of PROVIDERS) {
    for (const endpoint of provider.endpoints) {
      app.route<{ Params: { id?: string } }>({
        method: endpoint.method,
        url: provider.prefix + endpoint.path,
        bodyLimit: MAX_BODY_BYTES,
        exposeHeadRoute: false,
        config: { scopes: ['gateway'], keyAlsoIn: 'provider' },
        async handler(request, reply) {
          const { share, valueCount = 0 } = request;
          const bytes = share?.bytes ?? 0;
          const cancel = new AbortController();
          reply.raw.once('close', () => reply.raw.writableFinished || cancel.abort());
          const { status, headers, body } = await gateway.handle({
            provider,
            endpoint,
            path: pathWith(endpoint.path, request.params.id),
            query: new URLSearchParams(request.url.split('?')[1]),
            headers: gate.withoutOwnKeys(request.headers),
            body: request.body,
            isLarge: bytes >= LARGE_BYTES || valueCount >= LARGE_VALUE_COUNT,
            onMasked: (memory) =>
              share?.shrinkTo(
                memory + MEMORY_PER_BYTE * bytes + MEMORY_PER_VALUE * Math.min(valueCount, LIMITS.requestMembers.most),
              ),
            caller: request.caller,
            sessionId: request.headers['x-cloakroom-session'] as string | undefined,
            role: request.headers['x-cloakroom-role'] as string | undefined,
            signal: cancel.signal,
            onStreamFailure(error) {
              request.failure = error;
            },
          });
          const isReady = typeof body === 'string' || body instanceof Readable;
          return reply
            .code(status)
            .headers(headers)
            .send(isReady ? body : Readable.from(body, { objectMode: false }));
        },
      });
    }
  }
}
