import type { Input } from './measure.js';

/** The largest bodies that fit the routes' limits of 4 and 32 MiB, with room for the request around them. */
export const API_BYTES = 4_000_000;
export const GATEWAY_BYTES = 33_000_000;
export const SESSION = 'load';

/** What a request carries: JSON text, to be sent as a value or in a string, or plain text. */
export interface Content {
  text: string;
  isValue: boolean;
}

const inString = ({ text }: Content): string => JSON.stringify(text);
const asGiven = (content: Content): string => (content.isValue ? content.text : inString(content));

/** Items up to this many bytes of a request, in which each quote of JSON in a string has a backslash before it. */
function repeated(item: (index: number) => string, bytes: number, isValue: boolean, separator = ','): string {
  const items: string[] = [];
  for (let size = 0; size < bytes; ) {
    const text = item(items.length);
    items.push(text);
    size += Buffer.byteLength(isValue ? text : JSON.stringify(text).slice(1, -1)) + separator.length;
  }
  return items.slice(0, -1).join(separator);
}

export type Shape = (bytes: number, isValue: boolean) => Content;

const list =
  (item: (index: number) => string, [open, close] = ['[', ']']): Shape =>
  (bytes, isValue) => ({ text: open + repeated(item, bytes, isValue) + close, isValue });
const lines =
  (item: (index: number) => string): Shape =>
  (bytes) => ({ text: repeated(item, bytes, false, ' '), isValue: false });

const email = (index: number): string => `u${index % 50_000}@example.com`;
const STATES = ['open', 'paid', 'sent'];

export const records = list(
  (index) => `{"id":${index},"state":"${STATES[index % 3]}","items":${index % 9},"email":"${email(index)}"}`,
);
export const deepEmails = list((index) => `"${index % 999}@b.co"`, [`${'{"a":'.repeat(120)}[`, `]${'}'.repeat(120)}`]);
export const placeholders = lines((index) => `[EMAIL_ADDRESS_${1 + (index % 2)}]`);
export const prose = ({ documents }: Input): Shape => lines((index) => documents[index % documents.length]?.text ?? '');

export const OTHER_SHAPES: Record<string, Shape> = {
  'Empty arrays': list(() => '[]'),
  Numbers: list((index) => String(index)),
  'Inexact numbers': list((index) => `${index % 1000}.50`),
  'Keys of one object': list((index) => `"key${index}":true`, ['{', '}']),
  'Text of nothing but emails': lines((index) => `${index % 999}@b.co`),
  'Text of nothing but placeholders': placeholders,
};

/** The `serial` makes each body differ from the others, so that no cache answers for it. */
type Body = (content: Content, serial: number) => string[];

const api =
  (fields: string): Body =>
  (content) => [`{${fields}"${content.isValue ? 'json' : 'text'}":`, asGiven(content), '}'];

/** Where a route takes only text, a value goes in a field beside it, which the route must still read. */
const textOnly =
  (fields: string, key: string, otherKey: string): Body =>
  (content) => [`{${fields}${content.isValue ? `"${key}":"Hello","${otherKey}"` : `"${key}"`}:`, asGiven(content), '}'];

const ask = (serial: number): string => `{"role":"user","content":"List the orders of week ${serial}"}`;
const chat: Body = (content, serial) => [
  `{"model":"1","messages":[${ask(serial)},{"role":"tool","tool_call_id":"call_1","content":`,
  asGiven(content),
  '}]}',
];
const responses: Body = (content, serial) => [
  `{"model":"1","store":false,"input":[${ask(serial)},{"type":"function_call_output","call_id":"call_1","output":`,
  asGiven(content),
  '}]}',
];
const messages: Body = (content, serial) => [
  `{"model":"1","messages":[${ask(serial)},{"role":"user","content":[{"type":"tool_result","tool_use_id":"t1","content":`,
  asGiven(content),
  '}]}]}',
];
/** A list of records would be as many content blocks, so the gateway gets a value as one object. */
const asRows =
  (body: Body): Body =>
  (content, serial) =>
    body(content.isValue ? { text: `{"rows":${content.text}}`, isValue: true } : content, serial);

export const CHAT = '/openai/v1/chat/completions';

/** Every route that takes a body, with how it carries some content. */
export const BODIES: Record<string, Body> = {
  '/mask': api(''),
  '/unmask': api(`"sessionId":"${SESSION}",`),
  '/redact': api(''),
  '/detect': api(''),
  '/guard': textOnly('"stage":"output",', 'text', 'context'),
  '/presidio/analyze': textOnly('"language":"en",', 'text', 'rows'),
  '/presidio/anonymize': textOnly('"analyzer_results":[],', 'text', 'rows'),
  [CHAT]: asRows(chat),
  '/openai/v1/responses': asRows(responses),
  '/openai/v1/responses/compact': asRows(responses),
  '/openai/v1/responses/input_tokens': asRows(responses),
  '/openai/v1/embeddings': (content, serial) =>
    textOnly(`"model":"1","note":"${serial}",`, 'input', 'rows')(content, serial),
  '/anthropic/v1/messages': asRows(messages),
  '/anthropic/v1/messages/count_tokens': asRows(messages),
};

export const manyMessages = (bytes: number): string =>
  `{"model":"1","messages":[${repeated((index) => `{"role":"${index % 2 ? 'assistant' : 'user'}","content":"Note ${index}"}`, bytes, true)}]}`;
export const manyBlocks = (bytes: number): string =>
  `{"model":"1","messages":[{"role":"user","content":[${repeated((index) => `{"type":"text","text":"Note ${index}"}`, bytes, true)}]}]}`;

/** Half of the body is an answer made of such items, and half the context that it is checked against. */
const grounded =
  (item: (index: number) => string, given: (index: number) => string) =>
  (bytes: number): string =>
    JSON.stringify({
      stage: 'output',
      sessionId: SESSION,
      text: lines(item)(bytes / 2, false).text,
      context: lines(given)(bytes / 2, false).text,
    });
const wordFor = (index: number): string => index.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'.charAt(+digit));

export const manyQuotations = grounded(
  (index) => `It says "the parcel left depot ${wordFor(index)} today".`,
  (index) => `We hear that the parcel left depot ${wordFor(index)} today.`,
);
export const manyLinks = grounded(
  (index) => `See https://example.com/${wordFor(index)}?to=[EMAIL_ADDRESS_1] now.`,
  (index) => `See https://example.com/${wordFor(index)}?to=nobody for the list.`,
);
