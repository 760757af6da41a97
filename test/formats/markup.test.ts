import { describe, expect, test } from 'vitest';
import { EVERY_WAY, gatewayForTest } from '../gateway/support.js';
import { maskingForTest } from './support.js';

const { mask, redact } = maskingForTest();

test.each([
  ['<p>Dear Ren&eacute;e M&#252;ller,</p>', '<p>Dear [PERSON_1],</p>', 'Renée Müller'],
  ['Ren&#xE9;e M&uuml;ller wrote', '[PERSON_1] wrote', 'Renée Müller'],
  ['<password>a&amp;b&lt;9</password>', '<password>[SECRET_1]</password>', 'a&b<9'],
  ['<p>SSN: 536-41-<b>8027</b></p>', '<p>SSN: [US_SSN_1]<b></b></p>', '536-41-8027'],
  ['ines.<!-- -->d@<wbr>example.org', '[EMAIL_ADDRESS_1]<!-- --><wbr>', 'ines.d@example.org'],
  ['<w:t>536-4</w:t></w:r><w:r><w:t>1-8027</w:t>', '<w:t>[US_SSN_1]</w:t></w:r><w:r><w:t></w:t>', '536-41-8027'],
  ['Call **+44 20** 7946 0372', 'Call **[PHONE_NUMBER_1]**', '+44 20 7946 0372'],
  ['Card **4111 1111** 1111 1111', 'Card **[CREDIT_CARD_1]**', '4111 1111 1111 1111'],
  ['password: Xy*9k*Lm', 'password: [SECRET_1]', 'Xy*9k*Lm'],
])('%s keeps its markup, and a reply gets the plain value', async (text, expected, value) => {
  const { text: masked, entities, unmask } = await mask(text);
  expect(masked).toBe(expected);
  expect(await unmask(`It is ${entities[0]?.placeholder}.`)).toBe(`It is ${value}.`);
  expect(await redact(text)).toBe(expected.replace('_1]', '_REDACTED]'));
});

describe('one value in several spellings', () => {
  test('has one placeholder across calls', async () => {
    const { sessionId } = await mask('Write to ines@example.org');
    const { text } = await mask('<p>ines&#64;example.org, or <b>ines</b>@example.org</p>', sessionId);
    expect(text).toBe('<p>[EMAIL_ADDRESS_1], or <b>[EMAIL_ADDRESS_1]</b></p>');
  });

  test('has two where nothing else tells the spellings apart', async () => {
    const { sessionId, text, unmask } = await mask('<p>ines@example.org</p>');
    expect((await mask('<p>ines&#64;example.org</p>', sessionId)).text).toBe('<p>[EMAIL_ADDRESS_2]</p>');
    expect(await unmask(text)).toBe('<p>ines@example.org</p>');
  });

  test('gets its character references in markup that was edited', async () => {
    const { unmask } = await mask('<password>a&amp;b9</password>');
    expect(await unmask('<all><login secret="[SECRET_1]"/>')).toBe('<all><login secret="a&amp;b9"/>');
  });
});

test('a value is cut at a tag whose attribute holds another', async () => {
  const { text } = await mask('SSN 536-41-<a href="mailto:ines@example.org">8027</a>');
  expect(text).toBe('SSN [US_SSN_1]<a href="mailto:[EMAIL_ADDRESS_1]">[US_SSN_2]</a>');
});

test.each([
  '<table><tr><th>Item</th><th>Surname</th><th>Password</th></tr><tr><td>Lamp</td><td>«Stone»</td><td><p>«sunshine»</p></td></tr></table>',
  '<table><tr><td>Id<td>Password<td>Surname<tr><td rowspan=2>1<td>«sunshine»<td>«Stone»<tr><td>«dragonfly»<td>«Brook»</table>',
  '<table><tr><td>Surname</td><td>DOB</td></tr><tr><td>«Stone»</td><td>«19/06/1984»</td></tr></table>',
  '<table><tr><td>Password</td><td>«sunshine»</td></tr><tr><td>Plan</td><td>Gold</td></tr></table>',
  '<table><tr><th>Plan</th><td>Gold</td><th>Surname</th><td>«Stone»</td></tr></table>',
  '<dl><dt>Status<dd>Open<dt>Surname</dt><dd class="x"><span>«Stone»</span></dd></dl>',
  '<div><div>Passport</div></div><div><div>«K4829173»</div></div><h2>Password</h2><p>Choose a strong one.</p>',
  '<label>Surname</label><input name="q1" value="«Stone»"><input id=p type=password value=«sunshine» required>',
  '<customer dob="«1984-03-17»"><ns:FirstName>«Rose»</ns:FirstName><plan>Gold</plan></customer>',
  '<property><name>jdbc.password</name><description>Set it</description><value>«sunshine»</value></property>',
  '<dict><key>Password</key><string>«sunshine»</string><key>Mode</key><string>quiet</string></dict>',
  '<add key="SmtpPassword" value="«sunshine»"/><entry key="ssn">«536418027»</entry>',
  '<password><![CDATA[«a<b>c»]]></password><!-- <surname>«Stone»</surname> -->',
  '<note>&lt;surname&gt;«Stone»&lt;/surname&gt;</note>',
  '<div data-user="{&quot;password&quot;:&quot;«sunshine»&quot;}"></div><script>{"surname":"«Stone»"}</script>',
  '<p>List<String> from <«ines@example.org»> and <«Ines Duarte»>, if a <b and SSN «536-41-8027»</p>',
  '<svg viewBox="0 0 415 555"><polyline points="305 440 1210"/><text class="Ines Duarte">«415-555-0173»</text></svg>',
  '<style>p { margin: 415 555 0173 } /* «ines@example.org» */</style><row d="«536-41-8027»"/>',
])('hides just what is marked in %s', async (marked) => {
  const { text } = await mask(marked.replace(/[«»]/g, ''));
  expect(text.replace(/\[[A-Z_]+_\d+\]/g, '█')).toBe(marked.replace(/«.*?»/g, '█'));
});

test.each(EVERY_WAY)(
  'in the gateway (%s), a reply gets the plain value and a copied line its own bytes',
  async (_way, ask) => {
    const line = '<p>Mail ines&#64;<b class="x">example.org</b></p>';
    const masked = '<p>Mail [EMAIL_ADDRESS_1]<b class="x"></b></p>';
    const gateway = await gatewayForTest({
      text: 'I wrote to [EMAIL_ADDRESS_1].',
      calls: [['edit', JSON.stringify({ old: masked })]],
    });
    const reply = await ask(gateway, `Write to ines@example.org.\n\n${line}`);
    expect(JSON.stringify(gateway.received)).not.toContain('ines');
    expect(reply).toEqual({ text: 'I wrote to ines@example.org.', calls: [['edit', { old: line }]] });
  },
);
