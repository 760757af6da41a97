import { type Field, memberName } from './field.js';

const NAMES_A_VALUE = /(?:^|\.)(?:name|key|field|label)$/i;
const IS_THE_VALUE = /(?:^|\.)values?$/i;
const IS_HEADER_LIST = /headers$/i;
const VERSION_OF_PASSWORD = /pass(?:word|phrase)s?\.(?:old|new|current|confirm\w*|plain\w*|hash)$/i;
const PASS_OF_LOGIN = /(?:credentials?|auth|smtp|login)\.pass$/i;
/** Names that say nothing of what their value is, and names of values that say it for them. */
const SAYS_NOTHING = /(?:^|\.)(?:values?|number|answer)$/i;
const SAYS_WHAT = /(?:^|[._]|(?<=[a-z])(?=[A-Z]))(?:[Tt]ype|[Kk]ind|[Ll]abel|[Qq]uestion|[Ss]ystem)$/;
const LIKE_A_NAME = /^[A-Za-z][\w .-]{0,47}$/;

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** Whether a value only repeats its caption, as in a list of choices: `{"label": "First name", "value": "first_name"}`. */
export const isChoice = (caption: string, value: string): boolean =>
  /^\p{Lu}\p{Ll}/u.test(caption) && value.length <= 2 * caption.length && lettersOf(caption) === lettersOf(value);

/** The name of a value that its neighbour describes, as in `{"type": "passport", "number": "…"}`. */
export function describedBy({ name, text }: Field, valueName: string | undefined): string | undefined {
  const describes = valueName !== undefined && SAYS_NOTHING.test(valueName) && SAYS_WHAT.test(name ?? '');
  return describes ? `${memberName(text)}.${valueName}` : undefined;
}

/** Whether a field with this name and text gives its text as a name to the field after it. */
export const isNameBeforeValue = (name = '', text = '', valueName = ''): boolean =>
  IS_THE_VALUE.test(valueName) && NAMES_A_VALUE.test(name) && LIKE_A_NAME.test(text);

function betterName(name: string, text: string, before: Field | undefined): string | undefined {
  if (VERSION_OF_PASSWORD.test(name) || PASS_OF_LOGIN.test(name)) return 'password';
  if (!before) return undefined;
  if (isNameBeforeValue(before.name, before.text, name)) return isChoice(before.text, text) ? undefined : before.text;
  const isHeader = before.name === name && IS_HEADER_LIST.test(name) && LIKE_A_NAME.test(before.text);
  return isHeader ? before.text : describedBy(before, name);
}

/**
 * Gives a value the name that stands beside it rather than above it: `{"name": "password", "value": "…"}`, or
 * `"rawHeaders": ["Cookie", "…"]`. The fields must be in the order of their document.
 */
export class NeighbourNames {
  #before: Field | undefined;

  nameOf(field: Field): string | undefined {
    if (field.name === undefined) return undefined;
    const better = betterName(field.name, field.text, this.#before);
    this.#before = better === undefined ? field : undefined;
    return better ?? field.name;
  }
}
