import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { StringDecoder } from 'node:string_decoder';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { CloakroomError } from '../support/errors.js';
import { type Json, MAX_JSON_DEPTH, parseJson } from '../support/json.js';
import { JsonParser } from '../support/json-parser.js';
import { checkValueCount } from '../support/json-size.js';
import { LIMITS } from '../support/limits.js';
import { defer, inSlices, isDue, type Work } from '../support/work.js';

export const MAX_BODY_BYTES = 4 * 1024 * 1024;
/** A body this small parses too quickly to delay other requests, and cannot exceed any of the `LIMITS`. */
const SMALL_BODY_BYTES = 1 << 16;
/** The request object is one level around the caller's own JSON. */
const MAX_DEPTH = MAX_JSON_DEPTH + 1;

function* decode(bytes: Buffer): Work<string> {
  // Replacing a bad byte would break the exact round trip.
  if (!isUtf8(bytes)) throw new CloakroomError('INVALID_JSON', 'The body is not valid UTF-8');
  const decoder = new StringDecoder();
  let text = '';
  for (let start = 0; start < bytes.length; start += SMALL_BODY_BYTES) {
    if (isDue(Math.min(SMALL_BODY_BYTES, bytes.length))) yield;
    text += decoder.write(bytes.subarray(start, start + SMALL_BODY_BYTES));
  }
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

function* parse(bytes: Buffer, request: FastifyRequest): Work<Json> {
  const text = yield* decode(bytes);
  if (bytes.length <= SMALL_BODY_BYTES) return parseJson(text, MAX_DEPTH);
  const parser = new JsonParser(text, MAX_DEPTH);
  const body = yield* parser.read();
  request.valueCount = parser.count;
  return body;
}

/** Bytes count against the capacity as they arrive, so a caller cannot reserve it by only announcing a body. */
function receive({ headers, routeOptions, reservation }: FastifyRequest, payload: IncomingMessage): Promise<Buffer[]> {
  const limit = routeOptions.bodyLimit;
  const tooLarge = (): CloakroomError =>
    new CloakroomError('BODY_TOO_LARGE', `The body is larger than ${limit / 2 ** 20} MiB`);
  if (Number(headers['content-length']) > limit) throw tooLarge();
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    function take(chunk: Buffer): void {
      try {
        if (size > limit) throw tooLarge();
        reservation?.hold(chunk.length);
        chunks.push(chunk);
      } catch (error) {
        chunks.length = 0;
        payload.off('data', take);
        reject(error);
      }
    }
    // Pause a large upload after each chunk, even a refused one. Node would read megabytes of it before serving others.
    function pace({ length }: Buffer): void {
      size += length;
      if (size <= SMALL_BODY_BYTES) return;
      payload.pause();
      defer(() => payload.resume());
    }
    payload.on('data', pace).on('data', take);
    payload.on('end', () => resolve(chunks));
    payload.on('error', () => reject(new CloakroomError('INVALID_REQUEST', 'The body was cut short')));
  });
}

async function parseBody(request: FastifyRequest, payload: IncomingMessage): Promise<Json | undefined> {
  if (!/^(?:identity)?$/i.test(request.headers['content-encoding'] ?? '')) {
    throw new CloakroomError('UNSUPPORTED_MEDIA_TYPE', 'Content-Encoding: send the body uncompressed');
  }
  const chunks = await receive(request, payload);
  if (chunks.length === 0) throw new CloakroomError('INVALID_JSON', 'The body is empty');
  await request.reservation?.start();
  const bytes = chunks.length === 1 ? (chunks.pop() as Buffer) : Buffer.concat(chunks.splice(0));
  return inSlices(parse(bytes, request));
}

/** JSON is the only type of body, so a web page cannot post one without the preflight that we never grant. */
export function acceptJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', parseBody);
  // Many clients put a Content-Type on every request, with a body or not.
  app.addHttpMethod('DELETE', { hasBody: false, overrideExisting: true });
}

/** Limits how many values zod must validate, since it cannot pause. The member named `content` is not validated. */
export async function checkOptionCount({ body, valueCount = 0 }: FastifyRequest, content?: string): Promise<void> {
  if (valueCount <= LIMITS.options.most || Array.isArray(body)) return;
  const keys = Object.keys(body as object).filter((key) => key !== content);
  const options = keys.map((key) => (body as Record<string, unknown>)[key]);
  await inSlices(checkValueCount(options, 'options'));
}
