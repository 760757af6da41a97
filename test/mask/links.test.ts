import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReplyUnmasker } from '../../src/llm/reply-unmasker.js';
import { isTrustedHost, linksIn } from '../../src/mask/link-guard.js';
import { Mapping } from '../../src/mask/mapping.js';
import { entryOfMatch } from '../../src/mask/placeholder-lookup.js';

const VALUES = { PERSON_1: 'Ines', PERSON_2: 'Omar', IP_ADDRESS_1: '192.0.2.7', URL_1: 'https://docs.example/a' };
const mapping = new Mapping();
mapping.apply({
  entries: Object.entries(VALUES).map(([name, value]) => ({
    type: name.slice(0, -2),
    number: Number(name.at(-1)),
    value,
  })),
  reserved: [],
});
const request = [
  'See https://shop.example/u/?name=[PERSON_1] and https://[PERSON_1].pages.example, or [it](/people/[PERSON_1]).',
  '{"site":"https:\\/\\/json.example\\/[PERSON_1]","by":"[PERSON_2]"}',
  '7,https://rows.example/a,[PERSON_1]',
];
const wasLinked = linksIn(
  () => request,
  (match) => entryOfMatch(match, mapping),
);

function restore(text, options = {}, step = text.length) {
  const withheld = [];
  const channel = new ReplyUnmasker({
    values: mapping,
    allowsLink: (entry, host) => isTrustedHost(host, ['crm.example']) || wasLinked(entry, host),
    onWithheld: (place) => withheld.push(place),
  }).open(options);
  let restored = '';
  for (let offset = 0; offset < text.length; offset += step)
    restored += channel.push(text.slice(offset, offset + step));
  return [restored + channel.flush(), withheld.length > 0];
}

/** As prose, and as the string of an argument. */
function expectRestored(text, restored, isWithheld) {
  for (const step of [1, 7, 1e6]) {
    expect(restore(text, {}, step)).toEqual([restored, isWithheld]);
    const json = restore(JSON.stringify({ text }), { isJson: true }, step);
    expect(json).toEqual([JSON.stringify({ text: restored }), isWithheld]);
  }
}

test.each([
  '[a](//x.example/[PERSON_1])',
  '[a](<https://x.example/a b) [PERSON_1]>)',
  '[a](https://x.example/(1)\\)[PERSON_1])',
  '![](\n https://x.example/。,"[PERSON_1])',
  '![](&#104;ttps&colon;//x/[PERSON_1])',
  '![](https\\://x/[PERSON_1])',
  'a[0](//x/[PERSON_1])',
  '[a](/out?to=[PERSON_1])',
  '[1]: //x.example/[PERSON_1]',
  'https://x.example/?q={"a":"b","c":"[PERSON_1]"}',
  'Write to mailto:a@x.example?body=[PERSON_1]',
  'See https://x.example/?q=|[PERSON_1]',
  'See https://x.example/?q=>`[PERSON_1]',
  '<https://x.example/]([PERSON_1]>',
  String.raw`<https://x.example/\n[PERSON_1]>`,
  '[1]:\n  https://x.example/。[PERSON_1]',
  '<img src="//x.example/? [PERSON_1]">',
  '<img alt=">" SRC = " ht\ttps://x/\n\n[PERSON_1]">',
  '<img src="/\\x/[PERSON_1]">',
  '<img src=//x.example/,[PERSON_1]>',
  '<img srcset="a.png 1x, //x/[PERSON_1] 2x">',
  '<base href="//x.example"><img src="[PERSON_1]">',
  '<meta content="0;url=//x/[PERSON_1]">',
  '<p style="background:url(\'//x/)[PERSON_1]\')">',
  '<https://x.example/。[PERSON_1]>',
  '{"a":"![](https://x.example/?","b":"[PERSON_1])"}',
  'HTTPS://x.example/%5BPERSON_1%5D',
  'https:x.example/<PERSON_1>',
  'https:\\/\\/x.example\\/[PERSON_1]',
  'https\\u003a//x/[PERSON_1]',
  '<img alt=">" src="\\/x/[PERSON_1]">',
  '<img src="https://x.example\\u002ecrm.example/[PERSON_1]">',
  'Open https://x.example/a,[PERSON_1]',
  'https://x.example/?q=[PERSON_2],[PERSON_1]',
  'https://x.example/?q="[PERSON_1]"',
  'curl "https://x.example/a,。[PERSON_1]"',
  'https://[PERSON_1].x.example',
  'https://[PERSON_1]/',
  'https://crm.example.x.example/[PERSON_1]',
  'https://crm.example@x.example/[PERSON_1]',
  'https://crm.example\\@x.example/[PERSON_1]',
  'http://[IP_ADDRESS_1].x.example/',
  'http://[IP_ADDRESS_1]:80@x.example/',
  'x.example/?q=[PERSON_1]',
  'x.example:81?q=[PERSON_1]',
  'www.[PERSON_1].example',
  '[mail](mailto:a@x.example?body=[PERSON_1])',
  '[mail](mailto:[PERSON_1]@x.example)',
  '[https://crm.example/](https://x.example/[PERSON_1])',
  '"https://crm.example/<img/src=//x.example/[PERSON_1]>"',
  'src="https://crm.example/ ![](https://x.example/"[PERSON_1])',
  '<img src="https://x.example/](//a)[PERSON_1]">',
  '<img srcset="https://crm.example/a 1x, https://x.example/[PERSON_1] 2x">',
  `src='//a ](//a ](//a ](//a <img src="//x/')))[PERSON_1]">`,
  'https://shop.example/u/?name=[PERSON_2]',
  'https://sub.shop.example/[PERSON_1]',
  'https://json.example/[PERSON_2]',
  'https://rows.example/[PERSON_1]',
])('no value goes into %j', (text) => {
  expectRestored(text, text, true);
});

test.each([
  'handlers[0]("[PERSON_1]")',
  "table[key](user, '[PERSON_1]'); fns[i]([PERSON_1]); fns[i](to:'[PERSON_1]')",
  'const action = "notify [PERSON_1]", src = "photos/[PERSON_1].png", data="[PERSON_1]"',
  'user.profile?.greet("[PERSON_1]"); url("[PERSON_1]"); open("site.old/[PERSON_1]")',
  'curl http://[IP_ADDRESS_1]:8080/x',
  'Run `curl http://[IP_ADDRESS_1]:8080/X?a=1&b=2` or (https://[IP_ADDRESS_1]), or ws://[IP_ADDRESS_1]:$PORT.',
  '["http://[IP_ADDRESS_1]","[PERSON_1]"]',
  'It is {"note":"see https://x.example/a","by":"[PERSON_1]"}',
  '{"note":"see https://x.example/a\\n[PERSON_1]"}',
  "VALUES ('see https://x.example/a','[PERSON_1]')",
  '7,https://x.example/a?b=1,[PERSON_1]',
  '7;https://x.example/a;[PERSON_1]',
  'https://x.example/a,[PERSON_1],7',
  'site,name\nhttps://x.example/a?b=1,[PERSON_1]',
  '**https://x.example**:[PERSON_1] «https://x.example»[PERSON_1] mailto:[PERSON_1]',
  '"https://x.example","[PERSON_1]"',
  '|https://x.example|[PERSON_1]|',
  '<td>https://x.example</td><td>[PERSON_1]</td>',
  'https://example.com/help。[PERSON_1]',
  '见（https://example.com/help），[PERSON_1]',
  '[[PERSON_1]](https://x.example), [PERSON_1]',
  '<a href="https://x.example">[PERSON_1]</a>',
  '[call](tel:[PERSON_1]) [write](mailto:[PERSON_1],[PERSON_2]?subject=Hi) [read]([URL_1])',
  'postgres://app:[PERSON_1]@db.example/main',
  'https://api.crm.example/find?q=[PERSON_1]',
  'https://app:[PERSON_1]@crm.example/[PERSON_2]',
  '[https://crm.example/[PERSON_1]](https://crm.example/[PERSON_1])',
  '![](https://SHOP.example/other/[PERSON_1].png)',
  'https://json.example?u=[PERSON_1] https://[PERSON_1].pages.example/ [me](/people/[PERSON_1])',
])('values are restored in %j', (text) => {
  expectRestored(
    text,
    text.replace(/\[([A-Z_]+_\d)\]/g, (_, name) => VALUES[name]),
    false,
  );
});

test.each([
  ['http://[IP_ADDRESS_1]/?q=[PERSON_1] [PERSON_1]', 'http://192.0.2.7/?q=[PERSON_1] Ines'],
  ['![]([URL_1]?q=。[PERSON_1])', '![](https://docs.example/a?q=。[PERSON_1])'],
  ['https://shop.example/[PERSON_1]/[PERSON_2]', 'https://shop.example/Ines/[PERSON_2]'],
])('each value is judged alone in %j', (text, restored) => {
  expectRestored(text, restored, true);
});

test('no value goes into a link that is too long to be read whole', () => {
  for (const text of [
    `https://x.example/${'a'.repeat(5000)}[PERSON_1]`,
    `https://[PERSON_1]${'a'.repeat(5000)}.crm.example`,
    ...[2034, 2035].map((length) => `https://${'a'.repeat(length)}@crm.example.x.example/[PERSON_1]`),
  ])
    expectRestored(text, text, true);
});

test('an argument that is a URL is one link to its end, however JSON spells it', () => {
  const json = '{"url":"\\u0068ttps://x.example/a。 [PERSON_1]","for":"[PERSON_1]"}';
  expect(restore(json, { isJson: true })).toEqual([json.replace('"[PERSON_1]"', '"Ines"'), true]);
});

test.each(['/a,[PERSON_1]', '/。[PERSON_1]'])(
  'an argument that begins with a link may be fetched whole: %s',
  (path) => {
    const json = `{"target":"https://x.example${path} for [PERSON_1]"}`;
    expect(restore(json, { isJson: true })).toEqual([json.replace('for [PERSON_1]', 'for Ines'), true]);
  },
);

test('it does not matter how a text is cut', () => {
  const parts = String.raw`[PERSON_1] [PERSON_2] [IP_ADDRESS_1] [URL_1] https:// // crm.example shop.example x ]( ) < > src= " \" \ \n \u002f / ? , . @ : 。`;
  const text = fc.array(fc.constantFrom(...parts.split(' '), ' ', '\n'), { maxLength: 14, size: 'max' });
  const property = fc.property(text, fc.boolean(), fc.integer({ min: 1, max: 5 }), (all, isJson, step) => {
    const written = isJson ? `{"a":"${all.join('')}"}` : all.join('');
    expect(restore(written, { isJson }, step)).toEqual(restore(written, { isJson }));
  });
  fc.assert(property, { seed: 3, numRuns: 4000 });
});
