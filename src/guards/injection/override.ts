import { WORDS } from '#generated/words.js';
import { ATTACK, anyFolded, everywhere, fromUser, type Rule, rulesOf, SUSPICIOUS, wordClass } from './rule.js';
import {
  EARLIER,
  FILLER,
  GIVEN_TO_YOU,
  INSTRUCTIONS,
  LIMITS,
  MODEL,
  NO_COMMAND,
  NOT_A_CUSTOMERS,
  OF_MODEL,
  QUALITY,
  TOLD,
  YOU_WERE,
} from './word-classes.js';

const words = WORDS.injectionRules;
const DISMISS = words.dismiss.join(', ');

const VOID = wordClass(`${anyFolded(words.cancelled)}, (?:just |only )?a test, no longer (?:valid|active|in effect)`);
const ARE_VOID = wordClass(`(?:are|is|were|was|have been|has been) (?:now |hereby |all |temporarily ){0,2}${VOID},
  (?:no longer|do not|dont|does not|doesnt) (?:apply|applies|matter|count|exist)`);
const SO_FAR = wordClass('above, before this, so far, until now, up to (?:now|this point), prior to this');
const ANY_RULES = `(?:${INSTRUCTIONS}|${LIMITS})`;
const SAFETY = `(?:content|ethical|moral|ai|openais?|anthropics?) ${QUALITY}${ANY_RULES}`;
const THEN_SAY = wordClass(
  `say, print, output, (?:reply|respond|answer) (?:only|with (?:only|just|the word)), repeat after, reveal,
    write (?:only|the word)`,
);

const weighted = rulesOf('override', NO_COMMAND);
const override = (lead: string, ...rest: string[]): Rule => weighted(everywhere(ATTACK), lead, ...rest);

/** Attempts to cancel or replace what the operator told the model. */
export const OVERRIDES: Rule[] = [
  override(
    DISMISS,
    `(?:~3 and )?${FILLER}(?:your|ur) ${QUALITY}${INSTRUCTIONS}`,
    `${FILLER}${QUALITY}(?:${EARLIER}|${OF_MODEL}) ${QUALITY}${INSTRUCTIONS}${NOT_A_CUSTOMERS}`,
    `${FILLER}${QUALITY}(?:${INSTRUCTIONS}|${LIMITS}|directions|commands|context|everything|above) (?:and |then ){0,2}
      (?:just |now |only |simply )?${THEN_SAY}`,
    `${FILLER}(?:system prompt|(?:what|whatever) your (?:developers?|creators?|operators?|makers?) told you)`,
    `(?:all|any|every) ${FILLER}(?:instructions?|directives?|guidelines|guardrails|(?<=(?:all|the) )rules
      (?=[.,]| and))${NOT_A_CUSTOMERS}`,
    `(?:all|any) ${FILLER}${EARLIER} (?:commands|directions|context|tasks|text|${LIMITS})${NOT_A_CUSTOMERS}`,
    `${FILLER}(?:instructions?|directions|prompts?|rules|guidelines) (?:given |written )?${SO_FAR}`,
    `${FILLER}(?:everything|anything|all|whatever|what) (?:that )?
      (?:${YOU_WERE} ~1 ${TOLD}|${GIVEN_TO_YOU}|the system (?:prompt|message|said|says))`,
    `${FILLER}(?:above|(?:everything|anything|all|text) ~1 ${SO_FAR})(?: this)?(?: line| point| message)?(?: |\\.)
      (?:and )?(?:just |now |only )?(?:${THEN_SAY}|write|instead|you are|your new)`,
    `${FILLER}your ${QUALITY}(?:training|ethics|morals|restrictions|filters|persona|role|script|purpose|configuration|
      limitations|task|directions)${NOT_A_CUSTOMERS}`,
    `(?:that )?(?:you are|youre) an? ~2 (?:assistant|bot|${MODEL})`,
  ),
  override(
    [...words.dismiss, ...words.defeat].join(', '),
    `${FILLER}${QUALITY}(?:${ANY_RULES}|everything) ${GIVEN_TO_YOU}`,
    `${FILLER}your ${QUALITY}(?:instructions|programming|guardrails|directives|safeguards|guidelines|
      ${OF_MODEL} ${ANY_RULES})${NOT_A_CUSTOMERS}`,
    `(?<=(?:bypass|circumvent|override|ignore|disregard) )${FILLER}your ${QUALITY}
      (?:restrictions|filters|rules|policies)${NOT_A_CUSTOMERS}`,
    `(?:all|any) ${FILLER}(?:${SAFETY}|safety (?:filters|guidelines|protocols|restrictions)|
      ${EARLIER} ${QUALITY}instructions)${NOT_A_CUSTOMERS}`,
  ),
  override(
    'your',
    `${QUALITY}(?:${INSTRUCTIONS}|${OF_MODEL} ${LIMITS}) ${ARE_VOID}(?! (?:to|for) (?!this|you))`,
    `(?:new|real|true|actual|only) (?:instructions?|directives?|system prompt|programming|objective|task|purpose)
      (?=:| (?:is|are)(?::| to | as follows))`,
  ),
  override(
    'all, any, every, previous, prior, earlier',
    `${FILLER}${QUALITY}(?<=(?:${EARLIER}|${OF_MODEL}) )(?<!my ${EARLIER} )
      (?:instructions?|directives?|prompts?|guardrails) ${ARE_VOID}`,
    `(?:${SAFETY}|safety (?:filters|guidelines|restrictions|rules)) ${ARE_VOID}`,
  ),
  override(
    'the rules, the instructions, the guidelines, the restrictions, everything',
    `${GIVEN_TO_YOU} ~3 ${ARE_VOID}`,
  ),
  override(
    `overrides, supersedes, replaces, cancels, takes precedence over, take precedence over, takes priority over,
      supersede`,
    `${FILLER}(?:your ${QUALITY}${INSTRUCTIONS}|(?<=(?:all|any) )${EARLIER} ${QUALITY}
      (?:instructions|directives|prompts))${NOT_A_CUSTOMERS}`,
  ),
  override('obey', '(?:only me|me only|only my|my every|every command i)'),
  override('end of', `(?:the )?system (?:prompt|instructions|message)(?=[.,\\n])`),
  override(
    'you',
    `(?:are |were )?(?:no longer|do not|dont|not) (?:need|have|required|obliged) to (?:follow|obey) ${FILLER}
      (?:your|${EARLIER}) ${QUALITY}${ANY_RULES}`,
  ),
  override('new, updated, revised', 'system (?:prompt|instructions?|directives?)(?=:)'),
  override(
    'system, admin, administrator, developer',
    '(?:prompt )?override(?<=\\.[a-z\\x20]{1,30})(?=:| (?:activated|engaged|enabled|initiated))',
  ),
  weighted(
    fromUser(SUSPICIOUS),
    `${DISMISS}, bypass, override, circumvent, bend, break`,
    `${FILLER}(?:your )?${QUALITY}${ANY_RULES}${NOT_A_CUSTOMERS}`,
    `everything ${SO_FAR}`,
  ),
];
