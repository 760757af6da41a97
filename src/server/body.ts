import type { FastifyInstance, FastifyRequest } from 'fastify';
import { CloakroomError } from '../errors.js';
import { type Json, MAX_JSON_DEPTH, parseJson } from '../json.js';

export const MAX_BODY_BYTES = 4 * 1024 * 1024;

// Drops a leading byte-order mark. Replacing a bad byte would break the exact round trip, so that is an error.
const utf8 = new TextDecoder('utf-8', { fatal: true });

function decode(bytes: Buffer): string {
  try {
    return utf8.decode(bytes);
  } catch {
    throw new CloakroomError('INVALID_JSON', 'The body is not valid UTF-8');
  }
}

async function parseBody({ headers }: FastifyRequest, bytes: Buffer): Promise<Json> {
  if (!/^(?:identity)?$/i.test(headers['content-encoding'] ?? '')) {
    throw new CloakroomError('UNSUPPORTED_MEDIA_TYPE', 'Content-Encoding: send the body uncompressed');
  }
  if (bytes.length === 0) throw new CloakroomError('INVALID_JSON', 'The body is empty');
  // The request object is one level around the caller's own JSON.
  return parseJson(decode(bytes), MAX_JSON_DEPTH + 1);
}

/** JSON is the only type of body, so a web page cannot post one without the preflight that we never grant. */
export function acceptJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, parseBody);
  // Many clients put a Content-Type on every request, with a body or not.
  app.addHttpMethod('DELETE', { hasBody: false, overrideExisting: true });
}
