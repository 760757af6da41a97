import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { JsonSerializer } from '../support/json-serializer.js';
import { countCharacters } from '../support/json-size.js';
import { finish, inSlices } from '../support/work.js';

const MEMORY_PER_CHARACTER = 2;

async function* chunksOf(serializer: JsonSerializer): AsyncGenerator<string> {
  for (let chunk = await inSlices(serializer.next()); chunk; chunk = await inSlices(serializer.next())) yield chunk;
}

/** Sends JSON. A large answer is written as fast as the caller reads it, and other requests are served in between. */
export async function sendJson(reply: FastifyReply, result: unknown): Promise<FastifyReply> {
  const serializer = new JsonSerializer(result);
  reply.type('application/json; charset=utf-8');
  if (serializer.isSmall) return reply.send(finish(serializer.next()));
  // Restoring and Presidio's operators can make a long text of a short request.
  const { text, json, items } = result as Record<string, unknown>;
  reply.request.reservation?.growTo(MEMORY_PER_CHARACTER * (await inSlices(countCharacters([text, json, items]))));
  return reply.send(Readable.from(chunksOf(serializer), { objectMode: false }));
}
