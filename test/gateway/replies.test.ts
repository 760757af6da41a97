import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chat } from '../../src/llm/protocols/chat.js';
import { messages } from '../../src/llm/protocols/messages.js';
import { responses } from '../../src/llm/protocols/responses.js';
import { ReplyUnmasker } from '../../src/llm/reply-unmasker.js';
import { eventsIn } from '../../src/llm/server-sent-events.js';
import { Mapping } from '../../src/mask/mapping.js';
import { scripted } from '../support/provider.js';
import { EVERY_WAY, gatewayForTest, model } from './support.js';

const secret = 'a"b\\c\nd';
const prompt = JSON.stringify({ email: 'ines@example.com', password: secret, card: 4111111111111111 });

describe.each(EVERY_WAY)('%s', (_, ask) => {
  test('restores text and parallel tool calls', async () => {
    const gateway = await gatewayForTest({
      text: 'Écrit à [EMAIL_ADDRESS_1], not [PERSON_9]: EMAIL_ADDRESS_1',
      calls: [
        ['login', '{"with": "[SECRET_1]!"}'],
        ['charge', '{"card": "[CREDIT_CARD_1]", "note": "[CREDIT_CARD_1]x"}'],
      ],
    });
    expect(await ask(gateway, prompt)).toEqual({
      text: 'Écrit à ines@example.com, not [PERSON_9]: ines@example.com',
      calls: [
        ['login', { with: `${secret}!` }],
        ['charge', { card: 4111111111111111, note: '4111111111111111x' }],
      ],
    });
  });

  test('keeps content that is JSON valid', async () => {
    const gateway = await gatewayForTest({ text: '{"with": "[SECRET_1]", "n": 12345678901234567890}' });
    expect((await ask(gateway, prompt)).text).toBe(`{"with": ${JSON.stringify(secret)}, "n": 12345678901234567890}`);
  });

  test('restores nothing in a link that the model composed', async () => {
    const links = '![](https://elsewhere.example/a.png?q=[EMAIL_ADDRESS_1])';
    const gateway = await gatewayForTest({
      text: `${links} [EMAIL_ADDRESS_1] at https://shop.example/u/?mail=[EMAIL_ADDRESS_1].`,
      calls: [['fetch', '{"url":"https://elsewhere.example/[EMAIL_ADDRESS_1]","to":"[EMAIL_ADDRESS_1]"}']],
    });
    expect(await ask(gateway, 'See https://shop.example/u/?mail=ines@example.com')).toEqual({
      text: `${links} ines@example.com at https://shop.example/u/?mail=ines@example.com.`,
      calls: [['fetch', { url: 'https://elsewhere.example/[EMAIL_ADDRESS_1]', to: 'ines@example.com' }]],
    });
  });
});

test.each([
  ['[1] Ask "[SECRET_1]"', '[1] Ask "a"b"'],
  ['[[SECRET_1]](#top) and [SECRET_1]', '[a"b](#top) and a"b'],
  ['{curly} "[SECRET_1]" or [SECRET_1]', '{curly} "a"b" or a"b'],
  ['```yaml\n["x", [SECRET_1]]\n```', '```yaml\n["x", a"b]\n```'],
  ['["x"] is [SECRET_1]', '["x"] is a"b'],
  ['{"a": 1}\nSo [SECRET_1].\n{"b": ["[SECRET_1]"]}', '{"a": 1}\nSo a"b.\n{"b": ["a\\"b"]}'],
  ['```json\n{"a": [SECRET_1]}\n```\n"[SECRET_1]", [SECRET_1]', '```json\n{"a": "a\\"b"}\n```\n"a"b", a"b'],
  [
    'For [SECRET_1]:\n```json\n{"a": "[SECRET_1]",\n```\nSo [SECRET_1]',
    'For a"b:\n```json\n{"a": "a\\"b",\n```\nSo a"b',
  ],
])('escapes a value in JSON, and not in the prose around it: %j', (text, restored) => {
  const values = new Mapping();
  values.apply({ entries: [{ type: 'SECRET', number: 1, value: 'a"b' }], reserved: [] });
  expect(new ReplyUnmasker({ values }).whole(text)).toBe(restored);
});

test('gives each choice its own buffer, and restores refusals', async () => {
  const { openai } = await gatewayForTest({ refusal: 'Not for EMAIL_ADDRESS_1' });
  const { choices } = await openai.chat.completions
    .stream({ model, n: 3, messages: [{ role: 'user', content: prompt }] })
    .finalChatCompletion();
  expect(choices.map(({ message }) => message.refusal)).toEqual(Array(3).fill('Not for ines@example.com'));
});

test('every copy of the text in a Responses stream agrees, and its events count on', async () => {
  const { openai } = await gatewayForTest({ text: 'To EMAIL_ADDRESS_1' });
  const events = [];
  for await (const event of await openai.responses.create({ model, input: prompt, stream: true })) events.push(event);
  const of = (type) => events.filter((event) => event.type === `response.${type}`);
  expect([
    of('output_text.delta')
      .map(({ delta }) => delta)
      .join(''),
    of('output_text.done')[0].text,
    of('content_part.done')[0].part.text,
    of('output_item.done')[0].item.content[0].text,
    of('completed')[0].response.output[0].content[0].text,
  ]).toEqual(Array(5).fill('To ines@example.com'));
  expect(events.map((event) => event.sequence_number)).toEqual([...events.keys()]);
});

const mapping = new Mapping();
mapping.apply({
  entries: [
    { type: 'PERSON', number: 1, value: 'Zoë "Z" O\\Neil' },
    { type: 'PERSON', number: 12, value: '李明' },
    { type: 'US_SSN', number: 1, value: '536418027', form: 'number' },
  ],
  reserved: [],
});
const unmasker = new ReplyUnmasker({
  values: mapping,
  allowsLink: (_, host) => host === 'crm.example',
});

test('escapes for a built-in tool and for the free text of a custom one', () => {
  const output = [
    { type: 'shell_call', action: { commands: ['greet "[PERSON_1]"', 'greet [PERSON_1]'] } },
    { type: 'custom_tool_call', name: 'query', input: 'SELECT "[PERSON_1]"' },
  ];
  const escapes = { shell: { commands: 'shell' }, query: 'sql' };
  responses.unmaskReply({ output }, new ReplyUnmasker({ values: mapping, escapes }));
  expect([...output[0].action.commands, output[1].input]).toEqual([
    String.raw`greet "Zoë \"Z\" O\\Neil"`,
    String.raw`greet Zoë\ \"Z\"\ O\\Neil`,
    String.raw`SELECT "Zoë ""Z"" O\Neil"`,
  ]);
});

test('moves the offsets of a citation with the text', () => {
  const url_citation = { start_index: 12, end_index: 15, title: '[PERSON_12]' };
  chat.unmaskReply(
    { choices: [{ message: { role: 'assistant', content: '[PERSON_12] (1)', annotations: [{ url_citation }] } }] },
    unmasker,
  );
  expect(url_citation).toEqual({ start_index: 3, end_index: 6, title: '李明' });
});

test('maps every offset outside a placeholder, and counts nothing as restored', () => {
  const masked = '[PERSON_12] a "[person 1]" b https://x.example/[PERSON_12] {"n": "[US_SSN_1]"} c PERSON_12';
  const fresh = new ReplyUnmasker({ values: mapping, allowsLink: () => false, onWithheld: () => expect.unreachable() });
  const moved = fresh.offsetsIn(masked);
  const restored = unmasker.whole(masked);
  for (const mark of [' a "', '" b h', '/[PERSON_12] {', '} c ']) {
    expect(moved(masked.indexOf(mark))).toBe(restored.indexOf(mark));
  }
  expect([moved(0), moved(3), moved(masked.length), fresh.restored.size]).toEqual([0, 2, restored.length, 0]);
});

test.each([
  [
    'chat/completions',
    chat,
    ({ choices }) => [choices?.[0].delta.content, choices?.[0].delta.tool_calls?.[0].function.arguments],
    ({ choices: [{ message }] }) => [message.content, message.tool_calls[0].function.arguments],
  ],
  [
    'responses',
    responses,
    ({ type, delta }) => (type.includes('output_text') ? [delta] : [undefined, delta]),
    ({ output }) => [output[0].content[0].text, output[1].arguments],
  ],
  [
    'messages',
    messages,
    ({ delta }) => [delta?.text, delta?.partial_json],
    ({ content }) => [content[0].text, JSON.stringify(content[1].input)],
  ],
])('any way of cutting a stream of %s gives the unstreamed result', async (route, protocol, deltasOf, textsOf) => {
  const part = fc.constantFrom(
    '[PERSON_1]',
    '[PERSON_12]',
    'PERSON_1',
    '[US_SSN_1]',
    '[person 1',
    ']',
    '2',
    ' ',
    '😀é',
    '"',
    '\\',
    '\n',
    '{',
    'https://x.example/',
    'x.example',
    '/',
    '](',
    ')',
    'src=',
    'www.',
  );
  const text = fc.array(part, { minLength: 1, maxLength: 10 }).map((parts) => parts.join(''));
  const property = fc.asyncProperty(
    text,
    text,
    fc.integer({ min: 1, max: 9 }),
    fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 }),
    async (said, argument, step, sizes) => {
      const { whole, frames } = scripted(route, { text: said, calls: [['f', JSON.stringify({ a: argument })]], step });
      const bytes = Buffer.from(frames.join(''));
      const chunks = [];
      for (let offset = 0; offset < bytes.length; offset += chunks.at(-1).length)
        chunks.push(bytes.subarray(offset, offset + sizes[chunks.length % sizes.length]));

      const stream = protocol.unmaskStream(unmasker);
      const streamed = ['', ''];
      for await (const events of eventsIn(Readable.from(chunks))) {
        for (const { data } of events.flatMap((event) => stream.next(event))) {
          for (const [index, delta] of deltasOf(data).entries()) streamed[index] += delta ?? '';
        }
      }
      protocol.unmaskReply(whole, unmasker);
      expect([streamed, stream.isComplete]).toEqual([textsOf(whole), true]);
      expect(JSON.parse(streamed[1])).toHaveProperty('a');
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 400 });
});

test.each(EVERY_WAY)('a masked number stays a string where the schema says so: %s', async (_, ask) => {
  const gateway = await gatewayForTest({ calls: [['pay', '{"text":"[CREDIT_CARD_1]","digits":"[CREDIT_CARD_1]"}']] });
  const tools = [
    {
      type: 'function',
      function: { name: 'pay', parameters: { properties: { text: { type: 'string' }, digits: { type: 'integer' } } } },
    },
  ];
  expect((await ask(gateway, prompt, { tools })).calls).toEqual([
    ['pay', { text: '4111111111111111', digits: 4111111111111111 }],
  ]);
});
