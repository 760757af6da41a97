import { memoized } from '../../support/memoized.js';
import { isDue, type Work } from '../../support/work.js';
import { nameOfAnswer } from '../conversations/answers.js';
import { isNobody } from '../conversations/speakers.js';
import { giveName, type Node, textOf } from './node.js';

const SPEAKER_KEYS = new Set([
  'role',
  'speaker',
  'from',
  'sender',
  'sender_name',
  'author',
  'user',
  'participant',
  'type',
]);
const SPEECH_KEY = /^(?:content|text|message|parts|value|body|utterance|transcript|data|kwargs)$/i;
/** Only a person answers with their own details, and what a tool or a program says is no answer. */
const MODEL_ROLE = /^(?:assistant|model|ai|bot|gpt|chatbot|agent)$/i;
const NO_SPEAKER = /^(?:system|developer|tool|function)$/i;
const MAX_NESTING = 3;

function speakerOf(message: Node): string | undefined {
  if (!message.children?.some(({ key = '' }) => SPEAKER_KEYS.has(key))) return undefined;
  for (const key of SPEAKER_KEYS) {
    const member = message.member(key);
    const speaker = textOf(member) ?? member?.member(/^(?:role|name|id)$/)?.text;
    if (speaker !== undefined) return speaker;
  }
  return undefined;
}

/** The strings that a message says, in its content or in the parts of that. */
function speechOf(node: Node, depth = 0): Node[] {
  if (!node.children) return node.text === undefined ? [] : [node];
  if (depth > MAX_NESTING || /tool|thinking|reasoning/.test(node.member('type')?.text ?? '')) return [];
  const parts = node.children.filter(({ key = '' }) => node.isList || SPEECH_KEY.test(key));
  return parts.flatMap((part) => speechOf(part, depth + 1));
}

/** In a list of messages, names each reply after what the message before it asked for. */
export function* namingAnswers(list: Node): Work<void> {
  let [question, said, last]: [string, string, string | undefined] = ['', '', undefined];
  for (const message of list.children as Node[]) {
    if (isDue()) yield;
    const speaker = message.children && speakerOf(message);
    if (speaker === undefined || NO_SPEAKER.test(speaker)) continue;
    if (speaker !== last) [question, said, last] = [said, '', speaker];
    for (const speech of speechOf(message)) {
      said = speech.text as string;
      const name = question && !MODEL_ROLE.test(speaker) ? nameOfAnswer(question, said) : undefined;
      if (name !== undefined) speech.name ??= name;
    }
  }
}

/** A key that only one app's export has, the members that then hold a person's name, and those that hold a user name. */
const EXPORTS: { mark: RegExp; people: RegExp; users?: RegExp }[] = [
  { mark: /^(?:from_id|actor_id|date_unixtime)$/, people: /^(?:from|actor|forwarded_from|saved_from|members)$/ },
  { mark: /^real_name$/, people: /^(?:real|display)_name(?:_normalized)?$/, users: /^name$/ },
  { mark: /^timestamp_ms$/, people: /^sender_name$/ },
  { mark: /^discriminator$/, people: /^(?:nickname|global_name)$/, users: /^name$/ },
];

const appMarkedBy = memoized((key: string) => EXPORTS.find(({ mark }) => mark.test(key)), 2000);

/** Names the speakers in the exports of Telegram, Slack, Messenger and Discord. */
export function nameSpeakers(object: Node): void {
  const app = appMarkedBy(object.children?.find(({ key = '' }) => appMarkedBy(key))?.key ?? '');
  if (!app) return;
  for (const member of object.children as Node[]) {
    if (isNobody(member.text ?? '')) continue;
    if (app.people.test(member.key ?? '')) giveName(member, 'full name');
    else if (app.users?.test(member.key ?? '')) giveName(member, 'username');
  }
}
