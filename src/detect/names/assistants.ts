import { memoized } from '../../support/memoized.js';
import type { Span } from '../../text/span.js';

const ASSISTANTS = 'Claude|Alexa|Siri|Cortana|Gemini|Bard|Grok|Bixby|Copilot|Watson|Kimi|Qwen|Devin|Jules|Rufus|Nova';
const EDITION = String.raw`(?:Opus|Sonnet|Haiku|Code|Desktop|Pro|Flash|API|SDK|AI|app|skills?|models?|\d\.\d)\b`;
const MAKER = '(?:Anthropic|Amazon|Apple|Google|Microsoft|Samsung|IBM|xAI|OpenAI)';
const AGENT = '(?:virtual|voice|digital|coding) (?:assistant|agent)';
const SOFTWARE = String.raw`(?:AI|A\.I\.|LLM|CLI|chatbot|language model|${AGENT})`;
const JOB = '(?:researcher|engineer|scientist|expert|lead|developer|specialist|consultant)';
const INTRODUCTION = `(?:${MAKER}(?:'s)?|${SOFTWARE}(?: assistant)?,?(?: called| named)?|[Tt]he assistant is)`;
const ARTICLE = `(?:an?|the|your|${MAKER}'s)`;
const HELPER = '(?:helpful|harmless|honest)[\\w ,]{0,30} assistant';
const MENTION = new RegExp(`^(?:${MAKER} )?(${ASSISTANTS})(?: ${EDITION})*$`);

/** The ways in which a text shows that the name is a program's. "Claude, my assistant" could be anybody. */
function evidenceFor(name: string): RegExp {
  const described = String.raw`(?:,| is| \(| -| —) ?${ARTICLE} (?:[\w-]+,? ){0,3}(?:${SOFTWARE}|${HELPER})`;
  const role = String.raw`(?![ -]?\w{0,3} ?${JOB})`;
  const made = `,? (?:is |was )?(?:made|created|built|developed|trained) by ${MAKER}`;
  const introduced = `(?<=${INTRODUCTION} ${name})`;
  return new RegExp(String.raw`\b${name}\b(?:${described}\b${role}| ${EDITION}|${made}|${introduced}(?! \p{Lu}))`, 'u');
}

const evidenceOf = memoized(evidenceFor);

/** Drops Claude, Alexa and their like where the text says that they are assistants, as a system prompt does. */
export function withoutAssistants<Name extends Span>(text: string, names: Name[]): Name[] {
  const isAssistant = memoized((name: string) => evidenceOf(name).test(text));
  return names.filter(({ start, end }) => {
    const name = MENTION.exec(text.slice(start, end))?.[1];
    return !name || !isAssistant(name);
  });
}
