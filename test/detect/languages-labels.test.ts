import { describe, expect, test } from 'vitest';
import { examples, remark } from '../support/marked.js';

const BY_TYPE = {
  PERSON: `
    Nombre y apellidos: «Inés Robledo»
    Nom de naissance : «Vasseur»
    Kontoinhaber: «Jonas Kranich»
    Nome da mãe: «Marta Quintela»
    Nominativo: «Luca Ferraro»
    Achternaam: «Hoekstra»
    Получатель: «Олег Тарасов»
    पिता का नाम: «रमेश वर्मा»
    الاسم الكامل: «سالم الحربي»
    收件人：«王小明»
    患者名：«田中太郎»
    예금주: «김민준»`,
  STREET_ADDRESS: `
    Mi código postal es el «28013»
    Code postal : «75011»
    Meine Postleitzahl lautet «50667»
    Meu CEP é «01310-100»
    Il CAP è «20121»
    Почтовый индекс: «101000»
    पिन कोड «११०००१» है
    الرمز البريدي هو «١١٥٦٤»
    郵遞區號是«10617»
    郵便番号は〒«150-0041»です
    우편번호는 «06236»입니다`,
  SECRET: `
    La contraseña del correo es «Ciruela7x»
    Mon mot de passe, oublié hier
    Mon mot de passe actuel est «Prune7xy»
    Das Passwort für das Büro lautet «Pflaume7»
    A minha senha é «ameixa».
    La mia password è «Prugna77»
    Mijn wachtwoord is «Pruim777»
    Пароль от почты — «Sliva777»
    मेरा पासवर्ड «Aloo7777» है।
    كلمة المرور الخاصة بي هي «Barquq77»، شكرا
    我的密碼是«Lizi7777»，別忘了
    パスワードは「«Sumomo77»」です
    비밀번호는 «Jadu7777»입니다
    password: «abc비밀12»
    Código de verificación: «482917»
    Meine Geheimzahl ist «4829»
    Код из смс «482917»
    ओटीपी «४८२९१७» है
    رمز التحقق هو «٤٨٢٩١٧»
    驗證碼為«482917»
    인증번호는 «482917»입니다
    Mi contraseña es incorrecta.
    Mon mot de passe est expiré.
    Mein Passwort ist abgelaufen.
    Minha senha é inválida.
    La mia password è scaduta.
    Mijn wachtwoord is verlopen.
    Пароль: неверный
    كلمة المرور خاطئة
    密码是什么
    パスワードを忘れました
    비밀번호를 잊어버렸어요`,
  CREDIT_CARD: `
    Mi tarjeta de crédito es la «4111 1111 1111 1112»
    Номер карты: «4111111111111112»
    رقم البطاقة «٤١١١١١١١١١١١١١١٢»
    카드 번호는 «4111-1111-1111-1112»`,
  BANK_ACCOUNT: `
    Nº de cuenta: «4829173056»
    N° de compte : «48291730561»
    Konto-Nr. «48291730»
    O número da conta é «48291-7»
    Conto corrente n. «48291730»
    Расчётный счёт № «40817810482917305611»
    मेरा खाता नंबर «48291730561» है
    رقم حسابي هو «٤٨٢٩١٧٣٠»
    我的帳號是«482917305611»
    口座番号は«4829173»です
    계좌번호는 «482-917-305611»입니다
    La cuenta es 48 euros
    口座は3つあります`,
  PASSPORT: `
    Mi número de pasaporte es «XDA482917»
    Passeport n° «48AB29173»
    Die Passnummer meiner Frau lautet «C48291730»
    Passaporto n. «YA4829173»
    Паспорт серия «45 10 № 482917»
    Паспорт: серия «4510 номер 482917»
    पासपोर्ट संख्या: «K4829173»
    رقم جواز السفر: «A4829173»
    护照号码是«E48291730»
    パスポートの番号は「«TK4829173»」です
    여권 번호는 «M48291730»입니다
    Mi pasaporte es de 2019
    护照是2019年办的`,
  DRIVER_LICENSE: `
    Numéro de permis : «482917305611»
    Carta de condução nº «L-4829173»
    Rijbewijsnummer: «4829173056»
    Водительское удостоверение «77 48 291730»
    رخصة القيادة رقم «4829173»
    駕照號碼：«A482917305»`,
  MEDICAL_RECORD_NUMBER: `
    NHC: «4829173»
    Dossier médical n° «4829173»
    Patienten-Nr.: «4829173»
    Cartella clinica n. «4829173»
    Patiëntnummer «4829173»
    История болезни № «4829173»
    मरीज आईडी: «4829173»
    رقم الملف الطبي «4829173»
    住院号：«4829173»
    患者様番号は«4829173»です
    환자 번호는 «4829173»입니다
    患者4829人`,
};

describe.each(Object.entries(BY_TYPE))('%s', (type, lines) => {
  test.each(examples(lines))('%j', (example) => expect(remark(type, example)).toBe(example));
});

test.each([
  ['PHONE_NUMBER', '{"numeroDeTelefono": "«4829173»"}'],
  ['PHONE_NUMBER', '{"номер_телефона": "«4829173»"}'],
  ['DATE_OF_BIRTH', '{"تاريخ_الميلاد": "«1985-03-04»"}'],
  ['SECRET', '{"비밀번호": "«jadu»"}'],
  ['CUSTOMER_ID', '{"klantnummer": "«4829173»"}'],
  ['PHONE_NUMBER', '{"手机型号": "4829173"}'],
  ['PHONE_NUMBER', '城市,手機號碼,數量\n台北,«4829173»,2\n台中,«4829174»,3'],
  ['DATE_OF_BIRTH', 'Город;Дата рождения;Визит\nТверь;«04.03.1985»;05.03.2026\nОмск;«05.03.1986»;06.03.2026'],
])('reads %s under a key or heading: %j', (type, example) => expect(remark(type, example)).toBe(example));

test.each([
  ['адрес_доставки', '«Кленовая 5, Тверь»'],
  ['lieferadresse', '«Am Kranich 5, Köln»'],
  ['배송지', '«수원시 매탄동 48»'],
])('reads an address in the field %s', (field, example) => {
  expect(remark('STREET_ADDRESS', example, field)).toBe(example);
});
