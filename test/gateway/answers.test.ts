import { expect, test } from 'vitest';
import { newId } from './remembering-provider.js';
import { gatewayForTest, model } from './support.js';

const [BIRTH, DELIVERY, DATE] = ['What is your date of birth?', 'When did it arrive?', '03/14/1981'];
const SESSION = { 'x-cloakroom-session': 'chat-1' };
const history = (question, answer = DATE) => [
  { role: 'user', content: 'Hello' },
  { role: 'assistant', content: question },
  { role: 'user', content: answer },
];
const SEND = {
  chat: ({ openai }, messages) => openai.chat.completions.create({ model, messages }),
  responses: ({ openai }, input) => openai.responses.create({ model, input }),
  messages: ({ anthropic }, messages) => anthropic.messages.create({ model, max_tokens: 9, messages }),
};

test.each(Object.keys(SEND).flatMap((api) => [{}, SESSION].map((headers) => [api, headers])))(
  '%s with %j: a question names its answer, whatever the same words answered before',
  async (api, headers) => {
    const gateway = await gatewayForTest(undefined, {}, headers);
    const later = [...history(BIRTH), { role: 'assistant', content: 'Thanks.' }, { role: 'user', content: 'Bye' }];
    for (const messages of [history(DELIVERY), history(BIRTH), later]) await SEND[api](gateway, messages);
    const sent = gateway.received.map(({ body }) =>
      (body.messages ?? body.input).filter(({ role }) => role === 'user'),
    );
    expect(sent.map((messages) => messages[1].content)).toEqual([DATE, '[DATE_OF_BIRTH_1]', '[DATE_OF_BIRTH_1]']);
  },
);

test('in a session, an answer stays masked after its question has been dropped', async () => {
  const gateway = await gatewayForTest(undefined, {}, SESSION);
  const messages = history('What is your PIN?', '4821');
  await SEND.chat(gateway, messages);
  await SEND.chat(gateway, messages.slice(2));
  expect(gateway.received.map(({ body }) => body.messages.at(-1).content)).toEqual(['[SECRET_1]', '[SECRET_1]']);
});

test.each([false, true])('a question that the provider has stored names the answer (streamed: %s)', async (stream) => {
  const { openai, received } = await gatewayForTest(() => ({ id: newId(), text: BIRTH }));
  const first = { model, input: 'Hello' };
  const { id } = await (stream ? openai.responses.stream(first).finalResponse() : openai.responses.create(first));
  await openai.responses.create({ model, input: DATE, previous_response_id: id });
  expect(received.at(-1).body.input).toBe('[DATE_OF_BIRTH_1]');
});

test('a stored conversation remembers only its last question', async () => {
  const { openai, received } = await gatewayForTest(() => ({
    id: newId(),
    text: received.length === 1 ? BIRTH : DELIVERY,
  }));
  for (const input of ['Hello', DATE, '05/06/2026'])
    await openai.responses.create({ model, input, conversation: 'conv_1' });
  expect(received.map(({ body }) => body.input)).toEqual(['Hello', '[DATE_OF_BIRTH_1]', '05/06/2026']);
});
