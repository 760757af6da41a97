import { describe, expect, test } from 'vitest';
import { schemaFaults } from '../../src/guards/checks/json-schema.js';
import { relaxSchema } from '../../src/llm/relax-schema.js';
import { EVERY_WAY, gatewayForTest } from './support.js';

const objectOf = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const fits = (schema, value) => schemaFaults(schema, JSON.stringify(value)).length === 0;

test.each([
  [{ format: 'email' }, 'a@example.com', undefined],
  [{ format: 'date' }, '1990-01-02', 'soon'],
  [{ pattern: '^\\d{3}-\\d{2}-\\d{4}$' }, '536-41-8027', '536-41-80277'],
  [{ pattern: '\\d\\$' }, 'a 5$ b', '5'],
  [{ pattern: '^a$|^b$' }, 'b', 'ab'],
  [{ pattern: '^a|b$' }, 'ax', 'xa'],
  [{ maxLength: 5 }, '94\n10', '941100'],
  [{ minLength: 20 }, 'x'.repeat(20), 'x'],
])('%j takes a placeholder once relaxed, and otherwise what it took', (constraint, good, bad) => {
  const schema = {
    $defs: { pattern: { type: ['string', 'null'], ...constraint } },
    items: { anyOf: [{ $ref: '#/$defs/pattern' }] },
  };
  expect([fits(schema, ['[US_SSN_1]']), relaxSchema(schema)]).toEqual([false, true]);
  expect(fits(schema, ['[US_SSN_1]', good])).toBe(true);
  if (bad) expect(fits(schema, [bad])).toBe(false);
});

test('leaves a schema that forbids no placeholder', () => {
  const schema = objectOf({
    format: { type: 'string', format: 'date-time', maxLength: 200 },
    n: { type: 'integer', format: 'int32' },
    kind: { const: { pattern: 'a' } },
  });
  const before = structuredClone(schema);
  expect([relaxSchema(schema), schema]).toEqual([false, before]);
});

const schema = objectOf({ to: { type: 'string', format: 'email' } });
const STRICT = {
  chat: {
    response_format: { type: 'json_schema', json_schema: { name: 'mail', strict: true, schema } },
    tools: [{ type: 'function', function: { name: 'send', strict: true, parameters: schema } }],
  },
  responses: {
    text: { format: { type: 'json_schema', name: 'mail', strict: true, schema } },
    tools: [{ type: 'function', name: 'send', strict: true, parameters: schema }],
  },
  messages: {
    output_config: { format: { type: 'json_schema', schema } },
    tools: [{ name: 'send', strict: true, input_schema: schema }],
  },
};

describe.each(EVERY_WAY)('%s', (_, ask, api) => {
  test('a strict schema is relaxed upstream, and holds for the restored reply', async () => {
    const [good, bad] = ['{"to":"[EMAIL_ADDRESS_1]"}', '{"to":"[PERSON_1]"}'];
    let script = { text: good, calls: [['send', good]] };
    const gateway = await gatewayForTest(() => script);
    const send = () => ask(gateway, 'I am Priya Nair, ines@example.com', STRICT[api]);
    expect(await send()).toEqual({ text: '{"to":"ines@example.com"}', calls: [['send', { to: 'ines@example.com' }]] });
    expect(gateway.received[0].raw).not.toContain('"format":"email"');
    for (script of [{ text: bad }, { text: good, calls: [['send', bad]] }])
      await expect(send()).rejects.toThrow(/would break the \\?"format/);
  });
});

test('a response repeats the schema as it was sent, and one that is not strict goes up as it is', async () => {
  const { openai, received } = await gatewayForTest();
  const tools = [undefined, false].map((strict) => ({
    type: 'function',
    name: `send_${strict}`,
    strict,
    parameters: schema,
  }));
  expect((await openai.responses.create({ input: 'Hello', tools })).tools).toEqual(tools);
  expect(received[0].body.tools.map(({ parameters }) => parameters.properties.to.format)).toEqual([undefined, 'email']);
});
