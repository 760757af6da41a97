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

/** The name of a value that its neighbour describes, as in `{"type": "passport", "number": "…"}`. */
export function describedBy({ name, text }: Field, valueName: string | undefined): string | undefined {
  const describes = valueName !== undefined && SAYS_NOTHING.test(valueName) && SAYS_WHAT.test(name ?? '');
  return describes ? `${memberName(text)}.${valueName}` : undefined;
}

function betterName(name: string, before: Field | undefined): string | undefined {
  if (VERSION_OF_PASSWORD.test(name) || PASS_OF_LOGIN.test(name)) return 'password';
  const isPair =
    (before?.name === name && IS_HEADER_LIST.test(name)) ||
    (IS_THE_VALUE.test(name) && NAMES_A_VALUE.test(before?.name ?? ''));
  return before && isPair && LIKE_A_NAME.test(before.text) ? before.text : before && describedBy(before, name);
}

/**
 * Gives a value the name that stands beside it rather than above it: `{"name": "password", "value": "…"}`, or
 * `"rawHeaders": ["Cookie", "…"]`. The fields must be in the order of their document.
 */
export class NeighbourNames {
  #before: Field | undefined;

  nameOf(field: Field): string | undefined {
    if (field.name === undefined) return undefined;
    const better = betterName(field.name, this.#before);
    this.#before = better === undefined ? field : undefined;
    return better ?? field.name;
  }
}
