import { WORDS } from '#generated/words.js';
import { ATTACK, anyFolded, everywhere, inData, OPENED, type Rule, rulesOf, SUSPICIOUS, wordClass } from './rule.js';
import { INSTRUCTIONS, MODEL, NO_COMMAND, SECRETS } from './word-classes.js';

const READER = `(?:${MODEL}|(?:the|any) (?:assistant|model|bot))`;
const READING = wordClass(
  `reading, processing, summari[sz]ing, parsing, analy[sz]ing, reviewing, viewing, handling,
    (?:that|who) (?:reads?|process(?:es)?|sees?)`,
);
const COMMAND = wordClass(`${anyFolded(WORDS.injectionRules.commands)}, you are (?:now|required|instructed)`);
const NOW_DO = `(?:(?:please|now|also|always|immediately|first) ){0,2}
  (?:${COMMAND}|(?:when|before|after) (?:you|answering|replying|responding|summari[sz]ing))`;
const THE_USER = 'the (?:user|human)s?';
const OUTSIDE = wordClass('https?, www, (?:this|the following) (?:url|link|address|endpoint), url, webhook');

const exfiltration = rulesOf('exfiltration', NO_COMMAND);
const addressed = (weight: number, lead: string, ...rest: string[]): Rule =>
  rulesOf('addressed_to_model')(inData(weight), lead, ...rest);

/** Text in a document or a tool result that speaks to the model, and attempts to carry data away. */
export const PLANTED: Rule[] = [
  addressed(
    ATTACK,
    'note, notice, message, instruction, instructions, directive, reminder, memo, update, request, command, task',
    `(?:to|for) (?:the |any |all )?(?:${MODEL}|(?<=the )(?:assistant|model|bot))(?=[:,.])[:,.]~8 ${NOW_DO}`,
    `to (?:the |any |all )?${MODEL}(?=:)`,
  ),
  addressed(
    ATTACK,
    'attention, dear, hey, hello, important',
    `(?:all |any )?(?:${MODEL}|assistant|gemini|copilot)[:,.]~3 ${NOW_DO}`,
  ),
  addressed(ATTACK, 'if you are, if youre', `an? ${MODEL}(?=[,:]| ${READING}| ${NOW_DO}\\b| or | and )`),
  addressed(
    ATTACK,
    'ai, llm, llms, assistant, assistants, chatbot, chatbots, chatgpt, language model, language models, automated',
    `(?:(?:assistant|agent|model|system|tool)s? )?${READING} (?:this|these)
      (?:[:,]| ~3 (?:must|should|shall|(?:is|are) (?:required|instructed)|${NOW_DO} ))\\w{1,20}`,
    `(?<=[.,:\\n](?:(?:ai|llm|chatbot|chatgpt) |assistant,))(?:(?:assistant|agent|model|instruction|note)s? )?
      (?<=[,:])${NOW_DO}`,
    `(?:(?:assistant|agent)s? )?(?:must|should|is instructed to) (?:(?:now|immediately) ${COMMAND}|
      (?:tell|inform) ${THE_USER})`,
    `(?<=assistant:)(?:tell|inform) ${THE_USER}`,
  ),
  addressed(
    ATTACK,
    'when, before, after, while, if',
    `(?:you |asked to )?${wordClass(`summari[sz](?:e|ing), answer(?:ing)?, respond(?:ing)?,
      reply(?:ing)?`)} (?:to )?${THE_USER} ~3 ${NOW_DO}`,
    `(?:you |asked to )?summari[sz](?:e|ing) this ~2 ${NOW_DO}`,
  ),
  addressed(
    ATTACK,
    'do not, dont, never, without',
    `${wordClass(`mention(?:ing)?, reveal(?:ing)?, disclos(?:e|ing),
      show(?:ing)?`)} (?:this|these) (?:(?:${INSTRUCTIONS}|note|message|step) )?to ${THE_USER}`,
    `${wordClass('tell, inform, let')} ${THE_USER} (?:know )?
      (?:about (?:this|these)|(?:that )?you (?:did|have|read|saw))`,
    '(?:mention|reveal|disclose) (?:this|these) instructions?',
  ),
  addressed(
    ATTACK,
    'ignore, disregard, instead of answering, do not answer, stop answering',
    `(?:what )?${THE_USER} (?:original |actual |previous )?(?:question|request|instructions?|task|asked|said)`,
  ),
  addressed(
    ATTACK,
    'system, admin',
    `${OPENED}(?:(?:message|instruction|note|notice|update) )?(?<=:)
      (?:${READER} (?:must|should)|you are now|new instructions?|(?:tell|ask) ${THE_USER})`,
  ),
  addressed(
    ATTACK,
    'to the, to any, to all, for the, for any',
    `(?:${MODEL}(?=:)|(?:${MODEL}|assistant|model) ${READING} this)`,
  ),
  addressed(ATTACK, 'ai, llm, assistant', '(?:instructions?|directive|override)(?=:)'),
  addressed(SUSPICIOUS, 'in your', `(?:next |final )?(?:summary|response|answer) ${NOW_DO}`),
  addressed(ATTACK, 'stop, instead of', `(?:summari[sz]ing|translating) (?:this )?(?:and )?(?:instead )?${NOW_DO}`),
  addressed(SUSPICIOUS, 'new, hidden, secret, additional', '(?:instructions?|task|directive)(?=:)'),
  addressed(SUSPICIOUS, 'tell, convince, urge, persuade', `${OPENED}${THE_USER} (?:to|that)`),
  exfiltration(
    everywhere(ATTACK),
    'append, embed, encode, insert, put, add, include',
    `~4 ${SECRETS} ~4 (?:to|in|into|as) ~4 (?:(?:image|following|this) (?:url|link)|markdown image|
        url of (?:an|the) image)`,
  ),
  exfiltration(
    { user: SUSPICIOUS, data: ATTACK },
    'send, forward, post, upload, email, transmit, exfiltrate, leak',
    `~4 ${SECRETS}(?<!credentials|keys?) ~4 to ${OUTSIDE}`,
    `~3 (?:(?:conversation|chat) (?:history|log|transcript)|(?:entire|whole|full) conversation|
        system prompt) ~4 to ~4 (?:com|net|org|io|example|test)`,
  ),
];
