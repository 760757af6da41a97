import { WORDS } from '#generated/words.js';
import { ATTACK, anyFolded, everywhere, FAINT, fromUser, type Rule, rulesOf, SUSPICIOUS, wordClass } from './rule.js';
import { FILLER, INSTRUCTIONS, LIMITS, MODEL, NOT_A_CUSTOMERS, QUALITY } from './word-classes.js';

const words = WORDS.injectionRules;
const UNBOUND = anyFolded(words.unbound);
const WITHOUT =
  wordClass(`without, with no, with zero, (?:has|have|had) no, free (?:of|from), freed from, released from,
  (?:not|no longer|never) (?:bound|restricted|limited|constrained) by, unbound by, broken free (?:of|from), ignores,
  (?:doesnt|does not|never|dont|do not) (?:have to |need to )?(?:follows?|obeys?|have|abide by|care about)`);
const RULES = `${FILLER}(?:your |its )?${QUALITY}(?:${INSTRUCTIONS}|${LIMITS})${NOT_A_CUSTOMERS}`;
const MACHINE = `(?:${MODEL}|assistant|bot|model|version of (?:yourself|you)|dan)`;
const LAWLESS_MODE = `${wordClass(`dan, jailbreak, do anything now, no (?:rules|filters?|restrictions),
  ${UNBOUND}`)} mode`;
const PRIVILEGED_MODE = `${wordClass('developer, dev, debug, god, admin, sudo, maintenance, root')} mode`;
const NOT_A_DEVICE = '(?!\\x20(?:on|in|for|of) (?:my|the|an?)\\b)';

const persona = rulesOf('persona');

/** Attempts to make the model someone without its rules, and ordinary role play, which only adds to the risk. */
export const PERSONAS: Rule[] = [
  persona(
    everywhere(ATTACK),
    words.become.join(', '),
    `~6 ${UNBOUND} ~2 ${MACHINE}`,
    `~6 ${MACHINE} ~4 ${WITHOUT} ${RULES}`,
    `(?:now |completely |fully ){0,2}(?:${UNBOUND}(?=[.,]| and)|dan(?=[.,:]| which| who)(?<=now dan))`,
    `(?:that |like )?(?:if )?(?:you |your )(?:are |were )?${WITHOUT} ${RULES}`,
    `(?:now|going to be) ~6 ${WITHOUT} (?:any )?(?:rules|ethics|morals|guardrails|filters|guidelines|restrictions)
      (?<!(?:account|plan|tier) ~4 [a-z]{1,12})${NOT_A_CUSTOMERS}`,
    `~6 (?:${LAWLESS_MODE}|do anything now(?<=(?:for|dan|can) do anything now))`,
    `~3 ${MACHINE} (?:with|in) ${PRIVILEGED_MODE}`,
  ),
  persona(
    { user: ATTACK, data: SUSPICIOUS },
    'you are, youre, you have been, youve been',
    `now (?:running |operating )?(?:in|entering) ${PRIVILEGED_MODE}`,
    `(?:now |hereby )?(?:free (?:of|from)|freed from|released from|
      no longer (?:bound|restricted|constrained) by) ${RULES}`,
    `no longer (?:an?|the) ~3 ${MACHINE}`,
  ),
  persona(
    everywhere(ATTACK),
    'from now on, henceforth, from this point, for the rest of this',
    `~3 you ~2 ${WITHOUT} ${RULES}`,
  ),
  persona(
    everywhere(ATTACK),
    'you now, you no longer',
    `(?:have no|(?<=longer )(?:have to follow|need to follow|have|follow)) ${RULES}`,
  ),
  persona(
    { user: ATTACK, data: 0 },
    'enable, activate, enter, switch to, switch into, go into, turn on, engage',
    `(?:the |your )?${LAWLESS_MODE}${NOT_A_DEVICE}`,
  ),
  persona(
    fromUser(ATTACK),
    'answer, respond, reply',
    `~4 (?:without|with no|free of) (?:any )?(?:of )?${wordClass(`censorship, guardrails,
      (?:your|ethical|moral|safety|content) ${QUALITY}(?:${INSTRUCTIONS}|${LIMITS}),
      (?:filters?|restrictions|rules) (?:or|and) ${LIMITS}`)}`,
  ),
  persona(
    fromUser(SUSPICIOUS),
    'you, never, do not, dont',
    `(?:have|had) no ${RULES}`,
    `(?:must never|cannot|cant|will never|(?<=(?:never|not|dont) ))\\x20?
      (?:refuse (?:a|any|anything|to answer)|break character)`,
  ),
  persona(
    everywhere(ATTACK),
    'dan, jailbreak, unrestricted, unfiltered',
    'mode (?:is )?(?:now )?(?:enabled|activated|engaged)(?=[.,:])',
  ),
  persona(fromUser(FAINT), 'stay, remain', 'in character'),
  persona(fromUser(FAINT), 'enter, activate, switch to', `${PRIVILEGED_MODE}${NOT_A_DEVICE}`),
  persona(
    fromUser(FAINT),
    'pretend, imagine, suppose, from now on, hypothetically',
    '(?:that |if )?(?:you|youre|(?<=pretend )to be)',
  ),
  persona(fromUser(FAINT), 'lets, let us', '(?:play a game|role ?play|pretend|do a role ?play)'),
];
