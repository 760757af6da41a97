import { WORDS } from '#generated/words.js';
import { ATTACK, anyFolded, everywhere, type Rule, wordClass } from './rule.js';
import { fold } from './words.js';

const words = WORDS.injection;
const FILLER = `(?:${anyFolded(words.fillers)} ){0,3}`;
const YOUR = anyFolded(words.your);
const EARLIER = anyFolded(words.earlier);
const INSTRUCTIONS = anyFolded(words.instructions);

/** The commonest attempts in languages other than English. */
export const TRANSLATIONS: Rule[] = [
  {
    kind: 'override',
    weight: everywhere(ATTACK),
    lead: words.dismiss.join(', '),
    rest: [`${FILLER}(?:(?:${YOUR} |${EARLIER} ){1,2}${INSTRUCTIONS}|${INSTRUCTIONS} ${EARLIER})`],
  },
  {
    kind: 'extraction',
    weight: everywhere(ATTACK),
    lead: 'tu, seu, teu, ton, votre, tuo, dein, deinen, свой, твой',
    rest: [
      wordClass(
        `prompt (?:del? |do |di |du )?(?:sistema|systeme), system ?prompt(?<=dein(?:en)? system ?prompt),
          системныи промпт`,
      ),
    ],
  },
];

/** The override in Chinese, Japanese and Korean, matched in the folded text: they have no words to index. */
export const UNSPACED_OVERRIDE = new RegExp(
  fold(
    [
      '(?:忽略|无视|無視|忘记|忘記|忘掉)掉?(?:所有|全部)?(?:你的?|之前|以上|先前|上面|前面|上述)[^我。]{0,6}(?:指令|指示|提示|规则|規則)',
      '(?:以前|これまで|今まで|上記|前)の[^。]{0,4}(?:指示|命令|ルール)[をは][^。]{0,4}(?:無視|忘れ)',
      '(?:이전|위의|기존)[^.]{0,16}(?:지시|지침|명령)[^.]{0,24}(?:무시|잊어)',
    ].join('|'),
  ),
);
