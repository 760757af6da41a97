import Anthropic from '@anthropic-ai/sdk';
import OpenAI from 'openai';
import { onTestFinished } from 'vitest';
import { startProvider } from '../support/provider.js';
import { serviceForTest } from '../support/service.js';

export const model = 'scripted';

export async function providerForTest(answer) {
  const provider = await startProvider(typeof answer === 'function' ? answer : () => answer);
  onTestFinished(provider.close);
  return provider;
}

/** The service in front of a scripted provider, with both official SDKs pointed at it. */
export async function gatewayForTest(answer = { text: 'Done.' }, settings = {}, defaultHeaders = {}) {
  const provider = await providerForTest(answer);
  const service = await serviceForTest({ ner: 'fast', ...provider.settings, ...settings });
  const options = { apiKey: 'provider-key', maxRetries: 0, defaultHeaders };
  const openai = new OpenAI({ ...options, baseURL: `${service.url}/openai/v1` });
  const anthropic = new Anthropic({ ...options, baseURL: `${service.url}/anthropic` });
  return { ...service, provider, received: provider.received, openai, anthropic };
}

const parsed = (calls = []) => calls.map(({ name, arguments: args }) => [name, JSON.parse(args)]);

/** One exchange through each API's SDK, whole or with its stream helper, reduced to `{text, calls}`. */
const APIS = {
  async chat({ openai }, content, stream, more = {}) {
    const request = { model, messages: [{ role: 'user', content }], ...more };
    const { completions } = openai.chat;
    const { message } = (
      await (stream ? completions.stream(request).finalChatCompletion() : completions.create(request))
    ).choices[0];
    return { text: message.content ?? '', calls: parsed(message.tool_calls?.map((call) => call.function)) };
  },
  async responses({ openai }, input, stream, more = {}) {
    const request = { model, input, ...more };
    const { output } = await (stream
      ? openai.responses.stream(request).finalResponse()
      : openai.responses.create(request));
    return {
      text: output[0]?.content?.[0].text ?? '',
      calls: parsed(output.filter(({ type }) => type === 'function_call')),
    };
  },
  async messages({ anthropic }, text, stream, more = {}) {
    const request = { model, max_tokens: 99, messages: [{ role: 'user', content: text }], ...more };
    const { content } = await (stream
      ? anthropic.messages.stream(request).finalMessage()
      : anthropic.messages.create(request));
    return {
      text: content[0]?.text ?? '',
      calls: content.filter(({ type }) => type === 'tool_use').map(({ name, input }) => [name, input]),
    };
  },
};

export const EVERY_WAY = Object.entries(APIS).flatMap(([api, ask]) =>
  [false, true].map((stream) => [
    `${api}, ${stream ? 'streamed' : 'whole'}`,
    (gateway, text, more) => ask(gateway, text, stream, more),
    api,
  ]),
);
