import Anthropic from '@anthropic-ai/sdk';
import fc from 'fast-check';
import OpenAI from 'openai';
import { expect, test } from 'vitest';
import { tempDir } from '../support/folders.js';
import { serviceForTest, spawnService } from '../support/service.js';
import { newId, rememberingModel } from './remembering-provider.js';
import { providerForTest } from './support.js';

const personOf = (number) => `person${number}@example.com`;
const user = (content) => ({ role: 'user', content });
/** The model's guesses are dropped, so that a history knows only the people that it was told of. */
const withoutGuesses = (value) => JSON.parse(JSON.stringify(value).replace(/\\n--\\n[^"]*/g, ''));

async function viaChat({ openai }, { model, instructions, history }, stream) {
  const request = { model, messages: [{ role: 'system', content: instructions }, ...history] };
  const { completions } = openai.chat;
  const reply = await (stream ? completions.stream(request).finalChatCompletion() : completions.create(request));
  const { message } = reply.choices[0];
  return { text: message.content, added: [message] };
}

async function viaResponses({ openai }, { model, instructions, history, more }, stream) {
  const request = { model, instructions, input: history, store: model !== 'encrypted', ...more };
  const { id, output } = await (stream
    ? openai.responses.stream(request).finalResponse()
    : openai.responses.create(request));
  return { id, text: output.at(-1).content[0].text, added: output };
}

async function viaMessages({ anthropic }, { model, instructions, history, more }, stream) {
  const request = { model, max_tokens: 99, system: instructions, messages: history, ...more };
  const { messages } = anthropic.beta;
  const { id, content } = await (stream ? messages.stream(request).finalMessage() : messages.create(request));
  return { id, text: content.at(-1).text, added: [{ role: 'assistant', content }] };
}

const compactResponses = async ({ openai }, { instructions, history, more }) => {
  const { output } = await openai.responses.compact({ model: 'compact', instructions, input: history, ...more });
  return [output[0]];
};
const compactMessages = async (clients, conversation, stream) => {
  const { added } = await viaMessages(clients, { ...conversation, model: 'compact' }, stream);
  return [{ role: 'assistant', content: added[0].content.slice(0, 1) }];
};

/** How a client carries a conversation on: `keep` makes the next request's history and other fields from a reply. */
const resending = ({ history, more }, { added }) => ({ history: [...history, ...added], more });
const referring =
  (type) =>
  ({ history }, { added }) => ({ history: [...history, ...added.map(({ id }) => ({ type, id }))] });
const STYLES = [
  ...['plain', 'details', 'blocks', 'gemini'].map((model) => ({ model, send: viaChat, keep: resending })),
  ...['encrypted', 'stored'].map((model) => ({
    model,
    send: viaResponses,
    keep: resending,
    compact: compactResponses,
  })),
  { model: 'stored', send: viaResponses, keep: referring('item_reference') },
  { model: 'plain', send: viaResponses, keep: referring(undefined) },
  { model: 'plain', send: viaResponses, keep: (_, { id }) => ({ history: [], more: { previous_response_id: id } }) },
  {
    model: 'plain',
    send: viaResponses,
    keep: ({ more }) => ({ history: [], more }),
    start: () => ({ conversation: `conv_${newId()}` }),
  },
  ...['thinking', 'redacted'].map((model) => ({ model, send: viaMessages, keep: resending, compact: compactMessages })),
  { model: 'plain', send: viaMessages, keep: resending, start: () => ({ container: `cntr_${newId()}` }) },
  {
    model: 'thinking',
    send: viaMessages,
    keep: (_, { id }) => ({ history: [], more: { thread: { type: 'continue', previous_message_id: id } } }),
    start: () => ({ thread: { type: 'create' } }),
  },
];

/** What happens to a conversation before its next turn. After those marked `isRisky`, a refusal is a right answer. */
const CHANGES = {
  grow: () => ({}),
  trim: ({ history }, { pick }) => ({ history: history.slice(pick % (history.length + 1)) }),
  edit: ({ history }, { pick, introduce }) => ({
    history: history.map((item, index) =>
      item.role === 'user' && index >= pick % history.length ? user(introduce()) : item,
    ),
  }),
  clear: ({ history }) => ({ history: history.map((item) => (item.role === 'user' ? user('(cleared)') : item)) }),
  handOff: (_, { introduce }) => ({ instructions: introduce() }),
  compact: async (conversation, { clients, stream }) =>
    conversation.compact ? { history: await conversation.compact(clients, conversation, stream) } : {},
  switchSession: (_, { pick }) => ({ sessionId: pick % 2 ? undefined : `shared-${pick % 3}`, isRisky: true }),
  join: ({ history, more, cases }, { other }) => ({
    history: [...other.history, ...history],
    more: other.more ?? more,
    cases: [...cases, ...other.cases],
    isRisky: true,
  }),
  erase: async ({ sessionId }, { call }) => {
    if (sessionId?.startsWith('shared')) await call(`/sessions/${sessionId}`, undefined, { method: 'DELETE' });
    return {};
  },
};

const step = fc.record({
  change: fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom('grow', 'trim', 'edit', 'clear', 'handOff', 'compact') },
    { weight: 1, arbitrary: fc.constantFrom('switchSession', 'join', 'erase') },
  ),
  branches: fc.boolean(),
  stream: fc.boolean(),
  pick: fc.nat(999),
  which: fc.nat(999),
  process: fc.nat(1),
});

test('every reply is right or refused, however conversations change, over two processes', async () => {
  const seed = Number(process.env.STATE_SEED ?? 12);
  const provider = await providerForTest(rememberingModel());
  const dataDir = tempDir();
  const env = {
    CLOAKROOM_DATA_DIR: dataDir,
    CLOAKROOM_NER: 'off',
    CLOAKROOM_LOG_LEVEL: 'silent',
    CLOAKROOM_OPENAI_URL: provider.settings.openaiUrl,
    CLOAKROOM_ANTHROPIC_URL: provider.settings.anthropicUrl,
  };
  const services = [
    await serviceForTest({ dataDir, ner: 'off', audit: false, ...provider.settings }),
    await spawnService(env),
  ];
  const tally = { right: 0, refused: 0 };
  let lastCase = 0;

  async function play(style, steps) {
    const begin = (sessionId) => ({
      ...style,
      instructions: 'Help.',
      history: [],
      more: style.start?.(),
      cases: [],
      sessionId,
    });
    const pool = [begin(undefined), begin(undefined), begin(newId())];
    for (const { change, branches, stream, pick, which, process } of steps) {
      const index = which % pool.length;
      const { url, call } = services[process];
      const connect = ({ sessionId }) => {
        const options = { apiKey: 'key', maxRetries: 0, defaultHeaders: { 'x-cloakroom-session': sessionId } };
        return {
          openai: new OpenAI({ ...options, baseURL: `${url}/openai/v1` }),
          anthropic: new Anthropic({ ...options, baseURL: `${url}/anthropic` }),
        };
      };
      const introduced = [];
      const introduce = () => {
        introduced.push(++lastCase);
        return `case ${lastCase} is ${personOf(lastCase)}`;
      };

      let next = pool[index];
      let reply;
      try {
        const tools = { pick, introduce, stream, call, clients: connect(next), other: pool[pick % pool.length] };
        next = { ...next, ...(await CHANGES[change](next, tools)) };
        next.history = [...next.history, user(introduce())];
        reply = await style.send(connect(next), next, stream);
      } catch (error) {
        if (!next.isRisky) throw error;
        expect([error.status, error.message]).toEqual([400, expect.stringMatching(/To go on, leave it out/)]);
        tally.refused++;
        continue;
      }

      const [facts, guesses] = reply.text.split('\n--\n');
      const cases = [...next.cases, ...introduced];
      for (const fact of facts.split('\n'))
        expect(fact).toBe(`case ${/\d+/.exec(fact)} is ${personOf(/\d+/.exec(fact))}`);
      expect(facts).toContain(personOf(introduced.at(-1)));
      // A named session, a conversation and a container are shared by their branches. Nothing else is.
      if (next.sessionId === undefined && !next.more?.conversation && !next.more?.container) {
        for (const [, number] of guesses.matchAll(/person(\d+)/g)) expect(cases).toContain(Number(number));
      }
      tally.right++;
      pool[branches ? pool.length : index] = { ...next, cases, ...style.keep(next, withoutGuesses(reply)) };
    }
  }

  const plays = fc.sample(fc.array(fc.noBias(step), { minLength: 30, maxLength: 30 }), {
    seed,
    numRuns: STYLES.length,
  });
  for (const [index, style] of STYLES.entries()) await play(style, plays[index]);
  expect(JSON.stringify(provider.received)).not.toContain('@example.com');
  expect(tally.right).toBeGreaterThan(300);
  expect(tally.refused).toBeGreaterThan(10);
});
