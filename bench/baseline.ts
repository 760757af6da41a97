// What the service is compared with: a bare route that makes one Redis call, and a provider that answers at once.
import { setTimeout as sleep } from 'node:timers/promises';
import { fastify } from 'fastify';
import { Redis } from 'ioredis';

const redis = new Redis(process.env.REDIS_URL as string);
const app = fastify({ bodyLimit: 2 ** 25 });
const chunk = (content: string, finish_reason: string | null = null): string =>
  `data: ${JSON.stringify({ choices: [{ index: 0, delta: { content }, finish_reason }] })}\n\n`;

app.post('/bare', async () => ({ value: await redis.get('key') }));

// The model's name is how many tokens to send, a tenth of a second apart.
app.post<{ Body: { model: string } }>('/v1/chat/completions', async ({ body }, reply) => {
  reply.hijack().raw.writeHead(200, { 'content-type': 'text/event-stream' }).write(chunk('Hello '));
  for (let token = 1; token < Number(body.model); token++) {
    await sleep(100);
    reply.raw.write(chunk(token % 2 ? 'there [PERSON' : '_1], '));
  }
  reply.raw.end(`${chunk('.', 'stop')}data: [DONE]\n\n`);
});

// For large requests, which it reads and does not parse.
app.register(async (sink) => {
  sink.addContentTypeParser('application/json', (_request, payload, done) =>
    payload.on('end', () => done(null)).resume(),
  );
  sink.post('/sink/*', async () => ({}));
});

console.log(await app.listen({ host: '127.0.0.1', port: 0 }));
