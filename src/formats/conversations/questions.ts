import { WORDS } from '#generated/words.js';
import { memoized } from '../../support/memoized.js';
import { KeywordIndex } from '../../text/keyword-index.js';
import { anyWord } from '../../text/patterns.js';
import { Tokens } from '../../text/tokens.js';

/** In characters: a message asks at its end, if it asks at all. */
const REACH = 600;
const MAX_LABELS = 8;
const MAX_PHRASE_LENGTH = 48;
export const PERSON = 'full name';
export const USERNAME = 'username';

const REQUEST = new RegExp(
  `${anyWord(WORDS.conversation.requests)}|请|請|ください|お願い|주세요|يرجى|कृपया|^\\W*(?:and )?(?:your|type|state) `,
  'i',
);
const QUESTION = /[?？؟]\W*$/;
const SENTENCE_BREAK = /(?<=[?？؟。！]|[\p{L})]{3}[.!](?=\s))|\n/u;
const LIST_ITEM = /^\s*(?:[-*•]|\d{1,2}[.)])\s/;
/** These ask about a thing and not for it: "Did you forget your password?", "How do I change my address?" */
const ASKS_ABOUT =
  /^\W*(?:did|does|has|was|were|are|is|how|why|should|have you|(?:do|would) you (?:want|like))\b|\bmy\b/i;
const WARNS = /\b(?:never|not|don['’]t)\s(?:\w+ ){0,2}(?:share|send|give|tell|enter|provide|ask)\b/i;
const ASKS_WHO =
  /\bwho (?:am I|do I have|is (?:this|calling|speaking))|\bcall you\W*$|wie heiß|c[oó]mo (?:se|te) llama|как (?:вас|тебя) зовут/i;
const ASKS_WHERE = /\bwhere (?:do you live|(?:should|shall|can) (?:we|I) (?:ship|send|deliver))/i;
const BEFORE_OWN_NAME = new RegExp(
  `(?:${anyWord([...WORDS.name.personalQualifiers, ...WORDS.name.roles, 'their', 'ihr', 'ihren', 'dein', 'deinen', 'what'])}(?:['’]s)? |^[\\W\\d]*)$`,
  'i',
);
const OF_SOMETHING = /^ (?:of|for|de|del|du|da|do|di|della|van|von|des|der) (?!famil|pila)/i;
/** A phrase ends where the question goes on to something else: "your CPF, please", "the NHS number on your letter". */
const PHRASE_END =
  /\s*(?:[,;:?？؟()*]|\.(?:\s|$))\s*|\s(?:and|or|please|for|on|so|to|that|you|as|with|from|associated|is|again)\b/i;

/** The name that each label gives an answer. Labels without one are their own. */
const NAMES: Partial<Record<keyof typeof WORDS, string>> = {
  name: PERSON,
  username: USERNAME,
  birthDate: 'date of birth',
  address: 'address',
};
/** What a question may mention without asking for it, and what needs no label. */
const SKIPPED = new Set(['possibleKey', 'cookie', 'authorizationHeader', 'email', 'login']);

interface Meaning {
  /** Absent for a label that names the answer as it is written. */
  name?: string | undefined;
  kind: 'label' | 'anyName' | 'other';
}

const labelIndex = memoized(() => {
  const index = new KeywordIndex<Meaning>();
  const add = (labels: readonly string[], meaning: Meaning): void => {
    for (const label of labels) if (!label.startsWith('*')) index.add(label.replace(/ ?#$/, ' number'), meaning);
  };
  for (const [group, lists] of Object.entries(WORDS)) {
    if ('labels' in lists && !SKIPPED.has(group))
      add(lists.labels, { kind: 'label', name: NAMES[group as keyof typeof WORDS] });
  }
  add(WORDS.birthDate.bornWords, { kind: 'label', name: NAMES.birthDate });
  add(WORDS.name.formLabels, { kind: 'label', name: PERSON });
  add(WORDS.name.looseLabels, { kind: 'anyName', name: PERSON });
  add([...WORDS.address.notAfter, ...WORDS.birthDate.notAfter], { kind: 'other' });
  return index;
});

function labelsIn(sentence: string): string[] {
  const found: { start: number; end: number; meaning: Meaning }[] = [];
  labelIndex().find(new Tokens(sentence), (meanings, start, end) => {
    for (const meaning of meanings) found.push({ start, end, meaning });
  });
  return found.flatMap(({ start, end, meaning: { kind, name } }) => {
    const label = sentence.slice(start, end);
    // "Address" in "email address" is no label of its own.
    const isPart = found.some(
      (other) => other.start <= start && other.end >= end && other.end - other.start > label.length,
    );
    const isOfPerson = (): boolean =>
      /^name$/i.test(label) ? BEFORE_OWN_NAME.test(sentence.slice(0, start)) : !OF_SOMETHING.test(sentence.slice(end));
    return isPart || kind === 'other' || (kind === 'anyName' && !isOfPerson()) ? [] : (name ?? label);
  });
}

/** The sentences that ask for something, with the items of a list that one of them opens. */
function requestsIn(message: string): string[] {
  let opensList = false;
  return message
    .slice(-REACH)
    .split(SENTENCE_BREAK)
    .filter((sentence) => {
      if (sentence.trim() === '') return false;
      if (opensList && LIST_ITEM.test(sentence)) return true;
      const isRequest = REQUEST.test(sentence);
      const endsInColon = /[:：]\W*$/.test(sentence);
      opensList = endsInColon || (isRequest && QUESTION.test(sentence));
      if (WARNS.test(sentence)) return false;
      return isRequest || endsInColon || (QUESTION.test(sentence) && !ASKS_ABOUT.test(sentence));
    });
}

/**
 * What a message asks for, as labels. Recognizers have more labels than the locales, so with `withPhrases` the ends of its
 * phrases are listed too, and detection decides whether they name anything.
 */
export function askedFor(message: string, withPhrases: boolean): string[] {
  const requests = requestsIn(message);
  const labels = requests.flatMap((sentence) => [
    ...labelsIn(sentence),
    ...(ASKS_WHO.test(sentence) ? [PERSON] : []),
    ...(ASKS_WHERE.test(sentence) ? ['address'] : []),
  ]);
  const phrases = (withPhrases ? requests.toReversed() : [])
    .flatMap((sentence) => sentence.split(PHRASE_END))
    .map((phrase) => phrase.trim().split(/\s+/).slice(-3).join(' ').slice(-MAX_PHRASE_LENGTH))
    .filter(
      (phrase) => /\p{L}{2}/u.test(phrase) && labelsIn(phrase).length === 0 && !REQUEST.test(phrase.replace(/.* /, '')),
    );
  return [...new Set([...labels, ...phrases])].slice(0, MAX_LABELS);
}
