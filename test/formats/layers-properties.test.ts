import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createCloakroom } from '../../src/index.js';

let cloakroom;
beforeAll(async () => {
  cloakroom = await createCloakroom({ ner: 'off' });
});
afterAll(() => cloakroom.close());

const known = ['Renée Zubin', 'Zubin', 'O"Neil & Co'].map((value) => ({ value, type: 'PERSON' }));
const COMMON = String.raw`Zubin|Zu|bin|Renée |ines@|example.com|536-41-|8027| | |"|\|{"a":"|"}|[PERSON_1]|PERSON_|1|😀`
  .split('|')
  .concat('\n', '\r\n', '\n\n');
const from = (list: string, ...more) =>
  fc
    .array(fc.oneof(fc.constantFrom(...COMMON), fc.constantFrom(...list.split('|')), ...more), {
      maxLength: 24,
      size: 'max',
    })
    .map((parts) => parts.join(''));

const markup = from(
  `<b>|</b>|<p>|</p>|<br>|<a href="mailto:ines@example.com">|</a>|<span class="PERSON_1">|<td>|<tr>|<th>ssn</th>|<table>|</table>|<!--|-->|<!-- -->|<![CDATA[|]]>|<script>|</script>|<style>a{}|</style>|<x ssn="|">|<|>|&|Ren&eacute;e Zubin|Ren&#233;e Zubin|Zu<b>bin|Zu<i>bin|&#90;ubin|O&quot;Neil &amp; Co|&lt;b&gt;|&#91;|&#x1F600;|<password>|</password>`,
);
const markdown = from('**|*|_|`|~~|**Zu**bin|Zu**bin**|**Renée** Zubin|536-41-*8027*|**8027**');
const quotedPrintable = from(
  '=\n|=\r\n|=|=C3|=A9|=3D|=E9|=F0=9F=98=80|Ren=C3=A9e Zubin|Ren=C3=\n=A9e Zubin|Zu=\nbin|Z=\nubin|=5Aubin|<b=\n>|&#9=\n0;ubin|=5BPERSON=5F1=5D',
);
const base64 = fc
  .tuple(fc.oneof(markup, quotedPrintable), fc.constantFrom(8, 30, 76), fc.constantFrom('utf8', 'latin1', 'utf16le'))
  .map(([text, width, charset]) =>
    Buffer.from(text, charset)
      .toString('base64')
      .replace(new RegExp(`.{${width}}`, 'g'), '$&\r\n'),
  );
const words = from(
  'From: |=?utf-8?Q?|=?x?B?|?=|=?utf-8?Q?Zubin?=|=?UTF-8?B?WnViaW4=?=|=?iso-8859-1?q?Ren=E9e_?=|=?UTF-8?Q?[PERSON_1]?=|\r\n |_|<ines@example.com>|; name*=|; filename*0*=%5Aubin|; filename*1=|%C3',
);
const part = (encoding: string, body) =>
  fc
    .tuple(fc.constantFrom('utf-8', 'latin1', 'utf-16le', 'shift_jis', 'unheard-of'), body)
    .map(
      ([charset, text]) =>
        `\nContent-Type: text/html; charset=${charset}\nContent-Transfer-Encoding: ${encoding}\n\n${text}`,
    );
const mail = fc
  .array(
    fc.oneof(
      part('base64', base64),
      part('quoted-printable', fc.oneof(quotedPrintable, markup)),
      words,
      fc.constantFrom(
        '\nContent-Type: multipart/mixed; boundary=b\n',
        '\n--b',
        '\n--b--\n',
        '\nWnViaW4=',
        '\nW1BFUlNPTl8xXQ==',
      ),
    ),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(''));

const varied = (texts) =>
  fc.oneof(
    texts,
    fc.tuple(texts, fc.nat(300)).map(([text, length]) => text.slice(0, length)),
    texts.map((text) => JSON.stringify({ text })),
    texts.map((text) => JSON.stringify([text]).replaceAll('<', '\\u003c')),
  );

async function streamed(sessionId: string, text: string, step: number): Promise<string> {
  const chunks = text.match(new RegExp(`.{1,${step}}`, 'gs')) ?? [];
  let restored = '';
  for await (const chunk of ReadableStream.from(chunks).pipeThrough(await cloakroom.unmaskStream({ sessionId })))
    restored += chunk;
  return restored;
}

test.each([
  ['HTML and XML', markup],
  ['Markdown', markdown],
  ['quoted-printable text without headers', quotedPrintable],
  ['encoded words and file names', words],
  ['mail', mail],
])('%s, well formed or not, comes back as typed after the session has met other spellings', async (_name, texts) => {
  const step = fc.integer({ min: 1, max: 9 });
  const property = fc.asyncProperty(varied(texts), varied(texts), step, async (text, other, step) => {
    const { sessionId, text: masked } = await cloakroom.mask({ text, known });
    const later = await cloakroom.mask({ sessionId, json: [other, text, masked], known });
    expect((await cloakroom.unmask({ sessionId, text: masked })).text).toBe(text);
    expect((await cloakroom.unmask({ sessionId, json: later.json })).json).toEqual([other, text, masked]);
    expect(await streamed(sessionId, masked, step)).toBe(text);
  });
  await fc.assert(property, { seed: 15, numRuns: 200 });
});
