import { describe, expect, test } from 'vitest';
import { gatewayForTest, model } from './support.js';

const user = (content) => ({ role: 'user', content });
const assistant = (content) => ({ role: 'assistant', content });
const SESSION = { 'x-cloakroom-session': 'chat-1' };

function expectOnlyToGrow(sent) {
  for (const [turn, history] of sent.slice(1).entries())
    expect(history.slice(0, sent[turn].length)).toEqual(sent[turn]);
}

describe.each([
  ['without a session', {}],
  ['with a session', SESSION],
])('%s', (_, headers) => {
  test('a value is hidden from the turn that taught it on, and what was sent stays', async () => {
    const { openai, received } = await gatewayForTest(undefined, { gatewayInstruction: false }, headers);
    const messages = [];
    for (const added of [
      ['try qx7-velvet'],
      ['so qx7-velvet', 'password=qx7-velvet'],
      ['try qx7-velvet', 'to a@example.com'],
    ]) {
      messages.push(...added.map(user));
      const { choices } = await openai.chat.completions.create({
        model,
        messages,
        metadata: { turn: `${messages.length}` },
      });
      messages.push(choices[0].message);
    }
    const sent = received.map(({ body }) => body.messages.map(({ content }) => content));
    expectOnlyToGrow(sent);
    expect(sent[2]).toEqual([
      'try qx7-velvet',
      'Done.',
      'so [SECRET_1]',
      'password=[SECRET_1]',
      'Done.',
      'try [SECRET_1]',
      'to [EMAIL_ADDRESS_1]',
    ]);
  });

  test('a restored value goes back as the placeholder that it was', async () => {
    const text = 'use [PERSON_1] [PERSON_2] and the [PERSON_2]s, code [SECRET_1], x[EMAIL_ADDRESS_1]y';
    const { openai, received } = await gatewayForTest({ text }, {}, headers);
    const messages = [user('{"firstName":"will","lastName":"May","password":"12","to":"a@example.com"}')];
    const { message } = (await openai.chat.completions.create({ model, messages })).choices[0];
    expect(message.content).toBe('use will May and the Mays, code 12, xa@example.comy');
    await openai.chat.completions.create({ model, messages: [...messages, message, user('Thanks')] });
    expect(received[1].body.messages[2].content).toBe(text);
  });

  test("OpenAI's tool runner gets real values, and the provider none", async () => {
    const script = ({ messages }) =>
      [
        { calls: [['look_up', '{"email":"[EMAIL_ADDRESS_1]"}']] },
        { calls: [['look_up', '{"email":"[EMAIL_ADDRESS_2]"}']] },
        { text: 'Ask [PERSON_1].' },
      ][messages.filter(({ role }) => role === 'tool').length];
    const { openai, received } = await gatewayForTest(script, {}, headers);
    const asked = [];
    const lookUp = ({ email }) => ({
      manager: asked.push(email) === 1 ? 'omar@example.com' : undefined,
      lastName: 'O"Quillow',
    });
    const tools = [
      {
        type: 'function',
        function: { name: 'look_up', parameters: { type: 'object' }, parse: JSON.parse, function: lookUp },
      },
    ];
    const runner = openai.chat.completions.runTools({
      model,
      stream: true,
      tools,
      messages: [user('Who manages ines@example.com?')],
    });
    expect([await runner.finalContent(), asked]).toEqual(['Ask O"Quillow.', ['ines@example.com', 'omar@example.com']]);
    expect(JSON.stringify(received)).not.toMatch(/example\.com|Quillow/);
    expectOnlyToGrow(received.map(({ body }) => body.messages));
  });

  test("Anthropic's tool loop sends back what the model wrote", async () => {
    const first = {
      thinking: 'Look up [EMAIL_ADDRESS_1]',
      text: 'Finding [EMAIL_ADDRESS_1].',
      calls: [['look_up', '{"email":"[EMAIL_ADDRESS_1]"}']],
    };
    const { anthropic, received } = await gatewayForTest(
      ({ messages }) => (messages.length === 1 ? first : { text: '[US_SSN_1]' }),
      {},
      headers,
    );
    const messages = [user('Find ines@example.com')];
    const ask = () => anthropic.messages.stream({ model, max_tokens: 99, messages }).finalMessage();
    const { content } = await ask();
    expect(content).toMatchObject([
      { thinking: first.thinking },
      { text: 'Finding ines@example.com.' },
      { input: { email: 'ines@example.com' } },
    ]);
    messages.push(
      assistant(content),
      user([{ type: 'tool_result', tool_use_id: 'toolu_0', content: 'SSN 536-41-8027' }]),
    );
    expect((await ask()).content[0].text).toBe('536-41-8027');
    expect(received[1].body.messages[1].content).toMatchObject([
      { thinking: first.thinking, signature: 'c2ln' },
      { text: first.text },
      { input: { email: '[EMAIL_ADDRESS_1]' } },
    ]);
    expectOnlyToGrow(received.map(({ body }) => body.messages));
  });

  test('history is not examined again', async () => {
    const examined = [];
    const watcher = { type: 'WATCHED', find: (text) => (examined.push(text) ? [] : []) };
    const { openai } = await gatewayForTest(undefined, { recognizers: [watcher] }, headers);
    const messages = [user('one'), assistant('two'), user('three')];
    for (const length of [1, 3, 3])
      await openai.chat.completions.create({ model, messages: messages.slice(0, length) });
    expect(examined).toEqual(['one', 'two', 'three']);
  });
});

test('a session keeps its placeholders through trimmed and edited history, and shares them with /unmask', async () => {
  const { openai, received, call } = await gatewayForTest(undefined, { gatewayInstruction: false }, SESSION);
  const [first, second, third] = [
    user('a@example.com'),
    user('try qx7-velvet, b@example.com'),
    user('password=qx7-velvet'),
  ];
  for (const messages of [
    [first, second],
    [second, third],
    [user('Try qx7-velvet, b@example.com'), third],
  ]) {
    await openai.chat.completions.create({ model, messages });
  }
  expect(received.slice(1).map(({ body }) => body.messages[0].content)).toEqual([
    'try qx7-velvet, [EMAIL_ADDRESS_2]',
    'Try [SECRET_1], [EMAIL_ADDRESS_2]',
  ]);
  expect((await call('/unmask', { sessionId: 'chat-1', text: '[EMAIL_ADDRESS_1]' })).body.text).toBe('a@example.com');
});

test('requests that begin one session at once agree on its placeholders', async () => {
  const { openai, received } = await gatewayForTest(undefined, {}, SESSION);
  await Promise.all(
    [0, 1, 2, 0, 1, 2].map((index) => openai.responses.create({ model, input: `u${index}@example.com` })),
  );
  expect(new Set(received.map(({ body }) => body.input)).size).toBe(3);
});

test('state at the provider needs a session, and is restored with one', async () => {
  const { openai, received } = await gatewayForTest({ text: 'To [EMAIL_ADDRESS_1]' });
  const next = { model, input: 'And?', previous_response_id: 'resp_1' };
  await expect(openai.responses.create(next)).rejects.toThrow(/400 previous_response_id .*x-cloakroom-session/);
  await expect(openai.responses.retrieve('resp_1')).rejects.toMatchObject({ code: 'SESSION_REQUIRED' });
  expect(received).toEqual([]);
  const options = { headers: SESSION };
  await openai.responses.create({ model, input: 'ines@example.com' }, options);
  expect((await openai.responses.create(next, options)).output_text).toBe('To ines@example.com');
  expect((await openai.responses.retrieve('resp_1', {}, options)).output_text).toBe('To ines@example.com');
});
