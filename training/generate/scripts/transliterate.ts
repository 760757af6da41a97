/** A consonant, a vowel or both. `S` is the sound of "sh", and `C` that of "ch". */
interface Syllable {
  consonant: string;
  vowel: string;
}

const VOWELS = 'aiueo';

/** Rough on purpose: the result need only look like a foreign name, not be the accepted spelling of this one. */
const SPELLINGS: [RegExp, string][] = [
  [/[^a-z]/g, ''],
  [/^mc/, 'mak'],
  [/s?ch(?=[rl])|ck|q/g, 'k'],
  [/sch|sh|sz/g, 'S'],
  [/t?ch|cz/g, 'C'],
  [/ph/g, 'f'],
  [/ight/g, 'ait'],
  [/c(?=[eiy])/g, 's'],
  [/c/g, 'k'],
  [/x/g, 'ks'],
  [/(?<=[^aeiou])h|h(?![aeiouy])/g, ''],
  [/(?<=[aeiou][^aeiou]{1,2})e$/, ''],
  [/ee|ea|ie$|ey$|y(?![aeiou])|(?<=[^aeiou])y/g, 'i'],
  [/oo|ou|w(?![aeiou])/g, 'u'],
  [/(.)\1/g, '$1'],
];

function syllablesOf(name: string): Syllable[] {
  const sounds = SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), name.normalize('NFD').toLowerCase());
  return [...sounds.matchAll(/(?=.)([^aeiou]?)([aeiou]?)/g)].map(([, consonant = '', vowel = '']) => ({
    consonant,
    vowel,
  }));
}

/** Reads rows of a consonant and its spellings: before each vowel and then alone. `-` is no consonant. */
function table(rows: string): (syllable: Syllable) => string {
  const cells = new Map(rows.split(/,\s*/).map((row) => [row.charAt(0), row.split(' ').slice(1)]));
  return ({ consonant, vowel }) => cells.get(consonant || '-')?.[vowel ? VOWELS.indexOf(vowel) : 5] ?? '';
}

function letters(from: string, to: string): (sound: string) => string {
  const spellings = to.split(' ');
  return (sound) => (sound && spellings[from.indexOf(sound)]) || '';
}

const kana =
  table(`- ア イ ウ エ オ, b バ ビ ブ ベ ボ ブ, C チャ チ チュ チェ チョ チ, d ダ ディ ドゥ デ ド ド, f ファ フィ フ フェ フォ フ,
  g ガ ギ グ ゲ ゴ グ, h ハ ヒ フ ヘ ホ フ, j ジャ ジ ジュ ジェ ジョ ジ, k カ キ ク ケ コ ク, l ラ リ ル レ ロ ル, m マ ミ ム メ モ ム,
  n ナ ニ ヌ ネ ノ ン, p パ ピ プ ペ ポ プ, r ラ リ ル レ ロ ル, s サ シ ス セ ソ ス, S シャ シ シュ シェ ショ シュ, t タ ティ トゥ テ ト ト,
  v ヴァ ヴィ ヴ ベ ボ フ, w ワ ウィ ウ ウェ ウォ ウ, y ヤ イ ユ イェ ヨ イ, z ザ ジ ズ ゼ ゾ ズ`);

export function toKatakana(name: string): string {
  return syllablesOf(name.replace(/er$/, 'ar'))
    .map((syllable, index, all) =>
      syllable.consonant === 'r' && !syllable.vowel && /[ao]/.test(all[index - 1]?.vowel ?? '') ? 'ー' : kana(syllable),
    )
    .join('')
    .replace(/(?<=[リニディ])$/, 'ー')
    .replace(/(?<=[^ーンルスイウ])(?=[クトチ]$)/, 'ッ');
}

const hanzi =
  table(`- 阿 伊 乌 埃 奥, b 巴 比 布 贝 博 布, C 查 奇 丘 切 乔 奇, d 达 迪 杜 德 多 德, f 法 菲 富 费 福 夫,
  g 加 吉 古 格 戈 格, h 哈 希 胡 赫 霍 赫, j 贾 吉 朱 杰 乔 吉, k 卡 基 库 凯 科 克, l 拉 利 卢 莱 洛 尔, m 马 米 穆 梅 莫 姆,
  n 纳 尼 努 内 诺 恩, p 帕 皮 普 佩 波 普, r 拉 里 鲁 雷 罗 尔, s 萨 西 苏 塞 索 斯, S 沙 希 舒 谢 肖 什, t 塔 蒂 图 特 托 特,
  v 瓦 维 武 韦 沃 夫, w 瓦 威 伍 韦 沃 乌, y 亚 伊 尤 耶 约 伊, z 扎 齐 祖 泽 佐 兹`);
const nasalHanzi =
  table(`- 安 因 温 恩 昂, b 班 宾 本 本 邦, d 丹 丁 敦 登 东, f 凡 芬 丰 芬 丰, g 甘 金 贡 根 贡, h 汉 欣 洪 亨 洪,
  j 詹 金 琼 詹 琼, k 坎 金 昆 肯 孔, l 兰 林 伦 伦 隆, m 曼 明 蒙 门 蒙, n 南 宁 农 嫩 农, p 潘 平 蓬 彭 庞, r 兰 林 伦 伦 龙,
  s 桑 辛 孙 森 森, t 坦 廷 通 滕 顿, v 万 文 文 文 冯, w 万 温 文 温 旺, y 扬 因 云 延 永`);

export function toHanzi(name: string): string {
  const syllables = syllablesOf(name);
  let text = '';
  for (let index = 0; index < syllables.length; index++) {
    const [syllable, next] = syllables.slice(index) as [Syllable, Syllable?];
    const nasal = next?.consonant === 'n' && !next.vowel && nasalHanzi(syllable);
    text += nasal || hanzi(syllable);
    if (nasal) index++;
  }
  return text.replace(/纳$/, '娜').replace(/利$/, '莉').replace(/萨$/, '莎');
}

const hangul =
  table(`- 아 이 우 에 오, b 바 비 부 베 보 브, C 차 치 추 체 초 치, d 다 디 두 데 도 드, f 파 피 푸 페 포 프,
  g 가 기 구 게 고 그, h 하 히 후 헤 호 흐, j 자 지 주 제 조 지, k 카 키 쿠 케 코 크, l 라 리 루 레 로 르, m 마 미 무 메 모 므,
  n 나 니 누 네 노 느, p 파 피 푸 페 포 프, r 라 리 루 레 로 르, s 사 시 수 세 소 스, S 샤 시 슈 셰 쇼 시, t 타 티 투 테 토 트,
  v 바 비 부 베 보 프, w 와 위 우 웨 워 우, y 야 이 유 예 요 이, z 자 지 주 제 조 즈`);
/** What a final consonant adds to the code of an open syllable. */
const FINALS: Record<string, number> = { n: 4, l: 8, m: 16 };

/** The place of a Hangul syllable's final consonant in Unicode's order, or 0 if it has none. */
export const finalOf = (syllable: string): number => (syllable.charCodeAt(0) - 0xac00) % 28;

export function toHangul(name: string): string {
  let text = '';
  for (const syllable of syllablesOf(name)) {
    const final = FINALS[syllable.consonant];
    const last = text.slice(-1);
    // An "l" between vowels is written twice: it closes one syllable and opens the next.
    const closes = final && last && finalOf(last) === 0 && (!syllable.vowel || syllable.consonant === 'l');
    if (closes) text = text.slice(0, -1) + String.fromCharCode(last.charCodeAt(0) + final);
    if (!closes || syllable.vowel) text += hangul(syllable);
  }
  return text.replace(/[테베네레케데페게]르$/, (end) => String.fromCharCode(end.charCodeAt(0) - 28));
}

const CONSONANTS = 'bCdfghjklmnprsStvwyz';
const arabic = letters(CONSONANTS + VOWELS, 'ب تش د ف غ ه ج ك ل م ن ب ر س ش ت ف و ي ز ا ي و ي و');
const arabicOpening = letters(VOWELS, 'أ إي أو إ أو');

export function toArabic(name: string): string {
  return syllablesOf(name)
    .map(({ consonant, vowel }, index, all) => {
      if (index === 0 && !consonant) return arabicOpening(vowel);
      const isShort = vowel === 'e' && index > 0 && all[index + 1]?.vowel === '';
      return arabic(consonant) + (isShort ? '' : arabic(vowel));
    })
    .join('');
}

const devanagari = letters(CONSONANTS + VOWELS, 'ब च ड फ ग ह ज क ल म न प र स श ट व व य ज़ ा ि ु े ो');
const devanagariVowel = letters(VOWELS, 'ए इ उ ए ओ');

export function toDevanagari(name: string): string {
  return syllablesOf(name)
    .map(({ consonant, vowel }) =>
      consonant ? devanagari(consonant) + (devanagari(vowel) || '्') : devanagariVowel(vowel),
    )
    .join('')
    .replace(/्$/, '')
    .replace(/ि$/, 'ी')
    .replace(/िए/g, 'िया')
    .replace(/ेर$/, 'र')
    .replace(/ोन$/, 'न')
    .replace(/न्(?=[टडकगस])/g, 'ं');
}

const cyrillic = letters(CONSONANTS + VOWELS, 'б ч д ф г х дж к л м н п р с ш т в в й з а и у е о');

export function toCyrillic(name: string): string {
  return syllablesOf(name)
    .map(({ consonant, vowel }) => cyrillic(consonant) + cyrillic(vowel))
    .join('')
    .replace(/^е/, 'э')
    .replace(/йа|(?<=и)а$/g, 'я')
    .replace(/йу/g, 'ю')
    .replace(/(?<=[аео])и/g, 'й')
    .replace(/^./, (first) => first.toUpperCase());
}
