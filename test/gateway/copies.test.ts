import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCore } from '../../src/core/core.js';
import { inOrder } from '../../src/detect/source-entities.js';
import { Document } from '../../src/formats/document.js';
import { ReplyUnmasker } from '../../src/llm/reply-unmasker.js';
import { RequestText } from '../../src/llm/request-text.js';
import { Mapping } from '../../src/mask/mapping.js';
import { Masker } from '../../src/mask/masker.js';
import { addingRestoredValues } from '../../src/mask/restored-values.js';
import { SourceSpellings } from '../../src/mask/source-spellings.js';
import { finish } from '../../src/support/work.js';
import { applyEdits } from '../../src/text/edits.js';
import { EVERY_WAY, gatewayForTest, model } from './support.js';

const PEM = [
  '-----BEGIN PRIVATE KEY-----',
  'MIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQC7xQz1aB2cD3eF',
  '+h5iJ6kL7mN8oP9qR0sT1uV2wX3yZ4aB5cD6eF7gH8iJ9kL0mN1oP2qR3sT4uV5w',
  'Xy7Zq2==',
  '-----END PRIVATE KEY-----',
];
const ADDRESS = ['Ship to:', '4821 Larkspur Avenue', 'Apt 12', 'Boulder, CO 80302'];
const PRIVATE = /Jos|Quill|velvet|4111|MIIE|h5iJ|Xy7Z|Larkspur|Apt|ines/;

const ascii = (json) => json.replace(/[^\0-~]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
const literal = (value) => fc.constantFrom(JSON.stringify(value), ascii(JSON.stringify(value)).replaceAll('/', '\\/'));
const member = fc.oneof(
  ...[
    ['firstName', 'José'],
    ['lastName', 'O"Quillow'],
    ['password', 'qx7\nvelvet9'],
    ['password', 'qx8\\velvet/é'],
    ['email', 'ines@example.com'],
    ['card', 4111111111111111],
    ['card', '4111111111111111'],
    ['private_key', `${PEM.join('\n')}\n`],
    ['note', 'café\tfor ines@example.com / "two"'],
    ['payload', ascii(JSON.stringify({ firstName: 'José', card: 4111111111111111 }))],
  ].map(([key, value]) => literal(value).map((written) => [key, written])),
);
const members = fc.array(member, { minLength: 1, maxLength: 4 });
const file = fc.oneof(
  members.map((all) => ['{', ...all.map(([key, value]) => `  "${key}": ${value},`), '  "ok": true', '}']),
  members.map((all) => all.map(([key, value]) => `{"id":7,"${key}":${value}}`)),
  members.map((all) => all.map(([key, value]) => `const ${key} = ${value};`)),
  members.map((all) => all.map(([key, value]) => `${key.toUpperCase()}=${value}`)),
  members.map((all) => ['user:', ...all.map(([key, value]) => `  ${key}: ${value}`)]),
  fc.constantFrom(
    PEM,
    ADDRESS,
    ['key: |', ...PEM.map((line) => `  ${line}`), 'port: 80'],
    ['const key =', ...PEM.map((line) => `  "${line}\\n" +`), '  "";'],
    ['{"password": "qx9\\velvet\\q"}', 'PASSWORD=qx7\\nvelvet9', "password = 'qx7\\nvelvet9'"],
    ['{', '  "cards": [', '    4111111111111111', '  ]', '}'],
  ),
);

/** How a tool gives a file, and how the model reads the lines out of that. */
const GUTTER = /^ *\d+(?:\t|→|: )/;
const numbered = (lines, mark = '\t') => lines.map((line, index) => `${String(index + 8).padStart(6)}${mark}${line}`);
const unnumbered = (text) => text.split('\n').map((line) => line.replace(GUTTER, ''));
const READS = {
  plain: [(lines) => lines.join('\n'), (text) => text.split('\n')],
  numbered: [(lines) => numbered(lines).join('\n'), unnumbered],
  withArrows: [(lines) => numbered(lines, '→').join('\n'), unnumbered],
  withColons: [(lines) => numbered(lines, ': ').join('\n'), unnumbered],
  removed: [(lines) => `@@\n-${lines.join('\n-')}`, (text) => text.slice(4).split('\n-')],
  nested: [(lines) => JSON.stringify({ content: lines.join('\n') }), (text) => JSON.parse(text).content.split('\n')],
  nestedInAscii: [
    (lines) => ascii(JSON.stringify({ output: numbered(lines).join('\n') })),
    (text) => unnumbered(JSON.parse(text).output),
  ],
};

const patch = (lines) => `@@\n${[...' -+'].flatMap((sign) => lines.map((line) => sign + line)).join('\n')}\n`;
const WRITES = {
  argument: [(lines) => JSON.stringify({ old_string: lines.join('\n') }), { isJson: true, tool: 'edit' }],
  patchArgument: [(lines) => JSON.stringify({ patch: patch(lines) }), { isJson: true, tool: 'edit' }],
  customInput: [patch, { tool: 'apply_patch' }],
  fence: [(lines) => `It has:\n\`\`\`\n${lines.join('\n')}\n\`\`\`\nThat is all.`, {}],
  jsonFence: [(lines) => `\`\`\`json\n${lines.join('\n')}\n\`\`\``, {}],
};

let core;
beforeAll(async () => {
  core = await openCore({ ner: 'fast' });
});
afterAll(() => core.close());

function conversation() {
  const mapping = new Mapping();
  const search = core.engine.search();
  function mask(text, origin = 'data', { isJson = false, tool = undefined } = {}) {
    const requestText = new RequestText(
      { text, kind: isJson ? 'json' : 'text', tool, isData: origin === 'data', set() {} },
      origin,
    );
    const document = new Document(search.reader);
    const work = document.add(requestText.source, origin === 'model');
    if (work) finish(work);
    const found = search
      .settle(search.findNow(document.fields), mapping.seen)
      .map((entities, index) =>
        origin === 'model' ? finish(addingRestoredValues(document.fields[index].text, entities, mapping)) : entities,
      );
    const masker = new Masker(mapping, search);
    const entities = Array.from({ length: document.order.length }, inOrder(document, found));
    const edits = finish(requestText.editing({ positions: [...entities.keys()], entities }, masker));
    mapping.apply(masker.numbering.additions);
    return applyEdits(text, edits);
  }
  function restore(text, options = {}, step = text.length) {
    const channel = new ReplyUnmasker({ values: mapping, spellings: SourceSpellings.of(mapping) }).open(options);
    let restored = '';
    for (let offset = 0; offset < text.length; offset += step)
      restored += channel.push(text.slice(offset, offset + step));
    return restored + channel.flush();
  }
  return { mask, restore, mapping };
}

test('lines that the model copies equal the file, and go back as the model wrote them', () => {
  const property = fc.property(
    file,
    fc.constantFrom(...Object.keys(READS)),
    fc.constantFrom(...Object.keys(WRITES)),
    fc.nat(),
    fc.nat(),
    fc.integer({ min: 1, max: 30 }),
    (lines, read, write, from, count, step) => {
      const { mask, restore } = conversation();
      const [[give, take], [copy, options]] = [READS[read], WRITES[write]];
      const seen = take(mask(give(lines)));
      expect(seen).toHaveLength(lines.length);
      const range = [from % lines.length, (from % lines.length) + 1 + (count % lines.length)];
      const written = copy(seen.slice(...range));
      const restored = restore(written, options, step);
      expect(restored).toBe(copy(lines.slice(...range)));
      // Detection may find in the copy what it missed in the file.
      if (!PRIVATE.test(written)) expect(mask(restored, 'model', options)).toBe(written);
    },
  );
  fc.assert(property, { seed: 12, numRuns: 800 });
});

describe('a value that a file has with escapes', () => {
  const given = String.raw`{"firstName": "Jos\u00e9", "password": "qx7\nvelvet9", "card": 4111111111111111}`;

  test.each([
    ['Ask "[PERSON_1]", card "[CREDIT_CARD_1]".', {}, 'Ask "José", card "4111111111111111".'],
    ['{"to":"[PERSON_1]","pw":"[SECRET_1]"}', { isJson: true }, '{"to":"José","pw":"qx7\\nvelvet9"}'],
    ['greet --name "[PERSON_1]"', { tool: 'shell' }, 'greet --name "José"'],
    ['"[PERSON_1]" wrote: "I am [PERSON_1]"', { tool: 'mail' }, '"José" wrote: "I am José"'],
    ['{"other": "[SECRET_1]"}', { tool: 'write' }, '{"other": "qx7\\nvelvet9"}'],
    ['@@\n-pw [SECRET_1]\n', { tool: 'patch' }, '@@\n-pw qx7\n-velvet9\n'],
  ])('is plain where it is no copy: %s', (written, options, restored) => {
    const { mask, restore } = conversation();
    mask(given);
    expect(restore(written, options)).toBe(restored);
    expect(mask(restored, 'model', options)).toBe(written);
  });

  test('has the placeholder that it has in prose', () => {
    const { mask } = conversation();
    expect([mask(given), mask('Is José in?', 'user')]).toEqual([
      '{"firstName": "[PERSON_1]", "password": "[SECRET_1]", "card": "[CREDIT_CARD_1]"}',
      'Is [PERSON_1] in?',
    ]);
  });

  test('is hidden later in either spelling', () => {
    const { mask } = conversation();
    mask(String.raw`password = "qx8\\vel\"vet"`);
    expect(mask(String.raw`tried qx8\vel"vet and qx8\\vel\"vet`)).toMatch(/^tried \[SECRET_1\] and \[SECRET_\d\]$/);
  });

  test('is restored from an entry that was stored with its escapes', () => {
    const { mask, restore, mapping } = conversation();
    mapping.apply({ entries: [{ type: 'PERSON', number: 1, value: 'Jos\\u00e9', form: 'escaped' }], reserved: [] });
    expect([restore('Hi [PERSON_1]'), mask('Hi José', 'model')]).toEqual(['Hi José', 'Hi [PERSON_1]']);
  });
});

test.each(Object.keys(READS))('a key and an address are hidden whole when they are read as %s', (read) => {
  const masked = conversation().mask(READS[read][0]([...PEM, ...ADDRESS]));
  expect(masked).not.toMatch(PRIVATE);
  expect(READS[read][1](masked).slice(0, 5)).toEqual([1, 2, 3, 4, 5].map((number) => `[SECRET_${number}]`));
});

test('a number that begins a line of a value is not taken for a line number', () => {
  expect(conversation().mask('Ship to:\n4821 Larkspur Avenue\nBoulder, CO\n80302\tUSA')).not.toMatch(/80302|4821/);
});

test.each(EVERY_WAY)('an edit matches the file: %s', async (_, ask) => {
  const text = `${String.raw`{"firstName":"Jos\u00e9","password":"qx7\nvelvet9","card":4111111111111111}`}\n${PEM.join('\n')}`;
  const gateway = await gatewayForTest(({ messages, input }) => ({
    calls: [['edit', JSON.stringify({ old_string: input ?? messages.at(-1).content })]],
  }));
  expect((await ask(gateway, text)).calls).toEqual([['edit', { old_string: text }]]);
  expect(JSON.stringify(gateway.received.map(({ body }) => body))).not.toMatch(PRIVATE);
});

test('a session remembers the spelling when the file is no longer in the request', async () => {
  const script = { text: '```\n"firstName": "[PERSON_1]"\n```' };
  const { openai } = await gatewayForTest(script, {}, { 'x-cloakroom-session': 'files' });
  await openai.responses.create({ model, input: String.raw`{"firstName": "Jos\u00e9"}` });
  expect((await openai.responses.create({ model, input: 'Again' })).output_text).toContain(String.raw`"Jos\u00e9"`);
});

test.each(EVERY_WAY)('an address over two lines of a sentence stays one value: %s', async (_, ask) => {
  const address = '42 Larkspur Lane\nSpringfield, IL 62704';
  const gateway = await gatewayForTest({ calls: [['ship', '{"to":"[STREET_ADDRESS_1]"}']] });
  expect((await ask(gateway, `Ship it to ${address}`)).calls).toEqual([['ship', { to: address }]]);
});
