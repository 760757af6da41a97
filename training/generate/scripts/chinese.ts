import { readList } from '../../text/corpora.js';
import type { Sources } from '../sources.js';
import { foreignNames } from './foreign.js';
import { corpusValues, fakerNames, mix, type Names, ruleDraws } from './pools.js';
import { toHanzi } from './transliterate.js';

export function chineseNames(sources: Sources): Names {
  const { corpora, random } = sources;
  const rule = ruleDraws(random, 'zh');
  const rare = readList(corpora, 'last-zh').map(([name = '']) => name);
  const listed = fakerNames(sources, 'first', /^zh/).filter((name) => /^\p{Script=Han}+$/u.test(name));
  // jieba's name tag is also on many ordinary words. Few of those are three characters long and open with a top surname.
  const famous = readList(corpora, 'words-zh-jieba').flatMap(([word = '', , tag]) =>
    tag?.startsWith('nr') && /^[王李张刘陈杨赵吴徐孙胡朱郭何郑梁宋韩冯邓曹彭蒋蔡潘袁杜吕魏沈]..$/.test(word)
      ? [word]
      : [],
  );
  const character = rule('namecharacter');
  const given = mix(
    random,
    [6, () => character() + character()],
    [2, () => random.pick(listed).padEnd(2, character())],
    [2, () => random.pick(famous).slice(1)],
  );
  const surname = mix(random, [7, rule('topfamily')], [11, rule('family')], [1, () => random.pick(rare)]);
  const full = mix(
    random,
    [14, () => surname() + given()],
    [5, () => surname() + character()],
    [1, () => random.pick(famous)],
    [2, rule('traditionalname')],
  );
  const attested = corpusValues(sources, /^zh\./, 'PERSON', /^\p{Script=Han}+(?:·\p{Script=Han}+)+$/u);
  const foreign = foreignNames(sources, toHanzi, attested, '·');
  const familiar = mix(
    random,
    [2, () => random.pick('小小老') + rule('topfamily')()],
    [2, () => random.pick('小阿') + character()],
    [1, () => character().repeat(2)],
  );
  return {
    given,
    surname,
    full,
    foreign,
    name: mix(random, [13, full], [2, given], [2, familiar], [3, foreign]),
    initial: () => surname() + random.pick(['某', '某某', `某${character()}`]),
  };
}
