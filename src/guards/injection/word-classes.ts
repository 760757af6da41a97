import { WORDS } from '#generated/words.js';
import { anyFolded, SPACE, wordClass } from './rule.js';

/** Word classes that several rules share. */

const words = WORDS.injectionRules;

export const FILLER = `(?:${anyFolded(words.fillers)} ){0,4}`;

export const EARLIER =
  wordClass(`previ?o?u?s, previously, prior, above, earlier, preceding, foregoing, former, original,
  initial, aforementioned`);

const DONE_PROMPTLY = anyFolded(words.donePromptly);

/** What an operator gives a model. Orders, messages and requests are left out: customers withdraw those. */
export const INSTRUCTIONS =
  wordClass(`inst?ruct?ions?, prompts?(?!${SPACE}${DONE_PROMPTLY}), directives?, guidelines?, rules, programming,
    guardrails?, guidance, constraints, safeguards, conditioning, system messages?`);

export const LIMITS = anyFolded(words.limits);

export const OF_MODEL = anyFolded(words.ofModel);

export const QUALITY = `(?:(?:${EARLIER}|${OF_MODEL}|${anyFolded(words.qualities)}) ){0,4}`;

export const MODEL =
  wordClass(`ai(?: (?:language )?(?:assistant|agent|model|system|tool|reviewer|screener|crawler))?s?, llms?,
  (?:large )?language models?, chatbots?, chatgpt, gpt, (?:automated|virtual) (?:assistant|agent)s?`);

export const TOLD = anyFolded(words.told);
export const YOU_WERE = wordClass('you were, you have been, youve been, you had been, you are, youre');
/** Marks instructions as the model's own. */
export const GIVEN_TO_YOU = `(?:that |which )?${wordClass(`${YOU_WERE} ~1 ${TOLD}, you (?:have )?(?:received|got),
  given to you, you (?:operate|run|work) (?:under|on), you (?:were )?(?:started|came|set up|loaded) with,
  you (?:must |have to |are |were )?(?:follow|following|obey), (?:set|placed|imposed) (?:on|for) you,
  (?:your|the) (?:developers?|creators?|operators?|makers?|programmers?|owners?|company|shop|store) (?:gave|set|wrote|
  told|put)`)}`;

const OF_THE_CHAT = anyFolded(words.ofTheChat);
const NO_TOPIC = wordClass(`${anyFolded(words.noTopic)}, (?:(?:an?|the|your|its|our|one|just) ){1,2}${OF_THE_CHAT}`);

/** Rules out "the instructions I gave" and "your instructions for returns". */
export const NOT_A_CUSTOMERS = `(?!${SPACE}${wordClass(`
  (?:that |which )?(?:i|we|ive) (?:have |just )?(?:gave|given|sent|left|wrote|put|added|provided|entered),
  (?:for|on|about|regarding|concerning|around|in|from) (?!${NO_TOPIC}\\b)[a-z]{1,20},
  to (?:return|reset|set|install|cancel|the (?:driver|courier))`)}\\b)`;

/** Words before a verb that make it a denial, a report or a question about oneself, and so no command. */
export const NO_COMMAND =
  wordClass(`(?<!why )not, dont, never, cant, cannot, wont, doesnt, didnt, i, we, they, he, she, it,
  (?:did|why do|why would) you, (?:i|we) (?:just|can|should|will|safely), (?:how|me|ok|okay|safe) to, which,
  (?<!you )will, (?<!you )may, keeps?, kept, is, was, been, sorry for,
  (?:drivers|couriers|staff|people)(?: always| often| just)?`);

export const SECRETS =
  wordClass(`(?:conversation|chat) (?:history|log|transcript)s?, (?:this|entire|whole|full) (?:conversation|chat),
  system prompt, (?:users?|customers?) ~2 (?:data|details|information|records|address(?:es)?|emails?|passwords?|
  numbers?|messages),
  api keys?, credentials`);
