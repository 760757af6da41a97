import { describe, expect, test } from 'vitest';
import { createDetector } from '../../src/index.js';
import { examples, remark } from '../support/marked.js';

const BEHAVIOURS = {
  'finds a national number after a label': `
    Mi teléfono es el «612482917».
    El móvil de mi madre es «612 48 29 17»
    Mon numéro de portable, c'est le «0648291736»
    Tél. : «04 82 91 73 60»
    Meine Handynummer lautet «0151 48291736».
    O meu telemóvel é o «912482917»
    Il mio cellulare è «3484829173»
    Mijn telefoonnummer is «0648291736»
    Мой номер телефона — «89124829173»
    Звоните по телефону «482-91-73»
    मेरा मोबाइल नंबर «९८४८२९१७३६» है
    mera number hai «9848291736»
    رقم جوالي هو «٠٥٤٨٢٩١٧٣٦»
    اسمي سالم وهاتفي «۴۸۲۹۱۷۳۶»
    我的手机号是«13848291736»。
    聯絡電話：«２８４８２９１７»
    電話番号は、«０９０４８２９１７３６»です
    제 전화번호는 «01048291736»입니다
    연락처: «482-9173»`,
  'finds a number in numerals after a label': `
    手机号是«一三八四八二九一七三六»，谢谢
    電話：«幺三八 四八二九 幺七三六»
    전화번호는 «공일공 사팔이구 일칠삼육»입니다
    电话一二三`,
  'finds a distinctive layout without a label': `
    Soy Inés, «612 48 29 17», gracias
    Estoy en el «55 4829 1736»
    Por la tarde «11 4829-1736»
    Le soir «06.48.29.17.36»
    Abends «0151/48291736»
    À noite «(11) 94829-1736»
    La sera «348 482 9173»
    Vanavond «06-48291736»
    Вечером «8 (912) 482-91-73» или «8-916-482-91-74»
    शाम को «९८४८२ ९१७३६» पर
    مساء «٠٥٤ ٨٢٩ ١٧٣٦»
    晚上«138-4829-1736»
    晚上«0912-482-917»
    夜は«０９０－４８２９－１７３６»へ
    저녁에는 «010-4829-1736»으로`,
  'finds a plainer layout beside its script or a word about calling': `
    有事找我«13848291736»
    Пишите Олегу «89124829173»
    أنا على «٠١٠٤٨٢٩١٧٣٦»
    मुझे «9848291736» पर बताना
    저녁에 «01048291736»으로
    Pode ligar amanhã, «912 482 917»
    row 13848291736
    Население 13848291736
    Somos 612 482 917 personas`,
  'leaves orders, amounts and dates': `
    Mi número de socio es 4829173
    Pedido 612 48 29 17
    Son 612 482 917 euros, llama mañana
    Numero ordine: 348 482 9173
    Номер заказа 89124829173
    Итого 89124829173 руб.
    رقم الطلب ٠٥٤٨٢٩١٧٣٦
    订单号：13848291736
    共13848291736元
    주문번호는 010-4829-1736
    Le 06.04.2026 à 10.30
    SKU-138-4829-1736
    12 612 48 29 17 40`,
};

describe.each(Object.entries(BEHAVIOURS))('%s', (_behaviour, lines) => {
  test.each(examples(lines))('%j', (example) => expect(remark('PHONE_NUMBER', example)).toBe(example));
});

test.each([
  [['RU'], 'Вечером 8 (912) 482-91-73', 1],
  [['GB'], 'Вечером 8 (912) 482-91-73', 0],
  [['GB'], '有事找我13848291736', 0],
  [[], 'Soy Inés, 612 48 29 17', 0],
  [['GB'], 'Телефон: 8 (912) 482-91-73', 1],
])('with phoneRegions %j, %s holds %i', (phoneRegions, text, count) => {
  expect(createDetector({ ner: 'off', phoneRegions }).detect(text)).toHaveLength(count);
});
