import { describe, expect, test } from 'vitest';
import { createCloakroom, createDetector } from '../../src/index.js';

const detector = createDetector({ ner: 'off' });
const found = (text, options, using = detector) =>
  using.detect(text, options).map(({ type, start, end }) => [type, text.slice(start, end)]);

describe('other spellings of a value', () => {
  test.each([
    ['full-width digits', 'カード', '４１１１ １１１１ １１１１ １１１１', 'です', 'CREDIT_CARD'],
    ['Devanagari digits', 'आधार ', '७३९२ ०५८४ ६१७६', ' है', 'IN_AADHAAR'],
    ['digits outside the basic plane', '😀 ', '𝟓𝟑𝟔-𝟒𝟏-𝟖𝟎𝟐𝟕', '.', 'US_SSN'],
    ['no-break spaces', 'Pay ', '4111\u00a01111\u202f1111\u00a01111', ' now', 'CREDIT_CARD'],
    ['typographic dashes', 'It is ', '536–41‑8027', '—really', 'US_SSN'],
    ['zero-width characters', '\ufeff\u200b', 'in\u200bes@exam\u00adple.com', '\u200b ok', 'EMAIL_ADDRESS'],
    ['Chinese on both sides', '请发邮件到', 'li.wei@example.com', '谢谢', 'EMAIL_ADDRESS'],
    ['JSON escapes', '{"a":"To:\\n', 'ines\\u0040example.com', '\\nBye"}', 'EMAIL_ADDRESS'],
    ['JSON inside JSON', '"{\\"to\\":\\"', 'ines@example.com', '\\"}"', 'EMAIL_ADDRESS'],
    ['percent-encoding', '/call?to=', '%2B1%20303%20555%200174', '&x=1', 'PHONE_NUMBER'],
    ['HTML entities', '<b>', 'ines&#64;example.com', '</b>', 'EMAIL_ADDRESS'],
    ['a Windows account before it', 'CORP\\', 'nancy@example.com', '', 'EMAIL_ADDRESS'],
  ])('finds a value with %s, at the right offsets', (_kind, before, value, after, type) => {
    expect(found(before + value + after)).toEqual([[type, value]]);
  });
});

describe('whole tokens', () => {
  test.each([
    '41111111-1111-1111-8c1e-7ab3d05fe2c4',
    '0.4111111111111111',
    '4111111111111111.25',
    'SM4111111111111111ab',
    '2026-03-01 10:15:00.4155550163',
  ])('takes no digits out of %s', (text) => {
    expect(found(`call about ${text}`)).toEqual([]);
  });
});

describe('labels', () => {
  test.each([
    'card number ',
    'Card No.: ',
    '"cardNumber": "',
    'CARD_NUMBER=',
    'my card is ',
    'userCardNo=',
    '**Card:** ',
  ])('lets %j outweigh a checksum', (label) => {
    expect(found(`${label}4111111111111112`)).toEqual([['CREDIT_CARD', '4111111111111112']]);
  });

  test('does not find a label inside another word', () => {
    expect(found('discard 4111111111111112, cardinal 4111111111111113')).toEqual([]);
  });
});

describe('options', () => {
  const text = 'ines@example.com, 536-41-8027';

  test('finds only the types that are asked for', () => {
    expect(found(text, { entities: ['US_SSN'] })).toEqual([['US_SSN', '536-41-8027']]);
  });

  test('suggests the nearest type for an unknown one', () => {
    expect(() => found(text, { entities: ['US_SSN', 'email'] })).toThrow(/entities\[1\].*"EMAIL_ADDRESS"/);
  });

  test('leaves an allowed value, but not one that merely contains it', () => {
    expect(found('ines@example.com, b.ines@example.com', { allow: ['ines@example.com'] })).toEqual([
      ['EMAIL_ADDRESS', 'b.ines@example.com'],
    ]);
  });

  test('drops entities below the threshold, and finds weak ones under a low one', () => {
    expect(found(text, { threshold: 0.95 })).toEqual([['EMAIL_ADDRESS', 'ines@example.com']]);
    expect(found('914736208587', { threshold: 0.3, entities: ['IN_AADHAAR'] })).toHaveLength(1);
  });

  test('finds a known value as a whole word, under a new type', () => {
    expect(
      found('Ann wrote the Annual plan, bed 7', {
        known: [
          { value: 'Ann', type: 'PATIENT' },
          { value: '7', type: 'BED' },
        ],
      }),
    ).toEqual([
      ['PATIENT', 'Ann'],
      ['BED', '7'],
    ]);
  });

  test('finds a known value of hundreds of words as one entity', () => {
    const value = Array.from({ length: 300 }, (_, index) => `w${index}`).join(' ');
    expect(found(`(${value})`, { known: [{ value, type: 'NOTE' }] })).toEqual([['NOTE', value]]);
  });

  test('covers all of two values that overlap', () => {
    const known = [{ value: 'Ward 9 ines', type: 'PLACE' }];
    expect(found('Ward 9 ines@example.com', { known })).toEqual([['EMAIL_ADDRESS', 'Ward 9 ines@example.com']]);
  });

  test('reads national phone numbers by the configured regions', () => {
    expect(found('(11) 96123-4567', {}, createDetector({ ner: 'off', phoneRegions: ['BR'] }))).toHaveLength(1);
    expect(found('(11) 96123-4567', {}, createDetector({ ner: 'off', phoneRegions: ['GB'] }))).toEqual([]);
  });
});

describe('inline recognizers', () => {
  const inline = (regex) => ({ recognizers: [{ type: 'EMPLOYEE_ID', patterns: [{ regex }] }] });

  test('matches whole words only', () => {
    expect(found('😀 EMP-204817, TEMP-204818', inline('EMP-\\d{6}'))).toEqual([['EMPLOYEE_ID', 'EMP-204817']]);
  });

  test('takes the group named value', () => {
    expect(found('badge 2048', inline('badge (?<value>\\d+)'))).toEqual([['EMPLOYEE_ID', '2048']]);
  });

  test('finishes a pattern that would backtrack for ever', () => {
    expect(found(`${'a'.repeat(5000)}!`, inline('(a+)+$'))).toEqual([]);
  });

  test('refuses a malformed pattern without quoting it', () => {
    expect(() => found('x', inline('(secret'))).toThrow(/^recognizers\[0\]\.patterns\[0\]\.regex: (?!.*secret)/);
  });
});

test('takes no card out of a hex dump, but finds each in a list of cards', () => {
  const { detect } = createDetector({ ner: 'off' });
  expect(detect('00000010: 7f3a 9c0e 4111 1111 1111 1111 0b2d 44e1')).toEqual([]);
  expect(detect('4111 1111 1111 1111\n5555 5555 5555 4444\n4012 8888 8888 1881')).toHaveLength(3);
});

test.each(['\x1b', '\\u001b'])('reads through the colour codes of a terminal, begun with %j', (begin) => {
  const text = `${begin}[1mssn${begin}[0m=${begin}[1;33m536418027${begin}[39m`;
  expect(
    createDetector()
      .detect(text)
      .map(({ start, end }) => text.slice(start, end)),
  ).toEqual(['536418027']);
});

test.each([
  'Preparing to unpack .../003-netbase_6.4_all.deb ...',
  'debconf: unable to initialize frontend',
  'def fnmatch(name, pat):',
  'package Tie::RefHash::Nestable;',
  'processes.  See L<perlfunc/waitpid>',
])('takes no syntax for a name: %s', (text) => {
  expect(createDetector().detect(text)).toEqual([]);
});

test('finds a name under its field through markup', async () => {
  const library = await createCloakroom({ ner: 'off' });
  const { json } = await library.redact({ json: { lastName: ['<b>Quillow</b>', '**Varnek**'] } });
  expect(json.lastName).toEqual(['<b>[PERSON_REDACTED]</b>', '**[PERSON_REDACTED]**']);
});
