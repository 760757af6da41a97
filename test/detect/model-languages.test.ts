import { describe, expect, test } from 'vitest';
import { createDetector } from '../../src/index.js';
import { examples, remark } from '../support/marked.js';

// «…» marks what must be found, exactly. A text without marks must be left alone.
const PEOPLE = {
  Spanish: `
    Ayer hablé con «Rocío Valderrama» sobre la factura pendiente.
    me llamo «iñaki zubiaurre» y quiero cancelar el pedido
    Necesito cambiar la fecha de entrega. Gracias por su ayuda.`,
  French: `
    Le dossier de «Maëlle Fournier-Roche» est incomplet.
    Merci de renvoyer le formulaire signé avant vendredi.`,
  German: `
    Bitte leiten Sie die Rechnung an Frau «Brandstätter» weiter.
    Gestern hat «Jörg Wiesinger» den Vertrag gekündigt.
    Die Lieferung der Waschmaschine verzögert sich wegen eines Streiks im Lager.`,
  Portuguese: `
    A encomenda de «Conceição Meireles» ainda não chegou.
    Gostaria de saber o prazo de entrega do meu pedido.`,
  Italian: `
    Ho parlato con «Gianluca Bertolazzi» del rimborso.
    Vorrei sapere quando arriva il pacco. Grazie mille.`,
  Dutch: `
    Kun je «Marijke van den Heuvel» vragen om terug te bellen?
    Mijn bestelling is nog steeds niet aangekomen.`,
  Russian: `
    меня зовут «олег тарасов» хочу отменить заказ
    Передайте документы «Светлане Кузьминой» до пятницы.
    Заказ ещё не доставили, верните деньги.`,
  Hindi: `
    कल «सुनीता चौहान» ने शिकायत दर्ज की थी।
    kal «rohit bansal» ko call karna yaad dilana
    मेरा ऑर्डर अभी तक नहीं आया है।
    mera order abhi tak nahi aaya hai`,
  Arabic: `
    أرسل الفاتورة إلى «خالد المنصوري» قبل الخميس
    لم يصل طلبي حتى الآن وأريد استرداد المبلغ`,
  Chinese: `
    请把合同发给«赵雅琴»，谢谢。
    我叫«周建国»想取消订单
    我的订单还没有发货，请尽快处理。`,
  Japanese: `
    明日の会議には«長谷川真由美»さんが出席します。
    注文した商品がまだ届いていません。`,
  Korean: `
    어제 «박서연» 씨가 환불을 요청했습니다.
    «정민호»에게 계약서를 보내 주세요.
    주문한 상품이 아직 도착하지 않았습니다.`,
  'mixed text': `
    Please tell «Анна Соколова» that «Thiago Nogueira» hat angerufen.`,
};

const ADDRESSES = `
  Envíelo a «Calle del Olmo 27, 2º A, 47002 Valladolid» antes del lunes.
  Доставьте по адресу «г. Казань, ул. Кленовая, д. 17, кв. 42» после обеда.
  请寄到«浙江省杭州市西湖区青松路128号»，谢谢。
  «大阪府堺市北区若葉町3丁目12-8»に送ってください。
  «서울특별시 마포구 푸른길 27»로 보내 주세요.
  أسكن في «15 شارع النخيل، المعادي، القاهرة» منذ سنتين
  They have lived on «Wrenfield Lane» for years.
  > Send it to⏎> «27 Kestrel Road⏎> Leeds LS6 2QT»⏎⏎Will do.`;

describe.each(Object.entries(PEOPLE))('people in %s', (_language, lines) => {
  test.each(examples(lines))('%j', (example) => expect(remark('PERSON', example)).toBe(example));
});

test.each(examples(ADDRESSES))('finds the address in %j', (example) => {
  expect(remark('STREET_ADDRESS', example)).toBe(example);
});

test('finds addresses when ner is off', () => {
  const text = 'Rebecca Thornquist moved to 27 Kestrel Road, Leeds.';
  const found = createDetector({ ner: 'off' }).detect(text);
  expect(found.map(({ type, start, end }) => [type, text.slice(start, end)])).toEqual([
    ['STREET_ADDRESS', '27 Kestrel Road, Leeds'],
  ]);
});

test.each([
  ['Siemens eröffnet ein Werk in Lissabon.', 'ORGANIZATION Siemens', 'LOCATION Lissabon'],
  ['Компания Газпром открыла офис в Казани.', 'ORGANIZATION Газпром', 'LOCATION Казани'],
])('finds organisations and places in %s when asked', (text, ...expected) => {
  const found = createDetector().detect(text, { entities: ['ORGANIZATION', 'LOCATION'] });
  expect(found.map(({ type, start, end }) => `${type} ${text.slice(start, end)}`)).toEqual(expected);
});

test.each(['streets', 'post-boxes', 'locality-chains'])('a recognizer can still name the finder %s', (finder) => {
  const detector = createDetector({ recognizers: [{ type: 'SITE', finder }] });
  expect(detector.detect('Write to PO Box 4417, Helena, MT 59604', { entities: ['SITE'] })).toMatchObject([
    { start: 9, end: 38 },
  ]);
});

// The model takes these for names. Once a new one does not, this fails, and the line becomes an ordinary test.
test.fails.each(['patient IDs 1, 2, 3, 4', "that's S-T-O-P"])('leaves alone %j', (text) =>
  expect(remark('PERSON', text)).toBe(text),
);
