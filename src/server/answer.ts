import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { JsonWriter } from '../json-writer.js';
import { mappingJson } from '../mask/json-walk.js';
import { finish, inSlices } from '../work.js';

const MEMORY_PER_CHARACTER = 2;

async function* chunksOf(writer: JsonWriter): AsyncGenerator<string> {
  for (let chunk = await inSlices(writer.next()); chunk; chunk = await inSlices(writer.next())) yield chunk;
}

async function charactersIn({
  text,
  json,
  items,
}: {
  text?: string;
  json?: unknown;
  items?: unknown;
}): Promise<number> {
  let count = 0;
  await inSlices(
    mappingJson([text, json, items], (part) => {
      count += part.length;
      return undefined;
    }),
  );
  return count;
}

/** Sends JSON. A large answer is written as fast as the caller reads it, and other requests are served in between. */
export async function sendJson(reply: FastifyReply, result: unknown): Promise<FastifyReply> {
  const writer = new JsonWriter(result);
  reply.type('application/json; charset=utf-8');
  if (writer.isSmall) return reply.send(finish(writer.next()));
  // Restoring can make a long text of a short request.
  reply.request.share?.growTo(MEMORY_PER_CHARACTER * (await charactersIn(result as object)));
  return reply.send(Readable.from(chunksOf(writer), { objectMode: false }));
}
