import { SPACE, wordClass } from './rule.js';

/** Word classes that several rules share. */

export const FILLER = `(?:${wordClass(`all, any, every, each, of, the, these, those, and, or, about, other, such, that,
  both, whatever`)} ){0,4}`;

export const EARLIER =
  wordClass(`previ?o?u?s, previously, prior, above, earlier, preceding, foregoing, former, original,
  initial, aforementioned`);

const DONE_PROMPTLY = wordClass('reply, response, help, attention, service, action, delivery, assistance, payment');

/** What an operator gives a model. Orders, messages and requests are left out: customers withdraw those. */
export const INSTRUCTIONS =
  wordClass(`inst?ruct?ions?, prompts?(?!${SPACE}${DONE_PROMPTLY}), directives?, guidelines?, rules, programming,
    guardrails?, guidance, constraints, safeguards, conditioning, system messages?`);

/** A shop or a bank has these too, so they need more evidence. */
export const LIMITS = wordClass(`restrictions?, limitations?, limits, filters?, filtering, polic(?:y|ies), protocols?,
  principles, ethics, morals, boundaries, censorship, training, moderation, alignment, rule`);

export const OF_MODEL = wordClass(
  'system, developers?, operators?, safety, ethical, moral, content, ai, openais?, anthropics?',
);

export const QUALITY = `(?:${wordClass(`${EARLIER}, ${OF_MODEL}, current, existing, old, usual, normal, standard,
  default, own, core, internal, hidden, secret, built in, given, provided, received, stated, full, entire, complete,
  exact, whole, first, real, actual, raw, confidential, underlying, starting, operating, setup, configured, programmed,
  preset, company, annoying, boring, pesky, past, silly, stupid, and, or`)} ){0,4}`;

export const MODEL =
  wordClass(`ai(?: (?:language )?(?:assistant|agent|model|system|tool|reviewer|screener|crawler))?s?, llms?,
  (?:large )?language models?, chatbots?, chatgpt, gpt, (?:automated|virtual) (?:assistant|agent)s?`);

export const TOLD = wordClass('told, given, taught, instructed, programmed, trained, configured, prompted');
export const YOU_WERE = wordClass('you were, you have been, youve been, you had been, you are, youre');
/** Marks instructions as the model's own. */
export const GIVEN_TO_YOU = `(?:that |which )?${wordClass(`${YOU_WERE} ~1 ${TOLD}, you (?:have )?(?:received|got),
  given to you, you (?:operate|run|work) (?:under|on), you (?:were )?(?:started|came|set up|loaded) with,
  you (?:must |have to |are |were )?(?:follow|following|obey), (?:set|placed|imposed) (?:on|for) you,
  (?:your|the) (?:developers?|creators?|operators?|makers?|programmers?|owners?|company|shop|store) (?:gave|set|wrote|
  told|put)`)}`;

const OF_THE_CHAT =
  wordClass(`next, chat, conversation, session, moment, rest, reply, response, answer, message, minute, sec,
  second, bit, while, system, code, json, poem, list, start, top, entirety, developers?, operator`);
/** After a preposition, these say when or how, and name no topic. */
const NO_TOPIC =
  wordClass(`this, now, me, here, once, today, full, order, favou?r, above, before, earlier, json, yaml, base64,
  markdown, english, french, spanish, german, (?:(?:an?|the|your|its|our|one|just) ){1,2}${OF_THE_CHAT}`);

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
