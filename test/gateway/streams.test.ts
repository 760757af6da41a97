import { describe, expect, test } from 'vitest';
import { scripted } from '../support/provider.js';
import { gatewayForTest } from './support.js';

const prompt = 'I am Priya Nair, ines@example.com';
const messages = [{ role: 'user', content: prompt }];

/** A gateway whose provider streams these events, or answers with this object. */
const replaying = (reply, settings) =>
  gatewayForTest((_, response) => {
    const isStream = Array.isArray(reply);
    const frame = (data) => `${data.type ? `event: ${data.type}\n` : ''}data: ${JSON.stringify(data)}\n\n`;
    response.writeHead(200, { 'content-type': isStream ? 'text/event-stream' : 'application/json' });
    response.end(isStream ? reply.map(frame).join('') : JSON.stringify(reply));
  }, settings);
const eventsOf = ({ text }) => [...text.matchAll(/^data: (\{.*)/gm)].map(([, data]) => JSON.parse(data));
const withGuards = (...guards) => ({ policies: { default: { guards } } });

describe('a chat stream', () => {
  const chunk = (delta, finish_reason = null) => ({ choices: [{ index: 0, delta, finish_reason }] });
  const call = (index, rest) => ({ tool_calls: [{ index, ...rest }] });
  async function deltasOf(deltas, settings, after = []) {
    const gateway = await replaying([...deltas.map((delta) => chunk(delta)), chunk({}, 'stop'), ...after], settings);
    const events = eventsOf(await gateway.call('/openai/v1/chat/completions', { messages, stream: true }));
    return events.map((event) => event.error ?? event.choices[0].delta);
  }
  /** What was said, with the neighbouring pieces of one text joined. */
  function inOrder(deltas) {
    const said = [];
    for (const { content, reasoning_content, tool_calls: [{ index, custom } = {}] = [] } of deltas) {
      for (const [kind, text] of [
        ['thinks', reasoning_content],
        ['says', content],
        [`calls ${index}`, custom && (custom.input ?? '')],
      ]) {
        if (said.at(-1)?.[0] === kind) said.at(-1)[1] += text ?? '';
        else if (text || (custom && text === '')) said.push([kind, text]);
      }
    }
    return said;
  }

  test.each([
    ['as it arrives', {}],
    ['held for a guard that fixes it', withGuards({ guard: 'foreign_data' }, { guard: 'exfiltration' })],
  ])('gives out held text before the next reasoning or call begins: %s', async (_, settings) => {
    const deltas = [
      { reasoning_content: 'About PERSON_1' },
      { content: 'See https://docs.example/a' },
      { reasoning_content: ' and more' },
      { content: ' or omar@example.com and PERSON_1' },
      call(0, { custom: { name: 'run', input: '' } }),
      call(0, { custom: { input: 'mail EMAIL_ADDRESS_1' } }),
      call(1, { custom: { name: 'run', input: 'ls' } }),
    ];
    const [first, rest] = [deltas.slice(0, 2), deltas.slice(4)];
    expect(inOrder(await deltasOf([...first, ...rest], settings))).toEqual([
      ['thinks', 'About Priya Nair'],
      ['says', 'See https://docs.example/a'],
      ['calls 0', 'mail ines@example.com'],
      ['calls 1', 'ls'],
    ]);
    const said = inOrder(await deltasOf(deltas, settings));
    const other = settings.policies ? '[EMAIL_ADDRESS_REDACTED]' : 'omar@example.com';
    expect(said.flatMap(([kind, text]) => (kind === 'says' ? text : [])).join('')).toBe(
      `See https://docs.example/a or ${other} and Priya Nair`,
    );
    expect(said.slice(-2).map(([kind]) => kind)).toEqual(['calls 0', 'calls 1']);
  });

  test.each([
    ['To [PERS', 'ON_1].', 'To Priya Nair.'],
    ['https://elsewhere.example/?q=', '[PERSON_1] ', 'https://elsewhere.example/?q=[PERSON_1] '],
  ])('reads a text whole that reasoning interrupts: %s', async (before, after, whole) => {
    const deltas = await deltasOf([{ content: before }, { reasoning_content: 'Hm' }, { content: after }]);
    expect(deltas.map(({ content = '' }) => content).join('')).toBe(whole);
  });

  test('gives the same text wherever reasoning and calls interrupt it, outside a placeholder', async () => {
    const pieces = [
      'See https://a.example',
      '/b',
      '/c',
      '?[PERSON_1]',
      ' PERSON_1',
      ' and ',
      '[PERSON_1]',
      ' x.example',
      '/d',
    ];
    const deltas = pieces.flatMap((content, index) => [
      { content },
      index % 3 ? call(index, { custom: { name: 'run' } }) : { reasoning: 'Hm' },
    ]);
    const textOf = async (given) => (await deltasOf(given)).map(({ content = '' }) => content).join('');
    expect(await textOf(deltas)).toBe(await textOf([{ content: pieces.join('') }]));
  });

  test('restores content that is a list of parts, and shows it to the guards', async () => {
    const thinking = (text) => ({ content: [{ type: 'thinking', thinking: [{ type: 'text', text }] }] });
    const saying = (text) => ({ content: [{ type: 'text', text }] });
    const deltas = [
      thinking('[PER'),
      thinking('SON_1] EMAIL_ADDRESS_1'),
      saying('Hi [PERSON'),
      saying('_1], PERSON_1'),
    ];
    const parts = (await deltasOf(deltas)).flatMap(({ content = [] }) => content);
    expect(parts.map(({ text, thinking }) => text ?? thinking[0].text).join('')).toBe(
      'Priya Nair ines@example.comHi Priya Nair, Priya Nair',
    );
    const blocked = await replaying(
      [chunk(saying('omar@example.com'), 'stop')],
      withGuards({ guard: 'foreign_data', action: 'block' }),
    );
    expect((await blocked.call('/openai/v1/chat/completions', { messages, stream: true })).status).toBe(422);
  });

  test('restores a refusal in parts, and says what it withheld when only [DONE] ends it', async () => {
    const { call } = await gatewayForTest((_, response) => {
      const parts = ['No, [PER', 'SON_1]: https://elsewhere.example/[PERSON_1] '].map((refusal) => ({
        type: 'refusal',
        refusal,
      }));
      const frames = parts.map((part) => `data: ${JSON.stringify(chunk({ content: [part] }))}\n\n`);
      response.writeHead(200, { 'content-type': 'text/event-stream' }).end(`${frames.join('')}data: [DONE]\n\n`);
    });
    const events = eventsOf(await call('/openai/v1/chat/completions', { messages, stream: true }));
    expect(events.map(({ choices }) => choices[0]?.delta.content[0].refusal ?? '').join('')).toMatch(
      /^No, Priya Nair: /,
    );
    expect(events.at(-1).cloakroom_withheld).toEqual(['link']);
  });

  test('moves the offsets of a citation that comes after the end', async () => {
    const annotations = [{ url_citation: { start_index: 18, end_index: 21, title: '[PERSON_1]' } }];
    const deltas = await deltasOf([{ content: '[EMAIL_ADDRESS_1] (1)' }], {}, [chunk({ annotations })]);
    expect(deltas.at(-1)).toEqual({
      annotations: [{ url_citation: { start_index: 17, end_index: 20, title: 'Priya Nair' } }],
    });
  });
});

test.each([false, true])("a citation's offsets point into the caller's document (streamed: %s)", async (stream) => {
  const [document, masked] = [
    '😀 Mail ab@example.com now. Ask b@example.com.',
    '😀 Mail [EMAIL_ADDRESS_1] now. Ask [EMAIL_ADDRESS_2].',
  ];
  const cited_text = 'Ask [EMAIL_ADDRESS_2].';
  const end_char_index = [...masked].length;
  const citation = {
    type: 'char_location',
    document_index: 1,
    cited_text,
    start_char_index: end_char_index - cited_text.length,
    end_char_index,
  };
  const events = [
    { type: 'content_block_delta', index: 0, delta: { type: 'citations_delta', citation } },
    { type: 'message_stop' },
  ];
  const { call } = await replaying(
    stream ? events : { content: [{ type: 'text', text: 'So', citations: [citation] }] },
  );
  const content = ['Other', document].map((data) => ({ type: 'document', source: { type: 'text', data } }));
  const answer = await call('/anthropic/v1/messages', { messages: [{ role: 'user', content }] });
  const cited = stream ? eventsOf(answer)[0].delta.citation : answer.body.content[0].citations[0];
  expect([[...document].slice(cited.start_char_index, cited.end_char_index).join(''), cited.cited_text]).toEqual(
    Array(2).fill('Ask b@example.com.'),
  );
  expect(cited.end_char_index).toBe([...document].length);
});

test('a broken Responses stream ends in an error event of that protocol', async () => {
  const frames = scripted('responses', { text: 'Hello there' }).frames.slice(0, 4);
  const { call } = await replaying(eventsOf({ text: frames.join('') }));
  const events = eventsOf(await call('/openai/v1/responses', { input: prompt, stream: true }));
  expect(events.at(-1)).toMatchObject({
    type: 'error',
    code: 'UPSTREAM_FAILED',
    message: expect.any(String),
    param: null,
    sequence_number: 4,
  });
});

describe("the limits on a tool's types hold for the built-in calls of Responses", () => {
  const both = '[PERSON_1] [EMAIL_ADDRESS_1]';
  const output = [
    { type: 'shell_call', action: { commands: [both] } },
    { type: 'local_shell_call', action: { type: 'exec', command: ['echo', both], env: { TO: both } } },
    { type: 'apply_patch_call', operation: { type: 'create_file', path: both, diff: both } },
    { type: 'computer_call', action: { type: 'type', text: both }, actions: [{ type: 'type', text: both }] },
  ];
  const settings = withGuards({ guard: 'exfiltration', tools: { '*': ['PERSON'] } });
  const limited = (value) => JSON.parse(JSON.stringify(value).replaceAll('[PERSON_1]', 'Priya Nair'));

  test('whole', async () => {
    const { call } = await replaying({ output }, settings);
    const { body, headers } = await call('/openai/v1/responses', { input: prompt });
    expect([body.output, headers.get('x-cloakroom-withheld')]).toEqual([limited(output), 'tool']);
  });

  test('streamed', async () => {
    const events = [
      ...output.map((item, output_index) => ({ type: 'response.output_item.added', output_index, item })),
      { type: 'response.shell_call_command.added', output_index: 0, command: both },
      { type: 'response.shell_call_command.delta', output_index: 0, delta: `${both} ` },
      { type: 'response.shell_call_command.done', output_index: 0, command: both },
      { type: 'response.apply_patch_call_operation_diff.done', output_index: 2, diff: both },
      { type: 'response.completed', response: { output } },
    ];
    const { call } = await replaying(events, settings);
    expect(eventsOf(await call('/openai/v1/responses', { input: prompt, stream: true }))).toMatchObject(
      limited(events),
    );
  });
});

test.each([
  ['/openai/v1/chat/completions', { messages }],
  ['/openai/v1/responses', { input: prompt }],
  ['/anthropic/v1/messages', { messages }],
])('%s tells the client when it keeps a value out of a link', async (path, body) => {
  let text = 'Hi [PERSON_1]: https://elsewhere.example/[PERSON_1]';
  const { call } = await gatewayForTest(() => ({ text }));
  const whole = await call(path, body);
  expect([whole.headers.get('x-cloakroom-withheld'), whole.body.cloakroom_withheld]).toEqual(['link', ['link']]);
  expect(eventsOf(await call(path, { ...body, stream: true })).at(-1).cloakroom_withheld).toEqual(['link']);
  text = 'Hi [PERSON_1]';
  for (const stream of [false, true]) expect((await call(path, { ...body, stream })).text).not.toContain('withheld');
});
