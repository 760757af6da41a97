import { type Input, interleaved, type Row, shown, textOf, ticket } from './measure.js';
import { post, type Server, startCloakroom } from './processes.js';

const TURNS = 50;
const STREAMS = 500;

/** The time to the first token. */
async function ask(url: string, messages: object[], tokens = 1): Promise<number> {
  const body = JSON.stringify({ model: String(tokens), stream: true, messages });
  const started = performance.now();
  let first: number | undefined;
  let text = '';
  for await (const chunk of (await post(url, body)).body ?? []) {
    first ??= performance.now() - started;
    text += Buffer.from(chunk);
  }
  if (!text.includes('[DONE]')) throw new Error('A stream broke off');
  return first as number;
}

export async function measureGateway(provider: Server, prompts: Input): Promise<Row[]> {
  const service = await startCloakroom({ CLOAKROOM_OPENAI_URL: `${provider.url}/v1` });
  const [direct, through] = [`${provider.url}/v1/chat/completions`, `${service.url}/openai/v1/chat/completions`];
  const prompt = (seed: number): object[] => [
    { role: 'user', content: ticket(seed, 512) + textOf(prompts, 3584, seed) },
  ];

  for (let seed = 1000; seed < 1300; seed++) await ask(through, prompt(seed));
  const first = await interleaved(300, {
    direct: (round) => ask(direct, prompt(round)),
    through: (round) => ask(through, prompt(round)),
  });

  const conversation = (seed: number): object[] =>
    Array.from({ length: 2 * TURNS - 1 }, (_, index) => ({
      role: index % 2 ? 'assistant' : 'user',
      content: (index % 2 ? '' : ticket(seed * 100 + index, 256)) + textOf(prompts, 1920, seed + index),
    }));
  const long = await interleaved(9, {
    direct: (round) => ask(direct, conversation(round)),
    cold: (round) => ask(through, conversation(2 * round)),
    async warm(round) {
      await ask(through, conversation(2 * round + 1).slice(0, -2));
      return ask(through, conversation(2 * round + 1));
    },
  });
  await service.stop();

  const fresh = await startCloakroom({ CLOAKROOM_OPENAI_URL: `${provider.url}/v1` });
  await Promise.all(
    Array.from({ length: STREAMS }, (_, seed) => ask(`${fresh.url}/openai/v1/chat/completions`, prompt(seed), 80)),
  );
  const memory = fresh.memory('VmHWM');
  await fresh.stop();

  const added = first.through - first.direct;
  const share = (long.warm - long.direct) / (long.cold - long.direct);
  return [
    {
      measure: 'Gateway: time added to the first token, 4 KB prompt',
      result: `${shown(added)} ms (direct: ${shown(first.direct)})`,
      target: 'at most 5',
      holds: added <= 5,
    },
    {
      measure: 'Gateway: time added to turn 50 of 200 KB, over the same sent cold',
      result: `${shown(share)} (${shown(long.warm - long.direct)} ms)`,
      target: 'at most 0.2',
      holds: share <= 0.2,
    },
    {
      measure: `Gateway: peak memory with ${STREAMS} streams at once`,
      result: `${shown(memory)} MB`,
      target: 'under 400',
      holds: memory < 400,
    },
  ];
}
