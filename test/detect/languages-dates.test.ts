import { describe, expect, test } from 'vitest';
import { examples, remark } from '../support/marked.js';

const BEHAVIOURS = {
  'finds a birth date after its words': `
    Nací el «4 de marzo de 1985» en Lugo
    F. nac.: «04/03/1985»
    Je suis né le «4 mars 1985»
    Né(e) le «04/03/1985»
    Geb.-Datum: «04.03.1985»
    Nasci em «4 de março de 1985»
    Sono nata a Bari il «4 marzo 1985»
    Ik ben geboren op «4 maart 1985»
    Я родился «4 марта 1985» г.
    Дата рождения: «4 янв. 1985» года
    मेरा जन्म «४ मार्च १९८५» को हुआ था
    meri janam tithi «4 farvari 1985» hai
    تاريخ ميلادي هو «٤ مارس ١٩٨٥»
    ولدت في «4 كانون الثاني 1985»
    من مواليد «١٢ ربيع الاول ١٤٠٥» هـ
    تاريخ الميلاد: «1405/06/12»
    我出生于«1985年3月4日»
    我的生日是«3月4号»
    出生日期：«民國74年3月4日»
    生年月日：«平成元年3月4日»
    生年月日 «S60.3.4»
    생년월일은 «850304»입니다
    제 생일은 «3월 4일»이에요`,
  'finds a birth date before its words': `
    Ich bin am «4. März 1985» in Köln geboren.
    Ik ben op «4 maart 1985» geboren
    Тарасов, «04.03.1985» г.р.
    «4 марта 1985» года рождения
    मैं «4 मार्च 1985» को पटना में पैदा हुआ
    main «4 March 1985» ko paida hua tha
    王某，«1985年3月4日»生，汉族
    他«一九八五年三月四日»出生
    «昭和60年3月4日»生まれです
    «1985年3月4日»に東京で生まれました
    «1985년 3월 4일»생
    저는 «85년 3월 4일»에 태어났어요`,
  'reads number words': `
    Nací el «treinta y uno de marzo de mil novecientos ochenta y cinco».
    Mi cumpleaños es el «cuatro de marzo»
    née le «dix-sept mars mille neuf cent quatre-vingt-dix-sept»
    geboren am «vierten März neunzehnhundertfünfundachtzig»
    Nasci em «vinte e dois de março de mil novecentos e oitenta e cinco»
    nato il «due marzo millenovecentottantacinque»
    geboren op «vier maart negentienhonderd vijfentachtig»
    родилась «двадцать четвёртого марта тысяча девятьсот восемьдесят пятого» года
    जन्म तिथि «चार मार्च उन्नीस सौ पचासी» है
    ولدت في «الرابع من آذار عام ألف وتسعمائة وخمسة وثمانين»`,
  'leaves the dates of other events': `
    La fiesta de cumpleaños terminó, cita el 4 de marzo de 2026
    Lieu de naissance : Lyon, le 4 mars 2026
    Am 4. März 2026 wurde die Idee geboren
    Дата заказа: 4 марта 2026 г.
    合同于2026年3月4日生效
    事故发生于2026年3月4日
    生日派对在2026年3月4日
    誕生日は秘密。会議は2026年3月4日
    2026년 3월 4일 생산
    موعدي في ٤ مارس ٢٠٢٦`,
};

describe.each(Object.entries(BEHAVIOURS))('%s', (_behaviour, lines) => {
  test.each(examples(lines))('%j', (example) => expect(remark('DATE_OF_BIRTH', example)).toBe(example));
});

test.each(['Rent is due «March 15, 2026»', 'We met once «June 3»', '«Sept 3, 2026»'])(
  "takes no English word for another language's number: %s",
  (example) => expect(remark('DATE_TIME', example)).toBe(example),
);
