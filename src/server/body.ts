import type { IncomingMessage } from 'node:http';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { CloakroomError } from '../errors.js';
import { type Json, MAX_JSON_DEPTH, parseJson } from '../json.js';

export const MAX_BODY_BYTES = 4 * 1024 * 1024;
/** Other requests get a turn between the steps of reading a body this large. */
const LARGE_BODY_BYTES = 1024 * 1024;

// Drops a leading byte-order mark. Replacing a bad byte would break the exact round trip, so that is an error.
const utf8 = new TextDecoder('utf-8', { fatal: true });

function decode(bytes: Buffer): string {
  try {
    return utf8.decode(bytes);
  } catch {
    throw new CloakroomError('INVALID_JSON', 'The body is not valid UTF-8');
  }
}

/** Bytes count against the capacity as they arrive, so a caller cannot reserve it by only announcing a body. */
function receive({ headers, routeOptions, share }: FastifyRequest, payload: IncomingMessage): Promise<Buffer> {
  const limit = routeOptions.bodyLimit;
  const tooLarge = (): CloakroomError =>
    new CloakroomError('BODY_TOO_LARGE', `The body is larger than ${limit / 2 ** 20} MiB`);
  if (Number(headers['content-length']) > limit) throw tooLarge();
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    function take(chunk: Buffer): void {
      try {
        size += chunk.length;
        if (size > limit) throw tooLarge();
        share?.hold(chunk.length);
        chunks.push(chunk);
      } catch (error) {
        chunks.length = 0;
        payload.off('data', take);
        reject(error);
      }
    }
    payload.on('data', take);
    payload.on('end', () => resolve(chunks.length === 1 ? (chunks.pop() as Buffer) : Buffer.concat(chunks.splice(0))));
    payload.on('error', () => reject(new CloakroomError('INVALID_REQUEST', 'The body was cut short')));
  });
}

async function parseBody(request: FastifyRequest, payload: IncomingMessage): Promise<Json | undefined> {
  if (!/^(?:identity)?$/i.test(request.headers['content-encoding'] ?? '')) {
    throw new CloakroomError('UNSUPPORTED_MEDIA_TYPE', 'Content-Encoding: send the body uncompressed');
  }
  const bytes = await receive(request, payload);
  if (bytes.length === 0) throw new CloakroomError('INVALID_JSON', 'The body is empty');
  const text = decode(bytes);
  if (bytes.length > LARGE_BODY_BYTES) await yieldToOthers();
  // The request object is one level around the caller's own JSON.
  const body = parseJson(text, MAX_JSON_DEPTH + 1);
  if (bytes.length > LARGE_BODY_BYTES) await yieldToOthers();
  return body;
}

/** JSON is the only type of body, so a web page cannot post one without the preflight that we never grant. */
export function acceptJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', parseBody);
  // Many clients put a Content-Type on every request, with a body or not.
  app.addHttpMethod('DELETE', { hasBody: false, overrideExisting: true });
}
