import { describe, expect, test } from 'vitest';
import { createDetector } from '../../src/index.js';
import { examples, remarkAll } from '../support/marked.js';

const holds = (lines: string) =>
  test.each(examples(lines))('%s', (example) => expect(remarkAll(example)).toBe(example));

describe('numbers that are given digit by digit', () => {
  holds(`
    my number is «four one five, five five five, oh one seven three». Thanks
    call me on «oh seven nine double one two oh four five eight three» please
    phone: «4-1-5-5-5-5-0-1-7-3»
    it's «415 five five five zero one seven three» I think
    the CVV is «seven three nine»
    my pin is «4 8 2 9»
    account number «four eight two nine one seven three oh»
    passport number «K 4 8 2 9 1 7 3»
    What is your social security number?⏎Sure, it's «5 3 6 4 1 8 0 2 7».
    mon numéro est le «zéro six douze quarante-cinq soixante-dix-huit vingt et un»
    meine Nummer ist «null eins sieben eins drei neun zwo null null vier acht»
    meu telefone é «nove meia um dois três quatro cinco oito sete»
    il mio numero è «tre quattro sette otto due nove uno sette tre sei»
    mijn nummer is «nul zes vier acht twee negen een zeven drie zes»
    мой номер «восемь девятьсот шестнадцать четыреста восемьдесят два семьдесят один девяносто три»
    मेरा नंबर «नौ आठ चार पांच दो सात तीन शून्य छह एक» है
    رقمي «صفر خمسة صفر أربعة ثمانية اثنين تسعة واحد سبعة ثلاثة»
    卡号是«四五三九一七六二零四五八三三一四»
    It's «4 1 5 5 5 5 0 1 7 3».
    row 12: 0 0 1 4 0 2 0 0 3 7 18
    count with me: one, two, three, four, five, six, seven, eight, nine, ten
    my account has two thousand five hundred and twenty five points
    I called two or three times about one card
    call «415-555-0163» one more time
    text = [4, 1, 5, 5, 5, 5, 0, 1, 7, 3]
    mobile pages 1 2 3 4 5 6 7 8 9 10`);

  test.each([
    ['my SSN is five three six four one eight zero two seven', 'US_SSN'],
    ['card number 4 5 3 9 1 7 6 2 0 4 5 8 3 3 1 4', 'CREDIT_CARD'],
    ['four five three nine one seven six two zero four five eight three three one four', 'CREDIT_CARD'],
    ['For my card, the phone is 4 1 5 5 5 5 0 1 7 3', 'PHONE_NUMBER'],
  ])('gives %j its type', (text, type) => expect(createDetector().detect(text)).toMatchObject([{ type }]));
});

describe('names that are given letter by letter', () => {
  holds(`
    My surname is spelled «O K A F O R».
    It is «d-u-a-r-t-e»`);
});

describe('what stands beside a card', () => {
  holds(`
    «4539176204583314»|«11|2028»|«739»
    «4539176204583314» «1128» «739»
    «4539 1762 0458 3314», exp «11/28», code «739»
    «4539 1762 0458 3314» «11/2028» and «739» on the back
    «3782 946153 07488» «11/28» «7391»
    «4539176204583314»⏎«Ines Duarte»⏎«11/28»⏎«739»
    «4539176204583314» «Dec 2027» «739»
    «4539 1762 0458 3314» «739»
    «11/28» «4539176204583314»
    ;«4539176204583314»=«2811»1010000?
    pay with «45391762045833141128739»
    card_id: «4539176204583314»
    «4539176204583314»,2025-03-14,250
    «4539176204583314»,03/14/2025,250
    «4539176204583314» «11/28» 250 euros
    «4539176204583314» 12:30:45`);
});

describe('an identifier after its label', () => {
  holds(`
    my NHS number is «943 476 591» I think
    PESEL: «8403-1279-162»
    passport number «k4829173»
    license plate «kjb 482f» was towed
    number plate «ab12 cde»
    plate number «ABC 123»
    codice fiscale «brt lcu 84d12 f387k»
    CURP: «rotl840312mdfjrc01»
    DNI «45613867 z»
    NIE «x4390264r»
    SIN: «45103068», policy number is «hp 4471 22»
    HKID «a482917»
    TFN «48 291 730 5612»
    PAN number «BQZP47291K»
    {"cpf": "«4712399821»"}
    RFC 2616 7231 and sin 0.52359877 and NAS 192.168.0.0
    customer_id float64 and device id 0x8086abcd
    Checking 1709288100
    2026-03-01 10:15:00 INFO Checking 48291730561
    Checking «48291730561»`);
});

describe('a national number in its current form', () => {
  holds(`
    It is «210704-4829173» or «990704-6829173»
    It is «19840312-7916» or «840372-7913»
    It is «1234567OB», but not 1048576KB
    It is «45613867-Z», «45.613.867-Z», «X-4390264-R» or «M1234567L»
    It is «17037800-8» or «10000013-K»`);
});

describe('phone numbers with only a space between them', () => {
  holds(`
    Try «020 7946 0372» «020 7946 0373»
    Try «+44 20 7946 0372» «07911 204583»
    Try «(415) 555-0163» «(415) 555-0129»
    Try «0171 3920048» «030 23125482»
    phones: «4155550163» «4155550129» «4155550174»`);
});
