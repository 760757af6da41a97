import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createCloakroom } from '../../src/index.js';
import { Mapping } from '../../src/mask/mapping.js';
import { BEGUN_AFTER_0_1 } from '../../src/mask/placeholder-lookup.js';
import { ChunkUnmasker } from '../../src/mask/unmask-stream.js';
import { Unmasker } from '../../src/mask/unmasker.js';
import { finish } from '../../src/support/work.js';

const runs = (numRuns) => ({ seed: 8484, numRuns });

const marks = String.raw`[ ] [ ] < > \ \[ \] \_ _ _ __ %5B %5D %5F %20 % &lt; &gt; &#91; &#93; &#95; & ［ ］ 【 】 * ( ) " \" \n . 0 1 2 12 x - # [ ]`;
const names =
  'PERSON person PERSON_1 PERSON_2 _1 LITERAL_1 LATER_1 later_1 EMAIL_ADDRESS_1 [PERSON_1] [LITERAL_1] [PERSON1] [LATER-1] LATER PERSON12';
const values = ['Zubin', 'ines@example.com', 'a%40b.com', '+1 303 555 0174', '536-41-8027', '$&', '李'];
const fragment = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...marks.split(' '), ' ', ' ', '\n') },
  { weight: 4, arbitrary: fc.constantFrom(...names.split(' ')) },
  { weight: 2, arbitrary: fc.constantFrom(...values) },
  { weight: 1, arbitrary: fc.constantFrom('\ud83d', '\udc00', '\0', '\ufeff', '\u200b', '👩‍👧') },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 3 }) },
);
const tricky = fc.array(fragment, { maxLength: 16, size: 'max' }).map((parts) => parts.join(''));
const known = ['Zubin', '$&', '李'].map((value) => ({ value, type: 'PERSON' }));

let cloakroom;
beforeAll(async () => {
  cloakroom = await createCloakroom({ ner: 'off' });
});
afterAll(() => cloakroom.close());

test('every text comes back as typed, even after the session has gained values and types', async () => {
  await fc.assert(
    fc.asyncProperty(tricky, tricky, async (text, next) => {
      const { sessionId, text: masked } = await cloakroom.mask({ text, known });
      const later = await cloakroom.mask({
        sessionId,
        text: `${next} Quillon Zubin`,
        known: [...known, { value: 'Quillon', type: 'LATER' }],
      });
      expect(await cloakroom.unmask({ sessionId, text: masked })).toEqual({ text, unresolved: [] });
      expect((await cloakroom.unmask({ sessionId, text: later.text })).text).toBe(`${next} Quillon Zubin`);
    }),
    runs(4000),
  );
});

test('every JSON value comes back equal', async () => {
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(tricky, fc.constantFrom(4111111111111111, '4111111111111111', 1.5, null, true)),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(tricky, tie('json'), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(json, async (value) => {
      const masked = await cloakroom.mask({ json: value, known });
      expect((await cloakroom.unmask({ sessionId: masked.sessionId, json: masked.json })).json).toEqual(value);
    }),
    runs(1000),
  );
});

test('JSON in a text still parses once its strings are masked', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(tricky, { maxLength: 3 }), async (strings) => {
      const { text } = await cloakroom.mask({ text: JSON.stringify(strings), known });
      expect(JSON.parse(text)).toHaveLength(strings.length);
    }),
    runs(2000),
  );
});

const jsonMarks = String.raw`{ } [ ] {" ": ":" ", "} " " : , \ \" \\ \\\" {\" \":\" \": \"} \n \\n \u00e9 "password":" "phone": \"phone\": a,b,c "" -`;
const awkward = [
  'Jos\\u00e9 Zubin',
  'José Zubin',
  'O"Neil',
  'O\\"Neil',
  'a\\qb',
  'one\ntwo',
  'one\\ntwo',
  'tab\tbed',
  '4155550173',
];
const likeJson = fc
  .array(fc.constantFrom(...jsonMarks.split(' '), ' ', '\n', '```json\n', '[PERSON_1]', ...awkward), {
    maxLength: 14,
    size: 'max',
  })
  .map((fragments) => fragments.join(''));
const nested = fc.letrec((tie) => ({
  text: fc.oneof(
    { maxDepth: 3 },
    likeJson,
    fc.constantFrom(...awkward),
    fc
      .record({ phone: fc.constantFrom(4155550173, '4155550173'), note: tie('text') })
      .map((value) => JSON.stringify(value)),
  ),
})).text;
const knownAwkward = awkward.map((value) => ({ value, type: 'PERSON' }));

test('what looks like JSON comes back as typed, well formed or not, whole, streamed and in a string', async () => {
  const property = fc.asyncProperty(nested, nested, fc.integer({ min: 1, max: 9 }), async (text, other, step) => {
    const { sessionId, text: masked } = await cloakroom.mask({ text, known: knownAwkward });
    const json = [other, text];
    const inStrings = await cloakroom.mask({ sessionId, json, known: knownAwkward });
    expect((await cloakroom.unmask({ sessionId, text: masked })).text).toBe(text);
    expect((await cloakroom.unmask({ sessionId, json: inStrings.json })).json).toEqual(json);
    const chunks = masked.match(new RegExp(`.{1,${step}}`, 'gs')) ?? [];
    let streamed = '';
    for await (const chunk of ReadableStream.from(chunks).pipeThrough(await cloakroom.unmaskStream({ sessionId })))
      streamed += chunk;
    expect(streamed).toBe(text);
  });
  await fc.assert(property, runs(600));
});

test('two values in malformed JSON stay apart when one spells the escapes of the other', async () => {
  const text = ['passord:"\\"phone"', '```json', '\\"{\\"\\"phone,', '""":\\""phone'].join('\n');
  const { sessionId, text: masked } = await cloakroom.mask({ text });
  expect(masked).not.toContain('phone');
  expect((await cloakroom.unmask({ sessionId, text: masked })).text).toBe(text);
});

test('a stream gives the same result however the text is cut', () => {
  const mapping = new Mapping();
  const entries = [
    ['PERSON', 1],
    ['PERSON', 12],
    ['EMAIL_ADDRESS', 1],
    ['PERSON_1', 2],
  ];
  mapping.apply({
    entries: entries.map(([type, number]) => ({ type, number, value: `«${type}${number}»` })),
    reserved: [BEGUN_AFTER_0_1],
  });
  fc.assert(
    fc.property(tricky, fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 1 }), (text, sizes) => {
      const unmasker = new ChunkUnmasker(mapping);
      let output = '';
      for (let offset = 0, turn = 0; offset < text.length; turn++) {
        const size = sizes[turn] ?? 1;
        output += unmasker.push(text.slice(offset, offset + size));
        offset += size;
      }
      expect(output + unmasker.flush()).toBe(finish(new Unmasker(mapping, new Set()).restoring({ text })).text);
    }),
    runs(20_000),
  );
});
