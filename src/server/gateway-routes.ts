import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import type { Gateway } from '../llm/gateway.js';
import { PROVIDERS } from '../llm/providers.js';
import { CloakroomError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import type { Authenticator } from './access.js';

const MAX_BODY_BYTES = 32 * 1024 * 1024;
/** A body that reaches either size is too large to traverse without pausing. */
const [LARGE_BYTES, LARGE_VALUE_COUNT] = [2 * 1024 * 1024, 50_000];
/** While the provider answers, three copies are held (received, masked and sent), at up to two bytes a character. */
const MEMORY_PER_BYTE = 6;
const MEMORY_PER_VALUE = 64;

function pathWith(pattern: string, id: string | undefined): string {
  if (id === undefined) return pattern;
  // A provider's server may resolve dot segments, and so reach a route that is not masked.
  if (!/^\w[\w.:/-]*$/.test(id) || id.includes('..')) throw new CloakroomError('INVALID_REQUEST', 'id: not a valid id');
  return pattern.replace(':id', id.replaceAll('/', '%2F'));
}

export function addGatewayRoutes(app: FastifyInstance, gateway: Gateway, authenticator: Authenticator): void {
  for (const provider of PROVIDERS) {
    for (const endpoint of provider.endpoints) {
      app.route<{ Params: { id?: string } }>({
        method: endpoint.method,
        url: provider.prefix + endpoint.path,
        bodyLimit: MAX_BODY_BYTES,
        exposeHeadRoute: false,
        config: { scopes: ['gateway'], keyAlsoIn: 'provider' },
        async handler(request, reply) {
          const { reservation, valueCount = 0 } = request;
          const bytes = reservation?.bytes ?? 0;
          const cancel = new AbortController();
          reply.raw.once('close', () => reply.raw.writableFinished || cancel.abort());
          const { status, headers, body } = await gateway.handle({
            provider,
            endpoint,
            path: pathWith(endpoint.path, request.params.id),
            query: new URLSearchParams(request.url.split('?')[1]),
            headers: authenticator.withoutOwnKeys(request.headers),
            body: request.body,
            isLarge: bytes >= LARGE_BYTES || valueCount >= LARGE_VALUE_COUNT,
            onMasked: (memory) =>
              reservation?.shrinkTo(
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
