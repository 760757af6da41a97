import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/detect/engine.js';
import { createDetector } from '../../src/index.js';

const detector = createDetector({ ner: 'off' });
const found = (text, options) =>
  detector.detect(text, options).map(({ type, start, end }) => [type, text.slice(start, end)]);

/** Values are marked «so». */
function expectMarked(type, marked) {
  const values = [...marked.matchAll(/«(.*?)»/g)].map(([, value]) => [type, value]);
  expect(found(marked.replace(/[«»]/g, ''))).toEqual(values);
}

describe('joins a label to its value', () => {
  test.each([
    'MRN «4829173»',
    'MRN#«4829173»',
    'MRN: #«4829173»',
    'mrn - «4829173»',
    'MRN (#«4829173»)',
    'MRN [«4829173»]',
    'Medical Record No.: «A-4829173».',
    'Medical record number (MRN): «482-91-73»',
    'med. rec. # «4829173»',
    'her MRN, which is «4829173», was merged',
    'the chart number for the new patient is «4829173»',
    'MRN ........ «4829173»',
    'MRN\n«4829173»',
    'MRN:\n  «4829173»',
    '**MRN:** «4829173»',
    '| MRN | «4829173» |',
    '<td>MRN</td><td class="v">«4829173»</td>',
    '<b>MRN:</b> «4829173»',
    '<mrn>«4829173»</mrn>',
    '<input name="mrn" value="«4829173»">',
    '{"key": "mrn", "value": "«4829173»"}',
    '{"medicalRecordNumber": «4829173»}',
    "WHERE patient_id = '«PT-48291»'",
    '/labs?patientId=«4829173»&page=2',
    'MRN «4829173» 54 year old',
    'MRNs «4829173», «5938284» and «6049395», 12000 in all',
    'MRN «48291» 03/04/2025',
    '患者番号は«4829173»です',
  ])('in %j', (marked) => expectMarked('MEDICAL_RECORD_NUMBER', marked));

  test.each([
    ['CSV', 'ward,mrn,visits\n"4, east",«4829173»,12000\n5,"«5938284»",13000\n \n6,«7041395.0»,1\nTotal\n7,8152406,1'],
    ['CSV with old line ends and a break in a cell', 'note,mrn\r"one\rtwo",«4829173»\rthree,«5938284»'],
    ['the second of two tables', 'mrn,cost\n«4829173»,12000\n\ncost,mrn\n13000,«5938284»'],
    ['tab-separated text', 'Ward\tPatient ID\r\n4\t«4829173»\r\n5\t«5938284»\r\n'],
    ['Markdown', '| Chart No. | Cost |\n|---|---|\n| «4829173» | 12000 |'],
  ])('under a column heading in %s', (_kind, marked) => expectMarked('MEDICAL_RECORD_NUMBER', marked));

  test.each([
    ['patient.id', 'MEDICAL_RECORD_NUMBER'],
    ['coverage.policyNumber', 'INSURANCE_ID'],
    ['bank_account_no', 'BANK_ACCOUNT'],
    ['policy.version', undefined],
    ['group', undefined],
    ['account_id', undefined],
  ])('through the field %s', (field, type) => {
    const [entities] = new Engine({ ner: 'off' }).search().detect([{ text: '48291730', name: field }]);
    expect(entities.map((entity) => entity.type)).toEqual(type ? [type] : []);
  });
});

test.each([
  ['PHONE_NUMBER', 'Phone: «555-0147»'],
  ['PHONE_NUMBER', 'Phone: «1 (415) 555-0147 ext. 204»'],
  ['PHONE_NUMBER', 'Their number is «415 555 0147».'],
  ['PHONE_NUMBER', 'It is «415 555 0147» these days'],
  ['PHONE_NUMBER', 'It is «(555) 123-4567» or «555.123.4567» or «1-555-123-4567»'],
  ['PHONE_NUMBER', 'Desk «001-415-555-0147x204», «+1-415-555-0147x204», «(415)555-0147»'],
  ['PHONE_NUMBER', 'Desk «06 39 98 41 27» or «06.39.98.41.27»'],
  ['PHONE_NUMBER', 'Desk «030 23125 482» or «0171/3920048»'],
  ['PHONE_NUMBER', 'Desk «(02) 5550 4829» or «0491 570 156»'],
  ['PHONE_NUMBER', 'Desk «07700 900482» or «(020) 7946 0372»'],
  ['PHONE_NUMBER', 'Desk «+91-98452-73061» or «098452 73061» or «011-23482917»'],
  ['PHONE_NUMBER', 'Desk «+33 6 39 98 41 27», «0044 20 7946 0372», «+55 (11) 96123-4567»'],
  ['PHONE_NUMBER', 'Tel: «06 39 98 41 27», fax «020 7946 0372»'],
  ['PHONE_NUMBER', 'celular «(11) 96123-4567»'],
  ['PHONE_NUMBER', '手机号码：«138 0013 4829»'],
  ['PHONE_NUMBER', 'You can reach the office on «20 7946 0372»'],
  ['PHONE_NUMBER', 'Phones: «415-555-0163» «415-555-0129»'],
  ['PHONE_NUMBER', 'call «5551234567» tonight'],
  ['PHONE_NUMBER', 'Desk «+49 (0) 30 / 2312 5482», «+1-555-0147» or «415 - 555 - 0147»'],
  ['BANK_ACCOUNT', 'Wire it to my account, number «482917305», or the acct ending in «4417»'],
  ['EMAIL_ADDRESS', 'It is «ines (at) example (dot) com» or «ines @ example.com»'],
  ['EMAIL_ADDRESS', 'mailto:«ines@example.com»?subject=Hi'],
  ['US_SSN', 'SSN (last 4): «8027»'],
  ['US_SSN', 'SSN ending in «8027»'],
  ['US_SSN', '{"ssn_last4": "«8027»"}'],
  ['US_SSN', 'SSN: «***-**-8027»'],
  ['US_SSN', 'my social is «536 41 8027»'],
  ['US_SSN', 'SSN «912-34-5678»'],
  ['US_ITIN', 'ITIN «912-74-5678»'],
  ['CREDIT_CARD', 'account number «4111 1111 1111 1111»'],
  ['CREDIT_CARD', 'Number «4111111111111111»'],
  ['IBAN_CODE', 'account number «DE15500105179264830571»'],
  ['IBAN_CODE', 'Bank account: «GB62 BARC 2031 8647 2905 83»'],
  ['BANK_ACCOUNT', 'Acct #: «415-555-0163»'],
  ['BANK_ACCOUNT', 'account number «7392 0584 6176»'],
  ['MEDICAL_RECORD_NUMBER', 'MRN «536-41-8027»'],
  ['MEDICAL_RECORD_NUMBER', 'Encounter #«4829173», accession no. «S26-48291»'],
  ['INSURANCE_ID', 'insurance ID «W482917305», claim no «2026-48291»'],
  ['INSURANCE_ID', 'Health plan beneficiary number: «HPB482917»'],
  ['UK_NINO', 'National Insurance number «JG 48 29 17 C»'],
  ['UK_NHS', 'NHS number «943 476 5919»'],
  ['ABA_ROUTING_NUMBER', 'routing number «021000021»'],
  ['BANK_ROUTING_NUMBER', 'routing number «021000022»'],
  ['MEDICAL_LICENSE', 'medical license number «A48291»'],
  ['US_DRIVER_LICENSE', "driver's license number is «D482 917 305»"],
  ['US_DRIVER_LICENSE', "Driver's License (CA): «D4829173»"],
  ['PASSPORT', 'passport number «M4829173»'],
  ['IN_PASSPORT', 'Indian passport number «M4829173»'],
  ['TAX_ID', 'tax identification number «48-2917305»'],
  ['NATIONAL_ID', 'ID number: «48291730»'],
  ['DEVICE_ID', 'IMEI «49-015420-323751-8»'],
  ['IN_VEHICLE_REGISTRATION', 'Towed «MH 12 DE 4829» and «KA05MK4829»'],
  ['IP_ADDRESS', 'ip=«10.2.3.4», «192.168.1.20»-«192.168.1.40», /ip/«84.172.39.206»'],
  ['MAC_ADDRESS', 'MAC:«3C-A6-2F-91-0B-E4»'],
  ['MAC_ADDRESS', 'mac:«3c:a6:2f:91:0b:e4»'],
])('finds %s in %j', expectMarked);

test("finds a passport under Presidio's name for its country when that is asked for", () => {
  expect(found('passport number 548291730', { entities: ['US_PASSPORT'] })).toEqual([['US_PASSPORT', '548291730']]);
});

test.each([
  "const passport = require('passport');",
  'account_id: int',
  'member_id = Column(Integer, primary_key=True)',
  'patient_id VARCHAR(255) NOT NULL, mrn CHAR(10), tax_id INT64',
  'policy_number = row[1024]',
  'customer_id = uuid4()',
  'order_id,total\n48291730,1250\n',
  'My account number changed in 2019.',
  'The patient is 104 and the policy 2025 review is due',
  'moved by +122.4194155 degrees',
  '<Buffer 61 61 61 61 61>',
  'Call stack: 1024 2048 4096',
  'trace_id=4bf92f3577b34da6a3ce929d0e0e4736 user_id=48291 pid=48291',
  'Chrome/120.0.6099.109 and linux-5.15.0.1',
  'Take 250-1000 mg and call if it hurts',
  'Tracking number 1Z999AA10123456784, ticket INC0048291, invoice INV-2026-004829',
])('leaves %j alone', (text) => expect(found(text)).toEqual([]));

test('leaves random order numbers alone', () => {
  let state = 2026;
  const random = (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  const layouts = [
    '#####',
    '########',
    '#########',
    '##########',
    '###########',
    '############',
    '#############',
    '################',
    '###-#######-#######',
    '####-####-####',
    '######-####',
    '@@-######',
    '@@@#######',
    '@########',
    '@@######@',
  ];
  const sentences = [
    'Where is my order %?',
    'Order #% has shipped',
    'Invoice no. % is overdue',
    '{"orderId": "%"}',
    'tracking number: %',
    'Please call me about order number %',
  ];
  const flagged = Array.from({ length: 5000 }, () => {
    const number = layouts[random(layouts.length)].replace(/[#@]/g, (sign) =>
      sign === '#' ? random(10) : String.fromCharCode(65 + random(26)),
    );
    return sentences[random(sentences.length)].replace('%', number);
  }).filter((text) => detector.detect(text).length > 0);
  expect(flagged).toEqual([]);
});
