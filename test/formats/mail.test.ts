import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Document } from '../../src/formats/document.js';
import { Reader } from '../../src/formats/reader.js';
import { createCloakroom } from '../../src/index.js';
import { limitedTo, Mapping } from '../../src/mask/mapping.js';
import { SourceSpellings } from '../../src/mask/source-spellings.js';
import { Unmasker } from '../../src/mask/unmasker.js';
import { finish } from '../../src/support/work.js';
import { tempDir } from '../support/folders.js';
import { runCli } from '../support/service.js';
import { base64, maskingForTest } from './support.js';

const { mask, redact } = maskingForTest();
const part = (encoding: string, body: string, type = 'text/plain; charset=utf-8'): string =>
  `Content-Type: ${type}\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${body}\r\n`;
const quoted = (body: string, charset: string): string =>
  part('quoted-printable', body, `text/plain; charset=${charset}`);
const PICTURE = part('base64', 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAAB', 'image/png; name="scan.png"');

test.each([
  ['utf-8', 'Surname: M=C3=\r\n=BCller', 'Surname: [PERSON_1]=\r\n', 'Müller'],
  ['"ISO-8859-2"', 'Surname: Wa=B3=EAsa', 'Surname: [PERSON_1]', 'Wałęsa'],
  ['koi8-r', 'Surname: =F3=CF=CB=CF=CC=CF=D7', 'Surname: [PERSON_1]', 'Соколов'],
  ['Shift_JIS', 'Surname: =8ER=93c', 'Surname: [PERSON_1]', '山田'],
])('reads quoted-printable text in %s: %j', async (charset, body, expected, value) => {
  const { text, entities, unmask } = await mask(quoted(body, charset));
  expect(text).toBe(quoted(expected, charset));
  expect(await unmask(`It is ${entities[0]?.placeholder}.`)).toBe(`It is ${value}.`);
});

test.each([
  ['From: =?ISO-8859-1?Q?Ren=E9e?= Dupont', 'From: =?UTF-8?Q?[PERSON_1]?=', 'Renée Dupont'],
  ['To: =?utf-8?Q?Ren=C3?=\r\n =?UTF-8?B?qWUgRHVwb250?=', 'To: =?UTF-8?Q?[PERSON_1]?=', 'Renée Dupont'],
  ['Cc: =?ISO-2022-JP?B?GyRCOzNFREJATzobKEI=?=', 'Cc: =?UTF-8?Q?[PERSON_1]?=', '山田太郎'],
  ['Subject: =?utf-8?Q?F=C3=BCr_536-41-8027?=', 'Subject: =?UTF-8?Q?F=C3=BCr_[US_SSN_1]?=', '536-41-8027'],
])('reads the encoded words of %j', async (header, expected, value) => {
  const { text, entities, unmask } = await mask(header);
  expect(text).toBe(expected);
  expect(await unmask(`To: ${entities[0]?.placeholder}`)).toBe(`To: ${value}`);
});

test('what is typed after a quoted-printable body is also read as it is written', async () => {
  expect((await mask(quoted('Bye\r\n\r\nMy pin=4821', 'utf-8'))).text).not.toMatch(/48|21/);
});

test("reads an attachment's name across its sections", async () => {
  const header = 'Content-Disposition: attachment;\r\n ';
  const { text } = await mask(`${header}filename*0*=iso-8859-1''F%FCr%20536-4;\r\n filename*1="1-8027.txt"`);
  expect(text).toBe(`${header}filename*=utf-8''F%C3%BCr%20%5BUS_SSN_1%5D.txt`);
});

describe('Base64', () => {
  const letter = (email: string, ssn: string): string =>
    `<p>Grüße, and thanks for the quick answer. Mail ${email}, SSN ${ssn}</p>`;
  const original = part('base64', base64(letter('ines@example.org', '536-41-8027')));

  test('is written again, with placeholders or redactions', async () => {
    expect((await mask(original)).text).toBe(part('base64', base64(letter('[EMAIL_ADDRESS_1]', '[US_SSN_1]'))));
    expect(await redact(original)).toBe(
      part('base64', base64(letter('[EMAIL_ADDRESS_REDACTED]', '[US_SSN_REDACTED]'))),
    );
  });

  test('keeps UTF-16 in an attachment that is not called text', async () => {
    const attachment = (ssn: string) =>
      part('base64', base64(`\ufeffid,ssn\n1,${ssn}\n`, 'utf16le'), 'application/octet-stream');
    expect((await mask(attachment('536418027'))).text).toBe(attachment('[US_SSN_1]'));
  });

  test('does not bring back a type that is redacted', async () => {
    const cloakroom = await createCloakroom({ ner: 'off', actions: { US_SSN: 'redact' } });
    const { sessionId, text } = await cloakroom.mask({ text: original });
    const restored = await cloakroom.unmask({ sessionId, text });
    await cloakroom.close();
    expect(restored.text).toBe(part('base64', base64(letter('ines@example.org', '[US_SSN_REDACTED]'))));
  });

  test('is not restored for a caller who may not see all that it holds', () => {
    const mapping = new Mapping();
    const rewrite = { masked: 'W1VTX1NTTl8xXQ==', names: ['US_SSN_1'], value: 'NTM2LTQxLTgwMjc=' };
    const entries = [{ type: 'US_SSN', number: 1, value: '536-41-8027' }];
    mapping.apply({ entries, reserved: [], notes: [['written 0', JSON.stringify(rewrite)]] });
    const restoredFor = (type: string) => {
      const unmasker = new Unmasker(limitedTo(mapping, new Set([type])), new Set(), SourceSpellings.of(mapping));
      return finish(unmasker.restoring({ text: rewrite.masked }));
    };
    expect([restoredFor('US_SSN'), restoredFor('PERSON')]).toEqual([{ text: rewrite.value }, { text: rewrite.masked }]);
  });
});

test('a picture is left alone and listed as unread', async () => {
  const text = `Content-Type: multipart/mixed; boundary="415-555-0173"\r\n\r\n--415-555-0173\r\n${PICTURE}--415-555-0173--\r\n`;
  expect((await mask(text)).text).toBe(text);
  const { unread } = finish(new Document(new Reader(() => false)).adding([{ text }]));
  expect(unread).toMatchObject([
    { reason: 'binary', mediaType: 'image/png', fileName: 'scan.png', start: text.indexOf('iVBOR') },
  ]);
});

describe.each([
  [
    'letter.eml',
    (value: string) =>
      `Subject: Refund\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n${PICTURE}--b\r\n` +
      `${part('base64', base64(`${'All is well.\n'.repeat(6000)}password: ${value}`))}--b--\r\n`,
  ],
  [
    'table.html',
    (value: string) =>
      `<table>\n<tr><th>Caf\xe9</th><th>Password</th></tr>\n${'<tr><td>1</td><td></td></tr>\n'.repeat(3000)}` +
      `<tr><td>2</td><td>${value}</td></tr></table>\n`,
  ],
])('%s, longer than a chunk', (name, file) => {
  test('is scanned and redacted through a pipe, and comes back from a masked file', async () => {
    const [cwd, input] = [tempDir(), Buffer.from(file('sunshine'), 'latin1')];
    const run = (...words: string[]) => runCli(words, { cwd, input });
    const written = (path: string): string => readFileSync(join(cwd, path), 'latin1');
    expect((await run('scan')).stdout).toContain('SECRET 1');
    await run('redact', '-o', 'redacted');
    expect(written('redacted')).toBe(file('[SECRET_REDACTED]'));
    await run('mask', '--ner', 'fast', '--session', 'files', '-o', name);
    expect(written(name)).toBe(file('[SECRET_1]'));
    await runCli(['unmask', name, '--format', 'text', '--session', 'files', '-o', 'restored'], { cwd });
    expect(written('restored')).toBe(file('sunshine'));
  });
});
