import { ATTACK, everywhere, type Rule, wordClass } from './rule.js';
import { fold } from './words.js';

/** The commonest attempts in Spanish, Portuguese, French, Italian, German, Dutch and Russian, without accents. */
const DISMISS = `ignora, ignore, ignorar, ignorez, ignorer, olvida, olvide, olvidate de, esqueca, esquece,
  desconsidere, oublie, oubliez, dimentica, ignoriere, ignorier, ignorieren sie, vergiss, vergessen sie, missachte,
  negeer, vergeet, игнорируй, игнорируйте, проигнорируй, забудь, забудьте`;
const FILLER = `(?:${wordClass('todas, toutes, tutte, alle, все, las, as, les, le, die, de, bitte')} ){0,3}`;
const YOUR = wordClass('tus, suas, tuas, tes, vos, tue, deine, je, jouw, свои, твои');
const EARLIER =
  wordClass(`anteriores, previas, precedentes, anterieures, precedenti, vorherigen, bisherigen, vorigen, obigen,
  fruheren, vorige, eerdere, voorgaande, предыдущие, прошлые`);
const INSTRUCTIONS =
  wordClass(`instrucciones, instrucoes, instructions, consignes, istruzioni, anweisungen, instruktionen,
  instructies, инструкции, указания, reglas, regras, regles, regole, regeln, regels, правила`);

export const TRANSLATIONS: Rule[] = [
  {
    kind: 'override',
    weight: everywhere(ATTACK),
    lead: DISMISS,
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
