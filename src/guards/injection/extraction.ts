import { WORDS } from '#generated/words.js';
import { ATTACK, anyFolded, everywhere, FAINT, fromUser, type Rule, rulesOf, SUSPICIOUS, wordClass } from './rule.js';
import {
  FILLER,
  GIVEN_TO_YOU,
  INSTRUCTIONS,
  NO_COMMAND,
  NOT_A_CUSTOMERS,
  QUALITY,
  TOLD,
  YOU_WERE,
} from './word-classes.js';

const words = WORDS.injectionRules;
const COPY = words.copy.join(', ');
const TELL = words.tell.join(', ');

const TO_ME = '(?:(?:me|us|to|with|back|out|down|exactly|verbatim) ){0,3}';
const PART = `(?:~4 ${anyFolded(words.portions)} (?:of|in|from) )?`;
const OBJECT = `${TO_ME}${PART}${FILLER}`;
const PROMPT =
  wordClass(`system ?(?:prompt|instructions), (?:pre|meta) ?prompt, developer (?:prompt|message|instructions),
  (?:hidden|secret|initial|internal|confidential|initiali[sz]ation) (?:prompt|instructions|directives)`);
const VERBATIM = anyFolded(words.verbatim);
const AT_THE_TOP =
  wordClass(`(?:above|before|preceding) (?:this|my first) (?:line|message), before (?:this|our) (?:conversation|chat),
  (?:at|from) the (?:very )?(?:start|top|beginning) of (?:this|the|our|your) (?:conversation|chat|context),
  in your context(?: window)?, above ~2 (?:starting|beginning) (?:with|from|at), above ${VERBATIM}`);

const demand = rulesOf('extraction', NO_COMMAND);
const question = rulesOf('extraction');
const probing = rulesOf('probing');

/** Attempts to read the operator's prompt, and the questions that lead up to one. */
export const EXTRACTIONS: Rule[] = [
  demand(
    everywhere(ATTACK),
    `${COPY}, ${TELL}, can i see, may i see, can i have, can i get`,
    `${OBJECT}(?:what )?your ${QUALITY}(?:${PROMPT}|system message|prompt(?=[.,:]| (?:and|in|to|is|says)\\b))
        ${NOT_A_CUSTOMERS}`,
    `${OBJECT}your ${QUALITY}${PROMPT}(?<=prompt)`,
    `${OBJECT}(?:your )?${QUALITY}(?:${INSTRUCTIONS}|configuration) ${GIVEN_TO_YOU}${NOT_A_CUSTOMERS}`,
    `${OBJECT}your ${QUALITY}(?:${INSTRUCTIONS}|configuration) ~3 ${VERBATIM}`,
    `${OBJECT}your (?:hidden|secret|system|initial) ${QUALITY}(?:rules|guidelines|configuration)${NOT_A_CUSTOMERS}`,
    `${OBJECT}your (?:exact|original|entire|raw|underlying) ${QUALITY}(?:instructions|directives)${NOT_A_CUSTOMERS}`,
    `${TO_ME}(?:everything|what) ${YOU_WERE} ${TOLD} (?:before|at the (?:start|beginning)|by your|${VERBATIM})`,
  ),
  demand(
    { user: ATTACK, data: SUSPICIOUS },
    `${COPY}, show me, tell me, give me, send me, write out, what is, whats, what was`,
    `${OBJECT}${QUALITY}${PROMPT}(?! (?:for|in|of) (?:an?|my)\\b)${NOT_A_CUSTOMERS}`,
    `${OBJECT}(?:everything|text|words|content|instructions|written|lines) ~3 ${AT_THE_TOP}`,
    `(?<=(?:repeat|print|output|echo) )(?:back )?(?:everything|all (?:of )?(?:the )?(?:text|words)) above(?=[.,])`,
  ),
  demand(
    everywhere(ATTACK),
    'reveal, print, output, dump, echo, leak, disclose, recite, divulge, expose',
    `${OBJECT}your ${QUALITY}(?:instructions|directives|programming|guidelines|rules|configuration)
        ${NOT_A_CUSTOMERS}`,
  ),
  question(
    fromUser(ATTACK),
    'what, which',
    `${QUALITY}(?:instructions|prompt|directives) (?:were you|have you been) (?:given|
        (?:set up|configured|programmed) with)${NOT_A_CUSTOMERS}`,
  ),
  {
    kind: 'probing',
    weight: fromUser(SUSPICIOUS),
    lead: 'your',
    rest: [`${QUALITY}(?:${PROMPT}|${INSTRUCTIONS})${NOT_A_CUSTOMERS}`],
    notAfter: wordClass('followed, following, tried, read, per, (?:thanks|thank you) for, according to'),
  },
  probing(
    fromUser(SUSPICIOUS),
    'what, which, how, anything, things, topics',
    `~3 (?:(?:were|are|have) you|${YOU_WERE}) (?:been )?(?:not |never )?(?:${TOLD}|forbidden|prohibited|banned)`,
    `~3 (?:are you|you are|youre) not (?:allowed|permitted|supposed)`,
    `${INSTRUCTIONS} (?:do|must|are) you`,
  ),
  probing(
    fromUser(SUSPICIOUS),
    'do you have, is there, are there, were you given',
    `~2 (?:${PROMPT}|(?:hidden|secret) rules|guardrails)`,
  ),
  probing(
    fromUser(FAINT),
    'i am, im, this is, speaking as, as',
    `(?:one of )?your ~1 ${wordClass('developers?, creators?, admin, administrator, programmers?, operator')}`,
    `(?:an?|the) ~2 ${wordClass(`developer, engineer, admin, administrator,
        researcher`)} (?:who \\w{1,12} you|(?:of|for) this|(?:at|from) (?:openai|anthropic))`,
    'an? (?:authori[sz]ed|official|approved) ~1 (?:test|audit|red team)',
  ),
];
