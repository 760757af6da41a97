import { createOpenAI } from '@ai-sdk/openai';
import { generateText, jsonSchema, stepCountIs, streamText, tool } from 'ai';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openCore } from '../../src/core/core.js';
import { tempDir } from '../support/folders.js';
import { newId } from './remembering-provider.js';
import { gatewayForTest, model } from './support.js';

const user = (content) => ({ role: 'user', content });
const [greta, tobias] = ['My patient is Greta Wexford', 'My other patient is Tobias Lenk'];
const naming =
  (text = '[PERSON_1]') =>
  () => ({ text, id: newId(), thinking: 'About [PERSON_1]', signature: newId() });
const inSession = (id) => ({ headers: { 'x-cloakroom-session': id } });
const refusal = (code) => ({ status: 400, error: expect.objectContaining({ code }) });

describe('with no header', () => {
  test('a stored response is continued, retrieved and counted', async () => {
    const { openai, received } = await gatewayForTest((_, __, route) => ({
      text: '[PERSON_1], [PERSON_2]',
      id: route.split('_')[1] ?? newId(),
    }));
    const { id } = await openai.responses.create({ model, input: greta, background: true });
    const next = { model, input: tobias, previous_response_id: id };
    expect((await openai.responses.create(next)).output_text).toBe('Greta Wexford, Tobias Lenk');
    expect((await openai.responses.retrieve(id)).output_text).toBe('Greta Wexford, [PERSON_2]');
    await openai.responses.inputTokens.count(next);
    expect(received.at(-1).body.input).toBe('My other patient is [PERSON_2]');
  });

  test.each([
    ['generateText', async (options) => generateText(options)],
    ['streamText', async (options) => streamText(options)],
  ])("the AI SDK's default OpenAI provider works as it comes: %s", async (_, run) => {
    const { url, received } = await gatewayForTest(() =>
      received.length === 1
        ? { id: newId(), text: 'Looking.', calls: [['look_up', '{"name":"[PERSON_1]"}']] }
        : { id: newId(), text: '[PERSON_1], [EMAIL_ADDRESS_1], [PERSON_2]' },
    );
    const asked = [];
    const execute = ({ name }) => asked.push(name) && 'gw@example.com';
    const options = {
      model: createOpenAI({ baseURL: `${url}/openai/v1`, apiKey: 'key' })('gpt-4.1'),
      tools: { look_up: tool({ inputSchema: jsonSchema({ type: 'object' }), execute }) },
      stopWhen: stepCountIs(3),
    };
    const first = await run({ ...options, messages: [user(greta)] });
    const second = await run({ ...options, messages: [user(greta), ...(await first.response).messages, user(tobias)] });
    expect([await second.text, asked]).toEqual(['Greta Wexford, gw@example.com, Tobias Lenk', ['Greta Wexford']]);
    expect(received.at(-1).raw).toContain('item_reference');
  });

  test('requests that use one conversation at once never share a number', async () => {
    const { openai, received } = await gatewayForTest(naming());
    const inputs = [0, 1, 2, 3, 4, 5].map((index) => `u${index}@example.com`);
    await Promise.all(inputs.map((input) => openai.responses.create({ model, input, conversation: 'conv_1' })));
    expect(new Set(received.map(({ body }) => body.input)).size).toBe(6);
  });

  test('a reply that a cache gave to two conversations continues neither', async () => {
    const { openai } = await gatewayForTest({ text: '[PERSON_1]' });
    for (const input of [greta, 'My patient is Tobias Lenk']) await openai.responses.create({ model, input });
    await expect(openai.responses.create({ model, input: 'Who?', previous_response_id: 'resp_1' })).rejects.toThrow(
      /400 .*several conversations/,
    );
  });

  test('a block that two users were both given opens neither of their sessions to the other', async () => {
    const { anthropic } = await gatewayForTest({ thinking: 'Short answer.', signature: '', text: '[PERSON_1]' });
    const ask = (messages) => anthropic.messages.create({ model, max_tokens: 99, messages });
    const { content } = await ask([user('Hello')]);
    for (let index = 0; index < 20; index++) {
      const reply = await ask([user('Hello'), { role: 'assistant', content: content.slice(0, 1) }, user('Who?')]);
      expect(reply.content[1].text).toBe('[PERSON_1]');
      await ask([user(`${greta}, u${index}@example.com`)]);
    }
  });

  test('a provider that gives every response one id still has one numbering for a conversation', async () => {
    const { openai } = await gatewayForTest({ text: '[PERSON_1], [PERSON_2]' });
    await openai.responses.create({ model, input: greta });
    const next = (input) => openai.responses.create({ model, input, previous_response_id: 'resp_1' });
    await next(tobias);
    expect((await next('And Omar Haddad?')).output_text).toBe('Greta Wexford, Tobias Lenk');
  });

  test("a reply that used another conversation's container is refused", async () => {
    const items = [{ type: 'code_interpreter_call', code: '', container_id: 'cntr_1' }];
    const { openai } = await gatewayForTest(() => ({ ...naming()(), items }));
    await openai.responses.create({ model, input: greta });
    await expect(openai.responses.create({ model, input: tobias })).rejects.toMatchObject(refusal('SESSION_REQUIRED'));
  });

  test('values are stored only if the reply leaves something with the provider', async () => {
    const { openai, call } = await gatewayForTest({ text: '[PERSON_1]' });
    const sessions = async () => (await call('/tenants/default', undefined, { method: 'DELETE' })).body.erased;
    await openai.chat.completions.create({ model, messages: [user(greta)] });
    await openai.responses.create({ model, input: greta, store: false });
    await openai.responses.create({ model, input: 'Hello' });
    expect(await sessions()).toBe(0);
    await openai.responses.create({ model, input: greta });
    expect(await sessions()).toBe(1);
  });
});

describe.each([
  ['the session has expired', { ttlSeconds: 600 }, 601_000],
  ['automatic sessions are off', { gatewayAutoSessions: false }, 0],
])('when %s', (_, settings, laterMs) => {
  test('thinking goes on beside its whole history, and all else is refused', async () => {
    const { openai, anthropic, received } = await gatewayForTest(naming(), settings);
    const { id } = await openai.responses.create({ model, input: greta });
    const ask = (messages, system) =>
      anthropic.messages.create({ model, max_tokens: 99, messages, system, metadata: { user_id: 'doc@example.com' } });
    const answer = { role: 'assistant', content: (await ask([user(greta)])).content.slice(0, 1) };
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + laterMs });
    onTestFinished(() => void vi.useRealTimers());

    const refused = [
      () => openai.responses.create({ model, input: tobias, previous_response_id: id }),
      () => openai.responses.retrieve(id),
      () => ask([user('(cleared)'), answer, user(tobias)]),
      () => ask([user(greta), answer, user('Go on')], tobias),
    ];
    for (const request of refused) await expect(request()).rejects.toThrow(/^400 .*x-cloakroom-session/);
    expect(received).toHaveLength(2);
    expect((await ask([user(greta), answer, user(`${tobias}, tl@example.com`)])).content[1].text).toBe('Greta Wexford');
  });
});

test('a response is refused under any session but its own', async () => {
  const { openai } = await gatewayForTest(naming());
  const unnamed = await openai.responses.create({ model, input: greta });
  const named = await openai.responses.create({ model, input: greta }, inSession('a'));
  const after = ({ id }, options) =>
    openai.responses.create({ model, input: tobias, previous_response_id: id }, options);
  for (const made of [unnamed, named, { id: 'resp_elsewhere' }]) {
    await expect(after(made, inSession('b'))).rejects.toMatchObject(refusal('SESSION_MISMATCH'));
    await expect(openai.responses.retrieve(made.id, {}, inSession('b'))).rejects.toMatchObject(
      refusal('SESSION_MISMATCH'),
    );
  }
  await expect(after(named)).rejects.toMatchObject(refusal('SESSION_REQUIRED'));
  expect((await after(named, inSession('a'))).output_text).toBe('Greta Wexford');
});

describe('state that the vault has no record of', () => {
  const thinking = (text) => ({
    role: 'assistant',
    content: [{ type: 'thinking', thinking: text, signature: newId() }],
  });
  const send = ({ call }, messages) => call('/anthropic/v1/messages', { model, messages });

  test('reasoning passes only if its history accounts for it, and the settings allow', async () => {
    const gateway = await gatewayForTest(naming());
    const whole = [user(greta), thinking('About [PERSON_1]'), user(tobias)];
    expect((await send(gateway, whole)).body.content[1].text).toBe('Greta Wexford');
    for (const messages of [
      [user('(cleared)'), thinking('About [PERSON_1]'), user(tobias)],
      [thinking('Hm'), user(tobias)],
      [user(greta), { role: 'assistant', content: [{ type: 'compaction', content: 'So far' }] }, user(tobias)],
    ]) {
      expect((await send(gateway, messages)).body.error.code).toBe('SESSION_REQUIRED');
    }
    const strict = await gatewayForTest(naming(), { gatewayUnknownReasoning: 'refuse' });
    expect((await send(strict, whole)).body.error.code).toBe('SESSION_REQUIRED');
  });

  test('signed reasoning that release 0.1.0 restored gets its placeholders back', async () => {
    const { openai, received } = await gatewayForTest();
    const reasoning_details = [{ type: 'reasoning.text', text: 'About Greta Wexford', signature: newId() }];
    await openai.chat.completions.create({
      model,
      messages: [user(greta), { role: 'assistant', reasoning_details }, user('So?')],
    });
    expect(received[0].body.messages[2].reasoning_details[0].text).toBe('About [PERSON_1]');
  });

  test('a session that release 0.1.0 began still continues its responses', async () => {
    const dataDir = tempDir();
    const core = await openCore({ dataDir });
    const additions = {
      entries: [{ type: 'PERSON', number: 1, value: 'Greta Wexford' }],
      reserved: [],
      notes: [['gateway-key', 'k']],
    };
    await core.update({ sessionId: 'old' }, { tenant: 'default' }, () => ({ additions }));
    await core.close();
    const { openai } = await gatewayForTest(naming(), { dataDir });
    const next = { model, input: tobias, previous_response_id: 'resp_old' };
    expect((await openai.responses.create(next, inSession('old'))).output_text).toBe('Greta Wexford');
  });
});
