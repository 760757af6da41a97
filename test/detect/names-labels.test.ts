import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/detect/engine.js';

// «…» marks what must be found, exactly. A text without marks must be left alone.
const TEXTS = [
  'First name: «thandiwe»\nLast name: «oyelaran»',
  'PASSENGER NAME: «MARISOL QUINTERO»\nSTATUS: CONFIRMED',
  'Patient: «Okonkwo, Adaeze»  DOB: unknown',
  'Patient Name: «Tobias Wren» Date of Birth: unknown',
  'Customer: «john abernathy»',
  'my name is «oluwaseun adeyinka» and i need help',
  'My name is Dr. «Ivo van der Berg». Which plan am I on?',
  'Mrs. «Baker» and Dr «Shepherd» both asked for a refund.',
  '{"firstName":"«hope»","last_name":"«Table»"}',
  '{"customer": {"name": "«zed quill»"}}',
  'first_name=«priya»&last_name=«nair»&plan=gold',
  '<lastName>«Vantongeren»</lastName>',
  'first_name,last_name,city\n«ifeoma»,«brandvold»,leeds\n«yusuf»,«baker»,york',
  '| Surname | Email |\n|---|---|\n| «Achterberg» | none |',
  'Nachname: «Großkreutz»',
  'Фамилия: «Кузнецова»',
  'नाम: «राहुल शर्मा»',
  'الاسم: «ليلى حداد»',
  '姓名：«王小明»，电话稍后提供',
  '私の名前は«田中»です。',
  '성명: «김민수»',
  'interface User { firstName: string; lastName?: string }',
  'last_name = row[2]\nfirst_name = first',
  'return { firstName: user.firstName, lastName: lastName, surname: getSurname() };',
  'First name is required. Last name must not be empty.',
  'First name: [PERSON_1]\nLast name: PERSON_2',
  '{"name": "get_weather"} {"name": "Wireless Mouse"} {"name": "lodash"}',
  '{"tool": {"name": "Jenkins"}} hostname: athena, file name: Report',
  'Customer: I want a refund\nPatient: reports chest pain',
  'Customer: Northwind Logistics Ltd',
  'It took 30 ms Total',
];

const FIELDS = [
  ['firstName', '«xolani»'],
  ['user.last_name', '«DE LA CRUZ»'],
  ['Surname', '«Page»'],
  ['customer.name', '«river stone»'],
  ['patient', '«Amara Nwosu»'],
  ['name', '«jennifer»'],
  ['cardholderName', "«T. O'Dwyer»"],
  ['氏名', '«山田 太郎»'],
  ['full_name', '«長谷川さくら»'],
  ['full_name', '«김 민수»'],
  ['surname', '«M\ufffdller»'],
  ['name', 'search_documents'],
  ['name', 'Standard Plan'],
  ['file.name', 'Athena'],
  ['productName', 'Alexa'],
  ['host.name', 'hermes'],
  ['package.name', 'jasmine'],
  ['repository.full_name', 'octo/widgets'],
  ['firstName', 'string'],
  ['firstName', '[PERSON_1]'],
  ['owner', 'root'],
];

describe.each(['off', 'fast', 'full'])('with ner %s', (ner) => {
  const search = new Engine({ ner }).search({ entities: ['PERSON'] });
  function check(marked, field) {
    const text = marked.replace(/[«»]/g, '');
    const values = search.detect([{ text, name: field }])[0].map(({ start, end }) => text.slice(start, end));
    expect(values).toEqual(marked.match(/(?<=«).*?(?=»)/g) ?? []);
  }

  test.each(TEXTS)('finds exactly the marked names in %j', (marked) => check(marked));
  test.each(FIELDS)('finds exactly the marked name in the field %s: %s', (field, marked) => check(marked, field));
});

test('leaves a name without a label alone when ner is off', () => {
  expect(new Engine({ ner: 'off' }).search().detect([{ text: 'Ask Rebecca Thornquist about it' }])).toEqual([[]]);
});
